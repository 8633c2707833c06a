import {
  blankTape,
  Entry,
  type FloatSuffix,
  Form,
  type IntSuffix,
  type Lexicon,
  type LiteralMeaning,
  type LitKind,
  type NamedForm,
  Origin,
  type Tape,
} from "../../lexer";
import { checkSpan, Span } from "../../source";
import { DEFAULT_LEXICON, DEFAULT_LITERAL_TEXT } from "./default-lexicon";
import { Token } from "./token";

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
  /** What the literal means, with its escapes decoded. Bytes are a new copy each time. */
  readonly value: LiteralValues[Kind];
  /** What follows the literal at once, such as `u8`; `""` for nothing. Any word can be a suffix. */
  readonly suffix: (Kind extends "Int" ? IntSuffix : Kind extends "Float" ? FloatSuffix : never) | "" | (string & {});
  /** The literal as written. */
  readonly text: string;
  /** For a number, its digits in base 10, without underscores or suffix. */
  readonly digits: Kind extends "Int" | "Float" ? string : undefined;
  /** In a defined dialect, the name of the rule or string form that made it; else `""`. */
  readonly form: string;
  withSpan(span: Span): this;
  /** @internal */
  readonly formCode: Form;
  /** @internal */
  readonly namedForm: NamedForm | undefined;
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

type AnyLiteral = Literal;

// The inner name is the one that debuggers and Jest show.
const LiteralToken = class Literal extends Token {
  declare readonly type: "Literal";
  declare readonly kind: LitKind;
  declare readonly text: string;
  /**
   * Jest's `toEqual` cannot see the lazy `value`, so this field lets it tell apart texts such as `010` that differ by
   * language.
   */
  declare readonly language: string;
  #origin: Origin;
  readonly #entry: number;
  readonly #form: Form;
  #meaning: LiteralMeaning | undefined;

  constructor(form: Form, text: string, origin: Origin, entry: number) {
    super();
    if (typeof form !== "number") throw new TypeError("build a literal with `Literal.str`, `Literal.int` and so on");
    const { lexicon } = origin.tape;
    this.#origin = origin;
    this.#entry = entry;
    this.#form = form;
    this.type = "Literal";
    this.kind = lexicon.forms[form]!;
    this.text = text;
    this.language = lexicon.name;
  }

  get span(): Span {
    const { tape, span } = this.#origin;
    return span ?? (this.#origin = new Origin(tape, tape.spanOf(this.#entry))).span!;
  }

  /** @internal */
  get tape(): Tape {
    return this.#origin.tape;
  }

  /** @internal */
  get entry(): number {
    return this.#entry;
  }

  private get decoded(): LiteralMeaning {
    if (this.#meaning) return this.#meaning;
    const { tape, entry } = this;
    const place = entry < 0 ? undefined : { text: tape.text, start: tape.start(entry), token: this };
    return (this.#meaning = tape.lexicon.decode(this.#form, this.text, place));
  }

  get formCode(): Form {
    return this.#form;
  }

  get namedForm(): NamedForm | undefined {
    return this.lexicon.namedForms[this.#form];
  }

  get form(): string {
    return this.namedForm?.name ?? "";
  }

  get isJsxString(): boolean {
    return this.#form === Form.JsxString;
  }

  get value(): LiteralMeaning["value"] {
    const { value } = this.decoded;
    // Bytes are copied, since they cannot be frozen and many callers may share one token.
    return typeof value === "object" ? value.slice() : value;
  }

  get suffix(): string {
    return this.decoded.suffix;
  }

  get digits(): string | undefined {
    return this.kind === "Int" ? String(this.value) : this.decoded.digits;
  }

  withSpan(span: Span): AnyLiteral {
    return createLiteral(this.#form, this.text, new Origin(this.tape, checkSpan(span)), this.entry);
  }

  toString(): string {
    return this.text;
  }

  static str(value: string): AnyLiteral {
    return literalIn(DEFAULT_LEXICON, Form.Str, DEFAULT_LITERAL_TEXT.str(value));
  }

  static char(value: string): AnyLiteral {
    return literalIn(DEFAULT_LEXICON, Form.Char, DEFAULT_LITERAL_TEXT.char(value));
  }

  static byte(value: number): AnyLiteral {
    return literalIn(DEFAULT_LEXICON, Form.Byte, DEFAULT_LITERAL_TEXT.byte(value));
  }

  static byteStr(value: Uint8Array): AnyLiteral {
    return literalIn(DEFAULT_LEXICON, Form.ByteStr, DEFAULT_LITERAL_TEXT.byteStr(value));
  }

  static cStr(value: Uint8Array | string): AnyLiteral {
    return literalIn(DEFAULT_LEXICON, Form.CStr, DEFAULT_LITERAL_TEXT.cStr(value));
  }

  static int(value: number | bigint, suffix = ""): AnyLiteral {
    return literalIn(DEFAULT_LEXICON, Form.Int, DEFAULT_LITERAL_TEXT.int(value, suffix));
  }

  static float(value: number, suffix = ""): AnyLiteral {
    return literalIn(DEFAULT_LEXICON, Form.Float, DEFAULT_LITERAL_TEXT.float(value, suffix));
  }
};

/** A literal whose text is known to be valid. */
export function createLiteral(form: Form, text: string, origin: Origin, entry: number): Literal {
  return new LiteralToken(form, text, origin, entry) as Literal;
}

/** A built literal whose text is known to be valid. */
export function literalIn(lexicon: Lexicon, form: Form, text: string, span: Span = Span.none): Literal {
  const tape = blankTape(lexicon);
  return createLiteral(form, text, span === Span.none ? tape.origin : new Origin(tape, span), Entry.None);
}

/** Builds literals, spelled as Rust, and is the right side of `instanceof`. */
export const Literal = LiteralToken as unknown as LiteralConstructor;
