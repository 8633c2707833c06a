import { descend, tooDeep } from "../../parse";
import type { Collector, KeyedEntry } from "../reading/entries";
import { startsEntry } from "../reading/extent";
import { type Complaint, mismatch } from "../reading/faults";
import type { Reader } from "../reading/reader";
import { Omission, REQUIRED, type Room, Schema, type SchemaLike, type StandardSchema } from "../reading/schema";
import { type Datum, DatumSchema, LIKELIEST } from "./datum";
import { expectationsOf, expectedIn, lists } from "./expectations";
import { faultsOf, type Issue, locate, type PlacedIssue } from "./issues";
import { type DescribesItself, jsonOutline } from "./json-outline";
import { holdsLookalike, mistakenObjects } from "./mistaken-objects";
import { type Outline, plainOutlines } from "./outline";
import { Guesses } from "./shapes";
import { valibotOutline } from "./valibot-outline";
import { type ZodNode, zodOutline } from "./zod-outline";

interface Result {
  readonly value?: unknown;
  readonly issues?: Iterable<Issue> | undefined;
}

/** No hand-written input is nested this deep, and no library overflows its stack on less. */
const SUSPICIOUS_DEPTH = 100;

function isDeeperThan({ parts }: Datum, depth: number): boolean {
  return depth === 0 || (parts?.some((part) => isDeeperThan(part, depth - 1)) ?? false);
}

/** The outline of each schema. It is cached, since describing a schema can take much longer than validating with it. */
const outlines = new WeakMap<StandardSchema, Outline>();

/** Reads as `d.any` does, and has another library validate the result. */
class ForeignSchema extends Schema<unknown> {
  readonly #schema: StandardSchema & Partial<ZodNode>;
  readonly #standard: StandardSchema["~standard"] & DescribesItself & { readonly vendor?: unknown };

  constructor(schema: StandardSchema, standard: StandardSchema["~standard"]) {
    super();
    this.#schema = schema;
    this.#standard = standard;
  }

  read(reader: Reader, slot: Room): unknown {
    const start = reader.index;
    if (reader.isEmpty && this.#coerces) return mismatch(reader, "a value");
    return this.#readValid(reader, (data) => {
      reader.index = start;
      return data.read(reader, slot);
    });
  }

  override omitted(omission: Omission): unknown {
    if (omission === Omission.FieldShape) return this.#implied(undefined);
    if (omission === Omission.Value) return this.#implied(true);
    const value = this.#implied(null);
    return value === REQUIRED ? this.#implied(undefined) : value;
  }

  /** What the schema makes of a value that nobody wrote. Coercion must not turn it into one, such as `"undefined"`. */
  #implied(standIn: unknown): unknown {
    const { value, issues } = this.#validate(standIn);
    const isOptional = standIn === undefined && this.#schema._zod?.optin !== undefined;
    const isFlag = standIn === true && typeof value === "boolean";
    return issues || (value !== standIn && !isOptional && !isFlag && this.#coerces) ? REQUIRED : value;
  }

  get #coerces(): boolean {
    const outlines = this.#schema._zod ? plainOutlines([this.#outline]) : [];
    return outlines.some((outline) => outline.kind === "scalar" && outline.coerces);
  }

  override hasVariant(name: string): boolean {
    return lists(plainOutlines([this.#outline]), name);
  }

  override takesBraces(): boolean {
    return plainOutlines([this.#outline]).some(({ kind }) => kind === "object");
  }

  override collect(): Collector {
    const entries: KeyedEntry[] = [];
    const skipper = LIKELIEST.collect();
    return {
      hasNamedKeys: false,
      resumesAt: startsEntry,
      // This pass only finds where each entry ends. The entries are read properly once all of them are known.
      add: (entry) => {
        const { faults } = entry.reader.run;
        const mark = faults.length;
        skipper.add(entry);
        faults.length = mark;
        entries.push(entry);
      },
      finish: (contents) =>
        this.#readValid(contents, (data) => {
          const collector = data.collect();
          for (const entry of entries) collector.add(entry);
          contents.index = contents.limit;
          return collector.finish(contents) as Datum;
        }),
    };
  }

  #readValid(reader: Reader, read: (data: DatumSchema) => Datum): unknown {
    const { faults } = reader.run;
    const mark = faults.length;
    const guesses = new Guesses();
    const choose = guesses.choose.bind(guesses);
    const data = new DatumSchema(choose, { isVariant: () => true });
    for (;;) {
      let datum = read(data);
      const expected = descend(datum.site, () => expectedIn(datum, () => this.#outline));
      if (expected) {
        faults.length = mark;
        datum = read(new DatumSchema(choose, expected));
      }
      if (datum.isFaulty && datum.parts === undefined) return undefined;
      const { value, issues } = descend(datum.site, () => this.#validate(datum.value, datum));
      const findings = Array.from(issues ?? [], (issue) => locate(datum, issue));
      if (issues && findings.length === 0) findings.push(locate(datum, { message: "invalid value" }));
      for (const finding of this.#mistakenObjects(datum, value, findings)) findings.push(finding);
      if (!guesses.revise(findings)) {
        for (const fault of this.#faultsOf(datum, findings)) faults.push(fault);
        return value;
      }
      faults.length = mark;
    }
  }

  #faultsOf(root: Datum, findings: readonly PlacedIssue[]): Complaint[] {
    if (findings.length === 0) return [];
    let expectations: Map<Datum, Outline[]> | undefined;
    return faultsOf(findings, (object) => {
      expectations ??= descend(root.site, () => expectationsOf(root, this.#outline));
      return expectations.get(object)?.flatMap((outline) => (outline.kind === "object" ? outline.fields : [])) ?? [];
    });
  }

  #mistakenObjects(datum: Datum, output: unknown, findings: readonly PlacedIssue[]): PlacedIssue[] {
    const { vendor } = this.#standard;
    return descend(datum.site, () =>
      holdsLookalike(datum, vendor === "valibot" || vendor === "arktype")
        ? mistakenObjects(datum, this.#outline, output, findings)
        : [],
    );
  }

  get #outline(): Outline {
    if (this.#standard.vendor === "valibot") return valibotOutline(this.#schema as object);
    if (this.#schema._zod) return zodOutline(this.#schema as ZodNode);
    if (!outlines.has(this.#schema)) outlines.set(this.#schema, jsonOutline(this.#standard));
    return outlines.get(this.#schema)!;
  }

  #validate(value: unknown, datum?: Datum): Result {
    const result = this.#standard.validate(value) as Result & Partial<PromiseLike<unknown>>;
    if (typeof result.then !== "function") return result;
    // Nobody will wait for it, and a rejection that nobody handles ends the process.
    result.then(undefined, () => {});
    // Zod returns a Promise after any exception, including its own stack overflow, so deep input can look like an
    // asynchronous schema.
    if (datum && isDeeperThan(datum, SUSPICIOUS_DEPTH)) throw tooDeep(datum.site.span);
    throw new TypeError(
      "decoding is synchronous, but a schema returned a Promise: it is asynchronous, or one of its callbacks threw",
    );
  }
}

/** A schema of `d` as it is, and a Standard Schema wrapped as one. */
export function toSchema(schema: SchemaLike): Schema<unknown> {
  if (schema instanceof Schema) return schema;
  const standard = (schema as Partial<StandardSchema> | null | undefined)?.["~standard"];
  if (standard?.version === 1 && typeof standard.validate === "function") return new ForeignSchema(schema, standard);
  throw new TypeError("expected a schema from `d` or a Standard Schema; for a parser, use `d.parsed(parser)`");
}
