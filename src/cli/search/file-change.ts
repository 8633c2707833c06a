import { encodingOf } from "../../lexer";
import { type TextChange, unreadableIn } from "../../match";
import { TokenError, type TokenStream } from "../../tokens";
import { UsageError } from "../usage";
import { hunksOf, withChanges } from "./patch";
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

const hasUtf8Mark = (bytes: Buffer): boolean => bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;

/** The text in the encoding of the bytes that it was read from, with their byte-order mark. */
function encodedLike(bytes: Buffer, text: string): Buffer {
  const encoding = encodingOf(bytes);
  if (encoding === "utf-8") return Buffer.from(hasUtf8Mark(bytes) ? `\ufeff${text}` : text);
  const wide = Buffer.from(`\ufeff${text}`, "utf16le");
  return encoding === "utf-16be" ? wide.swap16() : wide;
}

/** Lexes the new text of a file. A `</script>` in new code is a fault too, since the script would end there. */
function lexResult({ name, text, code, lex }: ReadFile, after: string): TokenStream[] {
  const lengthOutside = (streams: readonly TokenStream[], { length }: string): number =>
    streams.reduce((rest, { tape }) => rest - tape.text.length, length);
  try {
    const result = lex(after);
    if (lengthOutside(result, after) === lengthOutside(code, text)) return result;
  } catch (error) {
    if (!(error instanceof TokenError)) throw error;
  }
  throw new UsageError(`cannot rewrite ${name}: the result would have a lexical fault`);
}

/** Throws if a rewrite has made code that the grammar cannot read. Faults that the file already had do not count. */
function refuseNewFaults(
  before: readonly TokenStream[],
  after: readonly TokenStream[],
  changes: readonly TextChange[],
): void {
  const [starts, ends]: [number[], number[]] = [[], []];
  let shift = 0;
  for (const { start, end, text } of changes) {
    starts.push(start + shift);
    ends.push(start + shift + text.length);
    shift += text.length - (end - start);
  }
  if (after.every((stream) => unreadableIn(stream, { starts, ends }).length === 0)) return;
  const [known, faults] = [
    before.flatMap((stream) => unreadableIn(stream)),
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
  const after = withChanges(text, changes);
  if (after === text) return undefined;
  refuseNewFaults(file.code, lexResult(file, after), changes);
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
    bytes: isWritten ? [Buffer.from(bytes), encodedLike(bytes, after)] : undefined,
  };
}
