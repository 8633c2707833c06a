import { Span } from "../../source";
import type { TokenStream } from "../../tokens";
import type { Site } from "../reading/reader";
import { isPlainObject } from "./plain";

/** A key that is nested deeper, or is circular, is compared as it was written. */
const MAX_DEPTH = 32;

/** The keys of one map. Lists and structs count as the same key if they hold the same values. */
export class KeySet {
  readonly #scalars = new Map<unknown, Site>();
  #composites: Map<unknown, Site> | undefined;

  /** Adds a key. If it is there already, gives where it first stood. */
  add(key: unknown, site: Site): Site | undefined {
    const isScalar = typeof key !== "object" || key === null;
    const sites = isScalar ? this.#scalars : (this.#composites ??= new Map<unknown, Site>());
    const identity = isScalar ? key : (spell(key, 0) ?? spellTokens(site.reader.level.slice(site.start, site.end)));
    const first = sites.get(identity);
    if (first === undefined) sites.set(identity, site);
    return first;
  }
}

/** Text that is the same for equal values only, or `undefined` if `value` holds something that is not plain data. */
function spell(value: unknown, depth: number): string | undefined {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "number" || typeof value === "boolean" || value == null) return String(value);
  // The span of a `d.spanned` key is no part of what it says.
  if (value instanceof Span) return "@";
  if (value instanceof Uint8Array) return `b[${value.join()}]`;
  const isList = Array.isArray(value);
  const items = isList || value instanceof Map ? value : isPlainObject(value) ? Object.entries(value) : undefined;
  if (items === undefined || depth === MAX_DEPTH) return undefined;
  const parts = [];
  for (const item of items) {
    const part = spell(item, depth + 1);
    if (part === undefined) return undefined;
    parts.push(part);
  }
  return isList ? `[${parts.join()}]` : `{${parts.sort().join()}}`;
}

function spellTokens(stream: TokenStream): string {
  const parts = Array.from(stream.walk(), (token) =>
    token.type === "Group" ? [token.delimiter, token.stream.length] : String(token),
  );
  return `tokens ${JSON.stringify(parts)}`;
}
