import { MAX_WORD_CHANGES } from "../../source";

/** A way through two lists of words. It ends with `count` equal words, which start at `from` and `to`. */
interface WordPath {
  readonly from: number;
  readonly to: number;
  readonly count: number;
  readonly previous: WordPath | undefined;
}

const wordsOf = (text: string): string[] => text.match(/\w+|[^]/gu) ?? [];

/** Continues a path by Myers's algorithm, to the end of both lists or as far as the budget reaches. */
function continued(start: WordPath, old: readonly string[], edited: readonly string[]): WordPath {
  // By the number of old words that it drops: how far in them the best path with so many changes gets, and that path.
  const reach = [start.from + start.count];
  const paths = [start];
  for (let changes = 0; ; changes++) {
    let best = { from: -1, to: -1, count: 0, previous: start };
    for (let dropped = changes; dropped >= 0; dropped--) {
      const drops = dropped > 0 && (dropped === changes || reach[dropped - 1]! >= reach[dropped]!);
      const from = drops ? reach[dropped - 1]! + 1 : reach[dropped]!;
      const to = from + start.to - start.from + changes - 2 * dropped;
      const previous = paths[drops ? dropped - 1 : dropped]!;
      let count = 0;
      while (from + count < old.length && old[from + count] === edited[to + count]) count++;
      reach[dropped] = from + count;
      const path = (paths[dropped] = count > 0 ? { from, to, count, previous } : previous);
      const isFurthest = from <= old.length && to <= edited.length && from + to + 2 * count > best.from + best.to;
      if (isFurthest) best = { from: from + count, to: to + count, count: 0, previous: path };
    }
    if (best.from + best.to === old.length + edited.length || changes === MAX_WORD_CHANGES) return best;
  }
}

function startsOf(words: readonly string[]): number[] {
  const starts = [0];
  for (const word of words) starts.push(starts.at(-1)! + word.length);
  return starts;
}

/** For each position of an edited text, the position in the old one that it was kept from, or -1 if it is new. */
export function keptPositions(oldText: string, editedText: string): Int32Array {
  const [old, edited] = [wordsOf(oldText), wordsOf(editedText)];
  let last: WordPath = { from: 0, to: 0, count: 0, previous: undefined };
  while (last.from < old.length && last.to < edited.length) last = continued(last, old, edited);

  const [oldStarts, editedStarts] = [startsOf(old), startsOf(edited)];
  const positions = new Int32Array(editedText.length).fill(-1);
  for (let path: WordPath | undefined = last; path; path = path.previous) {
    const [start, end] = [editedStarts[path.to]!, editedStarts[path.to + path.count]!];
    for (let at = start; at < end; at++) positions[at] = oldStarts[path.from]! + at - start;
  }
  return positions;
}
