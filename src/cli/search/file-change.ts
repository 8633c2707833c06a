import { encodingOf } from "../../lexer";
import { partsOf, rangeOf, type TextChange, unreadableIn, withChanges } from "../../match";
import { TokenError, type TokenStream } from "../../tokens";
import { UsageError } from "../usage";
import { hunksOf } from "./patch";
import type { FileChange } from "./report";

/** A file that has been read. */
export interface ReadFile {
  readonly name: string;
  readonly bytes: Buffer;
  readonly text: string;
  readonly code: readonly TokenStream[];
  /** Lexes another text as this file was lexed. */
  readonly lex: (text: string) => TokenStream[];
}

/** The result is lexed again in parts of about this many characters, from the first that changes to the last. */
const MIN_RELEXED_LENGTH = 2000;

const hasUtf8Mark = (bytes: Buffer): boolean => bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;

/** The text in the encoding of the bytes that it was read from, with their byte-order mark. */
function encodedLike(bytes: Buffer, text: string): Buffer {
  const encoding = encodingOf(bytes);
  if (encoding === "utf-8") return Buffer.from(hasUtf8Mark(bytes) ? `\ufeff${text}` : text);
  const wide = Buffer.from(`\ufeff${text}`, "utf16le");
  return encoding === "utf-16be" ? wide.swap16() : wide;
}

/**
 * Lexes the new text of a file or of a part, unless it has a lexical fault. A `</script>` in new code is one too, since
 * the script would end there.
 */
export function lexResult({ text, code, lex }: ReadFile, after: string): TokenStream[] | undefined {
  const lengthOutside = (streams: readonly TokenStream[], { length }: string): number =>
    streams.reduce((rest, { tape }) => rest - tape.text.length, length);
  try {
    const result = lex(after);
    return lengthOutside(result, after) === lengthOutside(code, text) ? result : undefined;
  } catch (error) {
    if (error instanceof TokenError) return undefined;
    throw error;
  }
}

/** Whether the statements that change are free of faults afterwards. The rest of a file need not be read for that. */
function isPlainlySound(file: ReadFile, changes: readonly TextChange[]): boolean {
  const { text, code } = file;
  const isOneStream = code[0]!.tape.text.length === text.length;
  const cuts = isOneStream ? Array.from(partsOf(code[0]!, MIN_RELEXED_LENGTH), (part) => rangeOf(part)[1]) : [];
  const from = cuts.findLast((cut) => cut < changes[0]!.start) ?? 0;
  const to = cuts.find((cut) => cut > changes.at(-1)!.end);
  const [starts, ends]: [number[], number[]] = [[], []];
  let shift = -from;
  for (const change of changes) {
    starts.push(change.start + shift);
    shift += change.text.length - (change.end - change.start);
    ends.push(change.end + shift);
  }
  const after = lexResult(file, withChanges(text, changes, from, to));
  return after?.every((stream) => unreadableIn(stream, { starts, ends }).length === 0) === true;
}

/** Throws if a rewrite has made code that cannot be read. Faults that the file already had do not count. */
function refuseNewFaults(file: ReadFile, changes: readonly TextChange[]): void {
  const after = lexResult(file, withChanges(file.text, changes));
  if (!after) throw new UsageError(`cannot rewrite ${file.name}: the result would have a lexical fault`);
  const [known, faults] = [
    file.code.flatMap((stream) => unreadableIn(stream)),
    after.flatMap((stream) => unreadableIn(stream)),
  ];
  if (faults.length <= known.length) return;
  const knownTexts = new Set(known.map(({ text }) => text));
  throw new TokenError(
    "the file is not rewritten, as it would have this code, which does not parse",
    faults.find(({ text }) => !knownTexts.has(text)) ?? faults[0]!,
    { help: "make the pattern take in more of the code around it, or change this place by hand" },
  );
}

/** Checks what some changes make of a file. Gives `undefined` if it stays as it is. */
export function changeOf(file: ReadFile, changes: readonly TextChange[], isWritten: boolean): FileChange | undefined {
  const { name, bytes, text } = file;
  if (changes.every((change) => change.text === text.slice(change.start, change.end))) return undefined;
  if (!changes.every(({ isChecked }) => isChecked) && !isPlainlySound(file, changes)) refuseNewFaults(file, changes);
  const mark = hasUtf8Mark(bytes) ? "\ufeff" : "";
  const marked = mark
    ? changes.map((change) => ({ ...change, start: change.start + 1, end: change.end + 1 }))
    : changes;
  const hunks = encodingOf(bytes) === "utf-8" ? hunksOf(mark + text, marked) : undefined;
  // The bytes that were read are only borrowed.
  return {
    kind: "change",
    file: name,
    hunks,
    bytes: isWritten ? [Buffer.from(bytes), encodedLike(bytes, withChanges(text, changes))] : undefined,
  };
}
