import type { Rule } from "../../grammar";
import {
  asCapturedOperand,
  isGroup,
  refuseSecondCopy,
  rewrite,
  settleOperands,
  type TokenStream,
  type TokenTree,
} from "../../tokens";
import type { WorkBudget } from "./budget";

/** Collects the tokens that a macro gave as an iterable. A generator may never end, so it is stopped at the limit. */
export function drained(tokens: Iterable<TokenTree>, budget: WorkBudget): Iterable<TokenTree> {
  if (Array.isArray(tokens)) return tokens as TokenTree[];
  refuseSecondCopy(tokens);
  const list: TokenTree[] = [];
  const tapes = new Set<unknown>();
  let builtGroups = 0;
  for (const token of tokens) {
    list.push(token);
    tapes.add(token?.tape);
    if (token?.type === "Group" && !token.isAsLexed) builtGroups++;
    // Each token may be a new object. A group that was built and a text that was lexed are several more.
    budget.checkGenerated(list.length, 2 * list.length + 4 * tapes.size + 10 * builtGroups);
  }
  return list;
}

/**
 * The stream as the compiler will read it once it is printed. `None` groups print no delimiters, so they are dissolved,
 * and operands get the parentheses that they need. If all of the stream was one, the result is marked as an operand.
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
  if (!hasOperands) return result;
  const settled = settleOperands(result, { rule });
  return result.length === 1 && isGroup(result.tokens[0], "None") ? asCapturedOperand(settled) : settled;
}
