import { macro } from "tokentree/expand";
import { parse, token } from "tokentree/parse";
import { quote } from "tokentree/typescript";

/** `assert(condition);` throws an error that shows the condition and its value, which is worked out once. */
export const assert: (condition: unknown) => asserts condition = macro((input) => {
  const condition = parse(input, token.expr);
  // This `value` is the macro's own, so it is renamed wherever it would clash with the user's.
  return quote`
    const value = ${condition};
    if (!value) throw new Error(${`assertion failed: ${condition} is `} + String(value));
  `;
});
