import fc from "fast-check";
import { Literal } from "tokentree";
import { d, decode, type SchemaLike, type Syntax, syntax } from "tokentree/decode";

/** Makes the choices that a syntax leaves open. */
class Writer {
  constructor(
    readonly flags: Syntax,
    private readonly random: Iterator<number>,
  ) {}

  /** One of the options that are not `false`. */
  pick<T>(...options: (T | false)[]): T {
    const allowed = options.filter((option): option is T => option !== false);
    return allowed[this.random.next().value % allowed.length]!;
  }

  list(items: readonly string[]): string {
    return items.join(", ") + (items.length > 0 ? this.pick("", ",") : "");
  }

  /** Entries with their delimiters, and without if they can do without. */
  entries(kind: "struct" | "map", pairs: readonly [string, Written][]): Written {
    const on = (form: "Colon" | "Equals" | "Arrow" | "Call" | "Pairs" | "BareKeys") => this.flags[`${kind}${form}`];
    if (this.pick(on("Pairs") && "pairs", (on("Colon") || on("Equals")) && "entries") === "pairs") {
      return { closed: `[${this.list(pairs.map(([key, { closed }]) => `(${key}, ${closed})`))}]` };
    }
    const entry = ([key, { closed, open = closed, isImplied = false }]: [string, Written]) =>
      this.pick(
        on("Colon") && `${key}: ${closed}`,
        on("Equals") && `${key} = ${closed}`,
        on("Arrow") && `${key} => ${closed}`,
        on("Call") && `${key}(${this.pick(open, closed)})`,
        on("BareKeys") && isImplied && key,
      );
    const open = this.list(pairs.map(entry));
    return { closed: `{ ${open} }`, open };
  }
}

interface Written {
  readonly closed: string;
  /** Without its delimiters. */
  readonly open?: string | undefined;
  /** Whether a bare key says as much. */
  readonly isImplied?: boolean;
}

interface Sample {
  readonly value: unknown;
  write(writer: Writer): Written;
}

/** A schema, and the values that it describes. */
interface Model {
  readonly schema: SchemaLike;
  readonly samples: fc.Arbitrary<Sample>;
}

function scalar<T>(schema: SchemaLike<T>, values: fc.Arbitrary<T>, spell: (value: T) => unknown = String): Model {
  const write = (value: T) => ({ closed: String(spell(value)), isImplied: schema === d.flag && value === true });
  return { schema, samples: values.map((value) => ({ value, write: () => write(value) })) };
}

const spellFloat = (value: number) =>
  (value < 0 || Object.is(value, -0) ? "-" : "") + Literal.float(Math.abs(value)).text;

const SCALARS = [
  scalar(d.string, fc.string({ unit: "binary", maxLength: 4 }), Literal.str),
  scalar(d.char, fc.string({ unit: "binary", minLength: 1, maxLength: 1 }), Literal.char),
  scalar(d.bytes, fc.uint8Array({ maxLength: 3 }), Literal.byteStr),
  scalar(d.u8, fc.nat(255), (value) => `0x${value.toString(16)}`),
  scalar(d.i32, fc.integer()),
  scalar(d.i128, fc.bigInt(-(2n ** 127n), 2n ** 127n - 1n)),
  scalar(d.f64, fc.double({ noNaN: true, noDefaultInfinity: true }), spellFloat),
  scalar(d.flag, fc.boolean()),
];

const valuesOf = (samples: readonly Sample[]) => samples.map(({ value }) => value);

function sequence(schema: SchemaLike, lists: fc.Arbitrary<Sample[]>, [left, right]: string): Model {
  const write = (writer: Writer, items: Sample[]): Written => {
    const open = writer.list(items.map((item) => item.write(writer).closed));
    // A lone list in brackets could be read as the outer one.
    return { closed: left + open + right, open: items.length === 1 && open.startsWith(left!) ? undefined : open };
  };
  return {
    schema,
    samples: lists.map((items) => ({ value: valuesOf(items), write: (writer) => write(writer, items) })),
  };
}

const array = (item: Model) => sequence(d.array(item.schema), fc.array(item.samples, { maxLength: 3 }), "[]");
const tuple = (a: Model, b: Model) => sequence(d.tuple(a.schema, b.schema), fc.tuple(a.samples, b.samples), "()");

