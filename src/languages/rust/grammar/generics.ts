import { listOf, type RowReader, Sort } from "../../../grammar";
import { skipAttributes } from "./attribute";
import { eatRepetition, skipName } from "./macros";
import { eatLifetime, isLifetime, startsPath } from "./path";
import { block } from "./statement";
import { skipBounds, skipType } from "./type";

/** Reads the inside of the brackets in `<T as Trait>::Name`. */
export function qualifiedType(reader: RowReader): boolean {
  return skipType(reader) && (!reader.eat("as") || skipType(reader));
}

function startsConstant(reader: RowReader): boolean {
  return reader.isLiteral() || ["-", "{", "true", "false"].includes(reader.peek());
}

/** Steps over the value of a const parameter. It is no full expression, which would take the `>` for a comparison. */
export function skipConstArgument(reader: RowReader): boolean {
  reader.eatPunct("-");
  if (startsConstant(reader) && !reader.isPunct("-")) return reader.eatGroup("{", block) || reader.skip();
  return reader.isWord() ? skipType(reader) : reader.fail("a literal, a name or a block");
}

/** Reads the inside of the brackets in `Map<K, V>`. */
export const genericArguments = listOf(skipGenericArgument, { several: eatRepetition });

/** Steps over a type, a lifetime, a constant, or a constraint such as `Item = u8`. */
export function skipGenericArgument(reader: RowReader): boolean {
  if (isLifetime(reader) && reader.peek(2) !== "+") return reader.skip(2);
  if (startsConstant(reader)) return skipConstArgument(reader);
  const { count } = reader.nodes;
  const mayBeName = startsPath(reader);
  if (!skipType(reader)) return false;
  if (!mayBeName || (reader.peek() !== ":" && !reader.isPunct("="))) return true;
  // The type just read was really the name in `Item = u8` or `Item: Clone`, so its node is taken back.
  reader.nodes.truncate(count);
  if (reader.eat(":")) return skipBounds(reader);
  return reader.skip() && (startsConstant(reader) ? skipConstArgument(reader) : skipType(reader));
}

/** Reads the inside of the brackets in `impl<'a, T: Clone>`. */
export const genericParameters = listOf(
  (reader) => {
    if (reader.eat("const")) {
      return reader.name() && reader.need(":") && skipType(reader) && (!reader.eat("=") || skipConstArgument(reader));
    }
    if (!eatLifetime(reader) && !skipName(reader)) return false;
    return (!reader.eatPunct(":") || skipBounds(reader)) && (!reader.eatPunct("=") || skipType(reader));
  },
  { before: skipAttributes, several: eatRepetition },
);

/** Steps over one part of a where-clause, such as `T: Clone`. */
export function skipPredicate(reader: RowReader): boolean {
  skipAttributes(reader);
  if (reader.has(Sort.Hole) && (reader.peek(1) === "," || endsWhereClause(reader, 1))) return reader.skip();
  if (!eatLifetime(reader) && !skipType(reader)) return false;
  return (reader.eatPunct(":") || reader.fail("`:`")) && skipBounds(reader);
}

/** Whether a where-clause ends here. */
export function endsWhereClause(reader: RowReader, ahead = 0): boolean {
  return ["", "{", ";", "="].includes(reader.peek(ahead));
}
