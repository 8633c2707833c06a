import { relative, sep } from "node:path";

/**
 * Finding the shortest diff is quadratic in the number of changed lines. Past this many, the whole file is one hunk.
 */
const MAX_CHANGED_LINES = 4_000;

/** A path as Git writes it: in quotes, with its bytes in octal, if it has anything but plain characters. */
function quoted(path: string): string {
  if (!/[^ -~]|["\\]/.test(path)) return path.includes(" ") ? `${path}\t` : path;
  const escape = (byte: number): string =>
    /[ !#-[\]-~]/.test(String.fromCharCode(byte))
      ? String.fromCharCode(byte)
      : `\\${byte.toString(8).padStart(3, "0")}`;
  return `"${Array.from(Buffer.from(path), escape).join("")}"`;
}

function wholeFileHunk(before: string, after: string): string {
  const linesOf = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+$/g) ?? [];
  const signed = (sign: string, lines: string[]): string =>
    lines.map((line) => sign + (line.endsWith("\n") ? line : `${line}\n\\ No newline at end of file\n`)).join("");
  const [old, changed] = [linesOf(before), linesOf(after)];
  return `@@ -1,${old.length} +${Math.min(changed.length, 1)},${changed.length} @@\n${signed("-", old)}${signed("+", changed)}`;
}

/** The change to a file as a diff that `git apply` takes in the current folder. */
export async function patchOf(file: string, before: string, after: string): Promise<string> {
  const { structuredPatch } = await import("diff");
  const path = relative(".", file).replaceAll(sep, "/");
  const patch = structuredPatch("", "", before, after, undefined, undefined, {
    context: 3,
    maxEditLength: MAX_CHANGED_LINES,
  });
  // A range without lines is named by the line before it.
  const range = (start: number, count: number): string => `${count === 0 ? start - 1 : start},${count}`;
  const hunks = patch?.hunks.map(
    ({ oldStart, oldLines, newStart, newLines, lines }) =>
      `@@ -${range(oldStart, oldLines)} +${range(newStart, newLines)} @@\n${lines.join("\n")}\n`,
  );
  return `--- ${quoted(`a/${path}`)}\n+++ ${quoted(`b/${path}`)}\n${hunks?.join("") ?? wholeFileHunk(before, after)}`;
}
