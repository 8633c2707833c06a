// Each Rust rewrite twice: as a pattern and a template, and as an edit of rustc's nodes.
import type { Rule } from "./rewrite";
import type { Node } from "./rust-parser";

/** A stretch of the file. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/**
 * What takes the place of a match: text, and ranges of the file, whose own matches are replaced in turn. Expressions
 * get parentheses generously, since the comparison ignores those. Types and patterns get just what they need.
 */
export type Output = readonly (string | Range)[];

/** A match on the compiler's nodes. It has an output for each right spelling, and none if that is open to debate. */
export interface Change extends Range {
  readonly outputs: readonly Output[];
}

/** A rule with its meaning. */
export interface RustRule extends Rule {
  /** Code that lacks this, when its spaces are taken out, has no match and is not parsed for the rule's sake. */
  readonly hint: RegExp;
  /** The change at a node, if it is a match. `text` gives the file's code in a range, without spaces or comments. */
  change(node: Node, text: (range: Range) => string): Change | false | undefined;
}

const at = (node: Node | undefined, ...path: (string | number)[]): Node | undefined =>
  path.reduce((parent, key) => parent?.fields[key], node);
const listOf = (node: Node | undefined): Node[] => Object.values(node?.fields ?? {});

/** The parts of a node, if it is of this sort and kind, such as `Expr` and `Cast`. */
const partsOf = (node: Node | undefined, sort: string, kind: string): Node[] =>
  node?.name === sort && at(node, "kind")?.name === kind ? listOf(at(node, "kind")) : [];

/** The receiver and the arguments, if the node calls this method with so many arguments and no turbofish. */
function method(node: Node | undefined, name: string, count = 0): Node[] {
  const [call] = partsOf(node, "Expr", "MethodCall");
  const args = listOf(at(call, "args"));
  const isNamed = at(call, "seg", "ident")?.name === `${name}#0` && at(call, "seg", "args")?.name === "None";
  return isNamed && args.length === count ? [at(call, "receiver")!, ...args] : [];
}

function binary(node: Node | undefined, operator: string, kind = "Binary"): Node[] {
  const [spanned, ...operands] = partsOf(node, "Expr", kind);
  return at(spanned, "node")?.name === operator ? operands : [];
}

const holdsLet = (node: Node): boolean => at(node, "kind")?.name === "Let" || binary(node, "And").some(holdsLet);

/** The argument, if the node is the type `name<T>` with no path before it. */
function typeArgument(node: Node, name: string, text: (range: Range) => string): Node | undefined {
  const segments = listOf(at(partsOf(node, "Ty", "Path")[1], "segments"));
  const args = listOf(at(segments[0], "args", 0, 0, "args"));
  const type = at(args[0], 0, 0);
  const isNamed = segments.length === 1 && args.length === 1 && text(node).startsWith(`${name}<`);
  return isNamed && type?.name === "Ty" ? type : undefined;
}

const code = (texts: TemplateStringsArray, ...parts: (string | Range)[]): Output =>
  texts.flatMap((text, index) => [text, parts[index] ?? ""]);
const change = ({ start, end }: Range, ...outputs: Output[]): Change => ({ start, end, outputs });
const operand = (node: Range, output: Output): Change => change(node, ["(", ...output, ")"]);
const inside = ({ start, end }: Range): Range => ({ start: start + 1, end: end - 1 });

/** The attributes before a statement's expression or macro call. */
const attributesOf = (statement: Node): Node[] => listOf(at(statement, "kind", 0, "attrs"));

/** The statement after this one. */
function following(statement: Node): Node | undefined {
  const all = listOf(statement.parent);
  return all[all.indexOf(statement) + 1];
}

/** A rule for `$x.name()`. */
function onMethod(title: string, name: string, template: string, output: (receiver: Node) => Output): RustRule {
  return {
    title,
    pattern: `$x:expr.${name}()`,
    template,
    hint: new RegExp(`\\.${name}\\(\\)`),
    change(node) {
      const [receiver] = method(node, name);
      return receiver && operand(node, output(receiver));
    },
  };
}

