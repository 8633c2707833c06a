import {
  Atom,
  FloatSuffix,
  IntSuffix,
  type Junction,
  type Lexicon,
  Operators,
  STANDARD_FORMS,
  standardFormOf,
} from "../../lexer";
import { COMMENTS, DOC_ATTRIBUTES, shebangLength } from "./comments";
import { bodyOf, decode } from "./decoding";
import { GRAMMAR } from "./grammar/grammar";
import { scanRust } from "./scanner";
import { quoteBytes, respellLiteral, spellDocComment, spellNumber, spellString, widenMarks } from "./spelling";
import { identName, isKeyword, spellWord, startsWord } from "./words";

const BARE_INTEGER = /^(?:0x[\da-fA-F_]+|0[bo][\d_]+|[\d_]+)$/;
const ENDS_IN_SUFFIX_E = /^(?:0[bo][\d_]+|[\d_.]+)[eE]$/;

// Some of these fusions depend on a third token, so they can happen even between tokens that were lexed side by side.
function wouldFuse({ leftAtom, left, right, following }: Junction): boolean {
  if (leftAtom === Atom.Word) {
    if (left[0] !== "'") return right[0] === "#" && /^[bc]?r$/.test(left);
    return right[0] === "'" || (left === "'r" && right === "#" && startsWord(following, 0));
  }
  if (leftAtom !== Atom.Number) return false;
  if (right[0] === ".") {
    const isRangeOrField = right.startsWith("..") || (right === "." && startsWord(following, 0));
    return left.endsWith(".") || (!isRangeOrField && BARE_INTEGER.test(left));
  }
  return (right === "+" || right === "-") && /^_*\d/.test(following) && ENDS_IN_SUFFIX_E.test(left);
}

/** Rust, as rustc lexes it. */
export const RUST: Lexicon = {
  name: "rust",
  title: "Rust",
  extensions: [".rs"],
  operators: new Operators(
    "== != <= >= && || << >> += -= *= /= %= ^= &= |= <<= >>= .. ... ..= :: -> <- =>",
    "// /* --",
  ),
  lineBreak: /\n/g,
  lineBreaksMatter: false,
  ignoresCase: false,
  templates: [],
  sigil: "'",
  sigilKeywords: ["static"],
  comments: COMMENTS,
  docAttributes: DOC_ATTRIBUTES,
  forms: STANDARD_FORMS,
  namedForms: [],
  typeSuffixes: [...Object.values(IntSuffix), ...Object.values(FloatSuffix)],
  hasUnits: false,
  data: {
    variantSeparator: "::",
    hasBracketTuples: false,
    hasCharacters: true,
    bigintSuffix: undefined,
    hasOptions: true,
    undefinedWord: undefined,
    hasNonFiniteWords: false,
    docOpener: undefined,
  },
  grammar: GRAMMAR,
  scan: scanRust,
  probe: undefined,
  shebangLength,
  readWord: (written) => ({ name: identName(written), raw: written.startsWith("r#") }),
  decode,
  bodyOf,
  widenMarks,
  isKeyword,
  spellWord,
  spellIdent: (name, raw) => (raw ? `r#${name}` : name),
  hasPunct: (kind) => kind !== "'",
  spellString,
  spellNumber,
  formOf: standardFormOf,
  spellBytes: (value) => `b${quoteBytes(value, '"')}`,
  nullText: "",
  respellLiteral,
  spellDocComment,
  wouldFuse,
};
