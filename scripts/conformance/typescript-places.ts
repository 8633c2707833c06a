// What the two TypeScript judges of the splice check share: how they cut out places, and how they compare trees.
import ts from "typescript";
import type { RealFile } from "./tally";
import { stringToToken, treeOf } from "./typescript-parser";

/** How many characters of real code a place may have. */
export const LONGEST_WINDOW = 500;

/** Statements in a function in which `await`, `yield` and `return` may all stand. */
export const inFunction = (body: string): string => `async function* w() {\n${body}\n}`;

/** The statements of a block or a file, and nothing for any other node. */
export const statementsOf = (node: ts.Node) => (node as Partial<ts.Block>).statements;

/** A file's tree, unless it only declares things or has a fault, and a name that selects its dialect. */
export function sourceOf({ path, text }: RealFile): { name: string; file: ts.SourceFile | undefined } {
  const name = path.endsWith("x") ? "a.tsx" : "a.ts";
  return { name, file: /\.d\.[cm]?ts$/.test(path) ? undefined : treeOf(text, name) };
}

function unbraced(shape: string): string {
  const open = `[${ts.SyntaxKind.Block} `;
  let depth = 0;
  const closesEarly = [...shape.slice(0, -1)].some((c) => (depth += c === "[" ? 1 : c === "]" ? -1 : 0) === 0);
  return shape.startsWith(open) && !closesEarly ? unbraced(shape.slice(open.length, -1)) : shape;
}

/** A tree as text, without what a splice may add: parentheses, stray semicolons, and braces around a body. */
export function shapeOf(node: ts.Node, hole?: { node: ts.Node; shape: string }): string {
  if (node === hole?.node) return hole.shape;
  if (ts.isParenthesizedExpression(node)) return shapeOf(node.expression, hole);
  if (ts.isParenthesizedTypeNode(node)) return shapeOf(node.type, hole);
  if (ts.isEmptyStatement(node) || ts.isSemicolonClassElement(node)) return "";
  const hasBodies = !statementsOf(node) && ts.isStatement(node) && !ts.isFunctionLike(node);
  let inside = "";
  ts.forEachChild(node, (child) => {
    inside += hasBodies && ts.isStatement(child) ? `<${unbraced(shapeOf(child, hole))}>` : shapeOf(child, hole);
  });
  const { text, operator } = node as { text?: string; operator?: number };
  const label = ts.isSourceFile(node) ? "" : (text ?? operator ?? "");
  return `[${node.kind}${node.flags & ts.NodeFlags.OptionalChain ? "?" : ""} ${label}${inside}]`;
}

/** The tokens on both sides of a hole. All names that are not keywords look the same, as `w`. */
export function neighboursOf(before: string, after: string): string {
  return `${/(\w+|\W{1,2}?)\s*$/.exec(before)![0]}…${/^\s*(\w+|\W)/.exec(after)![0]}`
    .replace(/[ \t]/g, "")
    .replace(/\n+/g, "\n")
    .replace(/\w+/g, (word) => (stringToToken(word) ? word : "w"));
}
