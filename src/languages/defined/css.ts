import { joinsParts, surveyCss } from "./css-survey";
import { type DefinedDialect, defineDialect } from "./define";
import { replaceEach } from "./patterns";
import { type FullSpec, LIKENESS, MORE_SYMBOLS } from "./spec";

// Each of these patterns can match a text in one way only, so a failure takes linear time.
const SPACE = "[ \\t\\n\\r\\f]";
const AFTER_HEX = `(?:\\r\\n|${SPACE})?`;
const ESCAPE = `\\\\(?:(?:[\\da-fA-F]{6}|[\\da-fA-F]{1,5}(?![\\da-fA-F]))${AFTER_HEX}|[^\\da-fA-F\\n\\r\\f])`;
/** The letters beyond ASCII. A NUL or a lone surrogate stands for U+FFFD, which is one. */
const LETTERS =
  "\\0\\xb7\\xc0-\\xd6\\xd8-\\xf6\\xf8-\\u037d\\u037f-\\u1fff\\u200c-\\u200d\\u203f\\u2040\\u2070-\\u218f\\u2c00-\\u2fef" +
  "\\u3001-\\udfff\\uf900-\\ufdcf\\ufdf0-\\ufffd";
const IN_NAME = `[-\\w${LETTERS}]`;
const IN_URL = `[^"'()\\\\ \\x01-\\x1f\\x7f]`;

const ANY_ESCAPE = /\\(?:([\da-f]{1,6})(?:\r\n|[ \t\n\r\f])?|\r\n|[\n\r\f]|([^]))|\0/giu;

function unescape(text: string): string {
  const meant = ([written, digits, character = ""]: RegExpExecArray): string => {
    if (digits === undefined) return written.endsWith("\0") ? "\ufffd" : character;
    const code = parseInt(digits, 16);
    return code === 0 || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff) ? "\ufffd" : String.fromCodePoint(code);
  };
  return replaceEach(text.toWellFormed(), ANY_ESCAPE, meant);
}

const hexEscape = (character: string): string => `\\${character.codePointAt(0)!.toString(16)} `;

/** `<` is escaped too, so that a string cannot end the `<style>` element that it stands in. */
function escapeString(value: string): string {
  return value.replace(/["\\]/g, "\\$&").replace(/<(?=\/)|[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu, hexEscape);
}

function cssSpec(): FullSpec {
  const notInName = new RegExp(`^-$|(?<=^-?)\\d|(?!${IN_NAME})[^]`, "g");
  const escapeName = (name: string): string =>
    name.replace(notInName, (character) => (/[ -/:-~]/.test(character) ? `\\${character}` : hexEscape(character)));
  // Each letter of `url` may be escaped.
  const url = [..."url"]
    .map((letter) => {
      const [upper, lower] = [letter.toUpperCase(), letter].map((one) => one.charCodeAt(0).toString(16));
      return `(?:\\\\?${letter}|\\\\0{0,4}(?:${upper}|${lower})${AFTER_HEX})`;
    })
    .join("");
  const urlStarts = ["ur", "uR", "Ur", "UR", "u\\", "U\\", "\\"];
  const unquotedUrl = `(?<!@)${url}\\(${SPACE}*(?!["']|${SPACE})`;
  return {
    name: "css",
    extensions: [".css"],
    comments: [{ open: "/*", close: "*/" }],
    strings: ['"', "'"].map((open) => ({
      open,
      escapes: unescape,
      backslash: new RegExp(`${ESCAPE}|\\\\(?:\\r\\n|[\\n\\r\\f])`),
      spell: escapeString,
    })),
    words: {
      rest: "_-",
      lead: "-",
      letters: new RegExp(`[${LETTERS}]`),
      escape: new RegExp(ESCAPE),
      value: unescape,
      spell: escapeName,
    },
    numbers: { leadingDot: true, suffixes: true, percent: true },
    operators: ["<!--", "-->", "::", "~=", "|=", "^=", "$=", "*=", "||", "<=", ">="],
    spaces: "\t",
    lineBreaks: "\f",
    // CSS makes a token of any other character. One that cannot be seen is surely a slip, and stays a fault.
    [MORE_SYMBOLS]: new RegExp(`^(?![${LETTERS}])[^\\0-\\x7f\\p{Z}\\p{Cc}\\p{Cf}\\u{10000}-\\u{10ffff}]$`, "u"),
    [LIKENESS]: {
      hasSignedNumbers: true,
      hasCaselessUnits: true,
      bareCall: "url",
      survey: surveyCss,
      spaceMayCount: joinsParts,
    },
    rules: [
      // After an `@`, the dashes of `-->` are a name.
      { form: "name", first: ["-->"], pattern: /(?<=@)--/, kind: "Ident" },
      {
        form: "hash",
        first: "#",
        // The first alternative is only quicker: V8 calls a function to test a character against so many ranges.
        pattern: new RegExp(`#[-\\w]+(?=[ ;,)\\n])|#(?:${IN_NAME}|${ESCAPE})${IN_NAME}*(?:${ESCAPE}${IN_NAME}*)*`),
        value: ([text]) => unescape(text.slice(1)),
        distinct: true,
      },
      {
        form: "url",
        first: urlStarts,
        pattern: new RegExp(`${unquotedUrl}(${IN_URL}*(?:${ESCAPE}${IN_URL}*)*)${SPACE}*\\)`, "i"),
        value: ([, address]) => unescape(address!),
        distinct: true,
      },
      {
        form: "invalid-url",
        first: urlStarts,
        pattern: new RegExp(`${unquotedUrl}[^)\\\\]*(?:\\\\[^]?[^)\\\\]*)*\\)?`, "i"),
        fault: "an address without quotes ends with `)`, and has no space, quote or `(` in it",
      },
    ],
  };
}

/**
 * CSS Syntax 3. `#0b5ed7` and an unquoted `url(…)` are strings of the forms `hash` and `url`.
 *
 * @example
 * ```ts
 * import { css } from "tokentree/dialects";
 *
 * const [width] = css.lex("1.5rem").tokens;
 * if (width?.type === "Literal") console.log(width.value, width.suffix); // 1.5 rem
 * ```
 */
export const css: DefinedDialect = /* @__PURE__ */ defineDialect(/* @__PURE__ */ cssSpec());
