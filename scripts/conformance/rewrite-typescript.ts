// The TypeScript parser as judge of rewrites.
import { lex } from "tokentree/typescript";
import ts from "typescript";
import type { Attempt, Case, RewriteJudge, Verdict } from "./rewrite";
import { type Codemod, codemodsFor, tagOf, type Writer } from "./rewrite-typescript-rules";
import type { RealFile } from "./tally";
import { nodesBelow, treeOf } from "./typescript-parser";

const parse = ({ text, path }: RealFile) => ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);

function childrenOf(node: ts.Node): ts.Node[] {
  const children: ts.Node[] = [];
  ts.forEachChild(node, (child) => void children.push(child));
  return children;
}

function startOf(node: ts.Node): number {
  return ts.isSourceFile(node) || ts.isJsxText(node) ? node.pos : node.getStart();
}

/** The file's text with the codemod made on the compiler's nodes. */
function edited(file: ts.SourceFile, codemod: Codemod): string {
  const writer: Writer = {
    emit: (node) => (codemod.finds(node) ? codemod.gives(node, writer) : writer.copy(node)),
    copy(node, changed = new Map()) {
      const holdsChange = (part: ts.Node) =>
        [...changed.keys()].some((key) => ts.findAncestor(key.parent, (above) => above === part));
      const partsOf = (parent: ts.Node): ts.Node[] =>
        childrenOf(parent).flatMap((child) => (holdsChange(child) ? partsOf(child) : [child]));
      let [text, at] = ["", startOf(node)];
      for (const part of partsOf(node).filter(({ pos, end }) => end > pos)) {
        text += file.text.slice(at, startOf(part)) + (changed.get(part) ?? writer.emit(part));
        at = part.end;
      }
      return text + file.text.slice(at, node.end);
    },
  };
  return writer.emit(file);
}

/** What JSX makes of text between tags: line breaks and the space around them go. */
const shown = (text: string): string =>
  text
    .split(/[ \t]*[\r\n]\s*/)
    .filter(Boolean)
    .join(" ");

/** The shape of a node that can be spelled in several ways: in parentheses, in JSX's braces, or as a shorthand. */
function spelledShape(node: ts.Node): string | undefined {
  if (ts.isParenthesizedExpression(node)) return shapeOf(node.expression);
  if (ts.isParenthesizedTypeNode(node)) return shapeOf(node.type);
  if (ts.isJsxExpression(node) && !node.dotDotDotToken) return node.expression ? shapeOf(node.expression) : "";
  if (ts.isJsxText(node)) return shown(node.text) && `text${JSON.stringify(shown(node.text))}`;
  if (ts.isPropertyAssignment(node)) return `property(${shapeOf(node.name)} ${shapeOf(node.initializer)})`;
  const isShorthand = ts.isShorthandPropertyAssignment(node) && !node.objectAssignmentInitializer;
  return isShorthand ? `property(${shapeOf(node.name)} ${shapeOf(node.name)})` : undefined;
}

/** A tree as text, without what only spells it. */
function shapeOf(node: ts.Node): string {
  const spelled = spelledShape(node);
  if (spelled !== undefined) return spelled;
  const tag = tagOf(node);
  const parts = tag ? [...childrenOf(tag), ...(ts.isJsxElement(node) ? node.children : [])] : childrenOf(node);
  const { text = "", operator = "" } = node as { text?: string; operator?: number };
  const kind = tag ? "element" : ts.SyntaxKind[node.kind];
  const chain = ts.isOptionalChain(node) && !ts.isNonNullExpression(node) ? "?" : "";
  const own = parts.length === 0 ? JSON.stringify(text) : operator;
  return `${kind}${chain}${own}(${parts.map(shapeOf).filter(Boolean).join(" ")})`;
}

const SHORT_NODE = 100;

/** The text of the first small nodes in which two trees differ. */
function difference(ours: ts.Node, right: ts.Node): string {
  const [a, b] = [childrenOf(ours), childrenOf(right)];
  const at = a.length === b.length ? a.findIndex((child, index) => shapeOf(child) !== shapeOf(b[index]!)) : -1;
  if (at >= 0 && ours.getWidth() >= SHORT_NODE) return difference(a[at]!, b[at]!);
  const brief = (node: ts.Node) =>
    node
      .getText()
      .replace(/\s+/g, " ")
      .slice(0, 2 * SHORT_NODE);
  return `ours «${brief(ours)}», right «${brief(right)}»`;
}

function compare({ file: { path }, text, right }: Attempt): Verdict {
  const wanted = treeOf(right[0]!, path);
  if (!wanted) return { kind: "set aside" };
  const ours = parse({ text, path });
  const [fault] = (ours as unknown as { parseDiagnostics: ts.DiagnosticWithLocation[] }).parseDiagnostics;
  if (fault) return { kind: "does not parse", detail: text.slice(Math.max(0, fault.start - 60), fault.start + 40) };
  if (shapeOf(ours) === shapeOf(wanted)) return { kind: "right" };
  return { kind: "another tree", detail: difference(ours, wanted) };
}

/** The tokens of a tree, in order. JSDoc is left to be a comment. */
export function tokensOf(node: ts.Node): ts.Node[] {
  if (ts.isJSDoc(node)) return [];
  return ts.isToken(node) ? [node] : node.getChildren().flatMap(tokensOf);
}

/** Each comment is in the gap before one token. */
function comments(file: RealFile): string[] {
  return tokensOf(parse(file))
    .filter((token) => !ts.isJsxText(token))
    .flatMap((token) => file.text.slice(token.pos, token.getStart()).match(/\/\/.*|\/\*[^]*?\*\//g) ?? []);
}

function cases(file: RealFile, titles: readonly string[]): Case[] {
  const tree = treeOf(file.text, file.path);
  if (!tree) return [];
  const nodes = nodesBelow(tree);
  return codemodsFor(nodes)
    .filter(({ title, finds }) => titles.includes(title) && nodes.some(finds))
    .map((codemod) => {
      const { title, pattern, template, unclear, impossible } = codemod;
      const right = unclear && nodes.some(unclear) ? [] : [edited(tree, codemod)];
      return {
        file,
        rule: { title, pattern, template },
        right,
        mustBeRefused: impossible !== undefined && nodes.some(impossible),
      };
    });
}

/** TypeScript's side of the rewrite check. */
export const TYPESCRIPT_REWRITES: RewriteJudge = {
  titles: codemodsFor([]).map(({ title }) => title),
  lex: ({ text, path }) => lex(text, { name: path }),
  cases: (files, titles) => files.flatMap((file) => cases(file, titles)),
  compare: (attempts) => attempts.map(compare),
  parses: ({ path }, texts) => texts.map((text) => treeOf(text, path) !== undefined),
  comments,
};
