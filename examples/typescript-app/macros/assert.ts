import type { Macro } from "tokentree/expand";
import { parse, token } from "tokentree/parse";
import { quote } from "tokentree/typescript";

/** `assert!(condition);` throws an error that shows the condition and its value, which is worked out once. */
export const assert: Macro = (input, context) => {
  const condition = parse(input, token.expr);
  // With a name of our own choosing, `assert!(value)` would become `const value = value`.
  const value = context.fresh("value");
  return quote`
    const ${value} = ${condition};
    if (!${value}) throw new Error(${`assertion failed: ${condition} is `} + String(${value}));
  `;
};
