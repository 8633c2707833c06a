// Two texts that come to stand side by side are one text to the compiler, and its value need not be the two values
// joined: space at the end of a line is dropped, and a line break between words becomes a space. So where a child is
// put in or taken out, each joint between texts is checked, and kept apart if it would change the value.
import type { Markup } from "../../grammar";
import type { Lexicon } from "../../lexer";
import { hasLineBreak, lastIndentation, shiftBetween, shifted, Span } from "../../source";
import { Stretch, withChanges } from "../editing/rewrite";
import { Layout } from "../layout/layout";
import { LayoutBuilder } from "../layout/layout-builder";
import type { Literal } from "../model/literal";
import { isMarkupText, leadingSpace, trailingSpace } from "../model/markup-text";
import { emptyAt, laidOutStream, type TokenStream } from "../model/stream";
import { isGroup, type TokenTree } from "../model/token";
import { inBraces, markupText, stringInBraces } from "./markup-code";

/** What takes the place of a child, and of the text before it or after it if that had to change too. */
interface PlacedChildren {
  readonly piece: TokenStream;
  readonly dropsPrevious: boolean;
  readonly dropsNext: boolean;
}

/** The tokens of a level, with the indentation of their lines. */
export interface MarkupLevel {
  readonly tokens: readonly TokenTree[];
  indentAt(index: number): string;
  /** The text of the token at an index as it would be printed there, or `""` if it is no text. */
  textAt(index: number): string;
}

/** A run of children: the text at its two ends, and what is between. If all of it is text, that is the head. */
interface Children {
  head: string;
  readonly middle: Layout | undefined;
  tail: string;
  /** The indentation that the lines of all three are relative to. */
  indent: string;
}

const trimmedStart = (text: string): string => text.slice(leadingSpace(text).length);
const trimmedEnd = (text: string): string => text.slice(0, text.length - trailingSpace(text).length);
const startsLine = (text: string): boolean => hasLineBreak(trailingSpace(text));
const endsLine = (text: string): boolean => hasLineBreak(leadingSpace(text));

/** So much of the end of a text can bear on what follows it, as the start of an entity does. */
const REACH = 40;

function split({ layout }: TokenStream): Children {
  const { tokens, shifts, indent } = layout;
  const textAt = (index: number): string => shifted((tokens[index] as Literal).text, shifts?.[index]);
  const from = isMarkupText(tokens[0]) ? 1 : 0;
  const to = tokens.length > from && isMarkupText(tokens.at(-1)) ? tokens.length - 1 : tokens.length;
  const middle = from < to ? layout.slice(from, to) : undefined;
  const [head, tail] = [from > 0 ? textAt(0) : "", to < tokens.length ? textAt(to) : ""];
  return { head, middle, tail, indent };
}

/** Puts children into the places of one level, from left to right. */
export class ChildPlacer {
  /** The end of the text that stands before the index `after`, if the latest children ended there. */
  private carried = "";
  private after = -1;

  constructor(
    private readonly level: MarkupLevel,
    private readonly lexicon: Lexicon,
    private readonly markup: Markup,
  ) {}

  place(index: number, stream: TokenStream, mayHaveText: boolean): PlacedChildren {
    const { level } = this;
    const previous = this.after === index ? "" : level.textAt(index - 1);
    const before = this.after === index - (previous === "" ? 0 : 1) ? this.carried : "";
    const next = level.textAt(index + 1);
    [this.carried, this.after] = ["", index + 1];
    // Looking at the ends of the children copies their tokens, so it is done only where text could meet text.
    const mayMeet = before + previous + next !== "" || isGroup(level.tokens[index + 1], "None");
    if (!mayMeet || !mayHaveText) return { piece: stream, dropsPrevious: false, dropsNext: false };

    const children = this.onLines(split(stream), before + previous, next, level.indentAt(index));
    const isGone = !children.middle && children.head + children.tail === "";
    // A child that had a line of its own takes that line with it.
    const parts: (string | Layout)[] = [
      isGone && startsLine(previous) && endsLine(next) ? trimmedEnd(previous) : previous,
    ];
    this.join(parts, before, children.head);
    if (children.middle) parts.push(children.middle, "");
    this.join(parts, before, children.tail);
    const ownEnd = parts.at(-1) as string;
    this.join(parts, before, next);
    const dropsNext = !(parts.at(-1) as string).endsWith(next);
    if (dropsNext) this.after++;
    else parts.push((parts.pop() as string).slice(0, -next.length || undefined));
    const end =
      (parts.length === 1 ? before : "") + (dropsNext || parts.length > 1 ? (parts.at(-1) as string) : ownEnd);
    this.carried = trimmedEnd(end).slice(-REACH) + trailingSpace(end).slice(-REACH * 10);
    const dropsPrevious = !(parts[0] as string).startsWith(previous);
    if (!dropsPrevious) parts[0] = (parts[0] as string).slice(previous.length);
    return { piece: this.streamOf(parts, index - (dropsPrevious ? 1 : 0), stream.span), dropsPrevious, dropsNext };
  }

