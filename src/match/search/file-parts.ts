// Token objects and readings take a hundred times the memory of their text. So a long file is searched in parts, which
// end where a statement does, and only one part has its objects at a time.
import { Entry, Tag, type Tape } from "../../lexer";
import { lexedStream, mayBeInTag, type TokenStream } from "../../tokens";
import type { Program } from "../program/program";
import type { PatternPart } from "../text/parts";

/** About how many characters are searched at a time. */
export const PART_LENGTH = 1 << 17;

/** The fragments that never end with a `;` or with braces. */
const OPEN_ENDED: readonly (string | undefined)[] = ["ident", "literal", "str", "lifetime", "vis", "path", "ty"];

function mayPassStatementEnd(part: PatternPart, isLast: boolean): boolean {
  if (part.kind === "repetition")
    return part.separator?.span.text === ";" || part.inside.parts.some((each) => mayPassStatementEnd(each, false));
  if (part.kind === "variable" && (part.fragment === "any" || part.fragment === undefined || part.own)) return true;
  if (isLast || part.kind === "token" || part.kind === "element") return false;
  if (part.kind === "variable") return !OPEN_ENDED.includes(part.fragment);
  return part.kind === "group" ? part.group.delimiter === "Brace" : part.text === ";";
}

/** Whether no match of a pattern can reach from one part of a file into the next. */
export function keepsToParts({ roles, sequence: { parts } }: Program): boolean {
  return roles.length > 0 || !parts.some((part, index) => mayPassStatementEnd(part, index === parts.length - 1));
}

/** Where the text may be cut between two entries: after the line on which a statement ends, unless it has a comment. */
function cutBetween(tape: Tape, entry: number, next: number): number | undefined {
  const textOf = (at: number): string => (tape.tag(at) === Tag.Brace ? "{" : tape.textOf(at));
  if (tape.tag(entry) !== Tag.Brace && tape.text[tape.start(entry)] !== ";") return undefined;
  const { grammar } = tape.lexicon;
  const isEnd = grammar ? grammar.separatesStatements(textOf(entry), textOf(next)) : textOf(entry) === ";";
  const space = isEnd && /^[ \t]*\r?\n/.exec(tape.text.slice(tape.end(entry), tape.start(next)));
  return space ? tape.end(entry) + space[0].length : undefined;
}

/** The start and the end of a lexed stream in its source, with the layout around its tokens. */
export function rangeOf({ tape, entry }: TokenStream): [start: number, end: number] {
  return [tape.lexed.offset + tape.innerStart(entry), tape.lexed.offset + tape.innerEnd(entry)];
}

/** The parts of some lexed statements, in order, each of `length` characters or more. Most files are one part. */
export function* partsOf(statements: TokenStream, length = PART_LENGTH): Generator<TokenStream, void, void> {
  const { tape, entry: group } = statements;
  const [limit, textEnd] = [tape.limitOf(group), tape.innerEnd(group)];
  let [first, start] = [tape.firstIn(group), tape.innerStart(group)];
  if (textEnd - start < 2 * length) return yield statements;
  for (let previous = first, entry = first; entry < limit; previous = entry, entry = tape.skip(entry)) {
    const next = tape.skip(entry);
    if (next < limit && (tape.end(entry) - start < length || mayBeInTag(tape, previous, entry))) continue;
    const end = next < limit ? cutBetween(tape, entry, next) : textEnd;
    if (end === undefined) continue;
    yield lexedStream(tape.part(first, next, start, end), Entry.Root);
    [first, start] = [next, end];
  }
}
