import {
  asciiView,
  Atom,
  DELIMITER_TEXT,
  Form,
  isDigit,
  type Junction,
  type Lexicon,
  type LexOptions,
  STANDARD_FORMS,
  standardFormOf,
} from "../../lexer";
import { SCRIPT_LINE_BREAK } from "../../source";
import { COMMENTS, shebangLength, spellDocComment } from "./comments";
import { bodyOf, decode } from "./decoding";
import { GRAMMAR } from "./grammar/grammar";
import { OPERATORS } from "./grammar/operators";
import { scanTypeScript } from "./scanner";
import { respellLiteral, spellBytes, spellNumber, spellString, spellTemplateText } from "./spelling";
import { suspects } from "./suspects";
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

/** Options for `lex` and `lexTolerant`. */
export interface TypeScriptLexOptions extends LexOptions {
  /** Whether a `<` before an operand opens a JSX tag. By default it does if `name` ends in `.jsx` or `.tsx`. */
  readonly jsx?: boolean | undefined;
}

function allowsJsx({ jsx, name }: TypeScriptLexOptions): boolean {
  return jsx ?? (name !== undefined && /\.[jt]sx$/i.test(name));
}

/** ECMAScript and TypeScript. */
export const TYPESCRIPT: Lexicon = {
  name: "typescript",
  title: "TypeScript",
  extensions: [".ts", ".tsx", ".mts", ".cts", ".js", ".jsx", ".mjs", ".cjs"],
  operators: OPERATORS,
  lineBreak: SCRIPT_LINE_BREAK,
  lineBreaksMatter: true,
  ignoresCase: false,
  templates: [
    {
      marks: DELIMITER_TEXT.Template,
      substitutions: [DELIMITER_TEXT.Substitution],
      textForm: Form.TemplateText,
      spellText: (value, _, written) => written ?? spellTemplateText(value),
    },
  ],
  sigil: "#",
  comments: COMMENTS,
  docAttributes: undefined,
  forms: STANDARD_FORMS,
  namedForms: [],
  typeSuffixes: ["n"],
  hasUnits: false,
  data: {
    variantSeparator: ".",
    hasBracketTuples: true,
    hasCharacters: false,
    bigintSuffix: "n",
    hasOptions: false,
    undefinedWord: "undefined",
    hasNonFiniteWords: true,
    docOpener: "/**",
  },
  grammar: GRAMMAR,
  scan: (recorder, start, options) => scanTypeScript(recorder, asciiView(recorder.text), start, allowsJsx(options)),
  probe: undefined,
  suspects,
  shebangLength,
  readWord: (written) => ({ name: identName(written), raw: false }),
  decode,
  bodyOf,
  isKeyword,
  spellWord: (name) => (isWord(name) ? name : undefined),
  spellIdent: (name) => name,
  hasPunct: (kind) => kind !== "'" && kind !== "$",
  spellString,
  spellNumber,
  formOf: standardFormOf,
  spellBytes,
  nullText: "null",
  respellLiteral,
  spellDocComment,
  wouldFuse,
};