function struct(a: Model, b: Model, isPayload = false): Model {
  const write = (writer: Writer, first: Sample, second: Sample): Written => {
    const key = (name: string) => writer.pick(name, writer.flags.structQuotedKeys && `"${name}"`);
    const { closed, open } = writer.entries("struct", [
      [key("type"), second.write(writer)],
      [key("a"), first.write(writer)],
    ]);
    const name = open === undefined || isPayload ? "" : writer.pick("S ", writer.flags.bareStructs && "");
    return { closed: name + closed, open };
  };
  return {
    schema: d.struct({ a: a.schema, type: b.schema }, { name: "S" }),
    samples: fc.tuple(a.samples, b.samples).map(([first, second]) => ({
      value: { a: first.value, type: second.value },
      write: (writer) => write(writer, first, second),
    })),
  };
}

function entries(key: Model, value: Model): Model {
  return {
    schema: d.entries(key.schema, value.schema),
    samples: fc.array(fc.tuple(key.samples, value.samples), { maxLength: 3 }).map((pairs) => ({
      value: pairs.map(valuesOf),
      write(writer) {
        const written = pairs.map(([k, v]): [string, Written] => [k.write(writer).closed, v.write(writer)]);
        const { closed, open } = writer.entries("map", written);
        // A lone bare key in brackets would be read as the list of pairs.
        return { closed, open: pairs.length === 1 && open?.startsWith("[") ? undefined : open };
      },
    })),
  };
}

function option(inner: Model): Model {
  const some = (sample: Sample): Sample => ({
    value: sample.value,
    write(writer) {
      const { closed } = sample.write(writer);
      return {
        closed: writer.pick(`Some(${closed})`, writer.flags.bareOptions && !/^(Some|None)/.test(closed) && closed),
      };
    },
  });
  const none: Sample = { value: undefined, write: () => ({ closed: "None" }) };
  return { schema: d.option(inner.schema), samples: fc.oneof(fc.constant(none), inner.samples.map(some)) };
}

function variants(a: Model, b: Model): Model {
  const [pair, fields] = [tuple(a, b), struct(a, b, true)];
  const unit = fc.constant<Sample>({ value: null, write: () => ({ closed: "" }) });
  const variant = (name: string, payloads: fc.Arbitrary<Sample>, wrap: (closed: string) => string = (text) => text) =>
    payloads.map((payload): Sample => ({
      value: { variant: name, value: payload.value },
      write(writer) {
        const { bareVariants, quotedVariants } = writer.flags;
        const head = writer.pick(`E::${name}`, bareVariants && name, quotedVariants && `"${name}"`);
        return { closed: head + wrap(payload.write(writer).closed) };
      },
    }));
  return {
    schema: d.variants({ A: d.unit, B: a.schema, C: pair.schema, D: fields.schema }, { name: "E" }),
    samples: fc.oneof(
      variant("A", unit),
      variant("B", a.samples, (text) => `(${text})`),
      variant("C", pair.samples),
      variant("D", fields.samples, (text) => (text.startsWith("[") ? `(${text})` : text)),
    ),
  };
}

function models(depth: number): fc.Arbitrary<Model> {
  const scalars = fc.constantFrom(...SCALARS);
  if (depth === 0) return scalars;
  const inner = models(depth - 1);
  return fc.oneof(
    scalars,
    inner.map(array),
    inner.map(option),
    fc.tuple(fc.oneof(scalars, scalars.map(array)), inner).map(([key, value]) => entries(key, value)),
    ...[tuple, struct, variants].map((combine) => fc.tuple(inner, inner).map(([a, b]) => combine(a, b))),
  );
}

test.each(Object.entries(syntax))("random values written in %s decode back", (_, flags) => {
  const cases = fc
    .tuple(models(3), models(2))
    .map(([a, b]) => struct(a, b))
    .chain(({ schema, samples }) =>
      fc.tuple(samples, fc.infiniteStream(fc.nat(59))).map(([sample, random]) => {
        const writer = new Writer(flags, random);
        const { closed, open = closed } = sample.write(writer);
        return { schema, value: sample.value, text: writer.pick(closed, flags.bareRoot && open) };
      }),
    );
  fc.assert(
    fc.property(cases, ({ schema, value, text }) => {
      expect(decode(text, schema, { syntax: flags })).toEqual(value);
      expect(decode(text, schema)).toEqual(value);
    }),
    { seed: 5, numRuns: 400 },
  );
});
