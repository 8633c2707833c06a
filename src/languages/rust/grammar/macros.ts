// The arguments of a macro are tokens, whose syntax only the macro knows. This module knows it for `macro_rules!`
// itself and for the standard library's macros.
import { FOREIGN, foreign, listOf, NOT_CODE, type RowReader, type Rule } from "../../../grammar";
import { arrayContents, skipExpression, skipGuard } from "./expression";
import { skipPattern } from "./pattern";
import { skipType } from "./type";

/** In the body of a `macro_rules!`, `$name` stands where a name can. */
export function isMetavariable(reader: RowReader): boolean {
  return reader.peek() === "$" && reader.isWord(1);
}

/** Steps over the name or the `$name` that must be next. */
export function skipName(reader: RowReader): boolean {
  return reader.skip(isMetavariable(reader) ? 1 : 0) && reader.name();
}

/** Steps over the block that must be next, or over a `$name` that stands for one. */
export function skipBraces(reader: RowReader, inside: Rule): boolean {
  return isMetavariable(reader) ? reader.skip(2) : reader.braces(inside);
}

/** Steps over `$( … ),*` and the like, if that is next. */
export function eatRepetition(reader: RowReader): boolean {
  if (reader.peek() !== "$" || reader.peek(1) !== "(") return false;
  const isCount = (ahead: number): boolean => ["*", "+", "?"].some((count) => reader.isPunct(count, ahead));
  const separator = reader.isWord(2) ? 1 : reader.peek(2).length;
  const countAt = isCount(2) && !isCount(3) ? 2 : [2 + separator, 1 + separator].find(isCount);
  return countAt !== undefined && reader.skip() && reader.eatGroup("(", FOREIGN) && reader.skip(countAt - 1);
}

/** Reads the rules of a macro's definition. What stands before each `=>` is the syntax that the macro takes. */
export const macroRules = foreign((reader) => {
  while (reader.isGroup() && reader.peek(1) === "=>" && reader.isGroup(3)) {
    reader.eatGroup(reader.peek(), NOT_CODE);
    reader.skipAny();
    reader.eatGroup(reader.peek(), FOREIGN);
    if (!reader.eat(";")) reader.eat(",");
  }
  return true;
});

/** The `name =` of a named argument is no assignment. */
const formatArguments = listOf(
  (reader) => reader.skip(reader.isWord() && reader.peek(1) === "=" ? 2 : 0) && skipExpression(reader),
  { several: eatRepetition },
);

function matchesArguments(reader: RowReader): boolean {
  if (!(skipExpression(reader) && reader.need(",") && skipPattern(reader))) return false;
  if (reader.eat("if") && !skipGuard(reader)) return false;
  return !reader.eat(",") || formatArguments(reader);
}

const KNOWN: readonly (readonly [names: string, inside: Rule])[] = [
  ["matches assert_matches debug_assert_matches", foreign(matchesArguments)],
  [
    `assert assert_eq assert_ne debug_assert debug_assert_eq debug_assert_ne eprint eprintln format format_args panic
     print println todo unimplemented unreachable write writeln dbg`,
    foreign(formatArguments),
  ],
  ["vec", foreign((reader) => arrayContents(reader))],
  ["offset_of", foreign((reader) => skipType(reader) && reader.need(",") && NOT_CODE(reader))],
];

const ARGUMENTS: ReadonlyMap<string, Rule> = new Map(
  KNOWN.flatMap(([names, inside]) => names.split(/\s+/).map((name) => [name, inside] as const)),
);

/** Steps over the `!(…)` that makes a path a macro call, if it is next. */
export function eatMacroArguments(reader: RowReader): boolean {
  if (reader.peek() !== "!" || !reader.isGroup(1)) return false;
  const inside = ARGUMENTS.get(reader.peek(-1)) ?? FOREIGN;
  return reader.skip() && reader.eatGroup(reader.peek(), inside);
}

/** Steps over a member with its arguments, a repetition, or the name of a function, a lifetime or a path's segment. */
export function skipNonOperand(reader: RowReader): boolean {
  if (eatRepetition(reader)) return true;
  const leadsToName = [".", "::", "#", "'", "fn"].includes(reader.peek());
  if (!leadsToName || (reader.peek() === "::" && !reader.isGroup(-1) && !reader.isPunct(">", -1))) return false;
  reader.skipAny();
  if (skipName(reader)) reader.eatGroup("(", undefined);
  return true;
}
