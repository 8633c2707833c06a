import {
  Binding,
  listOf,
  noteHole,
  Role,
  type RowReader,
  type Rule,
  type Run,
  Sort,
  statementsOf,
} from "../../../grammar";
import { parameters, skipInitializer } from "./binding";
import { skipDecorators, skipSignature } from "./declaration";
import { skipExpression } from "./expression";
import { Noted, skipNoted } from "./notes";
import { type MemberOutline, part } from "./outline";
import { endStatement, statements } from "./statement";
import { skipAnnotation, skipMemberName, skipType, startsLine } from "./type";

const MODIFIERS = new Set(
  "abstract accessor async declare get override private protected public readonly set static".split(" "),
);
const ACCESSOR_WORDS = new Set(["get", "set"]);

/** Steps over the name of a member, which may be a literal, private or computed. */
export function skipKey(reader: RowReader): boolean {
  return reader.eatGroup("[", computedKey) || (reader.isLiteral() ? reader.skip() : skipMemberName(reader));
}

const skipKeyInType: Rule = (reader) => reader.eatGroup("[", computedKeyInType) || skipKey(reader);

/** Reads `[a + b]`, or the `[key: string]` of an index signature. */
function computedKey(reader: RowReader): boolean {
  return reader.isWord() && reader.peek(1) === ":" ? parameters(reader) : skipExpression(reader);
}

/** Reads what `computedKey` does, or the `[K in T as U]` of a mapped type. */
function computedKeyInType(reader: RowReader): boolean {
  const [start, next] = [reader.index, reader.peek(1)];
  if (!reader.isWord() || next !== "in")
    return computedKey(reader) && (next === ":" || reader.noteName(Noted.ValueInType, start));
  skipNoted(reader, Noted.NewType);
  return reader.skip() && skipType(reader) && (!reader.eat("as") || skipType(reader));
}

/** Steps over words such as `static`. Where no name follows, such a word is itself the name. */
function skipModifiers(reader: RowReader): true {
  while (MODIFIERS.has(reader.peek())) {
    const precedesKey = reader.isWord(1) || reader.isLiteral(1) || ["[", "#"].includes(reader.peek(1));
    // An accessor cannot be a generator.
    const precedesStar = reader.peek(1) === "*" && !ACCESSOR_WORDS.has(reader.peek());
    if (!(precedesKey || precedesStar) || (startsLine(reader, 1) && !["get", "set", "static"].includes(reader.peek())))
      break;
    reader.skip();
  }
  return true;
}

function startsSignature(reader: RowReader): boolean {
  return reader.peek() === "(" || reader.peek() === "<";
}

/**
 * Steps over one member of an object literal. As the object may turn out to be a pattern, a shorthand may have a
 * default.
 */
export function skipObjectMember(reader: RowReader, skipValue: Rule): boolean {
  if (reader.eat("...")) return skipValue(reader);
  skipModifiers(reader);
  reader.eat("*");
  const [start, isName, isHole] = [reader.index, reader.isWord(), reader.has(Sort.Hole)];
  if (!skipKey(reader)) return false;
  const keyEnd = reader.index;
  if (startsSignature(reader))
    return skipSignature(reader) && reader.braces(statements) && reader.noteRange(Noted.Function, keyEnd);
  if (reader.eat(":")) return skipValue(reader);
  if (!isName) return reader.fail("`:`");
  if (!isHole) reader.node(start, Role.Expression, Binding.Shorthand);
  reader.noteName(Noted.ShorthandValue, start);
  return skipInitializer(reader);
}

/** Reads the inside of an object literal. */
export const objectMembers = listOf((reader) => skipObjectMember(reader, skipExpression));

/** Steps over one member of an enum, without its comma. */
export function skipEnumMember(reader: RowReader, outline?: MemberOutline): boolean {
  reader.noteName(Noted.NewEnumMember);
  return part(reader, outline, "key", skipKey) && part(reader, outline, "initializer", skipInitializer);
}

/** Reads the inside of the braces of an enum. */
export const enumMembers = listOf(skipEnumMember);

const eatQuestionMark: Rule = (reader) => reader.eat("?");

const OF_METHODS: ReadonlySet<string> = new Set(["async", "get", "set"]);
const OF_FIELDS: ReadonlySet<string> = new Set(["accessor", "declare", "readonly"]);