const EXPRESSIONS: RustRule[] = [
  onMethod("method to function", "unwrap", "unwrapped($x)", (x) => code`unwrapped(${x})`),
  onMethod("method to comparison", "is_empty", "$x.len() == 0", (x) => code`(${x}).len() == 0`),
  onMethod("method to cast", "len", "$x as usize", (x) => code`(${x}) as usize`),
  onMethod("method to struct literal", "clone", "Cloned { value: $x }", (x) => code`Cloned { value: ${x} }`),
  {
    title: "shorter chain",
    pattern: "$x:expr.map($f:expr).unwrap_or($d:expr)",
    template: "$x.map_or($d, $f)",
    hint: /\)\.unwrap_or\(/,
    change(node) {
      const [mapped, fallback] = method(node, "unwrap_or", 1);
      const [x, f] = method(mapped, "map", 1);
      return x && operand(node, code`(${x}).map_or(${fallback!}, ${f!})`);
    },
  },
  {
    title: "comparison to method",
    pattern: "$a:expr == 0",
    template: "$a.is_zero()",
    hint: /==0/,
    change(node, text) {
      const [a, zero] = binary(node, "Eq");
      if (!a || !/^0[xob]?[0_]*(?:\.[0_]*)?(?:[iuf]\w+)?$/.test(text(zero!))) return undefined;
      // Literals match by value, and it is a matter of taste whether `0.0` and `0u8` have that of `0`.
      return /[.iuf]/.test(text(zero!)) ? change(node) : operand(node, code`(${a}).is_zero()`);
    },
  },
  {
    title: "De Morgan",
    pattern: "$a:expr && $b:expr",
    template: "!(!$a || !$b)",
    hint: /&&/,
    change(node) {
      const [a, b] = binary(node, "And");
      return a && !holdsLet(node) && operand(node, code`!(!(${a}) || !(${b!}))`);
    },
  },
  {
    title: "cast to call",
    pattern: "$x:expr as u64",
    template: "u64::from($x)",
    hint: /asu64/,
    change(node, text) {
      const [x, type] = partsOf(node, "Expr", "Cast");
      return x && text(type!) === "u64" && operand(node, code`u64::from(${x})`);
    },
  },
  {
    title: "inclusive range",
    pattern: "$a:expr..$b:expr",
    template: "$a..=$b - 1",
    hint: /[^,({[]\.\.[^,)}\]]/,
    change(node) {
      const [from, to, limits] = partsOf(node, "Expr", "Range");
      const [a, b] = [at(from, 0), at(to, 0)];
      return a && b && limits!.name === "HalfOpen" && operand(node, code`(${a})..=(${b}) - 1`);
    },
  },
  {
    title: "closure to match",
    pattern: "$x:expr.map(|$p:ident| $b:expr)",
    template: "match $x { Some($p) => Some($b), None => None }",
    hint: /\.map\(\|[\w#]+\|/,
    change(node, text) {
      const [x, f] = method(node, "map", 1);
      const [closure] = partsOf(f, "Expr", "Closure");
      if (!closure || !/^\|\w+\|(?!->)/.test(text(f!))) return undefined;
      const [p, b] = [at(closure, "fn_decl", "inputs", 0, "pat")!, at(closure, "body")!];
      // Without its spaces, `mut a` looks like a name. To a procedural macro and to a pattern, `_` is one.
      if (p.end - p.start !== text(p).length) return undefined;
      return operand(node, code`match (${x!}) { Some(${p}) => Some(${b}), None => None }`);
    },
  },
  {
    title: "compound assignment",
    pattern: "$a:expr -= $b:expr",
    template: "$a = $a - $b",
    hint: /-=/,
    change(node) {
      const [a, b] = binary(node, "SubAssign", "AssignOp");
      return a && operand(node, code`(${a}) = (${a}) - (${b!})`);
    },
  },
  {
    title: "block to closure",
    pattern: "unsafe { $e:expr }",
    template: "guarded(|| $e)",
    hint: /unsafe\{/,
    change(node, text) {
      const statements = listOf(at(partsOf(node, "Expr", "Block")[0], "stmts"));
      const [only] = statements;
      if (statements.length !== 1 || !text(node).startsWith("unsafe{") || text(only!).endsWith(";")) return undefined;
      if (!/^(?:Expr|MacCall)$/.test(at(only, "kind")!.name)) return undefined;
      if (text(node).startsWith("unsafe{#")) return change(node);
      // A block needs no `;` as a statement and no `,` as an arm, but a call does.
      const { parent } = node;
      const statement = parent!.name === "Expr" ? parent!.parent! : undefined;
      const arm = parent!.parent!.name === "Arm" && at(parent!.parent, "body") === parent ? parent!.parent! : undefined;
      const next = arm && following(arm);
      const lacksComma = next && !text({ start: node.end, end: next.start }).startsWith(",");
      const separator = statement?.name === "Stmt" && following(statement) ? ";" : lacksComma ? "," : "";
      return change(node, code`guarded(|| (${only!}))${separator}`);
    },
  },
];

const STATEMENTS: RustRule[] = [
  {
    title: "one statement to two",
    pattern: "return $e:expr;",
    template: "let result = $e; return result;",
    hint: /return[^;]/,
    change(node, text) {
      const value = at(partsOf(partsOf(node, "Stmt", "Semi")[0], "Expr", "Ret")[0], 0);
      if (!value) return undefined;
      const first = code`let result = (${value});`;
      const attributes = attributesOf(node).map(text).join(" ");
      const repeated = [...first, `${attributes} return result;`];
      return attributes ? change(node, ["{", ...first, "return result; }"], repeated) : change(node, repeated);
    },
  },
  {
    title: "two statements to one",
    pattern: "$v:expr.push($a:expr); $v.push($b:expr);",
    template: "$v.extend([$a, $b]);",
    hint: /\.push\(.*\.push\(/,
    change(node, text) {
      const pushed = (statement?: Node) => method(partsOf(statement, "Stmt", "Semi")[0], "push", 1);
      const [v, a] = pushed(node);
      const next = v && following(node);
      const [w, b] = pushed(next);
      if (!v || !next || !w || text(v) !== text(w) || attributesOf(next).length > 0) return undefined;
      const both = { start: node.start, end: next.end };
      return attributesOf(node).length > 0 ? change(both) : change(both, code`(${v}).extend([${a!}, ${b!}]);`);
    },
  },
  {
    title: "deleted statement",
    pattern: "debug!($_:any);",
    template: "",
    hint: /debug!\(/,
    change(node, text) {
      if (node.name !== "Stmt" || !/^debug!\(/.test(text(node)) || at(node, "kind")!.name !== "MacCall") return false;
      const start = attributesOf(node)[0]?.start ?? node.start;
      return text(node).endsWith(";") && change({ start, end: node.end }, []);
    },
  },
  {
    title: "while to loop",
    pattern: "while $c:expr { $b:any }",
    template: "loop { if !$c { break; } $b }",
    hint: /while/,
    change(node) {
      const [condition, body, label] = partsOf(node, "Expr", "While");
      if (!condition || holdsLet(condition)) return undefined;
      if (label!.name !== "None") return change(node);
      return change(node, code`loop { if !(${condition}) { break; } ${inside(body!)} }`);
    },
  },
  {
    title: "match to if let",
    pattern: "match $e:expr { Some($p:pat) => $a:expr, None => $b:expr }",
    template: "if let Some($p) = $e { $a } else { $b }",
    hint: /,None=>/,
    change(node, text) {
      const [e, list] = partsOf(node, "Expr", "Match");
      const [some, none, third] = listOf(list);
      if (!some || !none || third) return undefined;
      const [a, b] = [at(some, "body", 0)!, at(none, "body", 0)!];
      const [p, second] = listOf(partsOf(at(some, "pat"), "Pat", "TupleStruct")[2]);
      const between = (left: number, right: Range) => text({ start: left, end: right.start });
      if (!p || second || between(e!.end, p) !== "{Some(" || !/^,?\)=>$/.test(between(p.end, a))) return undefined;
      if (between(a.end, b) !== ",None=>") return undefined;
      return change(node, code`if let Some(${p}) = (${e!}) { (${a}) } else { (${b}) }`);
    },
  },
];

const TYPES_AND_PATTERNS: RustRule[] = [
  {
    title: "vector to slice",
    pattern: "Vec<$t:ty>",
    template: "Box<[$t]>",
    hint: /Vec</,
    change(node, text) {
      const type = typeArgument(node, "Vec", text);
      return type && change(node, code`Box<[${type}]>`);
    },
  },
  {
    title: "box to reference",
    pattern: "Box<$t:ty>",
    template: "&$t",
    hint: /Box</,
    change(node, text) {
      const type = typeArgument(node, "Box", text);
      if (!type) return undefined;
      const bounds = partsOf(type, "Ty", "TraitObject")[0] ?? partsOf(type, "Ty", "ImplTrait")[1];
      const reference = listOf(bounds).length > 1 ? code`&(${type})` : code`&${type}`;
      // In `dyn Fn() -> &T + Send` the `+` may be taken for a part of the reference, so parentheses are right too.
      const isBeforePlus = text({ start: node.end, end: node.end + 80 }).startsWith("+");
      return isBeforePlus ? change(node, ["(", ...reference, ")"], reference) : change(node, reference);
    },
  },
  {
    title: "qualified path",
    pattern: "<$t:ty as Default>::default()",
    template: "$t::default()",
    hint: /asDefault>/,
    change(node, text) {
      const type = at(partsOf(partsOf(node, "Expr", "Call")[0], "Expr", "Path")[0], 0, "ty");
      if (!type || text({ start: type.end, end: node.end }) !== "asDefault>::default()") return undefined;
      const isPlain = at(type, "kind")!.name === "Path" && /^[$\w:]+$/.test(text(type));
      const qualified = code`(<${type}>::default())`;
      return isPlain ? change(node, code`(${type}::default())`, qualified) : change(node, qualified);
    },
  },
  {
    title: "pattern to alternatives",
    pattern: "Some(ref $n:ident)",
    template: "Ok(ref $n) | Err(ref $n)",
    hint: /Some\(ref/,
    change(node, text) {
      const [binding, second] = listOf(partsOf(node, "Pat", "TupleStruct")[2]);
      const name = /^Some\(ref(\$?\w+),?\)$/.exec(text(node))?.[1];
      const mode = at(binding, "kind", 0, 0);
      if (!name || second || mode?.name !== "Yes" || listOf(mode).at(-1)!.name !== "Not") return undefined;
      const both = `Ok(ref ${name}) | Err(ref ${name})`;
      const isTight = /^(?:Local|Param|Ref|Box|Some)$/.test(node.parent!.name);
      return change(node, [isTight ? `(${both})` : both]);
    },
  },
  {
    title: "macro to macro",
    pattern: "assert!($a:expr == $b:expr)",
    template: "assert_eq!($a, $b)",
    hint: /call\(.*==/,
    change(node, text) {
      const [callee, args] = partsOf(node, "Expr", "Call");
      const [a, b] = listOf(args).length === 1 ? binary(listOf(args)[0], "Eq") : [];
      return a && callee!.end > 0 && text(node).startsWith("assert!(") && change(node, code`assert_eq!(${a}, ${b!})`);
    },
  },
];

/** The rules, in the manner of clippy's. Each also applies inside macro calls and `macro_rules!` bodies. */
export const RUST_RULES: readonly RustRule[] = [...EXPRESSIONS, ...STATEMENTS, ...TYPES_AND_PATTERNS];
