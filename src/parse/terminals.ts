import { Char, type Lexicon, PunctKind } from "../lexer";
import type { Span } from "../source";
import {
  checkDialect,
  type Dialect,
  type Ident,
  identIn,
  isSymbol,
  Punct,
  rust,
  TOKENS_IN,
  TokenStream,
  type ToTokens,
} from "../tokens";
import { ANY_LEAD, Lead, leadTest } from "./lead";
import type { Parser } from "./parse-stream";
import { type Matcher, type Peekable, takeToken, type TokenParser, tokenParser } from "./token-parser";

/** A word of a DSL. It parses to its `Ident`, and prints in `quote`. */
export interface Keyword extends TokenParser<Ident>, ToTokens {
  /** Builds the word as a token of a dialect. The default is Rust. */
  at(span?: Span, dialect?: Dialect): Ident;
}

/** An operator of a DSL. It parses to its tokens, and prints in `quote`. */
export interface Punctuation extends TokenParser<TokenStream>, ToTokens {
  /** Builds the operator as tokens. */
  at(span?: Span): TokenStream;
}

/** The characters that usually start a symbol. A type cannot tell the others from letters that have no case. */
type SymbolStarts =
  '()[]{}\\`"¬±×÷§¶°«»‹›•…‖†⁺⁻←↑→↓↔↦⇐⇒⇔⟵⟶⟸⟹⟺∀∂∃∄∅∆∇∈∉∋∏∑−∖∗∘∙√∞∣∧∨∩∪∫∷∼≃≅≈≔≠≡≢≤≥≪≫⊂⊃⊆⊇⊎⊕⊗⊢⊤⊥⊨⋅⌈⌉⌊⌋⟦⟧⟨⟩□◇€£¥';

type ParsedText<Text extends string> = Text extends `${PunctKind}${infer Rest}`
  ? Rest extends ""
    ? TokenStream
    : ParsedText<Rest>
  : Text extends `${infer First}${string}`
    ? SymbolStarts extends `${string}${First}${string}`
      ? TokenStream
      : Ident
    : Ident;

/** What parsing `P` gives: a parser's result, an `Ident` for a word, a stream for punctuation or a symbol. */
export type Parsed<P extends Parser<unknown> | string> =
  P extends Parser<infer T> ? T : string extends P ? Ident | TokenStream : ParsedText<P & string>;

