/** How tightly TypeScript's operators bind, from the loosest up. The gaps are for the levels that `Binding` names. */
export const enum ScriptBinding {
  Comma = 1,
  /** Also a conditional, an arrow function and `yield`. */
  Assignment,
  Coalescing,
  Or,
  And,
  BitOr,
  BitXor,
  BitAnd,
  Equality,
  Relation,
  Shift,
  Sum,
  Product,
  Power,
  /** `++` and `--`, on either side. */
  Update = 21,
  /** `new A` without arguments, and `f<T>` without a call. */
  Incomplete,
}

const LEVELS: readonly (readonly [ScriptBinding, string])[] = [
  [ScriptBinding.Comma, ","],
  [ScriptBinding.Assignment, "= += -= *= /= %= **= ^= &= |= &&= ||= ??= <<= >>= >>>="],
  [ScriptBinding.Coalescing, "??"],
  [ScriptBinding.Or, "||"],
  [ScriptBinding.And, "&&"],
  [ScriptBinding.BitOr, "|"],
  [ScriptBinding.BitXor, "^"],
  [ScriptBinding.BitAnd, "&"],
  [ScriptBinding.Equality, "== != === !=="],
  [ScriptBinding.Relation, "< > <= >= in instanceof as satisfies"],
  [ScriptBinding.Shift, "<< >> >>>"],
  [ScriptBinding.Sum, "+ -"],
  [ScriptBinding.Product, "* / %"],
  [ScriptBinding.Power, "**"],
];

/** The precedence of each operator that follows an operand and has another after it. */
export const INFIX: ReadonlyMap<string, number> = new Map(
  LEVELS.flatMap(([precedence, operators]) => operators.split(" ").map((operator) => [operator, precedence] as const)),
);
