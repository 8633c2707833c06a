import { Atom, type Dialect, type Junction } from "../core/lexer/dialect";
import { commentEnd, respellComment, shebangLength, spellDocComment } from "./comments";
import { decode } from "./decoding";
import { OPERATORS } from "./operators";
import { createScanner } from "./scanner";
import { respellLiteral, spellBytes, spellNumber, spellString } from "./spelling";
import { identName, isKeyword, isWord } from "./words";

/** A dot next to digits would become part of a number. */
function wouldFuse({ leftAtom, left, right, wereNeighbours }: Junction): boolean {
  if (wereNeighbours) return false;
  if (leftAtom === Atom.Number) return right[0] === "." && !/[^\d_]/.test(left);
  return leftAtom === Atom.Punctuation && left.endsWith(".") && left !== "..." && /^\d/.test(right);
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
