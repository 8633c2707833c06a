// Each TypeScript codemod twice: as a pattern and a template, and as an edit of the compiler's nodes.
import ts from "typescript";
import type { Rule } from "./rewrite";

/** Writes nodes as text, with the matches in them replaced. */
export interface Writer {
  emit(node: ts.Node): string;
  /** The node itself is not replaced, and the given nodes in it get other text. */
  copy(node: ts.Node, changed?: ReadonlyMap<ts.Node, string>): string;
}

/** A rule with its meaning. */
export interface Codemod<N extends ts.Node = ts.Node> extends Rule {
  finds(node: ts.Node): boolean;
  /** The text for a node that was found, with parentheses to spare. */
  gives(node: N, writer: Writer): string;
  /** A file with such a node is set aside, since more than one result could be defended. */
  unclear?(node: ts.Node): boolean;
  /** A file with such a node must be refused, since the checker rejects every spelling of the result. */
  impossible?(node: ts.Node): boolean;
}

const codemod = <N extends ts.Node>(rule: Codemod<N>): Codemod => rule;

/** The name that occurs most often, and the first of those that tie. */
function commonest(names: readonly string[]): string | undefined {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

const isBinary = (operator: ts.SyntaxKind) => (node: ts.Node) =>
  ts.isBinaryExpression(node) && node.operatorToken.kind === operator;

const OPERATORS = [
  codemod<ts.BinaryExpression>({
    title: "operator to call",
    pattern: "$a:expr === $b:expr",
    template: "same($b, $a)",
    finds: isBinary(ts.SyntaxKind.EqualsEqualsEqualsToken),
    gives: ({ left, right }, { emit }) => `same(${emit(right)}, ${emit(left)})`,
  }),
  codemod<ts.BinaryExpression>({
    title: "looser operator",
    pattern: "$a:expr && $b:expr",
    template: "$a ? $b : undefined",
    finds: isBinary(ts.SyntaxKind.AmpersandAmpersandToken),
    gives: ({ left, right }, { emit }) => `((${emit(left)}) ? (${emit(right)}) : undefined)`,
  }),
  codemod<ts.ConditionalExpression>({
    title: "swapped branches",
    pattern: "$a:expr ? $b:expr : $c:expr",
    template: "!$a ? $c : $b",
    finds: ts.isConditionalExpression,
    gives: (node, { emit }) => `!(${emit(node.condition)}) ? (${emit(node.whenFalse)}) : (${emit(node.whenTrue)})`,
  }),
  codemod<ts.PrefixUnaryExpression>({
    title: "prefix to infix",
    pattern: "!$a:expr",
    template: "$a == null",
    finds: (node) => ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.ExclamationToken,
    gives: ({ operand }, { emit }) => `((${emit(operand)}) == null)`,
  }),
  codemod<ts.ArrayTypeNode>({
    title: "type",
    pattern: "$t:ty[]",
    template: "Array<$t>",
    finds: ts.isArrayTypeNode,
    impossible: (node) =>
      ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.ReadonlyKeyword && ts.isArrayTypeNode(node.type),
    gives: ({ elementType }, { emit }) => `Array<${emit(elementType)}>`,
  }),
  codemod<ts.ReturnStatement>({
    title: "one statement to two",
    pattern: "return $e:expr;",
    template: "const result = $e; return result;",
    finds: (node) => ts.isReturnStatement(node) && node.expression !== undefined,
    gives({ expression, parent }, { emit }) {
      const two = `const result = (${emit(expression!)}); return result;`;
      return "statements" in parent ? two : `{ ${two} }`;
    },
  }),
];

type MethodCall = ts.CallExpression & { readonly expression: ts.PropertyAccessExpression };

function isMethodCall(node: ts.Node): node is MethodCall {
  if (!ts.isCallExpression(node) || node.typeArguments || node.questionDotToken) return false;
  const callee = node.expression;
  if (!ts.isPropertyAccessExpression(callee)) return false;
  return !callee.questionDotToken && callee.expression.kind !== ts.SyntaxKind.SuperKeyword;
}

function methods(nodes: readonly ts.Node[]): Codemod[] {
  const calls = nodes.filter(isMethodCall);
  const chained = calls.filter((call): boolean => ts.isOptionalChain(call));
  const name = commonest((chained.length > 0 ? chained : calls).map((call) => call.expression.name.text));
  const finds = (node: ts.Node): boolean => isMethodCall(node) && node.expression.name.text === name;
  const pattern = `$x:expr.${name}($a:any)`;
  return [
    codemod<MethodCall>({
      title: "renamed method",
      pattern,
      template: "$x.renamed($a)",
      finds,
      gives: (node, { copy }) => copy(node, new Map([[node.expression.name, "renamed"]])),
    }),
    codemod<MethodCall>({
      title: "method to function",
      pattern,
      template: "renamed($x, $a)",
      finds,
      unclear: (node) => finds(node) && ts.isOptionalChain(node),
      gives: (node, { emit }) => `renamed(${[node.expression.expression, ...node.arguments].map(emit).join(", ")})`,
    }),
  ];
}

/** Whether a name reads a variable, as opposed to declaring one or naming something else. */
function isUse(node: ts.Node): boolean {
  const { parent } = node;
  const isName = ["name", "propertyName", "label", "tagName"].some((field) => Reflect.get(parent, field) === node);
  return !isName && !ts.isTypePredicateNode(parent) && !ts.isQualifiedName(parent) && !ts.isTypeReferenceNode(parent);
}

function variable(nodes: readonly ts.Node[]): Codemod {
  const shorthands = nodes.filter(ts.isShorthandPropertyAssignment).map((node) => node.name.text);
  const name = commonest(shorthands.filter((text) => /^[a-z]\w*$/.test(text)));
  const isNamed = (node: ts.Node): boolean => ts.isIdentifier(node) && node.text === name;
  const hasDefault = (node: ts.Node) => ts.isShorthandPropertyAssignment(node) && !!node.objectAssignmentInitializer;
  return {
    title: "variable",
    pattern: `${name}`,
    template: `state.${name}`,
    finds: (node) => (ts.isShorthandPropertyAssignment(node) ? isNamed(node.name) : isNamed(node) && isUse(node)),
    unclear: (node) => isNamed(node) && (!!ts.findAncestor(node, ts.isTypeQueryNode) || hasDefault(node.parent)),
    gives: (node) => (ts.isIdentifier(node) ? `state.${name}` : `${name}: state.${name}`),
  };
}

/** The tag that opens an element, if the node is one. */
export function tagOf(node: ts.Node): ts.JsxOpeningLikeElement | undefined {
  if (ts.isJsxElement(node)) return node.openingElement;
  return ts.isJsxSelfClosingElement(node) ? node : undefined;
}

const valuedAttributes = (element: ts.Node): ts.JsxAttribute[] =>
  tagOf(element)!
    .attributes.properties.filter(ts.isJsxAttribute)
    .filter((attribute) => attribute.initializer);

const isInJsx = ({ parent }: ts.Node): boolean =>
  ts.isJsxElement(parent) || ts.isJsxFragment(parent) || ts.isJsxAttribute(parent);

function elements(nodes: readonly ts.Node[]): Codemod[] {
  const name = commonest(nodes.flatMap((node) => tagOf(node)?.tagName.getText() ?? []));
  const isNamed = (node: ts.Node): boolean => name !== undefined && tagOf(node)?.tagName.getText() === name;
  const attributes = nodes.filter(isNamed).flatMap(valuedAttributes);
  const attribute = commonest(attributes.map((each) => each.name.getText()));
  const attributeOf = (node: ts.Node) => valuedAttributes(node).find((each) => each.name.getText() === attribute);
  const same = `<${name} $a>$c</${name}>`;
  const common = {
    pattern: `<${name} $a:attrs>$c:children</${name}>`,
    finds: isNamed,
    unclear: (node: ts.Node) => isNamed(node) && tagOf(node)!.typeArguments !== undefined,
  };
  return [
    {
      ...common,
      title: "renamed tag",
      template: "<Renamed $a>$c</Renamed>",
      gives(node, { copy }) {
        const tags = ts.isJsxElement(node) ? [node.openingElement, node.closingElement] : [tagOf(node)!];
        return copy(node, new Map(tags.map(({ tagName }) => [tagName, "Renamed"])));
      },
    },
    {
      ...common,
      title: "wrapped element",
      template: `<Wrap>${same}</Wrap>`,
      gives: (node, { copy }) => `<Wrap>${copy(node)}</Wrap>`,
    },
    {
      ...common,
      title: "guarded element",
      template: `ok ? ${same} : null`,
      gives: (node, { copy }) => (isInJsx(node) ? `{ok ? ${copy(node)} : null}` : `(ok ? ${copy(node)} : null)`),
    },
    {
      ...common,
      title: "renamed attribute",
      pattern: `<${name} ${attribute}=$v:expr $a:attrs>$c:children</${name}>`,
      template: `<${name} renamed=$v $a>$c</${name}>`,
      finds: (node) => isNamed(node) && attributeOf(node) !== undefined,
      gives: (node, { copy }) => copy(node, new Map([[attributeOf(node)!.name, "renamed"]])),
    },
  ];
}

/** The codemods for a file with these nodes. They are about the names that it uses most. */
export function codemodsFor(nodes: readonly ts.Node[]): Codemod[] {
  return [...OPERATORS, ...methods(nodes), variable(nodes), ...elements(nodes)];
}

/** The titles of the codemods whose patterns are JSX. */
export const JSX_TITLES: readonly string[] = elements([]).map(({ title }) => title);
