import { lex } from "tokentree/typescript";
import ts from "typescript";

const { SyntaxKind } = ts;

function describeNode(node: ts.Node, file: ts.SourceFile): string | undefined {
  const [start, end] = [node.getStart(file), node.end];
  const { text } = node as ts.LiteralLikeNode;
  const row = (kind: string, value: unknown, from = start, to = end) => `${kind} ${from}-${to} ${String(value)}`;
  const templateText = (closerLength: number) =>
    start + 1 < end - closerLength ? row("TemplateText", text, start + 1, end - closerLength) : undefined;
  switch (node.kind) {
    case SyntaxKind.StringLiteral:
      return row("Str", ts.isJsxAttribute(node.parent) ? text.replace(/\r\n?/g, "\n") : text);
    case SyntaxKind.NumericLiteral:
      return row(/^(?!0x)[\d_]*[.e]/i.test(node.getText(file)) ? "Float" : "Int", Number(text));
    case SyntaxKind.BigIntLiteral:
      return row("Int", `${BigInt(text.slice(0, -1))}n`);
    case SyntaxKind.RegularExpressionLiteral:
      return row("Regex", text);
    case SyntaxKind.JsxText:
      return row("JsxText", text.replace(/\r\n?/g, "\n"), node.pos);
    case SyntaxKind.NoSubstitutionTemplateLiteral:
    case SyntaxKind.TemplateTail:
      return templateText(1);
    case SyntaxKind.TemplateHead:
    case SyntaxKind.TemplateMiddle:
      return templateText(2);
    default:
      return undefined;
  }
}

/** The kind, span and value of each literal, as the TypeScript parser reads the text; `undefined` if it refuses it. */
export function referenceLiterals(text: string, name: string): string[] | undefined {
  const options = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
  const file = ts.createSourceFile(name, text, options, true);
  if ((file as unknown as { parseDiagnostics: unknown[] }).parseDiagnostics.length > 0) return undefined;
  const literals: string[] = [];
  const pending: ts.Node[] = [file];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const literal = ts.isLiteralExpression(node) || ts.isTemplateLiteralToken(node) || ts.isJsxText(node);
    const row = literal ? describeNode(node, file) : undefined;
    if (row !== undefined) literals.push(row);
    const children: ts.Node[] = [];
    ts.forEachChild(node, (child) => void children.push(child));
    for (const child of children.reverse()) pending.push(child);
  }
  return literals;
}

/** The same list, as tokentree reads the text. */
export function ourLiterals(text: string, name: string): string[] {
  const stream = lex(text, { name });
  const literals: string[] = [];
  for (const token of stream.walk()) {
    if (token.type !== "Literal") continue;
    let value = String(token.value);
    if (token.kind === "Int") value = token.suffix === "n" ? `${value}n` : String(Number(value));
    if (token.kind === "Regex") value = `/${value}/${token.suffix}`;
    literals.push(`${token.kind} ${token.span.start}-${token.span.end} ${value}`);
  }
  return literals;
}
