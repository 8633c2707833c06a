import type { Ident } from "../../tokens";
import { pathEnd, qualifierOf } from "../reading/extent";
import { mismatch, quoted, report, reportForm, reportUnknown, type Wording } from "../reading/faults";
import { readAll } from "../reading/lists";
import type { Reader, Site } from "../reading/reader";
import { Omission, REQUIRED, Room, Schema, whenOmitted } from "../reading/schema";
import { quotedText } from "./scalars";
import { checkName } from "./struct";

function isPayloadNext(reader: Reader): boolean {
  return reader.continuesWith(reader.index, "Parenthesis") || reader.continuesWith(reader.index, "Brace");
}

/** Reads a variant's name, and gives it. */
export class EnumSchema<T> extends Schema<T> {
  readonly #name: string | undefined;
  readonly #variants: readonly string[];
  /** The variants by each of their spellings. Identifiers are normalized, and quoted variants are not. */
  readonly #bySpelling: ReadonlyMap<string, string>;

  constructor(variants: readonly string[], name: string | undefined) {
    super();
    if (variants.length === 0) throw new RangeError("an enum needs at least one variant");
    this.#name = name;
    this.#variants = variants;
    this.#bySpelling = new Map([
      ...variants.map((variant) => [variant.normalize("NFC"), variant] as const),
      ...variants.map((variant) => [variant, variant] as const),
    ]);
  }

  read(reader: Reader): unknown {
    const start = reader.index;
    const end = pathEnd(reader, start);
    const written = end > start ? (reader.tokens[end - 1] as Ident).name : quotedText(reader.at(start));
    if (written === undefined) {
      const spell = (variant: string): string =>
        quoted(reader.run.rules.bareVariants ? variant : this.#spellings(reader, variant)[0]!);
      return mismatch(reader, ...this.#variants.slice(0, MAX_EXPECTED).map(spell));
    }
    reader.index = Math.max(end, start + 1);
    const variant = this.#bySpelling.get(reader.matchName(reader.index - 1, written, this.#bySpelling));
    const qualifier = qualifierOf(reader, start, end);
    if (qualifier !== undefined) checkName(reader, qualifier, this.#name);
    const site = reader.site(reader.index - 1, reader.index);
    if (variant === undefined) {
      if (isPayloadNext(reader)) reader.index++;
      return reportUnknown(site, "variant", written, this.#variants);
    }
    const { bareVariants, quotedVariants } = reader.run.rules;
    if (qualifier === undefined && !(end > start ? bareVariants : quotedVariants)) {
      reportForm(site, this.#spellings(reader, variant).map(quoted));
    }
    return this.readPayload(reader, variant, site);
  }

  override hasVariant(name: string): boolean {
    return this.#bySpelling.has(name);
  }

  protected readPayload(reader: Reader, variant: string, name: Site): unknown {
    if (!isPayloadNext(reader)) return variant;
    const word = (): Wording => ({ code: "unexpected-token", message: `variant ${name.quoted} takes no value` });
    return report(reader.site(reader.index, ++reader.index), word);
  }

  /** The ways to write a variant that the syntax allows: as a path, bare, in quotes. */
  #spellings({ run: { rules }, notation }: Reader, variant: string): string[] {
    const forms = [`${this.#name ?? "Enum"}${notation.variantSeparator}${variant}`];
    if (rules.bareVariants) forms.push(variant);
    if (rules.quotedVariants) forms.push(`"${variant}"`);
    return forms;
  }
}

/** Keeps the cost of a fault, and the arguments of one call, within bounds for a huge enum. */
const MAX_EXPECTED = 1000;

/** Reads a variant's name and its payload. */
export class VariantsSchema<T> extends EnumSchema<T> {
  readonly #payloads: ReadonlyMap<string, Schema<unknown>>;

  constructor(payloads: ReadonlyMap<string, Schema<unknown>>, name: string | undefined) {
    super([...payloads.keys()], name);
    this.#payloads = payloads;
  }

  protected override readPayload(reader: Reader, variant: string, name: Site): unknown {
    const schema = this.#payloads.get(variant)!;
    if (reader.continuesWith(reader.index, "Brace")) return { variant, value: schema.read(reader, Room.Named) };
    if (reader.continuesWith(reader.index, "Parenthesis")) {
      const room = reader.run.rules.structCall ? Room.Open : Room.Payload;
      return { variant, value: readAll(reader.enter(), schema, room) };
    }
    const value = whenOmitted(schema, Omission.Payload, name);
    if (value !== REQUIRED) return { variant, value };
    const forms = schema.takesBraces?.(reader) ? "`(…)` or `{…}`" : "`(…)`";
    const message = `expected ${forms} after variant ${quoted(variant)}`;
    return report(name, () => ({ code: "missing-value", message }));
  }
}
