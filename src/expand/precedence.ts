import { isGroup, isPathSeparatorAt, isPunct, type Tokens, wordOf } from "./shapes";
import type { Surroundings } from "./surroundings";

/** The bound keeps a long chain of comparisons from being searched again at each `<`. */
const MAX_GENERICS = 500;

/** The index past the generic arguments that open at `index`, or -1 if the `<` is a comparison. */
function skipGenerics(tokens: Tokens, index: number): number {
  for (let depth = 0, end = Math.min(tokens.length, index + MAX_GENERICS); index < end; index++) {
    if (isPunct(tokens[index], "|?%^/") || (isPunct(tokens[index], "&") && isPunct(tokens[index + 1], "&"))) break;
    if (isPunct(tokens[index], "<")) depth++;
    if (isPunct(tokens[index], ">") && !isPunct(tokens[index - 1], "-=") && --depth === 0) return index + 1;
  }
  return -1;
}

/** Whether no operator around the tokens could bind to a part of them: `a`, `f(x).y[0]?`, `Vec<u8>`, `'a`. */
function isAtomic(tokens: Tokens, isRust: boolean): boolean {
  let expectsName = true;
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index]!;
    if (isGroup(token, "Brace") && !isPunct(tokens[index - 1], "!")) return false;
    if (isPunct(token, "'")) continue;
    if (isPathSeparatorAt(tokens, index)) [index, expectsName] = [index + 1, true];
    else if (isPunct(token, "<") && index > 0 && tokens[index - 1]!.type !== "Literal") {
      [index, expectsName] = [skipGenerics(tokens, index) - 1, false];
      if (index < 0) return false;
    } else if (token.type === "Punct") {
      if (expectsName || !isPunct(token, isRust ? ".?!" : ".")) return false;
      expectsName = token.kind === ".";
    } else if (expectsName) {
      if (/^(?:await|break|delete|return|typeof|void|yield)$/.test(wordOf(token)) && index === 0) return false;
      expectsName = false;
    } else if (token.type !== "Group") return false;
  }
  return !expectsName;
}

/** Places that take a whole expression or an atom in general, and yet would misread this one. */
function isTrap(around: Surroundings, output: Tokens): boolean {
  const { previous, next, operatorBefore } = around;
  const has = (character: string): boolean => output.some((token) => isPunct(token, character));
  if (around.isRust) {
    const becomesMethodCall =
      isGroup(next, "Parenthesis") && isPunct(output.at(-2), ".") && output.at(-1)!.type === "Ident";
    const becomesGenerics = wordOf(previous) === "as" && isPunct(next, "<");
    return becomesMethodCall || becomesGenerics || (wordOf(previous) === "let" && has("|"));
  }
  if (wordOf(previous) === "new") return output.some((token) => isGroup(token, "Parenthesis"));
  if (operatorBefore === "=>" && isGroup(output[0], "Brace")) return true;
  return /[=:]$|=>$/.test(operatorBefore) && hasListComma(output);
}

/** Whether a comma stands outside all generic arguments. */
function hasListComma(tokens: Tokens): boolean {
  for (let index = 0; index < tokens.length; index++) {
    if (isPunct(tokens[index], ",")) return true;
    if (isPunct(tokens[index], "<")) index = Math.max(index, skipGenerics(tokens, index) - 1);
  }
  return false;
}

/** Whether an expression, type or pattern needs parentheses to be read as one in its place. */
export function needsParentheses(around: Surroundings, output: Tokens): boolean {
  const [first] = output;
  if (!first) return false;
  const isNumber = output.length === 1 && first.type === "Literal" && first.digits !== undefined;
  if (isNumber) return isPunct(around.next, ".") && (!around.isRust || first.text.endsWith("."));
  return isTrap(around, output) || (around.isOperand && !isAtomic(output, around.isRust));
}