/** Counts an error if the modifiers in a range do not suit the member whose key was just read. A hole may be any member. */
function noteWrongModifiers(reader: RowReader, from: number, to: number): void {
  if (reader.has(Sort.Hole, -1)) return;
  const wrong = startsSignature(reader) ? OF_FIELDS : OF_METHODS;
  for (let at = from; at < to; at++) if (wrong.has(reader.row.texts[at]!)) reader.compileErrors++;
}

/** Steps over one member of a class, with its `;`. */
export function skipClassMember(reader: RowReader, run: Run, outline?: MemberOutline): boolean {
  if (!skipDecorators(reader)) return false;
  const first = reader.index;
  part(reader, outline, "modifiers", skipModifiers);
  const start = reader.index;
  const closed = (): true => reader.node(start, Role.Statement, Binding.Closed);
  if (reader.peek() === "static" && reader.peek(1) === "{")
    return reader.skip() && reader.braces(statements) && reader.noteRange(Noted.Function, start) && closed();
  reader.eat("*");
  if (!part(reader, outline, "key", skipKey)) return false;
  if (!part(reader, outline, "optional", eatQuestionMark) && !startsLine(reader)) reader.eat("!");
  noteWrongModifiers(reader, first, start);
  if (!startsSignature(reader)) return skipField(reader, start, outline) && endStatement(reader, start, run);
  const signature = reader.index;
  if (!skipSignature(reader, outline)) return false;
  const hasBody = reader.eatGroup("{", statements);
  reader.noteRange(Noted.Function, signature);
  return hasBody ? closed() : endStatement(reader, start, run);
}

/** Steps over the type and the value of a field or an index signature, whose key is at `start`. */
function skipField(reader: RowReader, start: number, outline: MemberOutline | undefined): boolean {
  if (!part(reader, outline, "annotation", skipAnnotation)) return false;
  reader.noteRange(Noted.Block, start);
  const initializer = reader.index;
  if (!part(reader, outline, "initializer", skipInitializer)) return false;
  return reader.index === initializer || reader.noteRange(Noted.Function, initializer);
}

/** Steps over one member of an interface or an object type, with its `;` or `,`. */
export function skipTypeMember(reader: RowReader, run: Run, outline?: MemberOutline): boolean {
  if (reader.peek(1) === "readonly" && (reader.peek() === "+" || reader.peek() === "-")) reader.skip();
  part(reader, outline, "modifiers", skipModifiers);
  const start = reader.index;
  if (!startsSignature(reader) && !part(reader, outline, "key", skipKeyInType)) return false;
  // A call signature on the line below a hole is the next member, rather than the rest of a method that the hole names.
  if (reader.has(Sort.Hole, -1) && reader.index > start && startsLine(reader) && startsSignature(reader))
    return endStatement(reader, start, run);
  // TypeScript looks past words such as `readonly` for a name, even on the next line, and refuses an accessor there.
  if (MODIFIERS.has(reader.row.texts[start]!) && reader.index === start + 1 && ACCESSOR_WORDS.has(reader.peek()))
    reader.compileErrors++;
  if (reader.peek(1) === "?" && (reader.peek() === "+" || reader.peek() === "-")) reader.skip();
  part(reader, outline, "optional", eatQuestionMark);
  if (!skipMemberType(reader, start, outline)) return false;
  if (reader.peek() !== ",") return endStatement(reader, start, run);
  // A member that a comma follows is an element of a list.
  noteHole(reader, start, { rule: run.rule, separator: "," });
  return reader.skip();
}

/** Steps over what follows the key at `start`. A mapped type's key is in the scope, but a method's is not. */
function skipMemberType(reader: RowReader, start: number, outline: MemberOutline | undefined): boolean {
  const keyEnd = reader.index;
  if (startsSignature(reader)) return skipSignature(reader, outline) && reader.noteRange(Noted.Block, keyEnd);
  return part(reader, outline, "annotation", skipAnnotation) && reader.noteRange(Noted.Block, start);
}

/** The members of a class. */
export const CLASS_BODY = statementsOf(skipClassMember);

/** The members of an interface or an object type. */
export const TYPE_BODY = statementsOf(skipTypeMember);

/** Reads the inside of the braces of a class. */
export const classMembers = CLASS_BODY.rule;

/** Reads the inside of the braces of an interface or an object type. */
export const typeMembers = TYPE_BODY.rule;
