import { RowReader } from "../../grammar";
import { Level, parse, parseGroup, type ParseStream, syntax } from "../../parse";
import type { Group, Ident, TokenStream } from "../../tokens";
import { RUST, skipExpression, skipGenericArgument, skipPointerMark, skipType, startsPath } from "../rust";
import type { PathSegment, RustType, TypeParts } from "./nodes";
import { listRanges, takeRust } from "./take";

/**
 * Reads one level of a Rust type. Its inner types are streams, which can be read in turn. So that any argument of a
 * path and any parameter's type can be, a lifetime, a constant, a constraint or `...` is `Other`, and no fault.
 *
 * @example
 * ```ts
 * import { lex } from "tokentree";
 * import { readType } from "tokentree/parse";
 *
 * const type = readType(lex("Map<String, [u8; 4]>"));
 * if (type.kind === "Path") console.log(type.segments[0]?.arguments.join(" to ")); // String to [u8; 4]
 * ```
 */
export function readType(tokens: string | TokenStream): RustType {
  const whole = parse(tokens, (input) => takeRust(input, (reader) => reader.eat("...") || skipGenericArgument(reader)));
  let level = new Level(whole);
  for (let group = soleGroup(level); group?.delimiter === "Parenthesis"; group = soleGroup(level)) {
    level = new Level(group.stream, group);
    const elements = listRanges(level, skipType).map((range) => level.slice(...range));
    // Without a comma, the parentheses around one type only group it.
    if (elements.length !== 1 || level.startsWith(level.tokens.length - 1, ","))
      return syntax(whole, { kind: "Tuple", elements });
  }
  return syntax(whole, partsOf(level));
}

function soleGroup({ tokens }: Level): Group | undefined {
  return tokens.length === 1 && tokens[0]!.type === "Group" ? tokens[0] : undefined;
}

/** Takes apart a type that the grammar has accepted, and that is not in parentheses. */
function partsOf(level: Level): TypeParts {
  const group = soleGroup(level);
  if (group?.delimiter === "Bracket") return parseGroup(group, sliceOrArray);
  const reader = new RowReader(level.rowIn(RUST));
  if (!reader.isPunct("&") && !reader.isPunct("*")) return pathParts(level, reader) ?? { kind: "Other" };
  const kind = reader.isPunct("&") ? "Reference" : "Pointer";
  skipPointerMark(reader);
  return { kind, mutable: reader.peek(-1) === "mut", element: level.slice(reader.index, level.tokens.length) };
}

function sliceOrArray(input: ParseStream): TypeParts {
  const element = takeRust(input, skipType);
  if (!input.optional(";")) return { kind: "Slice", element };
  return { kind: "Array", element, length: takeRust(input, skipExpression) };
}

/** The segments of a type that is nothing but names with arguments. */
function pathParts(level: Level, reader: RowReader): TypeParts | undefined {
  if (!startsPath(reader) || reader.peek() === "_" || reader.peek() === "dyn") return undefined;
  const segments: PathSegment[] = [];
  reader.eat("::");
  do {
    const start = reader.index;
    if (!reader.name()) return undefined;
    if (reader.peek() === "::" && reader.isPunct("<", 2)) reader.skip(2);
    const open = reader.index;
    const hasAngles = reader.eatAngles(undefined);
    const ranges = hasAngles ? listRanges(level, skipGenericArgument, open + 1, reader.index - 1) : [];
    const list = ranges.map((range) => level.slice(...range));
    segments.push(syntax(level.slice(start, reader.index), { name: level.tokens[start] as Ident, arguments: list }));
  } while (reader.eat("::"));
  return reader.atEnd ? { kind: "Path", segments } : undefined;
}
