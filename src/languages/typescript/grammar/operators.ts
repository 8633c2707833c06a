import { Operators } from "../../../lexer";

/** ECMAScript's operators. `<!--` and `-->` are kept from coming about, as a script reads them as comments. */
export const OPERATORS = new Operators(
  "== != === !== <= >= && || ?? ** ++ -- << >> >>> += -= *= /= %= ^= &= |= **= <<= >>= >>>= &&= ||= ??= ... ?. =>",
  "// /* <! ->",
);
