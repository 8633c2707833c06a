import { pattern } from "tokentree/match";
import { lex } from "tokentree/typescript";
import ts from "typescript";
import { type RealFile, Tally } from "./tally";
import { isExpressionNode, isName, nodesBelow, treeOf } from "./typescript-parser";

const Kind = ts.SyntaxKind;

/** The parser has nodes for these parts, which could not stand where a whole expression or type does. */
const PARTS = new Set([
  ...[Kind.OmittedExpression, Kind.SpreadElement, Kind.ImportKeyword, Kind.SuperKeyword, Kind.PrivateIdentifier],
  ...[Kind.NamedTupleMember, Kind.RestType, Kind.OptionalType, Kind.TemplateLiteralTypeSpan],
]);

const isType = (node: ts.Node): boolean => ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node);

const ROLES = [
  {
    pattern: "$x:expr",
    isNode: (node: ts.Node) =>
      isExpressionNode(node) && !ts.findAncestor(node, (at) => ts.isTypeNode(at) || isName(at)),
    // The parser files these under names, types or declarations, though each is written as an expression.
    isAlsoAllowed: (node: ts.Node) =>
      isExpressionNode(node) ||
      ts.isShorthandPropertyAssignment(node) ||
      ts.isExportAssignment(node.parent) ||
      ts.findAncestor(node, ts.isExpressionWithTypeArguments) !== undefined,
  },
  { pattern: "$t:ty", isNode: isType, isAlsoAllowed: ts.isExpressionWithTypeArguments },
];

/** Nodes of the parser that our grammar reads as a part of something larger. */
function isKnownGap(node: ts.Node): boolean {
  const { parent } = node;
  return (
    (ts.isTaggedTemplateExpression(parent) && parent.template === node) ||
    (ts.isTypePredicateNode(parent) && parent.parameterName === node)
  );
}

/** Nodes that are expressions to our grammar only: `require("a")` in an import, and `export default function`. */
function isKnownExtra(node: ts.Node, start: number): boolean {
  if (ts.isExternalModuleReference(node)) return start === node.getStart();
  const keyword = ts.canHaveModifiers(node) && ts.getModifiers(node)?.find(({ kind }) => kind === Kind.DefaultKeyword);
  return keyword ? /^\s*$/.test(node.getSourceFile().text.slice(keyword.end, start)) : false;
}

/** What `$x:expr` and `$t:ty` find must be the TypeScript parser's expressions and types. */
export function checkTypeScriptGrammar(files: readonly RealFile[]): void {
  const roles = ROLES.map((role) => ({
    ...role,
    tally: new Tally(`TypeScript nodes, ${role.pattern} against its parser`),
  }));
  for (const { path, text } of files) {
    const tree = treeOf(text, path);
    const nodes = tree ? nodesBelow(tree).filter(({ kind }) => !PARTS.has(kind)) : [];
    const keyOf = (node: ts.Node) => `${node.getStart()}-${node.end}`;
    for (const { tally, isNode, isAlsoAllowed, ...role } of roles) {
      tally.attempt(path, () => {
        if (!tree) return tally.count("files refused by the parser");
        const theirs = new Map(nodes.filter(isNode).map((node) => [keyOf(node), node]));
        const allowed = new Set(nodes.filter(isAlsoAllowed).map(keyOf));
        for (const { span } of pattern(role.pattern).findAll(lex(text, { name: path }))) {
          const key = `${span.start}-${span.end}`;
          const isAround = (node: ts.Node) => node.pos <= span.start && span.end <= node.end;
          if (theirs.delete(key)) tally.count();
          else if (allowed.has(key)) tally.count("filed otherwise by the parser");
          else if (nodes.some((node) => isAround(node) && isKnownExtra(node, span.start))) tally.count("known");
          else tally.differ(String(span), `only ours: ${span.text}`);
        }
        for (const node of theirs.values()) {
          const place = `${path}:${tree.getLineAndCharacterOfPosition(node.getStart()).line + 1}`;
          if (isKnownGap(node)) tally.count("known");
          else tally.differ(place, `only theirs, in ${Kind[node.parent.kind]}: ${node.getText()}`);
        }
      });
    }
  }
  for (const { tally } of roles) tally.report();
}
