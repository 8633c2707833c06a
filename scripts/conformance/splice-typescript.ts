// The TypeScript parser as judge: the output's tree must be the place's tree with the code's tree in it.
import { typescript } from "tokentree/typescript";
import ts from "typescript";
import type { Judge } from "./splice";
import { isExpressionNode, isName, nodesBelow, treeOf } from "./typescript-parser";
import { inFunction, LONGEST_WINDOW, neighboursOf, shapeOf, sourceOf, statementsOf } from "./typescript-places";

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
    'import("a")',
    "import.meta",
    "super.a",
    "new.target",
    "#a in b",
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

type Role = keyof typeof CODES;

function isHole(node: ts.Node, role: Role): boolean {
  if (role === "statement") return ts.isExpressionStatement(node) && isHole(node.expression, "expression");
  if (role === "type") return ts.isTypeReferenceNode(node) && isHole(node.typeName, "expression");
  return ts.isIdentifier(node) && node.text === "HERE";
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

/** TypeScript's side of the splice check, for expressions, types and statements. */
export const TYPESCRIPT_JUDGE: Judge<Role> = {
  title: "TypeScript",
  dialect: typescript,
  codes: CODES,
  isOperand: (role) => role !== "statement",
  *places(real) {
    const { name, file } = sourceOf(real);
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
    const hole = nodesBelow(place).find((node) => isHole(node, role))!;
    return CODES[role].map((code, index) => {
      const wanted = shapeOf(place, { node: hole, shape: shapeAlone(code, role) });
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
