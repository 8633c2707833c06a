import type { Rule } from "../grammar";
import {
  describeValue,
  type Replacement,
  rewrite,
  settleOperands,
  Token,
  TokenStream,
  type TokenTree,
  type ToTokens,
} from "../tokens";

/** How many more tokens the expansion of one invocation in the file may make, over all its steps. */
export interface TokenBudget {
  tokens: number;
}

/** What a macro gave, as a stream. */
export function outputStream(output: Replacement | ToTokens): TokenStream {
  const tokens: unknown =
    typeof output === "object" && output !== null && "toTokens" in output ? output.toTokens() : output;
  if (tokens instanceof Token) return new TokenStream([tokens as TokenTree]);
  if (typeof tokens === "object" && tokens !== null && Symbol.iterator in tokens)
    return new TokenStream(tokens as Iterable<TokenTree>);
  throw new TypeError(`it must return tokens, such as those of \`quote\` or \`lex\`, not ${describeValue(tokens)}`);
}

/**
 * The stream as it will be read once it is printed, or `undefined` if it overdraws the budget.
 * A group that is still as it was lexed counts as one token, since it costs no more than its text.
 */
export function asPrinted(stream: TokenStream, rule: Rule | undefined, budget: TokenBudget): TokenStream | undefined {
  // Counting comes before looking inside: a stream that was doubled again and again is small until then.
  const affords = (contents: TokenStream): boolean => (budget.tokens -= contents.length) >= 0;
  if (!affords(stream)) return undefined;
  let hasOperands = false;
  const result = rewrite(stream, {
    lexicon: stream.lexicon,
    isDeep: true,
    replace: (token) => (token.type === "Group" && !token.isAsLexed && affords(token.stream) ? undefined : token),
    leave(group) {
      hasOperands ||= group.isOperand;
      return group.delimiter === "None" && !group.isOperand ? group.stream.layout : undefined;
    },
  });
  if (budget.tokens < 0) return undefined;
  return hasOperands ? settleOperands(result, { rule }) : result;
}
