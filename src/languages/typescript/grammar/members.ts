import { Binding, listOf, noteHole, Role, type RowReader, type Run, statementsOf } from "../../../grammar";
import { parameters, skipInitializer } from "./binding";
import { skipDecorators, skipSignature } from "./declaration";
import { skipExpression } from "./expression";
import { endStatement, statements } from "./statement";
import { skipAnnotation, skipMemberName, skipType, startsLine } from "./type";

const MODIFIERS = new Set(
  "abstract accessor async declare get override private protected public readonly set static".split(" "),
);

/** Steps over the name of a member, which may be a literal, private or computed. */
export function skipKey(reader: RowReader): boolean {
  return reader.eatGroup("[", computedKey) || (reader.isLiteral() ? reader.skip() : skipMemberName(reader));
}

/** Reads `[a + b]`, the `[key: string]` of an index signature, or the `[K in T as U]` of a mapped type. */
function computedKey(reader: RowReader): boolean {
  if (reader.isWord() && reader.peek(1) === ":") return parameters(reader);
  if (!reader.isWord() || reader.peek(1) !== "in") return skipExpression(reader);
  return reader.skip(2) && skipType(reader) && (!reader.eat("as") || skipType(reader));
}

/** Steps over words such as `static`. Where no name follows, such a word is itself the name. */
function skipModifiers(reader: RowReader): true {
  while (MODIFIERS.has(reader.peek())) {
    const precedesKey = reader.isWord(1) || reader.isLiteral(1) || ["[", "#", "*"].includes(reader.peek(1));
    if (!precedesKey || (startsLine(reader, 1) && !["get", "set", "static"].includes(reader.peek()))) break;
    reader.skip();
  }
  return true;
}

function startsSignature(reader: RowReader): boolean {
  return reader.peek() === "(" || reader.peek() === "<";
}

/** Reads the inside of an object literal. As it may turn out to be a pattern, a shorthand may have a default. */
export const objectMembers = listOf((reader) => {
  if (reader.eat("...")) return skipExpression(reader);
  skipModifiers(reader);
  reader.eat("*");
  const isName = reader.isWord();
  if (!skipKey(reader)) return false;
  if (startsSignature(reader)) return skipSignature(reader) && reader.braces(statements);
  return reader.eat(":") ? skipExpression(reader) : isName ? skipInitializer(reader) : reader.fail("`:`");
});

/** Reads the inside of the braces of an enum. */
export const enumMembers = listOf((reader) => skipKey(reader) && skipInitializer(reader));

function skipClassMember(reader: RowReader, run: Run): boolean {
  if (!skipDecorators(reader)) return false;
  skipModifiers(reader);
  const start = reader.index;
  const closed = (): true => reader.node(start, Role.Statement, Binding.Closed);
  if (reader.peek() === "static" && reader.peek(1) === "{")
    return reader.skip() && reader.braces(statements) && closed();
  reader.eat("*");
  if (!skipKey(reader)) return false;
  if (!reader.eat("?") && !startsLine(reader)) reader.eat("!");
  if (!startsSignature(reader))
    return skipAnnotation(reader) && skipInitializer(reader) && endStatement(reader, start, run);
  if (!skipSignature(reader)) return false;
  return reader.eatGroup("{", statements) ? closed() : endStatement(reader, start, run);
}

function skipTypeMember(reader: RowReader, run: Run): boolean {
  if (reader.peek(1) === "readonly" && (reader.peek() === "+" || reader.peek() === "-")) reader.skip();
  skipModifiers(reader);
  const start = reader.index;
  if (!startsSignature(reader) && !skipKey(reader)) return false;
  if (reader.peek(1) === "?" && (reader.peek() === "+" || reader.peek() === "-")) reader.skip();
  reader.eat("?");
  if (!(startsSignature(reader) ? skipSignature(reader) : skipAnnotation(reader))) return false;
  if (reader.peek() !== ",") return endStatement(reader, start, run);
  // A member that a comma follows is an element of a list.
  noteHole(reader, start, { rule: run.rule, separator: "," });
  return reader.skip();
}

/** Reads the inside of the braces of a class. */
export const classMembers = statementsOf(skipClassMember).rule;

/** Reads the inside of the braces of an interface or an object type. */
export const typeMembers = statementsOf(skipTypeMember).rule;
