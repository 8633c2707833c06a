import {
  Char,
  charTable,
  DIGITS,
  Entry,
  Form,
  isDigit,
  LETTERS,
  type Recorder,
  skipWhile,
  strayCharacter,
  Tag,
  Word,
} from "../../lexer";
import { skipComment } from "./comments";
import type { Context } from "./context/context";
import { addPunct } from "./punctuation";
import { wordEnd } from "./words";

const enum Part {
  OpeningTag,
  ClosingTag,
  Children,
}

/** An outermost JSX element, and how far it has been read. */
interface ScannedElement {
  /** The entry of its first `<`. */
  readonly first: number;
  /** The entry of the group that the element stands in. */
  readonly parent: number;
  /** How many groups are open in one of its braces. */
  readonly depth: number;
  /** What is open, from the outside in, each with the position of its `<`. */
  readonly open: { part: Part; readonly start: number }[];
  /** The entry of the braces whose code the main scanner is reading for this element, or `Entry.None`. */
  braces: number;
  /** How many lists of type arguments, as in `<List<Row>>`, are open in the current tag. */
  angles: number;
}

const LOOKAHEAD = 400;
/** The first type parameter may have a long doc comment. */
const PARAMETERS_LOOKAHEAD = 4000;
/** One space or one whole comment. */
const GAP = String.raw`(?:\s|//.*(?!.)|/\*(?:[^*]|\*(?!/))*\*/)`;
const TYPE_PARAMETERS = /* @__PURE__ */ new RegExp(
  String.raw`^<${GAP}*(?:const${GAP}+)?[\p{ID_Continue}$]+(?:${GAP}*[,=]|${GAP}+extends${GAP}+[^\s=>/])`,
  "u",
);
/** Text between tags cannot hold `=>`, so this is a generic function type, wherever it stands. */
const FUNCTION_TYPE = /^<[\w$]+>\((?:[^(){}<]|<[\w$]+>)*\)\s*=>/;
/** No list of type parameters starts like this, and `<T>(` is left to the context. */
const PLAINLY_TAG = /<(?:>|(?!const\b)[\w$.:-]+(?:>\s*[^\s(/]|\s*\/>|\s+(?!extends\b)[\w{]))/y;
const ENDS_TEXT = charTable(["<{}>", 1]);
const IN_NAME = charTable([`${LETTERS}${DIGITS}_$`, 1]);
const IS_SPACE = charTable([" \t\n\v\f\r", 1]);
const IS_TAG_PUNCT = charTable(["/=-:.", 1]);

/** Scans JSX. The code in braces and type arguments is left to the main scanner, which then hands back. */
export class JsxScanner {
  private readonly elements: ScannedElement[] = [];
  /** The first tag that a closing tag of another name has closed. If an element stays open, that is the likely cause. */
  private firstUnpaired: number | undefined;

  constructor(
    private readonly recorder: Recorder,
    private readonly bytes: Uint8Array,
    private readonly context: Context,
  ) {}

  /** Scans what starts with the `<` at `position`: an element, or else just that character. */
  less(position: number): number {
    const { recorder, context, bytes } = this;
    const element = this.inTypeArguments();
    if (element) element.angles++;
    const isShift = bytes[position - 1] === Char.Less;
    if (element || isShift || !this.startsElement(position)) return addPunct(recorder.tokens, bytes, position);

    const first = recorder.tokens.limit;
    context.markElement(first, Infinity);
    const open = [{ part: Part.OpeningTag, start: position }];
    const depth = recorder.openGroups.length + 1;
    this.elements.push({ first, parent: recorder.innermost, depth, open, braces: Entry.None, angles: 0 });
    return this.resume(addPunct(recorder.tokens, bytes, position));
  }

  /** Scans the `>` at `position`, and goes on with the tag whose type arguments it closes. */
  greater(position: number): number {
    const element = this.bytes[position - 1] === Char.Equals ? undefined : this.inTypeArguments();
    const end = addPunct(this.recorder.tokens, this.bytes, position);
    return element && --element.angles === 0 ? this.resume(end) : end;
  }

  /** Goes on with the element that `group` interrupted, if it did. */
  afterBraces(group: number, position: number): number {
    return group !== Entry.None && this.elements.at(-1)?.braces === group ? this.resume(position) : position;
  }

  /** Reports the elements that the text leaves open. */
  finish(): void {
    for (const { open } of this.elements.reverse()) {
      const isCause = this.firstUnpaired !== undefined && this.firstUnpaired > open[0]!.start;
      const start = isCause ? this.firstUnpaired! : open.at(-1)!.start;
      const help = "if this is a list of type parameters, write it as `<T,>`";
      this.recorder.report({ code: "unclosed-jsx", message: "unclosed JSX element", start, end: start + 1, help });
    }
  }

  /** How many groups are open inside the braces whose `}` leads back into an element, or -1 if there are none. */
  get bracesDepth(): number {
    return this.elements.at(-1)?.depth ?? -1;
  }

  private startsElement(position: number): boolean {
    const { text } = this.recorder;
    PLAINLY_TAG.lastIndex = position;
    if (this.followsOperator(position) && PLAINLY_TAG.test(text)) return true;
    if (!this.context.startsOperand(position)) return false;
    const ahead = (length: number): string => text.slice(position, position + length);
    return !TYPE_PARAMETERS.test(ahead(PARAMETERS_LOOKAHEAD)) && !FUNCTION_TYPE.test(ahead(LOOKAHEAD));
  }

  /** Whether the token before a position surely ends no operand. Asking the context would cost far more. */
  private followsOperator(position: number): boolean {
    const { tokens, text, innermost } = this.recorder;
    const last = tokens.before(tokens.limit);
    if (last < 0) return false;
    const end = last === innermost ? tokens.start(last) + 1 : tokens.end(last);
    if (skipWhile(this.bytes, end, IS_SPACE) !== position) return false;
    if (last === innermost) return true;
    if (tokens.tag(last) !== Tag.Punct) return text.slice(tokens.start(last) - 1, end) === " return";
    return ",=?:&|".includes(text[end - 1]!) || text.endsWith("=>", end);
  }

  private inTypeArguments(): ScannedElement | undefined {
    const element = this.elements.at(-1);
    return element && element.angles > 0 && element.parent === this.recorder.innermost ? element : undefined;
  }

  private resume(position: number): number {
    const element = this.elements.at(-1)!;
    element.braces = Entry.None;
    while (element.braces === Entry.None && element.angles === 0) {
      const innermost = element.open.at(-1);
      if (!innermost) {
        this.context.markElement(element.first, this.recorder.tokens.limit);
        this.elements.pop();
        break;
      }
      if (position >= this.recorder.text.length) break;
      if (this.bytes[position] === Char.OpenBrace) element.braces = this.recorder.open(Tag.Brace, position++);
      else position = innermost.part === Part.Children ? this.child(element, position) : this.inTag(element, position);
    }
    return position;
  }

  private child({ open }: ScannedElement, start: number): number {
    const { recorder, bytes } = this;
    if (bytes[start] === Char.Less) {
      const isClosing =
        bytes[start + 1] === Char.Slash && bytes[start + 2] !== Char.Star && bytes[start + 2] !== Char.Slash;
      if (isClosing) this.closeTag(open.at(-1)!, start);
      else open.push({ part: Part.OpeningTag, start });
      return addPunct(recorder.tokens, bytes, start);
    }
    const { length } = recorder.text;
    let end = start;
    for (; ; end++) {
      while (end < length && ENDS_TEXT[bytes[end]!] === 0) end++;
      const character = recorder.text[end];
      if (character !== ">" && character !== "}") break;
      const message = `\`${character}\` cannot stand in JSX text`;
      recorder.report({
        code: "invalid-jsx-text",
        message,
        start: end,
        end: end + 1,
        help: `write \`{"${character}"}\``,
      });
    }
    recorder.tokens.add(Tag.Literal, Form.JsxText, start, end);
    return end;
  }

  private closeTag(tag: ScannedElement["open"][number], start: number): void {
    const { bytes } = this;
    tag.part = Part.ClosingTag;
    let length = 0;
    while (IN_NAME[bytes[tag.start + 1 + length]!] && bytes[tag.start + 1 + length] === bytes[start + 2 + length])
      length++;
    const differs =
      IN_NAME[bytes[tag.start + 1 + length]!] !== IN_NAME[bytes[start + 2 + length]!] ||
      IN_NAME[bytes[start + 2 + length]!];
    if (differs) this.firstUnpaired ??= tag.start;
  }

  private inTag(element: ScannedElement, start: number): number {
    const { recorder, bytes } = this;
    const { text, tokens } = recorder;
    const byte = bytes[start]!;
    if (IS_SPACE[byte]) return skipWhile(bytes, start, IS_SPACE);
    if (byte === Char.Slash && (bytes[start + 1] === Char.Slash || bytes[start + 1] === Char.Star))
      return skipComment(recorder, start);
    if (byte === Char.DoubleQuote || byte === Char.Quote) return this.attributeString(start, text[start]!);
    if (byte === Char.Greater) {
      const tag = element.open.at(-1)!;
      if (tag.part === Part.ClosingTag || this.isAfter(Char.Slash)) element.open.pop();
      else tag.part = Part.Children;
    } else if (byte === Char.Less) {
      if (this.isAfter(Char.Equals)) element.open.push({ part: Part.OpeningTag, start });
      else element.angles = 1;
    } else if (!IS_TAG_PUNCT[byte]) {
      return this.word(start);
    }
    return addPunct(tokens, bytes, start);
  }

  private isAfter(punct: Char): boolean {
    const { tokens } = this.recorder;
    const last = tokens.before(tokens.limit);
    return tokens.tag(last) === Tag.Punct && this.bytes[tokens.start(last)] === punct;
  }

  private word(start: number): number {
    const { recorder, bytes } = this;
    const { text, tokens } = recorder;
    const plainEnd = skipWhile(bytes, start, IN_NAME);
    const isPlain = bytes[plainEnd] !== Char.NonAscii && bytes[plainEnd] !== Char.Backslash;
    if (plainEnd === start && /\s/.test(text[start]!)) return start + 1;
    const end = isPlain ? plainEnd : wordEnd(text, bytes, start);
    if (end === start || (isDigit(bytes[start]!) && !this.isAfter(Char.Minus)))
      return recorder.reject(strayCharacter(text, start));
    tokens.add(Tag.Ident, isPlain ? Word.Plain : Word.NeedsDecoding, start, end);
    return end;
  }

  private attributeString(start: number, quote: string): number {
    const { recorder } = this;
    const end = recorder.text.indexOf(quote, start + 1) + 1;
    if (end === 0) {
      recorder.report({ code: "unterminated-string", message: "unterminated string", start, end: start + 1 });
      return recorder.leaveUnread(start, recorder.text.length);
    }
    recorder.tokens.add(Tag.Literal, Form.JsxString, start, end);
    return end;
  }
}
