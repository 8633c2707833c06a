// The TypeScript parser as judge: the output's tree must be the place's tree with the code's tree in it.
import { typescript } from "tokentree/typescript";
import ts from "typescript";
import type { Judge, Role } from "./splice";
import { isExpressionNode, isName, nodesBelow, stringToToken, treeOf } from "./typescript-parser";

const CODES = {
  expression: [
    "a + b",
    "(a) << (b) >> (c)",
    "a < b",
    "a ?? b",
    "a ** b",
    "-a",
    "a++",
    "a ? b : c",
    "a = b",
    "x => x + 1",
    "a in b",
    "new A",
    "new (A)",
    "a?.b",
    "f()",
    "f<A, B>(a)",
    "a as B",
    "await a",
    "yield a",
    "{ a: 1 }.a",
    "{ a } = b",
    "function () {}()",
    "class {}.name",
    "[a].at(0)",
    "`a`",
    "/a/",
    "1",
  ],
  type: ["A | B", "A & B", "keyof A", "() => A", "readonly [A]", "A extends B ? C : D", "Map<A, B>"],
  statement: [
    "a += 1",
    "[a].at(0)",
    "(a)()",
    "function g() {}",
    "const c = 1",
    "f(); g();",
    "{ f(); }",
    "module.exports = { a: 1 }",
    "if (a) f()",
  ],
};
const LONGEST_WINDOW = 500;

const inFunction = (body: string): string => `async function* w() {\n${body}\n}`;
const statementsOf = (node: ts.Node) => (node as Partial<ts.Block>).statements;

function isHole(node: ts.Node, role: Role): boolean {
  if (role === "statement") return ts.isExpressionStatement(node) && isHole(node.expression, "expression");
  if (role === "type") return ts.isTypeReferenceNode(node) && isHole(node.typeName, "expression");
  return ts.isIdentifier(node) && node.text === "HERE";
}

function unbraced(shape: string): string {
  const open = `[${ts.SyntaxKind.Block} `;
  let depth = 0;
  const closesEarly = [...shape.slice(0, -1)].some((c) => (depth += c === "[" ? 1 : c === "]" ? -1 : 0) === 0);
  return shape.startsWith(open) && !closesEarly ? unbraced(shape.slice(open.length, -1)) : shape;
}

/** A tree as text, without what a splice may add: parentheses, empty statements, and braces around a body. */
function shapeOf(node: ts.Node, hole?: { role: Role; shape: string }): string {
  if (hole && isHole(node, hole.role)) return hole.shape;
  if (ts.isParenthesizedExpression(node)) return shapeOf(node.expression, hole);
  if (ts.isParenthesizedTypeNode(node)) return shapeOf(node.type, hole);
  if (ts.isEmptyStatement(node)) return "";
  const hasBodies = !statementsOf(node) && ts.isStatement(node) && !ts.isFunctionLike(node);
  let inside = "";
  ts.forEachChild(node, (child) => {
    inside += hasBodies && ts.isStatement(child) ? `<${unbraced(shapeOf(child, hole))}>` : shapeOf(child, hole);
  });
  const { text, operator } = node as { text?: string; operator?: number };
  const label = ts.isSourceFile(node) ? "" : (text ?? operator ?? "");
  return `[${node.kind}${node.flags & ts.NodeFlags.OptionalChain ? "?" : ""} ${label}${inside}]`;
}

/** The shape of a piece of code where nothing stands beside it. */
function shapeAlone(code: string, role: Role): string {
  const text = { expression: `(${code})`, type: `type T = ${code}`, statement: code }[role];
  const { statements } = (treeOf(inFunction(text), "a.ts")!.statements[0] as ts.FunctionDeclaration).body!;
  if (role === "expression") return shapeOf((statements[0] as ts.ExpressionStatement).expression);
  if (role === "type") return shapeOf((statements[0] as ts.TypeAliasDeclaration).type);
  return statements.map((statement) => shapeOf(statement)).join("");
}

/** The role of a node that a hole can replace. */
function roleOf(node: ts.Node): Role | undefined {
  if (ts.isExpressionStatement(node)) return ts.isCallExpression(node.expression) ? "statement" : undefined;
  if (ts.isTypeReferenceNode(node)) return ts.isConstTypeReference(node) ? undefined : "type";
  if (!ts.isIdentifier(node) || !isExpressionNode(node) || ts.isExpressionStatement(node.parent)) return undefined;
  const { isAssignmentTarget } = ts as unknown as { isAssignmentTarget(node: ts.Node): boolean };
  const isSpecial = ts.findAncestor(node, (at) => ts.isTypeNode(at) || ts.isDecorator(at) || isName(at));
  return isSpecial || isAssignmentTarget(node) ? undefined : "expression";
}

/** Every other short statement with its two neighbours, as it is and without semicolons. */
function* windowsIn(file: ts.SourceFile): Generator<string> {
  for (const node of [file, ...nodesBelow(file)]) {
    const all = statementsOf(node) ?? [];
    for (let at = 0; at < all.length; at += 2) {
      const body = file.text.slice((all[at - 1] ?? all[at]!).getStart(), (all[at + 1] ?? all[at]!).end);
      if (body.length < LONGEST_WINDOW) yield* [inFunction(body), inFunction(body.replace(/;$/gm, ""))];
    }
  }
}

/** The tokens on both sides of a hole. All names that are not keywords look the same, as `w`. */
function neighboursOf(before: string, after: string): string {
  return `${/(\w+|\W{1,2}?)\s*$/.exec(before)![0]}…${/^\s*(\w+|\W)/.exec(after)![0]}`
    .replace(/[ \t]/g, "")
    .replace(/\n+/g, "\n")
    .replace(/\w+/g, (word) => (stringToToken(word) ? word : "w"));
}

/** TypeScript's side of the splice check. */
export const TYPESCRIPT_JUDGE: Judge = {
  title: "TypeScript",
  dialect: typescript,
  codes: CODES,
  *places({ path, text }) {
    const name = path.endsWith("x") ? "a.tsx" : "a.ts";
    const file = /\.d\.[cm]?ts$/.test(path) ? undefined : treeOf(text, name);
    for (const window of file ? windowsIn(file) : []) {
      const tree = treeOf(window, name);
      for (const node of tree ? nodesBelow(tree) : []) {
        const role = roleOf(node);
        if (!role) continue;
        const { end } = ts.isExpressionStatement(node) ? node.expression : node;
        const [before, after] = [window.slice(0, node.getStart()), window.slice(end)];
        yield { role, name, before, after, neighbours: `${role} ${node.parent.kind} ${neighboursOf(before, after)}` };
      }
    }
  },
  confirm: (places) =>
    places.filter(({ before, after, name, role }) => {
      const tree = treeOf(`${before}HERE${after}`, name);
      return tree && nodesBelow(tree).some((node) => isHole(node, role));
    }),
  verdicts({ role, name, before, after }, outputs) {
    const place = treeOf(`${before}HERE${after}`, name)!;
    return CODES[role].map((code, index) => {
      const wanted = shapeOf(place, { role, shape: shapeAlone(code, role) });
      const isRight = (text: string): boolean => {
        const tree = treeOf(text, name);
        return tree !== undefined && shapeOf(tree) === wanted;
      };
      if (isRight(outputs[index]!)) return true;
      // A case counts only if some way of writing it gives the wanted tree.
      const ways = [`(${code})`, `;(${code})`, code, `;${code};`, `{${code}}`];
      return ways.some((way) => isRight(before + way + after)) ? false : undefined;
    });
  },
};
