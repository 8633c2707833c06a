import { Role, RowReader } from "../../grammar";
import { hasLineBreak } from "../../source";
import { misplaced } from "../../splice";
import { holdsDirective, isPunct } from "../../tokens";
import type { Extent } from "../search/bindings";
import { endsArm, type MatchPlace } from "./place";

/** What goes when a match is replaced by nothing. */
interface Deletion extends Extent {
  /** The separator of the list that it is an element of. One of those goes too. */
  readonly separator: "," | ";" | undefined;
  readonly kind: MatchPlace["kind"];
  /** How many characters at the end of the gap before it are its doc comment, with the space after that. */
  readonly docLength: number;
}

/** Where the statement or element starts that a match is all of, apart from words such as `async` or `private`. */
function qualifiedStartOf({ input, from, to }: Extent): number | undefined {
  const { row, stream } = input.level;
  const { modifiers, qualifiers } = stream.lexicon.grammar!;
  const [first, end] = input.partAt(from);
  if (first === from || (to !== end && (to !== end - 1 || !",;".includes(row.texts[to]!)))) return undefined;
  const reader = new RowReader(row, first, from);
  modifiers(reader);
  while (qualifiers.has(reader.peek())) reader.skipAny();
  return reader.atEnd ? first : undefined;
}

/** The separator of a list in which a match stands with nothing but separators and brackets beside it. */
function separatorAround({ input, from, to }: Extent): Deletion["separator"] {
  const { row, stream } = input.level;
  const { grammar } = stream.lexicon;
  const isType = grammar !== undefined && input.nodes.has(Role.Type, from, to);
  const isBetween = (separator: string): boolean =>
    [from - 1, to].every(
      (index, side) => (row.texts[index] ?? separator) === separator || (isType && row.texts[index]![0] === "<>"[side]),
    );
  return isBetween(",") ? "," : !grammar && isBetween(";") && row.texts[to - 1] !== ";" ? ";" : undefined;
}

/** Whether nothing but a separator follows an extent on its line. */
function endsLine({ input: { level }, to }: Extent): boolean {
  const end = isPunct(level.tokens[to], ",;") ? to + 1 : to;
  return end === level.tokens.length || hasLineBreak(level.stream.layout.gaps[end]);
}

/**
 * The length of a doc comment that is no token, such as JSDoc, right above a declaration or a member. It would document
 * the next one if it stayed. One above an import, or with a tag such as `@license`, is about the file. A directive
 * such as `// @ts-expect-error` goes too, if nothing is left of the line that it is about.
 */
function docLengthBefore(extent: Extent): number {
  const { input, from } = extent;
  const { stream, row } = input.level;
  const { comments, data } = stream.lexicon;
  const gap = stream.layout.gaps[from] ?? "";
  const [start, end] = comments.find(gap).at(-1) ?? [];
  if (start !== undefined && holdsDirective(gap.slice(start, end), stream.lexicon) && endsLine(extent))
    return gap.length - start;
  if (start === undefined || !data.docOpener || !gap.startsWith(data.docOpener, start)) return 0;
  if (/\n\s*\n/.test(gap.slice(end))) return 0;
  const isAboutFile = row.texts[from] === "import" || /@(?:file|jsx|license|module|packageDocumentation)/.test(gap);
  return isAboutFile || input.nodes.endsAt(Role.Expression, from).length > 0 ? 0 : gap.length - start;
}

/** The deletion of the whole statement or element that starts at `start` and ends with the match. */
function wholeDeletionOf({ input, from, to }: Extent, { kind, part }: MatchPlace, start: number): Deletion {
  const { row } = input.level;
  const isElement = part
    ? part.run?.separator === ","
    : row.texts[to] === "," || input.statementStartFrom(0) === input.length;
  const end = !isElement && start < from && row.texts[to] === ";" && row.texts[to - 1] !== ";" ? to + 1 : to;
  const extent = { input, from: start, to: end };
  const separator = isElement && row.texts[to - 1] !== "," && !endsArm(extent) ? "," : undefined;
  const wholeKind = isElement ? undefined : start < from ? "statement" : kind;
  return { ...extent, separator, kind: wholeKind, docLength: docLengthBefore(extent) };
}

/**
 * What is deleted with a match. Its attributes and modifiers would otherwise apply to the next statement or element.
 * Throws for an operand that the code around it needs.
 */
export function deletionOf(match: Extent, place: MatchPlace): Deletion {
  const { kind, part, isChild } = place;
  const { input, from, to } = match;
  const { row, stream } = input.level;
  const mayBeQualified = stream.lexicon.grammar !== undefined && !input.markup.owners[from];
  const start = part?.from ?? (mayBeQualified ? qualifiedStartOf(match) : undefined);
  if (start !== undefined) return wholeDeletionOf(match, place, start);
  const separator = separatorAround(match);
  // Whether a clause between semicolons may be left out is for the grammar to say.
  const isClause = (row.texts[from - 1] ?? ";") === ";" && (row.texts[to] ?? ";") === ";";
  if (separator || !kind || isChild || isClause)
    return { input, from, to, separator, kind: separator ? undefined : kind, docLength: 0 };
  const message = "this cannot be replaced by nothing, as the code around it needs it";
  throw misplaced(message, input.level.spanOf(from, to), "to delete only whole statements, end the pattern with `;`");
}
