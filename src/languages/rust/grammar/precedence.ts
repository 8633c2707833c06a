/** How tightly Rust's operators bind, from the loosest up. The prefix and postfix operators are above all these. */
export const enum RustBinding {
  /** A closure, `return` and the like, which take all that follows. */
  Jump = 1,
  Assignment,
  Range,
  Or,
  And,
  Let,
  Comparison,
  BitOr,
  BitXor,
  BitAnd,
  Shift,
  Sum,
  Product,
  Cast,
}

const LEVELS: readonly (readonly [RustBinding, string])[] = [
  [RustBinding.Assignment, "= += -= *= /= %= ^= &= |= <<= >>="],
  [RustBinding.Range, ".. ..="],
  [RustBinding.Or, "||"],
  [RustBinding.And, "&&"],
  // In `a<-1` the `<-` is two operators.
  [RustBinding.Comparison, "== != < > <= >= <-"],
  [RustBinding.BitOr, "|"],
  [RustBinding.BitXor, "^"],
  [RustBinding.BitAnd, "&"],
  [RustBinding.Shift, "<< >>"],
  [RustBinding.Sum, "+ -"],
  [RustBinding.Product, "* / %"],
  [RustBinding.Cast, "as"],
];

/** The precedence of each operator that follows an operand and has another after it. */
export const INFIX: ReadonlyMap<string, number> = new Map(
  LEVELS.flatMap(([precedence, operators]) => operators.split(" ").map((operator) => [operator, precedence] as const)),
);
