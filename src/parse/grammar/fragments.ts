import type { TokenStream } from "../../core";
import type { Level } from "../level";
import type { ParseStream } from "../parse-stream";
import { type TokenParser, tokenParser } from "../token-parser";
import * as rustExpression from "./rust-expression";
import * as rustType from "./rust-type";
import { type Rule, Scanner } from "./scanner";
import * as typeScriptExpression from "./typescript-expression";
import * as typeScriptType from "./typescript-type";

interface Fragment {
  readonly starts: Rule;
  readonly skip: Rule;
}

interface Grammar {
  readonly type: Fragment;
  readonly expression: Fragment;
}

const GRAMMARS: Record<TokenStream["dialect"]["name"], Grammar> = {
  rust: {
    type: { starts: rustType.startsType, skip: rustType.skipType },
    expression: { starts: rustExpression.startsExpression, skip: rustExpression.skipExpression },
  },
  typescript: {
    type: { starts: typeScriptType.startsType, skip: typeScriptType.skipType },
    expression: { starts: typeScriptExpression.startsExpression, skip: typeScriptExpression.skipExpression },
  },
};

function grammarOf(level: Level): Grammar {
  return GRAMMARS[level.stream.dialect.name];
}

/**
 * Takes the tokens that `rule` steps over.
 * @internal
 */
export function scan(input: ParseStream, rule: Rule): TokenStream {
  const scanner = new Scanner(input.level, input.index);
  if (!rule(scanner)) throw scanner.error();
  return input.take(scanner.index - input.index);
}

function fragment(name: keyof Grammar): TokenParser<TokenStream> {
  return tokenParser(
    name,
    (level, index) => grammarOf(level)[name].starts(new Scanner(level, index)),
    (input) => scan(input, grammarOf(input.level)[name].skip),
  );
}

/** @internal */
export const type = fragment("type");

/** @internal */
export const expression = fragment("expression");

/**
 * Takes a type or an expression, whichever is followed by a comma or the end. If neither is, takes nothing
 * and gives `undefined`. It never throws.
 * @internal
 */
export function typeOrExpression(input: ParseStream): TokenStream | undefined {
  const { level, index } = input;
  if (level.isOverread) return undefined;
  const grammar = grammarOf(level);
  let end = index;
  // The type goes first: as an expression, `Map<K, V>` would end at its comma.
  for (const { skip } of [grammar.type, grammar.expression]) {
    const scanner = new Scanner(level, index);
    const isValid = skip(scanner);
    end = scanner.index;
    if (isValid && (end === level.tokens.length || level.startsWith(end, ","))) return input.take(end - index);
  }
  level.readInVain += end - index;
  return undefined;
}
