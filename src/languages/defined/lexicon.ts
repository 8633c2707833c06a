import {
  Atom,
  CommentSyntax,
  type Junction,
  type Lexicon,
  type Operators,
  type Probe,
  Recorder,
  type Sighting,
  STAND_IN,
  type Suspect,
  Tag,
} from "../../lexer";
import { type Diagnostic, printable, Source } from "../../source";
import { ruleCommentAt } from "./comments";
import { literalBody, literalMeaning, wordMeaning } from "./meaning";
import { ScanContext } from "./scan-context";
import { scanTokens } from "./scanner";
import { type FullSpec, LIKENESS, RARE_RULE } from "./spec";
import { Speller } from "./speller";
import { Opening, Tables } from "./tables";

/** Tells of the common ways in which two tokens fuse. The printer finds all others by probing its text. */
function wouldFuse(operators: Operators, { leftAtom, rightAtom, left, right, wereNeighbours }: Junction): boolean {
  if (wereNeighbours) return false;
  if (leftAtom === Atom.Punctuation) return operators.canBond(left, right) && !operators.splits(left + right);
  return rightAtom !== Atom.Punctuation && (leftAtom === Atom.Quoted) === (rightAtom === Atom.Quoted);
}

/** How many faults are looked behind for the interpolation that caused them. */
const FEW_FAULTS = 6;

/**
 * An interpolation without its closer makes the scanner take the rest of its string for code, and the string's end for
 * the start of another. So the opener at or before each of the first faults is suspected.
 */
function* unclosedInterpolations({ strings }: Tables, text: string, faults: readonly Diagnostic[]): Generator<Suspect> {
  const openers = new Set(strings.flatMap(({ interpolations }) => interpolations.map(([open]) => open)));
  const places = faults.map(({ span }) => span.start).sort((a, b) => a - b);
  const tried = new Set([-1]);
  for (const place of places.slice(0, FEW_FAULTS)) {
    for (const opener of openers) {
      const start = text.lastIndexOf(opener, place);
      if (!tried.has(start)) yield { start, end: start + opener.length, bracket: start, opener };
      tried.add(start);
    }
  }
}

/** Asks the scanner itself what it would make of places in a text. It is valid until any other text is scanned. */
function probeOf(lexicon: Lexicon, tables: Tables, text: string): Probe {
  const faults: Diagnostic[] = [];
  const recorder = new Recorder(lexicon, new Source("", text), text, 0, Infinity, faults);
  // A probe never starts at a stand-in for a host's code, but rules look for one only if `standIns` is set.
  if (text.includes(STAND_IN)) recorder.standIns = new Set();
  const context = new ScanContext(tables, recorder);
  const { tokens, templates, bytes } = context;
  const found = (tag: Tag | undefined, end: number, detail = 0): Sighting => ({ tag, detail, end, isFaulty: false });
  return (start, closer = ""): Sighting => {
    // At the start of a text, `lex` drops a byte-order mark.
    if (start === 0 && text.startsWith("\ufeff")) return found(undefined, 1);
    if (closer !== "" && text.startsWith(closer, start)) return found(Tag.Substitution, start + closer.length);
    const byte = bytes[start]!;
    if (tables.unclaimed[byte] === Opening.Close && !tables.claims[byte]) return found(Tag.Parenthesis, start + 1);
    tokens.limit = tokens.first;
    faults.length = templates.length = recorder.openGroups.length = 0;
    context.outerCloser = closer;
    context.symbolDepths = undefined;
    let reach = scanTokens(context, start, start + 1);
    while (templates.length > 0 && reach < text.length) reach = scanTokens(context, reach, reach + 1);

    const { first, limit } = tokens;
    if (limit === first && faults[0]?.code === "unexpected-closing-delimiter") return found(Tag.Parenthesis, start + 1);
    if (faults.length > 0 || templates.length > 0) return { tag: undefined, detail: 0, end: reach, isFaulty: true };
    if (limit === first) return found(undefined, reach);
    const tag = tokens.tag(first);
    if (tag < Tag.Template) return found(tag, start + 1);
    return found(tag, tokens.end(tag === Tag.Punct ? tokens.before(limit) : first), tokens.detail(first));
  };
}