  /** The children, indented for their place and without the line breaks at their ends that the place has already. */
  private onLines(children: Children, left: string, right: string, indent: string): Children {
    if (startsLine(left) && endsLine(children.head)) {
      children.indent = lastIndentation(leadingSpace(children.head)) ?? children.indent;
      children.head = trimmedStart(children.head);
    }
    const last = children.middle || children.tail !== "" ? "tail" : "head";
    if (endsLine(right) && startsLine(children[last])) children[last] = trimmedEnd(children[last]);
    const shift = shiftBetween(children.indent, indent);
    const { head, middle, tail } = children;
    const moved = middle && new Layout(this.lexicon, [middle], ["", ""], [shift], middle.length, indent);
    return { head: shifted(head, shift), middle: moved, tail: shifted(tail, shift), indent };
  }

  /** Adds a text to parts that end in one. `before` is text that stands before all the parts, and cannot be changed. */
  private join(parts: (string | Layout)[], before: string, right: string): void {
    const { valueOfText } = this.markup;
    const own = parts.pop() as string;
    const fixed = parts.length === 0 ? before : "";
    const left = fixed + own;
    const [leftValue, rightValue] = [valueOfText(left), valueOfText(right)];
    if (valueOfText(left + right) === leftValue + rightValue) return void parts.push(own + right);
    const [lastSpace, firstSpace] = [trailingSpace(own), leadingSpace(right)];
    const quoted = (text: string): Layout => stringInBraces(this.lexicon, text).layout;
    if (lastSpace !== "" && valueOfText(fixed + trimmedEnd(own)) + lastSpace === leftValue)
      parts.push(trimmedEnd(own), quoted(lastSpace), right);
    else if (firstSpace !== "" && firstSpace + valueOfText(trimmedStart(right)) === rightValue)
      parts.push(own, quoted(firstSpace), trimmedStart(right));
    // Empty braces are no child, but they end a text.
    else parts.push(own, inBraces(emptyAt(Span.none, this.lexicon)).layout, right);
  }

  private streamOf(parts: readonly (string | Layout)[], index: number, span: Span): TokenStream {
    const builder = new LayoutBuilder(this.lexicon, this.level.indentAt(index));
    for (const part of parts) {
      if (part === "") continue;
      builder.gap("");
      builder.piece(typeof part === "string" ? markupText(this.lexicon, part, span) : part);
    }
    return laidOutStream(builder.finish());
  }
}

/** A level in which texts that stand side by side are one token, as they are when the printed level is lexed. */
export function withTextsJoined(stream: TokenStream): TokenStream {
  const { tokens, shifts, lexicon } = stream.layout;
  const joined = new Map<number, Stretch>();
  for (let from = 0, to = 1; from < tokens.length; from = to++) {
    while (isMarkupText(tokens[from]) && isMarkupText(tokens[to])) to++;
    if (to === from + 1) continue;
    const texts = tokens.slice(from, to).map((token, at) => shifted((token as Literal).text, shifts?.[from + at]));
    joined.set(from, new Stretch(markupText(lexicon, texts.join(""), tokens[from]!.span), to - from));
  }
  return joined.size === 0 ? stream : withChanges(stream, joined);
}
