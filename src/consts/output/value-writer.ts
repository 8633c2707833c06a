import { type Lexicon, TextBuilder } from "../../lexer";
import type { Span } from "../../source";
import { lexSpelled, TokenError, type TokenStream } from "../../tokens";
import type { Constant } from "../run/statements";
import { elementOf, type ValueType } from "../values/types";
import { itemAt, type List, type Scalar, type Value } from "../values/value";

/** How a target writes values. */
export interface Notation {
  readonly lexicon: Lexicon;
  /** One level of indentation. */
  readonly indent: string;
  scalar(value: Scalar, type: ValueType, span: Span): string;
  /** What goes before a scalar or an array, such as the `&` of a slice. */
  prefix(value: Scalar | List, type: ValueType): string;
}

const LINE_WIDTH = 100;
/** The lexer's default `maxLength`. Indentation can make a deeply nested array far longer than its size. */
const MAX_TEXT = 100_000_000;
/** Stands in the text for tokens from a callback, which are put in afterwards so that they keep their spans. */
const HOLE = "_";

/** Writes a value as text, to be lexed once: far cheaper for a long table than building a token for each entry. */
class ValueWriter {
  readonly text = new TextBuilder();
  /** What goes in each hole, in order. */
  readonly fillings: TokenStream[] = [];
  private length = 0;

  constructor(
    private readonly notation: Notation,
    private readonly span: Span,
  ) {}

  /** Writes a value on the current line if it needs at most `room` columns or cannot be broken. */
  write(value: Value, type: ValueType, indent: string, room: number): void {
    const holes = this.fillings.length;
    const line = this.oneLine(value, type, room);
    if (line !== undefined) return this.add(line);
    this.fillings.length = holes;
    this.broken(value as List, type, indent);
  }

  private add(text: string): void {
    this.text.add(text);
    if ((this.length += text.length) <= MAX_TEXT) return;
    const message = `this value takes more than ${MAX_TEXT.toLocaleString("en-US")} characters to write`;
    throw new TokenError(message, this.span, { code: "too-large" });
  }

  /** `undefined` only for an array that needs more than `room` columns. */
  private oneLine(value: Value, type: ValueType, room: number): string | undefined {
    if (value.kind === "tokens") {
      this.fillings.push(value.tokens);
      // A hole is as wide as its filling, so that the line is measured right.
      return HOLE.repeat(Math.min(value.width, LINE_WIDTH) || 1);
    }
    const prefix = this.notation.prefix(value as Scalar | List, type);
    if (value.kind !== "array") return prefix + this.notation.scalar(value as Scalar, type, this.span);
    let line = `${prefix}[`;
    for (let index = 0; index < value.items.length; index++) {
      const item = itemAt(value, index);
      // A long string would otherwise be spelled once for each array that it is in.
      if (item.kind === "string" && item.value.length > room) return undefined;
      const text = this.oneLine(item, elementOf(type), room - line.length);
      if (text === undefined || (line += index > 0 ? `, ${text}` : text).length >= room) return undefined;
    }
    return `${line}]`;
  }

  /** Scalars fill their lines. Arrays and tokens get a line each. */
  private broken(list: List, type: ValueType, outer: string): void {
    const element = elementOf(type);
    const indent = outer + this.notation.indent;
    const room = LINE_WIDTH - indent.length;
    const newLine = `\n${indent}`;
    let left = 0;
    this.add(`${this.notation.prefix(list, type)}[`);
    for (let index = 0; index < list.items.length; index++) {
      const item = itemAt(list, index);
      if (item.kind === "array" || item.kind === "tokens") {
        this.add(newLine);
        this.write(item, element, indent, room - ",".length);
        this.add(",");
        left = 0;
      } else {
        const text = `${this.oneLine(item, element, room)},`;
        const fits = text.length < left;
        this.add((fits ? " " : newLine) + text);
        left = (fits ? left - 1 : room) - text.length;
      }
    }
    this.add(`\n${outer}]`);
  }
}

/** A constant's value as tokens, wrapped to follow `head`, which is its declaration up to the `=`. */
export function valueTokens({ value, type, span }: Constant, head: TokenStream, notation: Notation): TokenStream {
  if (value.kind === "tokens") return value.tokens;
  const writer = new ValueWriter(notation, span);
  writer.write(value, type, "", value.kind === "array" ? LINE_WIDTH - `${String(head)} = ;`.length : LINE_WIDTH);
  const tokens = lexSpelled(notation.lexicon, writer.text.toString(), span);
  if (writer.fillings.length === 0) return tokens;
  const fillings = writer.fillings.values();
  return tokens.transform((token) =>
    token.type === "Ident" && token.name.startsWith(HOLE) ? fillings.next().value : undefined,
  );
}
