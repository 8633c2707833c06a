import { characterAt, type Fault } from "../../lexer";
import { printable } from "../../source";

// The escapes of `escapes: "backslash"`.

const SHORT_VALUES: Readonly<Record<string, string>> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", 0: "\0" };
const SHORT_SPELLINGS: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t", "\\": "\\\\" };

/** One valid escape. A digit after `\0` would look like an octal escape, but means itself. */
export const STANDARD_ESCAPE =
  /\\(?:["'\\/bfnrt0]|x[\da-fA-F]{2}|u[\da-fA-F]{4}|u\{0*(?:10|[\da-fA-F])?[\da-fA-F]{1,4}\})/y;

/**
 * This has more than the characters that must be escaped, because invisible text misleads readers, and a lone surrogate
 * does not survive UTF-8.
 */
const UNSAFE = /[\\\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}\u200b\ufeff]/u;
const ANY_ESCAPE = /\\(?:x([\da-f]{2})|u([\da-f]{4})|u\{0*((?:10|[\da-f])?[\da-f]{1,4})\}|([^]))|\r\n/gi;

/** The value of a string's body. A backslash before any other character, such as the closing quote, is dropped. */
export function unescapeStandard(body: string): string {
  if (!body.includes("\\") && !body.includes("\r")) return body;
  return body.replace(ANY_ESCAPE, (_, byte?: string, unit?: string, point?: string, short?: string) => {
    const digits = byte ?? unit ?? point;
    if (digits !== undefined) return String.fromCodePoint(parseInt(digits, 16));
    return short === undefined ? "\n" : (SHORT_VALUES[short] ?? short);
  });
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

/** The fault for the escape at `start`, which is not valid. It covers no quote, so the string still ends where it does. */
export function escapeFault(text: string, start: number): Fault {
  const written = /^\\(?:x[\da-fA-F]{0,2}|u\{[\da-fA-F]*\}?|[uU][\da-fA-F]{0,8})/.exec(
    text.slice(start, start + 40),
  )?.[0];
  if (written === undefined) {
    const escape = `\\${characterAt(text, start + 1)}`;
    const message = `unknown escape \`${printable(escape)}\``;
    return {
      code: "unknown-escape",
      message,
      start,
      end: start + escape.length,
      help: "a backslash is written `\\\\`",
    };
  }
  const place = { start, end: start + written.length };
  if (written.endsWith("}") && parseInt(written.slice(3), 16) > 0x10ffff) {
    return { code: "unicode-escape-out-of-range", message: "no character has a number above 10FFFF", ...place };
  }
  const code = written[1] === "x" ? "invalid-hex-escape" : "invalid-unicode-escape";
  return { code, message: `invalid escape \`${written}\``, ...place };
}
