// Tokens are read without a schema, so `None` is taken for `null`, and `10.0.0.1` for a number with more after it. This
// file finds what another library's schema expects at each place, so that such doubts are settled as it would want.
import { unquotedEnd } from "../reading/extent";
import { placeOf } from "../reading/faults";
import { type Datum, isDotted, pathText, type Rereading } from "./datum";
import { Comparison } from "./mistaken-objects";
import { ANYTHING, type Outline, plainOutlines } from "./outline";

/** For each datum in `root`, the outlines that may apply to it. Other fields decide between the objects of a union. */
export function expectationsOf(root: Datum, outline: Outline): Map<Datum, Outline[]> {
  const comparison = new Comparison();
  const expectations = new Map([[root, plainOutlines([outline], root.value)]]);
  for (const [datum, outlines] of expectations) {
    const kind = Array.isArray(datum.value) ? "list" : "object";
    const holders = outlines.filter((holder): holder is Outline & { kind: typeof kind } => holder.kind === kind);
    const fitting = holders.length > 1 ? holders.filter((holder) => comparison.verdict(datum, holder).mayFit) : [];
    for (const part of datum.parts ?? []) {
      if (typeof part.key !== "string") continue;
      const inner = (fitting.length > 0 ? fitting : holders).map((holder) => holder.part(part.key as string));
      expectations.set(part, plainOutlines(inner, part.value));
    }
  }
  return expectations;
}

/** Whether one of the outlines names `value` as a value that it takes. */
export function lists(outlines: readonly Outline[], value: unknown): boolean {
  return outlines.some((outline) => outline.kind === "scalar" && outline.values?.includes(value));
}

function isNone({ value, site }: Datum): boolean {
  return value === null && site.reader.wordAt(site.start) === "None";
}

function lacksQuotes({ parts, isFaulty, site, keySite }: Datum): boolean {
  if (parts || site === keySite || (!isFaulty && site.reader.separatesAt(site.end))) return false;
  return unquotedEnd(site.reader, site.start) > site.start;
}

/** Whether an entry is nothing but a list or a block, as `db { … }` is without its `=`. */
function isBareBlock({ key, keySite, site }: Datum): boolean {
  return typeof key === "object" && key !== null && site === keySite;
}

const hasDottedValue = ({ value, site }: Datum): boolean => typeof value === "string" && isDotted(site);
const hasDottedKey = ({ keySite }: Datum): boolean => keySite !== undefined && isDotted(keySite);

function holdsDoubt(datum: Datum): boolean {
  if (hasDottedKey(datum) || isBareBlock(datum)) return true;
  return datum.parts ? datum.parts.some(holdsDoubt) : isNone(datum) || lacksQuotes(datum) || hasDottedValue(datum);
}

/** In Rust, `None` keeps its usual meaning wherever the schema allows that. */
function wantsNoneAsWord({ site }: Datum, outlines: readonly Outline[]): boolean {
  const takesNull = lists(outlines, null) || outlines.some((outline) => "type" in outline && outline.type === "null");
  return lists(outlines, "None") && !(takesNull && site.reader.notation.hasOptions);
}

function isText(outline: Outline): boolean {
  if (outline.kind !== "scalar") return false;
  return outline.type === "string" || outline.type === "template_literal" || typeof outline.values?.[0] === "string";
}

/** How `root` should be read again, if that could give another result. It was read with each dotted name taken for a variant. */
export function expectedIn(root: Datum, outline: () => Outline): Rereading | undefined {
  if (!holdsDoubt(root)) return undefined;
  const [texts, fields, variants] = [new Set<string>(), new Set<string>(), new Set<string>()];
  // A key goes by its text, since a repeated one has no datum.
  const variantKeys = new Set<string>();
  let hasDottedName = false;
  for (const [datum, outlines] of expectationsOf(root, outline())) {
    const isString = isNone(datum) ? wantsNoneAsWord(datum, outlines) : outlines.some(isText) && lacksQuotes(datum);
    if (isString) texts.add(placeOf(datum.site));
    hasDottedName ||= hasDottedValue(datum);
    if (hasDottedValue(datum) && lists(outlines, datum.value)) variants.add(placeOf(datum.site));
    const wantsObject = outlines.some(({ kind }) => kind === "object") && !outlines.includes(ANYTHING);
    for (const part of datum.parts ?? []) {
      if (wantsObject && isBareBlock(part)) fields.add(placeOf(part.site));
      const isField = (each: Outline): boolean => each.kind === "object" && each.fields.includes(part.key as string);
      hasDottedName ||= hasDottedKey(part);
      if (hasDottedKey(part) && outlines.some(isField)) variantKeys.add(pathText(part.keySite!));
    }
  }
  if (texts.size + fields.size === 0 && !hasDottedName) return undefined;
  return { texts, fields, isVariant: (site) => variants.has(placeOf(site)) || variantKeys.has(pathText(site)) };
}
