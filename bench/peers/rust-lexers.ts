import { createToken, Lexer } from "chevrotain";
import moo from "moo";

// Flat Rust token sets for the peers. They match no delimiters and check no literal.

const SPACE = /[ \t\r\n]+/;
const DOC_COMMENT = /\/\/[/!][^\n]*/;
const LINE_COMMENT = /\/\/[^\n]*/;
const BLOCK_COMMENT = /\/\*[^]*?\*\//;
const RAW_STRING = /b?r(?:"[^"]*"|#"[^]*?"#|##"[^]*?"##|###"[^]*?"###)/;
const STRING = /b?"[^"\\]*(?:\\[^][^"\\]*)*"/;
const CHARACTER = /b?'(?:[^'\\\n][\udc00-\udfff]?|\\.[^'\n]*)'/;
const LIFETIME = /'[A-Za-z_]\w*/;
const NUMBER = /\d\w*(?:\.\d\w*)?/;
const WORD = /(?:r#)?[A-Za-z_]\w*/;
const PUNCTUATION = [..."(),.:;{}[]<>=&#!|*-+?$/%^@~"];

/** Chevrotain at its best: offsets only, layout skipped, and its fast path for tokens of one character. */
export const chevrotainLexer = new Lexer(
  [
    createToken({ name: "Space", pattern: SPACE, group: Lexer.SKIPPED }),
    createToken({ name: "DocComment", pattern: DOC_COMMENT }),
    createToken({ name: "LineComment", pattern: LINE_COMMENT, group: Lexer.SKIPPED }),
    createToken({ name: "BlockComment", pattern: BLOCK_COMMENT, group: Lexer.SKIPPED }),
    ...[RAW_STRING, STRING, CHARACTER, LIFETIME, NUMBER, WORD, "::", "=>", "->", ...PUNCTUATION].map((pattern, index) =>
      createToken({ name: `Token${index}`, pattern }),
    ),
  ],
  { positionTracking: "onlyOffset", ensureOptimizations: true },
);

const mooLexer = moo.compile({
  space: { match: SPACE, lineBreaks: true },
  lineComment: LINE_COMMENT,
  blockComment: { match: BLOCK_COMMENT, lineBreaks: true },
  string: { match: new RegExp(`${RAW_STRING.source}|${STRING.source}`), lineBreaks: true },
  character: CHARACTER,
  lifetime: LIFETIME,
  number: NUMBER,
  word: WORD,
  punctuation: PUNCTUATION,
  other: { match: /[^]/, lineBreaks: true },
});

/** Runs moo over a text, and counts what it gives. */
export function countWithMoo(text: string): number {
  let count = 0;
  for (mooLexer.reset(text); mooLexer.next();) count++;
  return count;
}