const WORD = /^[\p{ID_Start}$_][\p{ID_Continue}$\u200c\u200d]*$/u;
/** What some dialect may read as one word, such as `font-face` or `@media`. */
const POSSIBLE_WORD = /^(?!\d|r#)(?=.*\p{L})[^\s\p{Cc}()[\]{}"`\\,;]+$/u;
const PUNCT_KINDS = new Set<string>(Object.values(PunctKind));

function isPunctuation(text: string): boolean {
  return text !== "" && [...text].every((character) => PUNCT_KINDS.has(character));
}

function isWord(text: string): boolean {
  return WORD.test(text) || POSSIBLE_WORD.test(text);
}

function wordMatcher(name: string): Matcher {
  const lowerCase = name.toLowerCase();
  return (level, index) => {
    const token = level.tokens[index];
    if (token?.type !== "Ident" || token.raw) return false;
    return token.name === name || (level.stream.lexicon.ignoresCase && token.name.toLowerCase() === lowerCase);
  };
}

/** Like `wordMatcher`, but refuses a dialect in which `name` is several tokens and so could never match. */
function checkedWordMatcher(name: string): Matcher {
  const matches = wordMatcher(name);
  const checked = new WeakSet<Lexicon>();
  return (level, index) => {
    const { lexicon } = level.stream;
    if (!checked.has(lexicon) && lexicon.spellWord(name, false) !== name) {
      throw new TypeError(`${JSON.stringify(name)} is neither one word nor a run of punctuation in ${lexicon.title}`);
    }
    checked.add(lexicon);
    return matches(level, index);
  };
}

/**
 * Declares a keyword. It reserves nothing, so `token.ident` still takes the word, and `r#word` does not match it.
 * In a dialect with `ignoreCase` it matches in any case.
 */
export function keyword(word: string): Keyword {
  if (typeof word !== "string" || !isWord(word)) {
    throw new TypeError(`a keyword must be one word, not ${JSON.stringify(word)}`);
  }
  const name = word.normalize("NFC");
  const [matches, lead] = WORD.test(name)
    ? [wordMatcher(name), leadTest(Lead.Ident, name)]
    : [checkedWordMatcher(name), ANY_LEAD];
  const parser = tokenParser(`\`${name}\``, matches, takeToken as Parser<Ident>, lead, 1);
  const wordIn = (lexicon: Lexicon, span?: Span): Ident => identIn(lexicon, name, false, span);
  const at = (span?: Span, dialect = rust): Ident => wordIn(checkDialect(dialect).lexicon, span);
  return Object.assign(parser, { at, toTokens: () => new TokenStream([at()]), [TOKENS_IN]: wordIn });
}

/**
 * Declares an operator: any run of punctuation. Unless `split` is set, it does not match the start of a longer
 * operator of the language. In Rust and TypeScript `>` splits by default, so that it can close generics in `>>`.
 * So do the `splits` of a defined dialect.
 */
export function punct(text: string, options?: { readonly split?: boolean | undefined }): Punctuation {
  if (typeof text !== "string" || !isPunctuation(text)) {
    throw new TypeError(`an operator must be a run of punctuation, not ${JSON.stringify(text)}`);
  }
  const split = options?.split;
  const kinds = [...text];
  const matches: Matcher = (level, index) => {
    const last = level.lastOfRun(index, kinds);
    if (last === undefined) return false;
    if (last.spacing === "Alone") return true;
    const splits = split ?? (kinds.length === 1 && level.stream.lexicon.operators.splits(text));
    return splits || level.operatorAt(index).length <= kinds.length;
  };
  const parser = tokenParser(
    `\`${text}\``,
    matches,
    (input) => input.level.bareTokens(input.index, (input.index += kinds.length)),
    leadTest(Lead.Punct, text[0], text.length === 1 ? Lead.Alone : 0),
    text.length,
  );
  const at = (span?: Span): TokenStream =>
    new TokenStream(
      kinds.map((kind, index) => new Punct(kind as PunctKind, index < text.length - 1 ? "Joint" : "Alone", span)),
    );
  return Object.assign(parser, { at, toTokens: () => at() });
}

/**
 * Bounds the cache. A grammar has few terminals, but a parser may also ask for words from its input, such as a closing
 * tag's name.
 */
const MAX_CACHED = 1024;
const cache = new Map<string, TokenParser<unknown>>();
/** Most terminals are one character, and finding those by its code is quicker than the map. */
const byCharacter = Array.from({ length: Char.NonAscii }, (): TokenParser<unknown> | undefined => undefined);

/** The token parser that `peekable` is, or stands for. */
export function resolve(peekable: Peekable): TokenParser<unknown> {
  if (typeof peekable === "string") return parserFor(peekable);
  if (peekable?.matches === undefined) {
    throw new TypeError("only a string, a keyword, a punct or a member of `token` can be peeked; try `attempt`");
  }
  return peekable;
}

function parserFor(text: string): TokenParser<unknown> {
  const code = text.length === 1 ? text.charCodeAt(0) : Char.NonAscii;
  return code < Char.NonAscii ? (byCharacter[code] ??= declare(text)) : (cache.get(text) ?? declare(text));
}

function notOneToken(text: string): TypeError {
  const hint = /^[()[\]{}]+$/.test(text)
    ? "; brackets make a group, so use `token.parentheses`, `token.brackets` or `token.braces`, or list them in a defined dialect's `symbols`"
    : /\S\s+\S/.test(text)
      ? "; take one word at a time, and look further with `peek(word, 1)`"
      : "";
  return new TypeError(`${JSON.stringify(text)} is neither one word nor a run of punctuation${hint}`);
}

/** A parser for one of a dialect's `symbols`. Like punctuation, it gives a stream. */
function symbol(text: string): TokenParser<TokenStream> {
  if (!/^[^\s\p{L}\d]+$/u.test(text)) throw notOneToken(text);
  const matches: Matcher = ({ stream, tokens }, index) => {
    if (!stream.lexicon.symbols?.has(text)) throw notOneToken(text);
    return isSymbol(tokens[index], text);
  };
  return tokenParser(
    `\`${text}\``,
    matches,
    (input) => input.level.bareTokens(input.index, ++input.index),
    ANY_LEAD,
    1,
  );
}

function declare(given: string): TokenParser<unknown> {
  // A name from the input may be a view into its whole file, which the cache would keep alive. A property's key is not.
  const text = Object.keys({ [given]: true })[0]!;
  const parser = isPunctuation(text) ? punct(text) : isWord(text) ? keyword(text) : symbol(text);
  if (cache.size === MAX_CACHED) cache.clear();
  cache.set(text, parser);
  return parser;
}
