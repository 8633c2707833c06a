import { diffArrays } from "diff";
import { type TextChange, withChanges } from "../../match";
import { countBelow } from "../../source";

const CONTEXT_LINES = 3;

/** Finding the shortest diff of one change is quadratic. Past this many changed lines, all its lines are shown. */
const MAX_CHANGED_LINES = 1_000;

/** The lines that take the place of those from `from` up to `to`. */
interface LineChange {
  readonly from: number;
  to: number;
  readonly added: string[];
}

const linesOf = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+$/g) ?? [];

/** What differs between some old lines, which start at line `from`, and the new ones. */
function differences(from: number, old: string[], fresh: string[]): LineChange[] {
  const shorter = Math.min(old.length, fresh.length);
  let [head, tail] = [0, 0];
  while (head < shorter && old[head] === fresh[head]) head++;
  while (head + tail < shorter && old.at(-1 - tail) === fresh.at(-1 - tail)) tail++;
  const [removed, added] = [old.slice(head, old.length - tail), fresh.slice(head, fresh.length - tail)];
  let line = from + head;
  const runs = shorter - head - tail > 2 && diffArrays(removed, added, { maxEditLength: MAX_CHANGED_LINES });
  if (!runs) return removed.length + added.length > 0 ? [{ from: line, to: line + removed.length, added }] : [];
  return runs.flatMap((run) => {
    if (run.added) return [{ from: line, to: line, added: run.value }];
    line += run.value.length;
    return run.removed ? [{ from: line - run.value.length, to: line, added: [] }] : [];
  });
}

/** The changes to whole lines. `starts` has the offset of each line, and the length of the text. */
function lineChanges(text: string, changes: readonly TextChange[], starts: readonly number[]): LineChange[] {
  const lineAt = (offset: number): number => Math.min(countBelow(starts, offset + 1), starts.length - 1) - 1;
  const all: LineChange[] = [];
  for (let first = 0, next = 1; first < changes.length; first = next++) {
    while (next < changes.length && lineAt(changes[next]!.start) === lineAt(changes[next - 1]!.end)) next++;
    const from = lineAt(changes[first]!.start);
    const [start, end] = [starts[from]!, starts[lineAt(changes[next - 1]!.end) + 1]!];
    const fresh = withChanges(text, changes.slice(first, next), start, end);
    for (const change of differences(from, linesOf(text.slice(start, end)), linesOf(fresh))) {
      const last = all.at(-1);
      if (last?.to !== change.from) {
        all.push(change);
        continue;
      }
      last.to = change.to;
      for (const line of change.added) last.added.push(line);
    }
  }
  return all;
}

/** The hunks of a unified diff for some changes to a text, which are in order. */
export function hunksOf(text: string, changes: readonly TextChange[]): string {
  const starts = [0];
  while (starts.at(-1)! < text.length) starts.push(text.indexOf("\n", starts.at(-1)) + 1 || text.length);
  const signed = (sign: string, lines: string[]): string =>
    lines.map((line) => sign + (line.endsWith("\n") ? line : `${line}\n\\ No newline at end of file\n`)).join("");
  const old = (sign: string, from: number, to: number): string =>
    signed(sign, linesOf(text.slice(starts[from], starts[to])));
  // A range without lines is named by the line before it.
  const range = (from: number, count: number): string => `${count === 0 ? from : from + 1},${count}`;
  const all = lineChanges(text, changes, starts);
  let hunks = "";
  for (let next = 0, shift = 0; next < all.length;) {
    const from = Math.max(all[next]!.from - CONTEXT_LINES, 0);
    let [line, growth, body] = [from, 0, ""];
    do {
      const change = all[next++]!;
      body += old(" ", line, change.from) + old("-", change.from, change.to) + signed("+", change.added);
      growth += change.added.length - (change.to - change.from);
      line = change.to;
    } while (next < all.length && all[next]!.from - line <= 2 * CONTEXT_LINES);
    const to = Math.min(line + CONTEXT_LINES, starts.length - 1);
    hunks += `@@ -${range(from, to - from)} +${range(from + shift, to - from + growth)} @@\n${body}${old(" ", line, to)}`;
    shift += growth;
  }
  return hunks;
}

/** A path as Git writes it: in quotes, with its bytes in octal, if it has anything but plain characters. */
function quoted(path: string): string {
  if (!/[^ -~]|["\\]/.test(path)) return path.includes(" ") ? `${path}\t` : path;
  const escape = (byte: number): string =>
    /[ !#-[\]-~]/.test(String.fromCharCode(byte))
      ? String.fromCharCode(byte)
      : `\\${byte.toString(8).padStart(3, "0")}`;
  return `"${Array.from(Buffer.from(path), escape).join("")}"`;
}

/** The lines that name a file in a diff, given its path with `/` between the names. */
export const headerOf = (path: string): string => `--- ${quoted(`a/${path}`)}\n+++ ${quoted(`b/${path}`)}\n`;
