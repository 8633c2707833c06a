import { FOREIGN, read, type Rule } from "../../grammar";
import { countBelow, type Span } from "../../source";
import { openedRowOf, type TokenStream } from "../../tokens";
import { partsOf, rangeOf } from "../search/file-parts";

/** Some ranges of a text, in order. */
interface TextRanges {
  readonly starts: readonly number[];
  readonly ends: readonly number[];
}

/** Changes are looked at with the statements around them, up to about this many characters. */
const WINDOW_LENGTH = 200;

const touching = ({ starts, ends }: TextRanges, start: number, end: number): number =>
  countBelow(starts, end + 1) - countBelow(ends, start);

/**
 * The stretches of a lexed file that its grammar cannot read, outside the arguments of macros. If `changed` is given,
 * only the statements that have one of those ranges are read, with those that lead to them.
 */
export function unreadableIn(file: TokenStream, changed?: TextRanges): Span[] {
  const spans: Span[] = [];
  const { grammar } = file.lexicon;
  const pending: [TokenStream, Rule, TextRanges | undefined][] = [];
  const add = (stream: TokenStream, rule: Rule, ranges: TextRanges | undefined): void => {
    const isCut = rule === grammar!.file || grammar!.statementRuns.includes(rule);
    for (const part of isCut ? partsOf(stream, ranges && WINDOW_LENGTH) : [stream])
      if (!ranges || touching(ranges, ...rangeOf(part)) > 0) pending.push([part, rule, ranges]);
  };
  if (grammar) add(file, grammar.file, changed);
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [stream, rule, ranges] = next;
    const { tokens } = stream;
    const { unread, insides, parts } = read(openedRowOf(stream), rule);
    for (const [from, to] of unread)
      spans.push(from < to ? tokens[from]!.span.join(tokens[to - 1]!.span) : stream.span);
    const reaches = ranges && reachesIn(stream, parts, ranges);
    insides.forEach((inside, index) => {
      const token = tokens[index]!;
      if (!inside || inside === FOREIGN || token.type !== "Group") return;
      const reach = reaches?.(index) ?? "all";
      if (reach !== "none") add(token.stream, inside, reach === "all" ? undefined : ranges);
    });
  }
  return spans.sort((a, b) => a.start - b.start);
}

/**
 * Tells how much of the group at an index has to be read. A change beside a group, in the same statement, may give it
 * another meaning, as when `struct` becomes `fn`.
 */
function reachesIn(
  { tokens, tape }: TokenStream,
  parts: readonly number[],
  ranges: TextRanges,
): (index: number) => "none" | "changes" | "all" {
  const [{ offset }, { starts, ends }] = [tape.lexed, ranges];
  const startOf = (index: number): number => offset + tape.start(tokens[index]!.entry);
  const endOf = (index: number): number => offset + tape.end(tokens[index]!.entry);
  const within = (index: number): number =>
    tokens[index]!.type === "Group" && tokens[index].entry >= 0
      ? Math.max(countBelow(ends, endOf(index)) - countBelow(starts, startOf(index) + 1), 0)
      : 0;
  let [to, isChanged] = [0, false];
  return (index) => {
    if (index >= to) {
      const next = countBelow(parts, index + 1);
      const from = parts[next - 1] ?? 0;
      to = parts[next] ?? tokens.length;
      let beside = touching(
        ranges,
        from > 0 ? endOf(from - 1) : startOf(0),
        to < tokens.length ? startOf(to) : endOf(to - 1),
      );
      for (let at = from; at < to && beside > 0; at++) beside -= within(at);
      isChanged = beside > 0;
    }
    return isChanged ? "all" : within(index) > 0 ? "changes" : "none";
  };
}
