/** Nobody mistypes a longer name, and the limit bounds the cost of one comparison. */
const MAX_LENGTH = 64;

/**
 * The candidate that `name` is most likely a misspelling of, if any is near. Case, `_` and `-` count least, and of
 * equally near candidates the first wins.
 */
export function closest(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > MAX_LENGTH) return undefined;
  const typed = fold(name);
  let best: string | undefined;
  // One edit in three characters, but never so many that nothing of a short name is left.
  let allowed = Math.min(Math.max(Math.floor(typed.length / 3), 1), Math.max(typed.length - 1, 0));
  for (const candidate of candidates) {
    if (candidate === name || candidate.length > MAX_LENGTH) continue;
    const known = fold(candidate);
    if (Math.abs(known.length - typed.length) > allowed) continue;
    const distance = editDistance(typed, known);
    if (distance === 0) return candidate;
    if (distance <= allowed) [best, allowed] = [candidate, distance - 1];
  }
  return best;
}

function fold(name: string): string {
  return name.toLowerCase().replace(/[-_]/g, "");
}

/** The fewest insertions, deletions, replacements and swaps of neighbours that turn `from` into `to`. */
function editDistance(from: string, to: string): number {
  let twoBack: number[] = [];
  let previous = Array.from({ length: to.length + 1 }, (_, column) => column);
  for (let row = 1; row <= from.length; row++) {
    const current = [row];
    for (let column = 1; column <= to.length; column++) {
      const replaced = previous[column - 1]! + (from[row - 1] === to[column - 1] ? 0 : 1);
      const isSwap = row > 1 && column > 1 && from[row - 1] === to[column - 2] && from[row - 2] === to[column - 1];
      const swapped = isSwap ? twoBack[column - 2]! + 1 : Infinity;
      current.push(Math.min(replaced, swapped, previous[column]! + 1, current[column - 1]! + 1));
    }
    [twoBack, previous] = [previous, current];
  }
  return previous[to.length]!;
}
