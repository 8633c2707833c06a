import {
  asciiView,
  Bond,
  Char,
  characterAt,
  charTable,
  closesInnermost,
  DIGITS,
  Entry,
  GROUP_TAGS,
  isDigit,
  joinBefore,
  LETTERS,
  putPunct,
  putToken,
  type Recorder,
  type Scanner,
  sealGroup,
  skipRun,
  skipWhile,
  strayCharacter,
  Tag,
  Word,
} from "../../lexer";
import type { Span } from "../../source";
import { skipComment } from "./comments";
import { Context } from "./context/context";
import { JsxScanner } from "./jsx";
import { scanNumber } from "./numbers";
import { addPunct, followsPunct } from "./punctuation";
import { scanRegex, scanString, scanTemplateText } from "./quoted";
import { scanExtendedWord, startsWord } from "./words";

/** What a character can start. */
const enum Opens {
  Other,
  Word,
  Digit,
  Punct,
  Dot,
  Slash,
  Angle,
  Hash,
  Open,
  Close,
  CloseBrace,
  String,
  Template,
  Substitution,
}

/** Stands in the byte view for the `$` of a substitution that is not inside a template of the lexed range. */
const SUBSTITUTION_MARK = "\x81";

const STARTS = charTable(
  [`${LETTERS}_$`, Opens.Word],
  [DIGITS, Opens.Digit],
  ["+-*%^!&|=@,;:?~", Opens.Punct],
  [".", Opens.Dot],
  ["/", Opens.Slash],
  ["<>", Opens.Angle],
  ["#", Opens.Hash],
  ["([{", Opens.Open],
  [")]", Opens.Close],
  ["}", Opens.CloseBrace],
  ["\"'", Opens.String],
  ["`", Opens.Template],
  [SUBSTITUTION_MARK, Opens.Substitution],
);
const IS_SPACE = charTable([" \t\n\v\f\r", 1]);
const IN_WORD = charTable([`${LETTERS}${DIGITS}_$`, 1]);

/** Records every token of a JavaScript or TypeScript text, whose `asciiView` is `bytes`. */
export function scanTypeScript(recorder: Recorder, bytes: Uint8Array, start: number, allowsJsx: boolean): void {
  const { tokens } = recorder;
  const { length } = recorder.text;
  const context = new Context(recorder);
  const jsx = allowsJsx ? new JsxScanner(recorder, bytes, context) : undefined;
  let at = start;
  while ((at = scanPlain(recorder, bytes, at, jsx?.bracesDepth ?? -1)) < length) {
    const byte = bytes[at]!;
    switch (STARTS[byte]) {
      case Opens.Word:
        at = scanWord(recorder, bytes, at);
        break;
      case Opens.Punct:
        at = addPunct(tokens, bytes, at);
        break;
      case Opens.Open:
        recorder.open(GROUP_TAGS[byte]!, at++);
        break;
      case Opens.Close:
        recorder.close(GROUP_TAGS[byte]!, at++);
        break;
      case Opens.CloseBrace:
        at = scanCloseBrace(recorder, bytes, at, context, jsx);
        break;
      case Opens.Dot:
        at = scanDot(recorder, bytes, at);
        break;
      case Opens.Slash:
        at = scanSlash(recorder, bytes, at, context, allowsJsx);
        break;
      case Opens.Angle:
        at = jsx ? scanAngle(jsx, byte, at) : addPunct(tokens, bytes, at);
        break;
      case Opens.Digit:
        at = scanNumber(recorder, bytes, at);
        break;
      case Opens.String:
        at = scanString(recorder, bytes, at);
        break;
      case Opens.Template:
        recorder.open(Tag.Template, at);
        at = scanTemplateText(recorder, bytes, at + 1, context);
        break;
      case Opens.Hash:
        at = scanHash(recorder, bytes, at);
        break;
      case Opens.Substitution:
        recorder.open(Tag.Substitution, at);
        at += 2;
        break;
      default:
        at = scanOther(recorder, bytes, at);
    }
  }
  jsx?.finish();
}

const scanAngle = (jsx: JsxScanner, byte: number, at: number): number =>
  byte === Char.Less ? jsx.less(at) : jsx.greater(at);

/**
 * Records the words, Puncts and brackets from `start` on that need no closer look, and gives the position of the first
 * other token. This loop calls nothing, so V8 keeps its state in registers. A `}` that closes the group at
 * `jsxDepth` leads back into an element, and so ends the loop too.
 */
