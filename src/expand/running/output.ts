import type { Rule } from "../../grammar";
import { refuseSecondCopy, rewrite, settleOperands, type TokenStream, type TokenTree } from "../../tokens";
import { Runaway } from "./budget";

/** A generator may never end, and each token that it makes takes memory. */
const MAX_GENERATED = 1_000_000;

/** Collects the tokens that a macro gave as an iterable. An iterable that does not seem to end is a runaway. */
export function drained(tokens: Iterable<TokenTree>): Iterable<TokenTree> {
  if (Array.isArray(tokens)) return tokens as TokenTree[];
  refuseSecondCopy(tokens);
  const list: TokenTree[] = [];
  for (const token of tokens) {
    if (list.push(token) <= MAX_GENERATED) continue;
    const message = `this is still giving tokens after ${MAX_GENERATED.toLocaleString("en-US")}`;
    throw new Runaway(message, "if it does end, give them as an array");
  }
  return list;
}

/**
 * The stream as the compiler will read it once it is printed. `None` groups print no delimiters, so they are dissolved,
 * and operands get the parentheses that they need.
 */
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
