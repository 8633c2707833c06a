import type { Lexicon } from "../lexer";
import { countBelow } from "../source";
import { TokenError } from "../tokens";
import type { Level } from "./level";

interface LevelLines {
  /** The index of the first token of each line. */
  readonly starts: number[];
  readonly indentations: string[];
}

const knownLines = new WeakMap<Level, LevelLines>();

/**
 * The indentation of the line that starts in a gap, if one does. A line break inside a comment ends no line, so a
 * dialect can continue a line with a comment such as `\⏎`.
 */
function indentationIn(gap: string | undefined, { comments, lineBreak }: Lexicon): string | undefined {
  if (gap === undefined || gap.search(lineBreak) < 0) return undefined;
  const masked = comments.map(
    gap,
    () => "#",
    (space) => space,
  );
  const lines = masked.split(lineBreak);
  return lines.length > 1 ? /^[\t\p{Zs}]*/u.exec(lines.at(-1)!)![0] : undefined;
}

/**
 * Finds line breaks in the layout, since spans do not show them for built tokens, nor for a `\n` escape in a host's
 * string.
 */
function findLines({ stream: { layout, lexicon } }: Level, first = indentationIn(layout.gaps[0], lexicon)): LevelLines {
  const [starts, indentations] = [[0], [first ?? layout.indent]];
  const open = [{ layout, next: 0, margin: "" }];
  let index = 0;
  for (let top = open.at(-1); top; top = open.at(-1)) {
    const { tokens, gaps, indent } = top.layout;
    const token = tokens[top.next];
    // The space at either end of a `None` group is not printed, and its lines move with the line that it stands on.
    const indentation = token && top.next > 0 ? indentationIn(gaps[top.next], lexicon) : undefined;
    if (indentation !== undefined) {
      starts.push(index);
      indentations.push(open.length > 1 ? top.margin + indentation.slice(indent.length) : indentation);
    }
    top.next++;
    if (!token) open.pop();
    else if (token.type !== "Group" || token.delimiter !== "None") index++;
    else open.push({ layout: token.stream.layout, next: 0, margin: indentations.at(-1)! });
  }
  return { starts, indentations };
}

function linesOf(level: Level): LevelLines {
  let lines = knownLines.get(level);
  if (!lines) knownLines.set(level, (lines = findLines(level)));
  return lines;
}

/** The index past the last token of the line that holds the token at `index`. */
export function lineEndAt(level: Level, index: number): number {
  const { starts } = linesOf(level);
  return starts[countBelow(starts, index + 1)] ?? level.tokens.length;
}

/** Tells the level of a block, which was cut from `outer` at `start`, how far its first line is indented. */
export function placeBlock(block: Level, outer: Level, start: number): void {
  const { starts, indentations } = linesOf(outer);
  knownLines.set(block, findLines(block, indentations[countBelow(starts, start)]));
}

/** The index past the lines from `index` on that are indented further than the line of the token before them. */
export function blockEndAt(level: Level, index: number): number {
  const { starts, indentations } = linesOf(level);
  let line = countBelow(starts, index);
  if (index < level.tokens.length && starts[line] !== index) throw level.errorAt(index, "expected a line break");
  const outer = indentations[line - 1] ?? "";
  for (; line < starts.length && !outer.startsWith(indentations[line]!); line++) {
    if (indentations[line]!.startsWith(outer)) continue;
    throw new TokenError(
      "this line is indented with other tabs and spaces than its block",
      level.spanAt(starts[line]!),
      {
        code: "mixed-indentation",
      },
    );
  }
  return starts[line] ?? level.tokens.length;
}
