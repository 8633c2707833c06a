// Compares `token.element` with the TypeScript parser, on every JSX element.
import { pattern } from "tokentree/match";
import { type JsxElement, parse, token } from "tokentree/parse";
import { lex } from "tokentree/typescript";
import ts from "typescript";
import { firstDifference, type RealFile, Tally } from "./tally";

type TheirElement = ts.JsxElement | ts.JsxSelfClosingElement | ts.JsxFragment;

const range = ({ start, end }: { start: number; end: number }): string => `${start}-${end}`;

function describeOurs({ name, attributes, children, span }: JsxElement): string {
  const own = attributes.map((each) => {
    const value = each.value?.length ? range(each.value.span) : "";
    return `${each.name ?? "..."}@${range(each.span)}=${value}`;
  });
  return `${name}@${range(span)} [${own.join(" ")}] [${children.map((child) => range(child.span)).join(" ")}]`;
}

function describeTheirs(node: TheirElement): string {
  const at = (each: ts.Node): string =>
    range({ start: ts.isJsxText(each) ? each.pos : each.getStart(), end: each.end });
  const tag = ts.isJsxElement(node) ? node.openingElement : ts.isJsxFragment(node) ? undefined : node;
  const attributes = (tag?.attributes.properties ?? []).map((each) => {
    const written = ts.isJsxAttribute(each) ? each.initializer : each.expression;
    const value = written && ts.isJsxExpression(written) ? written.expression : written;
    return `${each.name?.getText() ?? "..."}@${at(each)}=${value ? at(value) : ""}`;
  });
  const children = ts.isJsxSelfClosingElement(node) ? [] : node.children.map(at);
  return `${tag?.tagName.getText() ?? ""}@${at(node)} [${attributes.join(" ")}] [${children.join(" ")}]`;
}

/** What the parser and `token.element` each make of the elements of a file, in the order of the text. */
export function elementsOf({ path, text }: RealFile): { ours: string[]; theirs: string[] } {
  const theirs: string[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isJsxElement(node) || ts.isJsxSelfClosingElement(node) || ts.isJsxFragment(node))
      theirs.push(describeTheirs(node));
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true));
  const found = pattern("$_:element").findAll(lex(text, { name: path }));
  return { ours: found.map(({ tokens }) => describeOurs(parse(tokens, token.element))), theirs };
}

/** Compares the name, the attributes and the children of each element by their spans. */
export function checkElements(files: readonly RealFile[]): void {
  const tally = new Tally("JSX elements");
  const withJsx = files.filter(({ path }) => path.endsWith("x"));
  for (const file of withJsx) {
    tally.attempt(file.path, () => {
      const { ours, theirs } = elementsOf(file);
      const difference = firstDifference(ours, theirs);
      if (difference) tally.differ(file.path, difference);
      else tally.count("agree", ours.length);
    });
  }
  if (withJsx.length > 0) tally.report();
}
