import ts from "typescript";

/** Two functions that the compiler exports without declaring them. */
export const { isExpressionNode, stringToToken } = ts as unknown as {
  isExpressionNode(node: ts.Node): boolean;
  stringToToken(text: string): ts.SyntaxKind | undefined;
};

/** The TypeScript parser's tree, or `undefined` if it finds a fault. */
export function treeOf(text: string, name: string): ts.SourceFile | undefined {
  const file = ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true);
  return (file as unknown as { parseDiagnostics: unknown[] }).parseDiagnostics.length === 0 ? file : undefined;
}

/** Every node below one, in the order of the text. */
export function nodesBelow(root: ts.Node): ts.Node[] {
  const nodes: ts.Node[] = [];
  const visit = (node: ts.Node): void => {
    nodes.push(node);
    ts.forEachChild(node, visit);
  };
  ts.forEachChild(root, visit);
  return nodes;
}

/** Whether a node is the name of its parent, or of a JSX tag. */
export function isName(node: ts.Node): boolean {
  const parent = node.parent as { name?: ts.Node; tagName?: ts.Node } | undefined;
  return parent?.name === node || parent?.tagName === node;
}
