import { type ForeignLiteral, isPlainText, type Marks, TextBuilder } from "../../lexer";
import { unicodeEscape } from "../../source";
import { withoutDoctests } from "./doc-text";

const SHORT_ESCAPES = new Map(
  Object.entries({ "\n": "\\n", "\r": "\\r", "\t": "\\t", "\0": "\\0", "\\": "\\\\", '"': '\\"', "'": "\\'" }),
);
// More is escaped than the grammar demands, because rustc denies direction marks in literals, and invisible text
// misleads readers.
const ESCAPED_IN_STRING = /["\\\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}\u200b\ufeff]/gu;
const ESCAPED_IN_CHARACTER = /['\\\p{Cc}\p{Zl}\p{Zp}\p{Cf}\p{M}]/gu;
const UNSAFE_IN_COMMENT = /[^\P{Cc}\t]|[\p{Zl}\p{Zp}\p{Bidi_Control}]/u;

const escape = (character: string): string => SHORT_ESCAPES.get(character) ?? unicodeEscape(character);

/** A string literal, or `undefined` for text with a lone surrogate. */
export function spellString(value: string): string | undefined {
  if (isPlainText(value)) return `"${value}"`;
  return value.isWellFormed() ? `"${value.replace(ESCAPED_IN_STRING, escape)}"` : undefined;
}

/** A raw string's marks, with more `#` than follow any quote in the body. Any other string keeps its marks. */
export function widenMarks([open, close]: Marks, body: string): Marks {
  if (!open.startsWith("r")) return [open, close];
  const hashes = "#".repeat((body.match(/"#*/g) ?? []).reduce((most, { length }) => Math.max(most, length), 0));
  return [`r${hashes}"`, close.replace(/^"#*/, `"${hashes}`)];
}

/** A character literal. */
export function spellCharacter(value: string): string {
  return `'${value.replace(ESCAPED_IN_CHARACTER, escape)}'`;
}

/** Bytes between a pair of quotes, without the prefix. */
export function quoteBytes(bytes: Iterable<number>, quote: string): string {
  const text = new TextBuilder();
  for (const byte of bytes) {
    const character = String.fromCharCode(byte);
    if (byte >= 0x20 && byte < 0x7f && character !== quote && character !== "\\") text.add(character);
    else text.add(SHORT_ESCAPES.get(character) ?? `\\x${byte.toString(16).padStart(2, "0")}`);
  }
  return quote + text.toString() + quote;
}

/** A finite number that is not negative, written so that it is a float. */
export function spellFloat(value: number): string {
  const text = String(value).replace("e+", "e");
  return /[.e]/.test(text) ? text : `${text}.0`;
}

/** An integer literal for a whole number, unless JavaScript too would write it with an exponent; else a float. */
export function spellNumber(value: number | bigint): string | undefined {
  if (typeof value === "bigint" || Number.isSafeInteger(value)) return String(value);
  if (Number.isInteger(value) && value < 1e21) return String(BigInt(value));
  return Number.isFinite(value) ? spellFloat(value) : undefined;
}

/** Another dialect's literal as Rust. */
export function respellLiteral({ kind, value, suffix, numeral, digits }: ForeignLiteral): string | undefined {
  switch (kind) {
    case "Str":
    case "TemplateText":
    case "JsxText":
      return spellString(value as string);
    case "Int":
      return (/^0[box]/.test(numeral) ? numeral : String(value)) + suffix;
    case "Float":
      return digits!.replace(/^\./, "0.").replace(/\.(?!\d)|(?<=^\d+)$/, ".0") + suffix;
    default:
      return undefined;
  }
}

/** `///` before each line. A line that a comment cannot hold becomes a `#[doc]` attribute. */
export function spellDocComment(text: string): string {
  const spellLine = (line: string): string =>
    UNSAFE_IN_COMMENT.test(line) ? `#[doc = ${spellString(` ${line}`)}]` : line === "" ? "///" : `/// ${line}`;
  const lines = text.toWellFormed().split(/\r\n?|\n/);
  return withoutDoctests(lines).map(spellLine).join("\n");
}

/** An invocation that makes rustc report a message. The braces make it valid as an item and as an expression. */
export function spellCompileError(message: string): string {
  return `::core::compile_error! { ${spellString(message.toWellFormed())} }`;
}
