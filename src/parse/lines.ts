import type { Lexicon } from "../lexer";
import { countBelow } from "../source";
import type { Level } from "./level";

const knownStarts = new WeakMap<Level, number[]>();

/** A line break inside a comment ends no line, so a dialect can continue a line with a comment such as `\⏎`. */
function endsLine(gap: string | undefined, { comments, lineBreak }: Lexicon): boolean {
  if (gap === undefined || gap.search(lineBreak) < 0) return false;
  const spaces = comments.map(
    gap,
    () => "",
    (space) => space,
  );
  return spaces.search(lineBreak) >= 0;
}

/**
 * Finds line breaks in the layout, since spans do not show them for built tokens, nor for a `\n` escape in a host's
 * string.
 */
function findLineStarts({ stream }: Level): number[] {
  const starts: number[] = [];
  const open = [{ layout: stream.layout, next: 0 }];
  let index = 0;
  for (let top = open.at(-1); top; top = open.at(-1)) {
    const { tokens, gaps } = top.layout;
    const token = tokens[top.next];
    // The space at either end of a `None` group is not printed.
    if (token && top.next > 0 && endsLine(gaps[top.next], stream.lexicon)) starts.push(index);
    top.next++;
    if (!token) open.pop();
    else if (token.type === "Group" && token.delimiter === "None") open.push({ layout: token.stream.layout, next: 0 });
    else index++;
  }
  return starts;
}

/** The index past the last token of the line that holds the token at `index`. */
export function lineEndAt(level: Level, index: number): number {
  let starts = knownStarts.get(level);
  if (!starts) knownStarts.set(level, (starts = findLineStarts(level)));
  return starts[countBelow(starts, index + 1)] ?? level.tokens.length;
}
