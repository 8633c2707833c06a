import type { Dialect, LiteralMeaning } from "../lexer/dialect";
import type { FloatSuffix, IntSuffix, LitKind } from "../lexer/kinds";
import { blankTape, Entry, Form, type Tape } from "../lexer/tape";
import { RUST } from "../rust/dialect";
import * as written from "../rust/literal-text";
import { checkSpan, type Span } from "../source/span";
import { NO_PREVIOUS, Token } from "./token";

/** The type of `value` for each kind of literal. */
type LiteralValues = {
  Str: string;
  Char: string;
  ByteStr: Uint8Array;
  CStr: Uint8Array;
  Byte: number;
  Int: bigint;
  Float: number;
  Regex: string;
  TemplateText: string;
  JsxText: string;
};

/** A literal of one kind, such as `LiteralOf<"Str">`, with the type of value that goes with it. */
export interface LiteralOf<Kind extends LitKind> extends Token {
  readonly type: "Literal";
  readonly kind: Kind;
  /** What the literal means, with its escapes decoded. */
  readonly value: LiteralValues[Kind];
  /** What follows the literal at once, such as `u8`; `""` for nothing. Any word can be a suffix. */
  readonly suffix: (Kind extends "Int" ? IntSuffix : Kind extends "Float" ? FloatSuffix : never) | "" | (string & {});
  /** The literal as written. */
  readonly text: string;
  /** For a number, its digits in base 10, without underscores or suffix. */
  readonly digits: Kind extends "Int" | "Float" ? string : undefined;
  withSpan(span: Span): this;
  /** @internal Whether it is the value of a JSX attribute, where a backslash is no escape. */
  readonly isJsxString: boolean;
}

/** A literal. Testing `kind` narrows `value`. */
export type Literal = { [Kind in LitKind]: LiteralOf<Kind> }[LitKind];

/** Builds literals, spelled as Rust. Each function refuses what would not lex back. */
type LiteralConstructor = {
  /** A string. */
  str(value: string): LiteralOf<"Str">;
  /** One code point. */
  char(value: string): LiteralOf<"Char">;
  /** A number from 0 to 255, as `b'…'`. */
  byte(value: number): LiteralOf<"Byte">;
  /** A byte string. */
  byteStr(value: Uint8Array): LiteralOf<"ByteStr">;
  /** A C string, from bytes or text without a NUL. */
  cStr(value: Uint8Array | string): LiteralOf<"CStr">;
  /** A whole number that is not negative and fits its suffix. */
  int(value: number | bigint, suffix?: IntSuffix | (string & {})): LiteralOf<"Int">;
  /** A finite number that is not negative and fits its suffix. */
  float(value: number, suffix?: FloatSuffix | (string & {})): LiteralOf<"Float">;
  [Symbol.hasInstance](value: unknown): value is Literal;
};

const KINDS: Readonly<Record<Form, LitKind>> = {
  [Form.Str]: "Str",
  [Form.Char]: "Char",
  [Form.ByteStr]: "ByteStr",
  [Form.CStr]: "CStr",
  [Form.Byte]: "Byte",
  [Form.Int]: "Int",
  [Form.Float]: "Float",
  [Form.Regex]: "Regex",
  [Form.TemplateText]: "TemplateText",
  [Form.JsxText]: "JsxText",
  [Form.JsxString]: "Str",
  [Form.DocComment]: "Str",
};

type AnyLiteral = Literal;

// The inner name is the one that debuggers and Jest show.
const LiteralToken = class Literal extends Token {
  declare readonly type: "Literal";
  declare readonly kind: LitKind;
  declare readonly text: string;
  /** The same text can mean two values (`010`), and `toEqual` does not see the lazy `value`. */
  declare readonly language: string;
  readonly #tape: Tape;
  readonly #entry: number;
  readonly #previousEnd: number;
  #span: Span | undefined;
  readonly #form: Form;
  #meaning: LiteralMeaning | undefined;

  constructor(form: Form, text: string, span: Span | undefined, tape: Tape, entry: number, previousEnd: number) {
    super();
    this.#tape = tape;
    this.#entry = entry;
    this.#previousEnd = previousEnd;
    this.#span = span;
    if (typeof form !== "number") throw new TypeError("build a literal with `Literal.str`, `Literal.int` and so on");
    this.type = "Literal";
    this.kind = KINDS[form];
    this.text = text;
    this.language = tape.dialect.name;
    this.#form = form;
  }

  get span(): Span {
    return (this.#span ??= this.#tape.spanOf(this.#entry));
  }

  /** @internal */
  get tape(): Tape {
    return this.#tape;
  }

  /** @internal */
  get entry(): number {
    return this.#entry;
  }

  /** @internal */
  get previousEnd(): number {
    return this.#previousEnd;
  }

  private get decoded(): LiteralMeaning {
    return (this.#meaning ??= this.dialect.decode(this.#form, this.text));
  }

  get isJsxString(): boolean {
    return this.#form === Form.JsxString;
  }

  get value(): LiteralMeaning["value"] {
    return this.decoded.value;
  }

  get suffix(): string {
    return this.decoded.suffix;
  }

  get digits(): string | undefined {
    return this.kind === "Int" ? String(this.value) : this.decoded.digits;
  }

  withSpan(span: Span): AnyLiteral {
    return createLiteral(this.#form, this.text, checkSpan(span), this.tape, this.entry, this.previousEnd);
  }

  toString(): string {
    return this.text;
  }

  static str(value: string): AnyLiteral {
    return literalIn(RUST, Form.Str, written.str(value));
  }

  static char(value: string): AnyLiteral {
    return literalIn(RUST, Form.Char, written.char(value));
  }

  static byte(value: number): AnyLiteral {
    return literalIn(RUST, Form.Byte, written.byte(value));
  }

  static byteStr(value: Uint8Array): AnyLiteral {
    return literalIn(RUST, Form.ByteStr, written.byteStr(value));
  }

  static cStr(value: Uint8Array | string): AnyLiteral {
    return literalIn(RUST, Form.CStr, written.cStr(value));
  }

  static int(value: number | bigint, suffix = ""): AnyLiteral {
    return literalIn(RUST, Form.Int, written.int(value, suffix));
  }

  static float(value: number, suffix = ""): AnyLiteral {
    return literalIn(RUST, Form.Float, written.float(value, suffix));
  }
};

/** @internal A literal whose text is known to be valid. */
export function createLiteral(
  form: Form,
  text: string,
  span: Span | undefined,
  tape: Tape,
  entry: number,
  previousEnd: number,
): Literal {
  return new LiteralToken(form, text, span, tape, entry, previousEnd) as Literal;
}

/** @internal A built literal whose text is known to be valid. */
export function literalIn(dialect: Dialect, form: Form, text: string, span?: Span): Literal {
  return createLiteral(form, text, span, blankTape(dialect), Entry.None, NO_PREVIOUS);
}

/** Builds literals, spelled as Rust, and is the right side of `instanceof`. */
export const Literal = LiteralToken as unknown as LiteralConstructor;
