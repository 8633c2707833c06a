import ts from "typescript";
import type { Verdict } from "./scopes-ours";

const Kind = ts.SyntaxKind;

/** The nodes whose `name` declares a variable, a type or a namespace. */
const DECLARING = new Set([
  ...[Kind.VariableDeclaration, Kind.Parameter, Kind.BindingElement, Kind.TypeParameter, Kind.EnumMember],
  ...[Kind.FunctionDeclaration, Kind.FunctionExpression, Kind.ClassDeclaration, Kind.ClassExpression],
  ...[Kind.InterfaceDeclaration, Kind.TypeAliasDeclaration, Kind.EnumDeclaration, Kind.ModuleDeclaration],
  ...[Kind.ImportClause, Kind.ImportSpecifier, Kind.NamespaceImport, Kind.ImportEqualsDeclaration],
]);

/** The fields in which the parser keeps the parts of names. */
type Parts = Partial<Record<"name" | "propertyName" | "right" | "label" | "tagName" | "qualifier", ts.Node>>;

/** The checker of one file alone. An import that is not resolved may be anything to it, as it is to us. */
export function checkerOf(file: ts.SourceFile): ts.TypeChecker {
  const options = { noLib: true, noResolve: true, types: [], allowJs: true, target: ts.ScriptTarget.ESNext };
  const host = { ...ts.createCompilerHost(options), getSourceFile: () => file };
  return ts.createProgram([file.fileName], { ...options, alwaysStrict: true }, host).getTypeChecker();
}

function declarationRole({ parent, text }: ts.Identifier): string | undefined {
  if (text === "this" || (ts.isModuleDeclaration(parent) && parent.flags & ts.NodeFlags.GlobalAugmentation)) return;
  const isInObject = ts.isBindingElement(parent) && ts.isObjectBindingPattern(parent.parent) && !parent.dotDotDotToken;
  const isShort = (isInObject || ts.isImportSpecifier(parent)) && !(parent as Parts).propertyName;
  return isShort ? "shorthand declaration" : "declaration";
}

/** The role of the first word of an expression, a type's name or a tag. */
function roleOfUse(node: ts.Identifier): string | undefined {
  let whole: ts.Node = node;
  while (ts.isPropertyAccessExpression(whole.parent) || ts.isQualifiedName(whole.parent)) whole = whole.parent;
  const { parent } = whole;
  if ((parent as Parts).qualifier === whole || node.text === "this" || ts.isConstTypeReference(parent)) return;
  if ((parent as Parts).tagName === whole) return whole === node && /^[a-z]|-/.test(node.text) ? undefined : "tag";
  const isKeyInType =
    ts.isComputedPropertyName(parent) && ts.isTypeElement(parent.parent) && !ts.isClassElement(parent.parent);
  const isType = ts.isExpressionWithTypeArguments(parent) ? ts.isPartOfTypeNode(parent) : ts.isTypeNode(parent);
  return isType || isKeyInType ? "type" : node.text === "arguments" ? undefined : "value";
}

/** What an identifier does, or `undefined` if it is the name of a property or the like. */
function roleOf(node: ts.Identifier): string | undefined {
  const { parent } = node;
  const { name, propertyName, right, label } = parent as Parts;
  if (ts.isExportSpecifier(parent)) {
    if (parent.parent.parent.moduleSpecifier || node !== (propertyName ?? name)) return undefined;
    return propertyName ? "export" : "shorthand export";
  }
  if (label === node) return ts.isLabeledStatement(parent) ? "declaration" : "label";
  if (name === node && ts.isShorthandPropertyAssignment(parent)) return "shorthand value";
  if (name === node) return DECLARING.has(parent.kind) ? declarationRole(node) : undefined;
  const isMember = propertyName === node || (right === node && ts.isQualifiedName(parent));
  return isMember || ts.isJsxNamespacedName(parent) ? undefined : roleOfUse(node);
}

function declaringNames(node: ts.Identifier, checker: ts.TypeChecker): ts.Node[] {
  const { parent } = node;
  // Labels have no symbols.
  if ((parent as Parts).label === node) {
    const statement = ts.findAncestor(node, (at) => ts.isLabeledStatement(at) && at.label.text === node.text);
    return statement ? [(statement as ts.LabeledStatement).label] : [];
  }
  let symbol: ts.Symbol | undefined;
  if (ts.isExportSpecifier(parent)) symbol = checker.getExportSpecifierLocalTargetSymbol(node);
  else if (ts.isShorthandPropertyAssignment(parent) && parent.name === node)
    symbol = checker.getShorthandAssignmentValueSymbol(parent);
  else symbol = checker.getSymbolAtLocation(node);
  const declarations = symbol?.declarations?.filter(({ kind }) => DECLARING.has(kind)) ?? [];
  return declarations.flatMap((each) => (each as Parts).name ?? []);
}

/** The checker's verdict on an identifier, or `undefined` if it stands for no variable. */
export function theirVerdict(node: ts.Identifier, checker: ts.TypeChecker): Verdict | undefined {
  const role = roleOf(node);
  if (role === undefined) return undefined;
  return { role, declarations: declaringNames(node, checker).map((name) => name.getStart()) };
}