/** The facts about the language that a valid spec describes. */
export function lexiconOf(spec: FullSpec): Lexicon {
  const { name = "custom", extensions = [], ignoreCase = false, lineBreaksMatter = false } = spec;
  const tables = new Tables(spec);
  const firstTables = spec[RARE_RULE] ? new Tables(spec, tables) : tables;
  const { numbers, operators, lineEnd } = tables;
  const probe = (text: string): Probe => probeOf(lexicon, tables, text);
  const speller = new Speller(tables, probe);
  const folded = (word: string): string => (ignoreCase ? word.toLowerCase() : word);
  const keywords = new Set(spec.keywords?.map(folded));
  // A parser asks this of every name, and most names have no keyword of their length and first letter.
  const lengthsByInitial = new Int32Array(32);
  for (const word of keywords) lengthsByInitial[word.charCodeAt(0) & 31]! |= 1 << word.length;
  const mayBeKeyword = (word: string): boolean =>
    (lengthsByInitial[word.charCodeAt(0) & 31]! & (1 << word.length)) !== 0;
  const isKeyword = ignoreCase
    ? (word: string): boolean => keywords.has(folded(word))
    : (word: string): boolean => mayBeKeyword(word) && keywords.has(word);
  const commentRules = tables.rules.filter(({ kind }) => kind === "Comment");
  const comments: CommentSyntax = new CommentSyntax(tables.comments, lineEnd, {
    ruleAt: commentRules.length > 0 ? (text, start) => ruleCommentAt(commentRules, text, start) : undefined,
    isComment: (text) => comments.formAt(text, 0)?.end(text, 0) === text.length && speller.isLayout(text),
  });
  const likeness = spec[LIKENESS] ?? {};
  // A pattern captures a string together with its prefix, as one literal.
  const withoutPrefix = (written: string): string =>
    written[1] === "'" && likeness.stringPrefixes?.includes(written[0]!) ? written.slice(1) : written;

  const lexicon: Lexicon = {
    name,
    title: printable(name),
    extensions: extensions.map((ending) => ending.toLowerCase()),
    operators,
    symbols: tables.symbols,
    lineBreak: new RegExp(`\r\n|[${tables.lineBreaks}]`, "g"),
    lineBreaksMatter,
    ignoresCase: ignoreCase,
    templates: speller.templateForms(),
    sigil: undefined,
    comments,
    docAttributes: undefined,
    forms: tables.kinds,
    namedForms: tables.namedForms,
    typeSuffixes: [],
    hasUnits: numbers.takesAnyWord || numbers.suffixes.length > 0,
    data: {
      variantSeparator: spec.operators?.includes("::") ? "::" : ".",
      hasBracketTuples: true,
      hasCharacters: false,
      bigintSuffix: undefined,
      hasOptions: false,
      undefinedWord: undefined,
      hasNonFiniteWords: false,
      docOpener: undefined,
    },
    grammar: undefined,
    likeness,
    scan: (recorder, start) => void scanTokens(new ScanContext(firstTables, recorder), start, recorder.text.length),
    suspects: (text, faults) => unclosedInterpolations(tables, text, faults),
    probe,
    shebangLength: () => 0,
    readWord: (written, lexed) =>
      wordMeaning(tables, lexed?.word ?? speller.detailOf(written, Tag.Ident)!, written, lexed),
    decode: (form, written, place) => literalMeaning(tables, form, withoutPrefix(written), place),
    bodyOf: (form, written) => (withoutPrefix(written) === written ? literalBody(tables, form, written) : undefined),
    isKeyword,
    spellWord: (word, avoidKeyword) =>
      avoidKeyword && isKeyword(word)
        ? (speller.quotedWord(word) ?? speller.bareWord(word))
        : (speller.bareWord(word) ?? (avoidKeyword ? speller.quotedWord(word) : undefined)),
    spellIdent: (word, raw) => (raw ? speller.quotedWord(word) : speller.bareWord(word)),
    hasPunct: (kind) => speller.hasPunct(kind),
    spellString: (value) => speller.string(value),
    spellNumber: (value) => speller.number(value),
    formOf: (spelled) => speller.detailOf(spelled, Tag.Literal)!,
    spellBytes: () => undefined,
    nullText: "null",
    respellLiteral: (literal) => speller.literal(literal),
    spellDocComment: (text) =>
      Array.from(text.split(/\r\n?|\n/), (line) => comments.spell(` ${line}`, true)).join("\n"),
    wouldFuse: (junction) => wouldFuse(operators, junction),
  };
  return lexicon;
}
