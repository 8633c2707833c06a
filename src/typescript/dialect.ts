import { isDigit } from "../core/lexer/ascii";
import { Atom, type Dialect, type Junction } from "../core/lexer/dialect";
import { commentEnd, respellComment, shebangLength, spellDocComment } from "./comments";
import { decode } from "./decoding";
import { OPERATORS } from "./operators";
import { createScanner } from "./scanner";
import { respellLiteral, spellBytes, spellNumber, spellString } from "./spelling";
import { identName, isKeyword, isWord } from "./words";

/** Whether the last dot is not one of a `...`. */
function endsInSingleDot(run: string): boolean {
  let dots = 0;
  while (run[run.length - 1 - dots] === ".") dots++;
  return dots % 3 !== 0;
}

/** A dot next to digits would become part of a number. */
function wouldFuse({ leftAtom, left, right, wereNeighbours }: Junction): boolean {
  if (leftAtom === Atom.Number) return !wereNeighbours && right[0] === "." && !/[^\d_]/.test(left);
  return leftAtom === Atom.Punctuation && isDigit(right.charCodeAt(0)) && endsInSingleDot(left);
}

/** ECMAScript and TypeScript. */
export const TYPESCRIPT: Dialect = {
  name: "typescript",
  title: "TypeScript",
  operators: OPERATORS,
  lineBreak: /\r\n|[\n\r\u2028\u2029]/g,
  lineBreaksMatter: true,
  hasTemplates: true,
  sigil: "#",
  scan: createScanner(false),
  shebangLength,
  commentEnd,
  identName,
  decode,
  isKeyword,
  spellWord: (name) => (isWord(name) ? name : undefined),
  hasPunct: (kind) => kind !== "'" && kind !== "$",
  spellString,
  spellNumber,
  spellBytes,
  nullText: "null",
  respellLiteral,
  respellComment,
  spellDocComment,
  wouldFuse,
};
