import type { Rule } from "../grammar";
import {
  describeValue,
  refuseSecondCopy,
  type Replacement,
  rewrite,
  settleOperands,
  Token,
  TokenStream,
  type TokenTree,
  type ToTokens,
} from "../tokens";
import { Runaway } from "./budget";

/** A generator may never end, and each token that it makes takes memory. */
const MAX_GENERATED = 1_000_000;

function drained(tokens: Iterable<TokenTree>): TokenTree[] {
  const list: TokenTree[] = [];
  for (const token of tokens) {
    if (list.push(token) <= MAX_GENERATED) continue;
    const message = `this is still giving tokens after ${MAX_GENERATED.toLocaleString("en-US")}`;
    throw new Runaway(message, "if it does end, give them as an array");
  }
  return list;
}

/** What a macro gave, as a stream. */
export function outputStream(output: Replacement | ToTokens): TokenStream {
  const tokens: unknown =
    typeof output === "object" && output !== null && "toTokens" in output ? output.toTokens() : output;
  if (tokens instanceof Token) return new TokenStream([tokens as TokenTree]);
  if (tokens instanceof TokenStream) return tokens;
  if (typeof tokens === "object" && tokens !== null && Symbol.iterator in tokens) {
    refuseSecondCopy(tokens);
    return new TokenStream(Array.isArray(tokens) ? tokens : drained(tokens as Iterable<TokenTree>));
  }
  throw new TypeError(`it must return tokens, such as those of \`quote\` or \`lex\`, not ${describeValue(tokens)}`);
}

/** The stream as it will be read once it is printed. */
export function asPrinted(stream: TokenStream, rule: Rule | undefined): TokenStream {
  let hasOperands = false;
  const result = rewrite(stream, {
    lexicon: stream.lexicon,
    isDeep: true,
    replace: (token) => (token.type === "Group" && !token.isAsLexed ? undefined : token),
    leave(group) {
      hasOperands ||= group.isOperand;
      return group.delimiter === "None" && !group.isOperand ? group.stream.layout : undefined;
    },
  });
  return hasOperands ? settleOperands(result, { rule }) : result;
}
