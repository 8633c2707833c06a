import { type RowReader, Sort } from "../../../grammar";
import { genericArguments, qualifiedType } from "./generics";
import { isMetavariable, skipName } from "./macros";

/** Keywords that can begin neither a path, nor an expression or a type unless a rule knows them. */
const RESERVED = new Set(
  `abstract as become box break const continue do else enum extern false final fn for if impl in let loop macro match
   mod move mut override priv pub ref return static struct trait true type typeof unsafe unsized use virtual where
   while yield`.split(/\s+/),
);
const PRIMITIVE = /^(?:[iu](?:8|16|32|64|128|size)|f(?:16|32|64|128)|bool|char)$/;

/** Where a path stands. Generic arguments need a `::` before them in a value, and may have it in a type. */
export type PathUse = "value" | "type" | "cast";

/** Whether a path can start here. */
export function startsPath(reader: RowReader): boolean {
  if (reader.isWord()) return !RESERVED.has(reader.peek());
  return reader.peek() === "::" || opensAngles(reader) || isMetavariable(reader);
}

function opensAngles(reader: RowReader): boolean {
  const text = reader.peek();
  return text === "<" || text === "<<" || text === "<-";
}

/** Steps over a path. */
export function skipPath(reader: RowReader, use: PathUse): boolean {
  if (!reader.isPunct("<")) reader.eat("::");
  else if (!reader.angles(qualifiedType) || !reader.need("::")) return false;
  do {
    if (!skipName(reader)) return false;
    const hasArguments =
      reader.peek() === "::" ? reader.isPunct("<", 2) && reader.skip(2) : takesArguments(reader, use);
    if (hasArguments && !reader.angles(genericArguments)) return false;
  } while (reader.eat("::"));
  return true;
}

function takesArguments(reader: RowReader, use: PathUse): boolean {
  if (use === "value" || !opensAngles(reader) || (use === "cast" && reader.has(Sort.Hole, -1))) return false;
  if (!PRIMITIVE.test(reader.peek(-1))) return true;
  // A primitive has no arguments, so `n as u32 << 2` can only be a shift. But rustc does not look at the name.
  reader.compileErrors++;
  return false;
}

/** Whether a lifetime or a label is next. */
export function isLifetime(reader: RowReader): boolean {
  return reader.peek() === "'" && reader.isWord(1);
}

/** Steps over a lifetime or a label, if one is next. */
export function eatLifetime(reader: RowReader): boolean {
  return isLifetime(reader) && reader.skip(2);
}
