import { type Grammar, RowReader, type Rule } from "../grammar";
import type { TokenStream } from "../tokens";
import type { Level } from "./level";
import type { ParseStream } from "./parse-stream";
import { type TokenParser, tokenParser } from "./token-parser";

function grammarOf(level: Level): Grammar {
  const { grammar, title } = level.stream.lexicon;
  if (!grammar)
    throw new TypeError(`tokentree knows no grammar of ${title}, so it cannot find a type or an expression`);
  return grammar;
}

/** Takes the tokens that `rule` steps over. */
export function takeBy(input: ParseStream, rule: Rule, row = input.level.row): TokenStream {
  const reader = new RowReader(row, input.index);
  if (!rule(reader)) throw input.level.errorAt(reader.index, `expected ${reader.expected}`);
  return input.take(reader.index - input.index);
}

function fragment(name: "expression" | "type"): TokenParser<TokenStream> {
  return tokenParser(
    name,
    (level, index) => grammarOf(level)[name].starts(new RowReader(level.row, index)),
    (input) => takeBy(input, grammarOf(input.level)[name].skip),
  );
}

/** Takes the tokens of one type. */
export const typeTokens = fragment("type");

/** Takes the tokens of one expression. */
export const expressionTokens = fragment("expression");

/**
 * Takes a type or an expression, whichever is followed by the end or by a separator, which is a comma by default. If
 * neither is, takes nothing and gives `undefined`. It never throws.
 */
export function typeOrExpression(
  input: ParseStream,
  separatesAt = (index: number): boolean => input.level.startsWith(index, ","),
): TokenStream | undefined {
  const { level, index } = input;
  const { grammar } = level.stream.lexicon;
  if (!grammar || level.isOverread) return undefined;
  let end = index;
  // The type goes first: as an expression, `Map<K, V>` would end at its comma.
  for (const { skip } of [grammar.type, grammar.expression]) {
    const reader = new RowReader(level.row, index);
    const isValid = skip(reader);
    end = reader.index;
    if (isValid && (end === level.tokens.length || separatesAt(end))) return input.take(end - index);
  }
  level.readInVain += end - index;
  return undefined;
}
