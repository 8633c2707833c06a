import { Char, characterAt, Entry, Form, isDigit, type Recorder, strayCharacter, Tag, Word } from "../../lexer";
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
interface JsxElement {
  /** The entry of its first `<`. */
  readonly first: number;
  /** The entry of the group that the element stands in. */
  readonly parent: number;
  /** What is open, from the outside in, each with the position of its `<`. */
  readonly open: { part: Part; readonly start: number }[];
  /** The entry of the braces whose code the main scanner is reading for this element, or `Entry.None`. */
  braces: number;
  /** How many lists of type arguments, as in `<List<Row>>`, are open in the current tag. */
  angles: number;
}

const LOOKAHEAD = 400;
const TYPE_PARAMETERS = /^<\s*(?:const\s+)?[\p{ID_Continue}$]+(?:\s*[,=]|\s+extends\s+[^\s=>/])/u;
/** Text between tags cannot hold `=>`, so this is a generic function type, wherever it stands. */
const FUNCTION_TYPE = /^<[\w$]+>\((?:[^(){}<]|<[\w$]+>)*\)\s*=>/;
const TEXT_END = /[<{}>]/g;

/** Scans JSX. The code in braces and type arguments is left to the main scanner, which then hands back. */
export class JsxScanner {
  private readonly elements: JsxElement[] = [];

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
    if (element || isShift || !context.startsOperand(position)) return addPunct(recorder.tokens, bytes, position);
    const ahead = recorder.text.slice(position, position + LOOKAHEAD);
    if (TYPE_PARAMETERS.test(ahead) || FUNCTION_TYPE.test(ahead)) return addPunct(recorder.tokens, bytes, position);

    const first = recorder.tokens.limit;
    context.markElement(first, Infinity);
    const open = [{ part: Part.OpeningTag, start: position }];
    this.elements.push({ first, parent: recorder.innermost, open, braces: Entry.None, angles: 0 });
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
      const { start } = open.at(-1)!;
      const help = "if this is a list of type parameters, write it as `<T,>`";
      this.recorder.report({ code: "unclosed-jsx", message: "unclosed JSX element", start, end: start + 1, help });
    }
  }

  private inTypeArguments(): JsxElement | undefined {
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

  private child({ open }: JsxElement, start: number): number {
    const { recorder, bytes } = this;
    if (bytes[start] === Char.Less) {
      const isClosing =
        bytes[start + 1] === Char.Slash && bytes[start + 2] !== Char.Star && bytes[start + 2] !== Char.Slash;
      if (isClosing) open.at(-1)!.part = Part.ClosingTag;
      else open.push({ part: Part.OpeningTag, start });
      return addPunct(recorder.tokens, bytes, start);
    }
    let end: number;
    for (TEXT_END.lastIndex = start; ;) {
      end = TEXT_END.exec(recorder.text)?.index ?? recorder.text.length;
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

  private inTag(element: JsxElement, start: number): number {
    const { recorder, bytes } = this;
    const { text, tokens } = recorder;
    const character = characterAt(text, start);
    const last = tokens.before(tokens.limit);
    const isAfter = (punct: string): boolean => tokens.tag(last) === Tag.Punct && text[tokens.start(last)] === punct;
    if (/\s/.test(character)) return start + 1;
    if (text.startsWith("//", start) || text.startsWith("/*", start)) return skipComment(recorder, start);
    if (character === '"' || character === "'") return this.attributeString(start, character);
    if (character === ">") {
      const tag = element.open.at(-1)!;
      if (tag.part === Part.ClosingTag || isAfter("/")) element.open.pop();
      else tag.part = Part.Children;
    } else if (character === "<") {
      if (isAfter("=")) element.open.push({ part: Part.OpeningTag, start });
      else element.angles = 1;
    } else if (!"/=-:.".includes(character)) {
      const end = wordEnd(text, bytes, start);
      if (end === start || (isDigit(bytes[start]!) && !isAfter("-")))
        return recorder.reject(strayCharacter(text, start));
      tokens.add(Tag.Ident, Word.NeedsDecoding, start, end);
      return end;
    }
    return addPunct(tokens, bytes, start);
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
