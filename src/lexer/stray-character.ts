import { printable } from "../source";
import { characterAt } from "./ascii";
import type { Fault } from "./recorder";

const CURLY_DOUBLE = /^[“”„‟«»][^\n“”"«»]{0,200}[“”"«»]/;
const CURLY_SINGLE = /^[‘’‚‛][^\n‘’']{0,200}[‘’']/;

/** What word processors, web pages and wrong encodings put in the place of plain characters. */
const ADVICE: readonly (readonly [RegExp, string])[] = [
  [/[“”„‟«»″]/, 'this is a typographic quote; write a straight one: `"`'],
  [/[‘’‚‛′´]/, "this is a typographic quote; write a straight one: `'`"],
  [/–/, "this is an en dash; write a minus sign: `-`"],
  [/[\p{Pd}−]/u, "this is a typographic dash; write a minus sign: `-`"],
  [/\u00a0/, "this is a no-break space; write an ordinary space"],
  [/\p{Zs}/u, "this is a special space; write an ordinary space"],
  [/\ufeff/, "this is a byte-order mark, which belongs only at the start of a file; remove it"],
  [/\p{Cf}/u, "this character is invisible; remove it"],
  [/[\0\ufffd]/, "the file may have been read in the wrong encoding, such as UTF-16 as UTF-8; pass its bytes instead"],
  [/[×∗]/, "write an asterisk: `*`"],
  [/[÷∕⁄]/, "write a slash: `/`"],
  [/≤/, "write `<=`"],
  [/≥/, "write `>=`"],
  [/≠/, "write `!=`"],
  [/→/, "write `->`"],
  [/⇒/, "write `=>`"],
  [/\p{Extended_Pictographic}/u, "an emoji can stand only in a string or a comment"],
];

function adviceFor(character: string, quote: string | undefined): string | undefined {
  if (quote !== undefined && /["'`]/.test(character)) {
    return `strings are written in ${quote === '"' ? "double" : "these"} quotes: \`${printable(quote)}\``;
  }
  const known = ADVICE.find(([pattern]) => pattern.test(character));
  if (known) return known[1];
  const plain = character.normalize("NFKC");
  return plain !== character && /^[!-~]+$/.test(plain) ? `this only looks like \`${plain}\`; write that` : undefined;
}

/**
 * The fault for a character that starts no token. It covers a run of that character, or a whole quotation. `quotes`
 * are what opens a string in the dialect.
 */
export function strayCharacter(text: string, start: number, quotes: readonly string[] = ['"']): Fault {
  const character = characterAt(text, start);
  const ahead = text.slice(start, start + 204);
  const quotation = CURLY_DOUBLE.exec(ahead) ?? CURLY_SINGLE.exec(ahead);
  let end = start + (quotation?.[0].length ?? 0);
  if (!quotation) while (text.startsWith(character, end)) end += character.length;
  const codePoint = character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0");
  const message = `unexpected character \`${printable(character)}\` (U+${codePoint})`;
  return { code: "unexpected-character", message, start, end, help: adviceFor(character, quotes[0]) };
}
