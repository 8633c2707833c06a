import { PunctKind } from "../lexer";
import type { Span } from "../source";
import { Ident, Punct, TokenStream, type ToTokens } from "../tokens";
import { textLead } from "./lead";
import type { Level } from "./level";
import type { Parser } from "./parse-stream";
import { type Peekable, type TokenParser, tokenParser } from "./token-parser";

/** A word of a DSL. It parses to its `Ident`, and prints in `quote`. */
export interface Keyword extends TokenParser<Ident>, ToTokens {
  /** Builds the word as a token. */
  at(span?: Span): Ident;
}

/** An operator of a DSL. It parses to its tokens, and prints in `quote`. */
export interface Punctuation extends TokenParser<TokenStream>, ToTokens {
  /** Builds the operator as tokens. */
  at(span?: Span): TokenStream;
}

type ParsedText<Text extends string> = Text extends `${PunctKind}${infer Rest}`
  ? Rest extends ""
    ? TokenStream
    : ParsedText<Rest>
  : Ident;

/** What parsing `P` gives: a parser's result, an `Ident` for a word, a stream for punctuation. */
export type Parsed<P extends Parser<unknown> | string> =
  P extends Parser<infer T> ? T : string extends P ? Ident | TokenStream : ParsedText<P & string>;

const WORD = /^[\p{ID_Start}$_][\p{ID_Continue}$\u200c\u200d]*$/u;
const PUNCT_KINDS = new Set<string>(Object.values(PunctKind));

function isPunctuation(text: string): boolean {
  return text !== "" && [...text].every((character) => PUNCT_KINDS.has(character));
}

/** Declares a keyword. It reserves nothing, so `token.ident` still takes the word, and `r#word` does not match it. */
export function keyword(word: string): Keyword {
  if (typeof word !== "string" || !WORD.test(word)) {
    throw new TypeError(`a keyword must be one word, not ${JSON.stringify(word)}`);
  }
  const name = word.normalize("NFC");
  const matches = (level: Level, index: number): boolean => {
    const token = level.tokens[index];
    return token?.type === "Ident" && token.name === name && !token.raw;
  };
  const parser = tokenParser(`\`${name}\``, matches, (input) => input.next() as Ident, textLead(name), 1);
  const at = (span?: Span): Ident => new Ident(name, span);
  return Object.assign(parser, { at, toTokens: () => new TokenStream([at()]) });
}

/**
 * Declares an operator: any run of punctuation. It does not match the start of a longer operator of the language,
 * except that `>` does, so that it can close generics in `>>` and `>=`.
 */
export function punct(text: string): Punctuation {
  if (typeof text !== "string" || !isPunctuation(text)) {
    throw new TypeError(`an operator must be a run of punctuation, not ${JSON.stringify(text)}`);
  }
  const matches = (level: Level, index: number): boolean =>
    level.startsWith(index, text) && (text === ">" || level.operatorEndsWithin(index, text.length));
  const parser = tokenParser(
    `\`${text}\``,
    matches,
    (input) => input.level.operatorTokens(input.index, (input.index += text.length)),
    textLead(text[0]!),
    text.length,
  );
  const at = (span?: Span): TokenStream =>
    new TokenStream(
      [...text].map((kind, index) => new Punct(kind as PunctKind, index < text.length - 1 ? "Joint" : "Alone", span)),
    );
  return Object.assign(parser, { at, toTokens: () => at() });
}

/** A grammar has few terminals, but a parser may also ask for words from its input, such as a closing tag's name. */
const MAX_CACHED = 1024;
const cache = new Map<string, TokenParser<unknown>>();

/** The token parser that `peekable` is, or stands for. */
export function resolve(peekable: Peekable): TokenParser<unknown> {
  if (typeof peekable === "string") return cache.get(peekable) ?? declare(peekable);
  if (peekable?.matches === undefined) {
    throw new TypeError("only a string, a keyword, a punct or a member of `token` can be peeked; try `attempt`");
  }
  return peekable;
}

function declare(text: string): TokenParser<unknown> {
  if (!isPunctuation(text) && !WORD.test(text)) {
    throw new TypeError(`${JSON.stringify(text)} is neither one word nor a run of punctuation`);
  }
  const parser = isPunctuation(text) ? punct(text) : keyword(text);
  if (cache.size === MAX_CACHED) cache.clear();
  cache.set(text, parser);
  return parser;
}