function scanPlain(recorder: Recorder, bytes: Uint8Array, start: number, jsxDepth: number): number {
  const { tokens, openGroups, maxDepth } = recorder;
  const { slots } = tokens;
  let entry = tokens.limit;
  let punctEnd = followsPunct(tokens, start) ? start : -1;
  let at = skipWhile(bytes, start, IS_SPACE);
  // The zero after the text starts nothing, so it ends the loop.
  for (; entry < slots.length; at = skipRun(bytes, at, IS_SPACE)) {
    const byte = bytes[at]!;
    const kind = STARTS[byte];
    if (kind === Opens.Word) {
      const end = skipRun(bytes, at + 1, IN_WORD);
      if (bytes[end] === Char.NonAscii || bytes[end] === Char.Backslash) break;
      entry = putToken(slots, entry, Tag.Ident, Word.Plain, at, end);
      at = end;
    } else if (kind === Opens.Punct || (kind === Opens.Dot && STARTS[bytes[at + 1]!] === Opens.Word)) {
      if (at === punctEnd) joinBefore(slots, entry);
      entry = putPunct(slots, entry, byte, Bond.Alone, at);
      punctEnd = ++at;
    } else if (kind === Opens.Open && openGroups.length < maxDepth) {
      openGroups.push(entry);
      entry = putToken(slots, entry, GROUP_TAGS[byte]!, 0, at, at++);
    } else if (kind === Opens.Close || (kind === Opens.CloseBrace && openGroups.length !== jsxDepth)) {
      if (!closesInnermost(slots, openGroups, byte)) break;
      sealGroup(slots, openGroups.pop()!, entry, ++at);
    } else break;
  }
  tokens.limit = entry;
  return at;
}

function startsExtendedWord(text: string, bytes: Uint8Array, at: number): boolean {
  return bytes[at] === Char.NonAscii ? startsWord(characterAt(text, at)) : text.startsWith("\\u", at);
}

function scanWord(recorder: Recorder, bytes: Uint8Array, start: number): number {
  const end = skipRun(bytes, start + 1, IN_WORD);
  if (bytes[end] === Char.NonAscii || bytes[end] === Char.Backslash) return scanExtendedWord(recorder, bytes, start);
  recorder.tokens.add(Tag.Ident, Word.Plain, start, end);
  return end;
}

function scanSlash(recorder: Recorder, bytes: Uint8Array, at: number, context: Context, allowsJsx: boolean): number {
  if (bytes[at + 1] === Char.Slash || bytes[at + 1] === Char.Star) return skipComment(recorder, at);
  return context.startsOperand(at) ? scanRegex(recorder, bytes, at, allowsJsx) : addPunct(recorder.tokens, bytes, at);
}

/** The `#` of a private name is joined to the word after it. */
function scanHash({ tokens, text }: Recorder, bytes: Uint8Array, at: number): number {
  const end = addPunct(tokens, bytes, at);
  if (STARTS[bytes[end]!] === Opens.Word || startsExtendedWord(text, bytes, end)) tokens.joinLast();
  return end;
}

/** A character that `STARTS` does not list begins a word, is white space, or is a fault. */
function scanOther(recorder: Recorder, bytes: Uint8Array, at: number): number {
  const { text } = recorder;
  if (startsExtendedWord(text, bytes, at)) return scanExtendedWord(recorder, bytes, at);
  return /\s/.test(text[at]!) ? at + 1 : recorder.reject(strayCharacter(text, at));
}

function scanDot(recorder: Recorder, bytes: Uint8Array, at: number): number {
  const { tokens } = recorder;
  if (isDigit(bytes[at + 1]!)) return scanNumber(recorder, bytes, at);
  // The last dot of `...5` starts no number.
  if (bytes[at + 1] === Char.Dot && bytes[at + 2] === Char.Dot)
    at = addPunct(tokens, bytes, addPunct(tokens, bytes, at));
  return addPunct(tokens, bytes, at);
}

/** A `}` may lead back into the text of a template literal or of a JSX element. */
function scanCloseBrace(recorder: Recorder, bytes: Uint8Array, at: number, context: Context, jsx?: JsxScanner): number {
  const isIn = (tag: Tag): boolean =>
    recorder.innermost !== Entry.Root && recorder.tokens.tag(recorder.innermost) === tag;
  const group = recorder.close(isIn(Tag.Substitution) ? Tag.Substitution : Tag.Brace, at);
  if (isIn(Tag.Template)) return scanTemplateText(recorder, bytes, at + 1, context);
  return jsx ? jsx.afterBraces(group, at + 1) : at + 1;
}

/** A scanner for the inside of a tagged template as code. Each of its `${…}` becomes an empty group. */
export function templateScanner(substitutions: readonly Span[]): Scanner {
  return (recorder, start) => {
    const bytes = asciiView(recorder.text);
    for (const { start, end } of substitutions) {
      bytes[start - recorder.offset] = SUBSTITUTION_MARK.charCodeAt(0);
      bytes.fill(Char.Space, start - recorder.offset + "${".length, end - recorder.offset - "}".length);
    }
    scanTypeScript(recorder, bytes, start, false);
  };
}
