import type { Ident } from "../../core";
import type { Cursor, Site } from "../reading/cursor";
import { pathEnd, qualifierOf } from "../reading/extent";
import { mismatch, quoted, report, reportForm, reportUnknown, type Wording } from "../reading/faults";
import { readAll } from "../reading/lists";
import { Omission, REQUIRED, Schema, Slot, whenOmitted } from "../schema";
import { quotedText } from "./scalars";
import { checkName } from "./struct";

function isPayloadNext(cursor: Cursor): boolean {
  return cursor.isGroup(cursor.index, "Parenthesis") || cursor.isGroup(cursor.index, "Brace");
}

/** @internal Reads a variant's name, and gives it. */
export class EnumSchema<T> extends Schema<T> {
  readonly #name: string | undefined;
  readonly #variants: readonly string[];
  /** By each spelling: identifiers are normalized, and quoted variants are not. */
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

  read(cursor: Cursor): unknown {
    const start = cursor.index;
    const end = pathEnd(cursor, start);
    const written = end > start ? (cursor.tokens[end - 1] as Ident).name : quotedText(cursor.at(start));
    if (written === undefined) return mismatch(cursor, ...this.#variants.slice(0, MAX_EXPECTED).map(quoted));
    cursor.index = Math.max(end, start + 1);
    const variant = this.#bySpelling.get(written);
    const qualifier = qualifierOf(cursor, start, end);
    if (qualifier !== undefined) checkName(cursor, qualifier, this.#name);
    const site = cursor.site(cursor.index - 1, cursor.index);
    if (variant === undefined) {
      if (isPayloadNext(cursor)) cursor.index++;
      return reportUnknown(site, "variant", written, this.#variants);
    }
    const { bareVariants, quotedVariants } = cursor.run.rules;
    if (qualifier === undefined && !(end > start ? bareVariants : quotedVariants)) this.#reportForm(site, variant);
    return this.readPayload(cursor, variant, site);
  }

  override hasVariant(name: string): boolean {
    return this.#bySpelling.has(name);
  }

  protected readPayload(cursor: Cursor, variant: string, name: Site): unknown {
    if (!isPayloadNext(cursor)) return variant;
    const word = (): Wording => ({ code: "unexpected-token", message: `variant ${name.quoted} takes no value` });
    return report(cursor.site(cursor.index, ++cursor.index), word);
  }

  #reportForm(site: Site, variant: string): void {
    const { rules } = site.cursor.run;
    const forms = [`${this.#name ?? "Enum"}${site.cursor.isTypeScript ? "." : "::"}${variant}`];
    if (rules.bareVariants) forms.push(variant);
    if (rules.quotedVariants) forms.push(`"${variant}"`);
    reportForm(site, forms.map(quoted));
  }
}

/** Keeps the cost of a fault, and the arguments of one call, within bounds for a huge enum. */
const MAX_EXPECTED = 1000;

/** @internal Reads a variant's name and its payload. */
export class VariantsSchema<T> extends EnumSchema<T> {
  readonly #payloads: ReadonlyMap<string, Schema<unknown>>;

  constructor(payloads: ReadonlyMap<string, Schema<unknown>>, name: string | undefined) {
    super([...payloads.keys()], name);
    this.#payloads = payloads;
  }

  protected override readPayload(cursor: Cursor, variant: string, name: Site): unknown {
    const schema = this.#payloads.get(variant)!;
    if (cursor.isGroup(cursor.index, "Brace")) return { variant, value: schema.read(cursor, Slot.Named) };
    if (cursor.isGroup(cursor.index, "Parenthesis")) {
      return {
        variant,
        value: readAll(cursor.enter(), schema, cursor.run.rules.structCall ? Slot.Open : Slot.Payload),
      };
    }
    const value = whenOmitted(schema, Omission.Payload, name);
    if (value !== REQUIRED) return { variant, value };
    return report(name, () => ({
      code: "missing-value",
      message: `expected \`(…)\` or \`{…}\` after variant ${quoted(variant)}`,
    }));
  }
}
