import { characterAt, type Fault } from "../../lexer";
import { printable } from "../../source";

// The escapes of `escapes: "backslash"`.

const SHORT_VALUES: Readonly<Record<string, string>> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", 0: "\0" };
const SHORT_SPELLINGS: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t", "\\": "\\\\" };

/** One valid escape. No digit may follow `\0`, as other languages would read the two as an octal number. */
export const STANDARD_ESCAPE =
  /\\(?:["'\\/bfnrt]|0(?!\d)|x[\da-fA-F]{2}|u[\da-fA-F]{4}|u\{0*(?:10|[\da-fA-F])?[\da-fA-F]{1,4}\})/y;

/**
 * This has more than the characters that must be escaped, because invisible text misleads readers, and a lone surrogate
 * does not survive UTF-8.
 */
const UNSAFE = /[\\\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}\u200b\ufeff]/u;

/** What a standard escape, a backslash that protects a mark, or a CRLF stands for. */
export function standardValue([escape]: RegExpExecArray): string {
  if (escape === "\r\n") return "\n";
  const isNumber = escape.length > 2 && (escape[1] === "x" || escape[1] === "u");
  if (isNumber) return String.fromCodePoint(parseInt(escape.slice(escape[2] === "{" ? 3 : 2), 16));
  return SHORT_VALUES[escape[1]!] ?? escape.slice(1);
}

/** `\u001b` for the escape character, and so on, for each UTF-16 unit. */
export function unitEscapes(text: string): string {
  return text.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** A body with JSON's escapes. `escapeMark` spells each character that `marks` has. */
export function escapeStandard(value: string, marks: string, escapeMark: (mark: string) => string): string {
  return value.replace(/[^ \da-z]/giu, (character) => {
    if (UNSAFE.test(character)) return SHORT_SPELLINGS[character] ?? unitEscapes(character);
    return marks.includes(character) ? escapeMark(character) : character;
  });
}

/** As much as looks like an escape that gives a character's number. */
const NUMERIC_ESCAPE = /^\\(?:x[\da-fA-F]{0,2}|u\{[\da-fA-F]*\}?|[uU][\da-fA-F]{0,8})/;

/** The fault for the escape at `start`, which is not valid. It covers no quote, so the string still ends where it does. */
export function escapeFault(text: string, start: number, isStandard: boolean): Fault {
  if (isStandard && text[start + 1] === "0") {
    const help = "there are no octal escapes; write the character as `\\x1b`, or a NUL as `\\x00`";
    return { code: "unknown-escape", message: "a digit cannot follow `\\0`", start, end: start + 3, help };
  }
  const [written] = NUMERIC_ESCAPE.exec(text.slice(start, start + 40)) ?? [];
  if (written === undefined) {
    const escape = `\\${characterAt(text, start + 1)}`;
    const message = `unknown escape \`${printable(escape)}\``;
    const help = "a backslash is written `\\\\`";
    return { code: "unknown-escape", message, start, end: start + escape.length, help };
  }
  const place = { start, end: start + written.length };
  if (written.endsWith("}") && parseInt(written.slice(3), 16) > 0x10ffff) {
    return { code: "unicode-escape-out-of-range", message: "no character has a number above 10FFFF", ...place };
  }
  const code = written[1] === "x" ? "invalid-hex-escape" : "invalid-unicode-escape";
  return { code, message: `invalid escape \`${written}\``, ...place };
}
