import { RowReader } from "../../grammar";
import { Level, syntax } from "../../parse";
import { type Comment, Group, type TokenError, type TokenStream, type TokenTree } from "../../tokens";
import {
  CLASS_BODY,
  type MemberOutline,
  skipClassMember,
  skipEnumMember,
  skipTypeMember,
  TYPE_BODY,
} from "../typescript";
import type { Declaration, Member } from "./nodes";

type Owner = Declaration["keyword"];

/** The tokens of a part of an outline, without the mark that begins it, such as a `:`. */
export function afterMark(level: Level, part: readonly [number, number] | undefined): TokenStream | undefined {
  return part && level.slice(part[0] + 1, part[1]);
}

/** The fault of a rule that has just failed. */
export function faultOf(level: Level, reader: RowReader): TokenError {
  return level.errorAt(reader.index, `expected ${reader.expected}`);
}

function skipMember(reader: RowReader, owner: Owner, outline: MemberOutline): boolean {
  if (owner === "class") return skipClassMember(reader, CLASS_BODY, outline);
  if (owner !== "enum") return skipTypeMember(reader, TYPE_BODY, outline);
  return skipEnumMember(reader, outline) && (reader.atEnd || reader.need(","));
}

/** What follows the first word in the brackets of a key: `:` in an index signature, and `in` in a mapped type. */
function markInKey({ row }: Level, { key }: MemberOutline): string | undefined {
  return key && row.texts[key[0]] === "[" ? row.contentsAt(key[0]).texts[1] : undefined;
}

function kindOf(level: Level, outline: MemberOutline, owner: Owner): Member["kind"] {
  const { key, modifiers, parameters, optional } = outline;
  if (!key) return parameters ? "call" : "block";
  if (!parameters) return markInKey(level, outline) === ":" ? "index" : "property";
  const lastModifier = modifiers && level.row.texts[modifiers[1] - 1];
  if (lastModifier === "get" || lastModifier === "set") return lastModifier;
  const name = level.tokens[key[0]]!;
  const word = name.type === "Ident" ? name.name : undefined;
  if (owner !== "class") return word === "new" && !optional ? "new" : "method";
  return (name.type === "Literal" ? name.value : word) === "constructor" ? "constructor" : "method";
}

function nameOf(level: Level, [from, to]: readonly [number, number]): Member["name"] {
  if (to === from + 1) return level.tokens[from] as Member["name"];
  return new Group("None", level.slice(from, to), level.spanOf(from, to));
}

/**
 * The comments that describe a member. One that ends the line of the member before, or of the opening brace, describes
 * that line and is left out.
 */
function commentsBefore(first: TokenTree): readonly Comment[] {
  const { comments, tape } = first;
  if (comments.length === 0) return comments;
  const previousLine = tape.span(first.previousEnd, first.previousEnd).line;
  return previousLine === first.span.line ? comments : comments.filter(({ span }) => span.line > previousLine);
}

/** The members in the braces of a declaration. */
export function membersOf(body: Group, owner: Owner): Member[] {
  const level = new Level(body.stream, body);
  const reader = new RowReader(level.row);
  const members: Member[] = [];
  while (!reader.atEnd) {
    if (owner !== "enum" && reader.eat(";")) continue;
    const start = reader.index;
    const outline: MemberOutline = {};
    if (!skipMember(reader, owner, outline)) throw faultOf(level, reader);
    if (owner === "type" && markInKey(level, outline) === "in") return [];
    const kind = kindOf(level, outline, owner);
    const words = outline.modifiers ? level.row.texts.slice(...outline.modifiers) : [];
    const isNamed = kind === "property" || kind === "method" || kind === "get" || kind === "set";
    const hasSeparator = reader.peek(-1) === ";" || reader.peek(-1) === ",";
    members.push(
      syntax(level.slice(start, reader.index - (hasSeparator ? 1 : 0)), {
        kind,
        name: isNamed ? nameOf(level, outline.key!) : undefined,
        modifiers: words.filter((word) => word !== kind),
        optional: outline.optional !== undefined,
        type: afterMark(level, outline.annotation),
        value: afterMark(level, outline.initializer),
        comments: commentsBefore(level.tokens[start]!),
      }),
    );
  }
  return members;
}
