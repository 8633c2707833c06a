// Token objects and readings take a hundred times the memory of their text. So a long file is searched in parts, which
// end where a statement does, and only one part has its objects at a time.
import { Entry, Tag, type Tape } from "../../lexer";
import { lexedStream, type TokenStream } from "../../tokens";
import type { Program } from "../program/program";
import type { PatternPart } from "../text/parts";

const MIN_PART_LENGTH = 1 << 17;

/** The fragments that never end with a `;` or with braces. */
const OPEN_ENDED: readonly (string | undefined)[] = ["ident", "literal", "str", "lifetime", "vis", "path", "ty"];

function mayPassStatementEnd(part: PatternPart, isLast: boolean): boolean {
  if (part.kind === "repetition")
    return part.separator?.span.text === ";" || part.inside.parts.some((each) => mayPassStatementEnd(each, false));
  if (part.kind === "variable" && (part.fragment === "any" || part.fragment === undefined || part.own)) return true;
  if (isLast || part.kind === "token") return false;
  if (part.kind === "variable") return !OPEN_ENDED.includes(part.fragment);
  return part.kind === "group" ? part.group.delimiter === "Brace" : part.text === ";";
}

/** Whether no match of a pattern can reach from one part of a file into the next. */
export function keepsToParts({ roles, sequence: { parts } }: Program): boolean {
  return roles.length > 0 || !parts.some((part, index) => mayPassStatementEnd(part, index === parts.length - 1));
}

/** Where the text may be cut between two top-level entries. A comment at the end of a line is never cut off. */
function cutBetween(tape: Tape, entry: number, next: number): number | undefined {
  const textOf = (at: number): string => (tape.tag(at) === Tag.Brace ? "{" : tape.textOf(at));
  const { grammar } = tape.lexicon;
  const isEnd = grammar ? grammar.separatesStatements(textOf(entry), textOf(next)) : textOf(entry) === ";";
  if (!isEnd) return undefined;
  const space = /^(?:[ \t]*\r?\n|[ \t]*$)/.exec(tape.text.slice(tape.end(entry), tape.start(next)));
  return space ? tape.end(entry) + space[0].length : undefined;
}

/** The parts of a lexed file, in order. Most files are one part. */
export function* partsOf(file: TokenStream): Generator<TokenStream, void, void> {
  const tape = file.wholeTape;
  if (!tape || tape.text.length < 2 * MIN_PART_LENGTH) return yield file;
  let [first, start] = [tape.first, tape.innerStart(Entry.Root)];
  for (let entry = first; entry < tape.limit; entry = tape.skip(entry)) {
    const next = tape.skip(entry);
    if (next < tape.limit && tape.end(entry) - start < MIN_PART_LENGTH) continue;
    const end = next < tape.limit ? cutBetween(tape, entry, next) : tape.text.length;
    if (end === undefined) continue;
    yield lexedStream(tape.part(first, next, start, end), Entry.Root);
    [first, start] = [next, end];
  }
}
