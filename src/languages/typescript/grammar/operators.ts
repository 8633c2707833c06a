import { Operators } from "../../../lexer";

/** ECMAScript's operators. The printer must never form `<!--` or `-->`, because a script reads them as comments. */
export const OPERATORS = new Operators(
  "== != === !== <= >= && || ?? ** ++ -- << >> >>> += -= *= /= %= ^= &= |= **= <<= >>= >>>= &&= ||= ??= ... ?. =>",
  "// /* <! ->",
);
