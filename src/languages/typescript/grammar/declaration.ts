import { Binding, listOf, optional, Role, type RowReader, type Rule, Sort } from "../../../grammar";
import { parameters, skipDeclarators, startsBinding } from "./binding";
import { Allowance, callArguments, skipExpression, skipSequence } from "./expression";
import { classMembers, enumMembers, skipKey, typeMembers } from "./members";
import { Noted, notedName, skipNoted } from "./notes";
import { type DeclarationOutline, type MemberOutline, part } from "./outline";
import { ScriptBinding } from "./precedence";
import { moduleStatements, statements } from "./statement";
import { skipAnnotation, skipMemberName, skipType, startsLine, typeArguments, typeParameters } from "./type";

/** How a declaration ended: with braces of its own, or so that a `;` belongs after it. */
type Closure = "closed" | "open" | "failed";

const closure = (succeeded: boolean, how: Closure): Closure => (succeeded ? how : "failed");

const skipTypeParameters: Rule = (reader) => optional(reader.eatAngles(typeParameters));
const skipParameters: Rule = (reader) => reader.parentheses(parameters);

/** Steps over the type parameters, parameters and return type of a function. */
export function skipSignature(reader: RowReader, outline?: MemberOutline): boolean {
  skipTypeParameters(reader);
  return part(reader, outline, "parameters", skipParameters) && part(reader, outline, "annotation", skipAnnotation);
}

/** Steps from after the word `function` up to the signature, and gives the index of that. */
export function skipFunctionName(reader: RowReader): number {
  reader.eat("*");
  if (reader.isWord()) skipNoted(reader, Noted.NewValue);
  return reader.index;
}

/** Steps over any number of decorators. Each is an operand with only members and calls after it. */
export function skipDecorators(reader: RowReader): boolean {
  while (reader.eat("@")) {
    const start = reader.index;
    if (!reader.eatGroup("(", skipSequence) && !notedName(reader, Noted.Value)) return false;
    do {
      reader.node(start, Role.Expression, Binding.Atom);
      reader.eatAngles(typeArguments);
      // Without parentheses around it, a decorator ends with its first call.
      if (reader.peek(-1) === "(" && (reader.peek() === "." || reader.peek() === "(")) reader.compileErrors++;
    } while (reader.eat(".") ? skipMemberName(reader) : reader.eatGroup("(", callArguments) || reader.eat("!"));
  }
  return true;
}

/** Steps from after the word `class` past the body. */
export function skipClass(reader: RowReader, outline?: DeclarationOutline): boolean {
  if (reader.isWord() && reader.peek() !== "extends" && reader.peek() !== "implements")
    skipNoted(reader, Noted.NewClass);
  const start = reader.index;
  return (
    part(reader, outline, "typeParameters", skipTypeParameters) &&
    part(reader, outline, "bases", () => !reader.eat("extends") || skipBase(reader)) &&
    skipTypesAfter(reader, "implements") &&
    part(reader, outline, "body", () => reader.braces(classMembers)) &&
    reader.noteRange(Noted.Block, start)
  );
}

/**
 * A base class can be a class with a base of its own, with no brackets between them. Only there does the grammar
 * recurse, so the depth needs a limit.
 */
const MAX_NESTED_BASES = 100;

function skipBase(reader: RowReader): boolean {
  if (reader.depth === MAX_NESTED_BASES) return reader.fail(`at most ${MAX_NESTED_BASES} classes inside one another`);
  const start = reader.index;
  reader.depth++;
  const succeeded = skipExpression(reader, Allowance.Postfixes);
  reader.depth--;
  if (succeeded && reader.nodes.binding(reader.nodes.count - 1) < ScriptBinding.Incomplete) reader.compileErrors++;
  if (succeeded && reader.eatAngles(typeArguments)) reader.node(start, Role.Expression, ScriptBinding.Incomplete);
  return succeeded;
}

function skipTypesAfter(reader: RowReader, word: string): boolean {
  if (!reader.eat(word)) return true;
  do {
    const startsName = reader.isWord() && reader.peek() !== "typeof";
    if (!skipType(reader)) return false;
    // Only a name may stand here, and parentheses would not help.
    const isName = startsName && !reader.isGroup(-1) && reader.nodes.binding(reader.nodes.count - 1) === Binding.Atom;
    if (!isName) reader.compileErrors++;
  } while (reader.eat(","));
  return true;
}

/** Whether a name follows on the same line, which makes a word such as `type` a keyword. */
function precedesName(reader: RowReader): boolean {
  return reader.isWord(1) && !startsLine(reader, 1) && !["in", "instanceof"].includes(reader.peek(1));
}

/** Steps over `const`, `let`, `var`, `using` or `await using`, if variables follow. */
export function eatVariableKeyword(reader: RowReader): boolean {
  const word = reader.peek();
  if (word === "await" && reader.peek(1) === "using" && reader.isWord(2))
    return reader.noteName(Noted.Context) && reader.skip(2);
  const declares = word === "const" || word === "var" || (word === "let" && startsBinding(reader, 1));
  return (declares || (word === "using" && precedesName(reader) && reader.peek(1) !== "of")) && reader.skip();
}

/** Steps over a declaration without its `;`, or gives `undefined` if none is next. A default export needs no name. */
export function skipDeclaration(
  reader: RowReader,
  needsName = true,
  outline?: DeclarationOutline,
): Closure | undefined {
  if (!skipDeclarationModifiers(reader)) return undefined;
  if (eatVariableKeyword(reader)) return closure(skipDeclarators(reader, Allowance.Assignment), "open");
  const word = reader.peek();
  if (needsName && (word === "function" || word === "class") && !isNamed(reader))
    return closure(reader.skip() && reader.fail("identifier"), "failed");
  return DECLARATIONS.get(word)?.(reader, outline);
}

/** Steps over words such as `declare`. Gives false if one of them is the start of an expression. */
function skipDeclarationModifiers(reader: RowReader): boolean {
  while (["abstract", "async", "declare"].includes(reader.peek()) && precedesName(reader)) {
    const isModifier =
      reader.peek() === "async" ? reader.peek(1) === "function" : !["as", "satisfies"].includes(reader.peek(1));
    if (!isModifier) return false;
    reader.skip();
  }
  return reader.skip(reader.peek() === "const" && reader.peek(1) === "enum" ? 1 : 0);
}

function isNamed(reader: RowReader): boolean {
  return reader.isWord(reader.peek(1) === "*" ? 2 : 1) && reader.peek(1) !== "extends";
}

/** Steps over a declaration from its keyword on, or gives `undefined` if that word is only a name here. */
type DeclarationRule = (reader: RowReader, outline: DeclarationOutline | undefined) => Closure | undefined;

const functionDeclaration: DeclarationRule = (reader) => {
  reader.skip();
  const start = skipFunctionName(reader);
  if (!skipSignature(reader)) return "failed";
  const hasBody = reader.peek() === "{" || (reader.has(Sort.Hole) && !startsLine(reader));
  const isRead = (!hasBody || reader.braces(statements)) && reader.noteRange(Noted.Function, start);
  return closure(isRead, hasBody ? "closed" : "open");
};

const enumDeclaration: DeclarationRule = (reader, outline) => {
  const isRead =
    reader.skip() &&
    notedName(reader, Noted.NewEnum) &&
    part(reader, outline, "body", () => reader.braces(enumMembers));
  return closure(isRead && reader.noteRange(Noted.Members, reader.index - 1), "closed");
};

/** Steps over `interface` or `type` and the name after it, and gives the index after those. */
function skipTypeHead(reader: RowReader): number {
  reader.skip();
  skipNoted(reader, Noted.NewType);
  return reader.index;
}

const interfaceDeclaration: DeclarationRule = (reader, outline) => {
  if (!precedesName(reader)) return undefined;
  const start = skipTypeHead(reader);
  const isRead =
    part(reader, outline, "typeParameters", skipTypeParameters) &&
    part(reader, outline, "bases", () => skipTypesAfter(reader, "extends")) &&
    part(reader, outline, "body", () => reader.braces(typeMembers));
  return closure(isRead && reader.noteRange(Noted.Block, start), "closed");
};

const typeAlias: DeclarationRule = (reader, outline) => {
  if (!precedesName(reader) || !(reader.isPunct("=", 2) || reader.isPunct("<", 2))) return undefined;
  const start = skipTypeHead(reader);
  part(reader, outline, "typeParameters", skipTypeParameters);
  const isRead = reader.need("=") && part(reader, outline, "body", skipType);
  return closure(isRead && reader.noteRange(Noted.Block, start), "open");
};

const namespaceDeclaration: DeclarationRule = (reader) => {
  if (!(precedesName(reader) || reader.isLiteral(1)) || ["as", "satisfies"].includes(reader.peek(1))) return undefined;
  const nameEnds: number[] = [];
  do {
    reader.skip();
    skipNoted(reader, Noted.NewNamespace);
    nameEnds.push(reader.index);
  } while (reader.peek() === ".");
  if (!reader.eatGroup("{", moduleStatements)) return "open";
  for (const end of nameEnds) reader.noteRange(Noted.Members, end);
  return "closed";
};

const globalDeclaration: DeclarationRule = (reader) => {
  if (reader.peek(1) !== "{") return undefined;
  const isRead = reader.skip() && reader.braces(moduleStatements);
  return closure(isRead && reader.noteRange(Noted.Members, reader.index - 1), "closed");
};

/** Whether the token after an `import` makes an expression of it, as in `import("a")` and `import.meta`. */
export const makesImportValue = (next: string | undefined): boolean => next === "(" || next === ".";

const importDeclaration: DeclarationRule = (reader) =>
  makesImportValue(reader.peek(1)) ? undefined : closure(skipImport(reader), "open");

const DECLARATIONS = new Map<string, DeclarationRule>([
  ["class", (reader, outline) => closure(reader.skip() && skipClass(reader, outline), "closed")],
  ["enum", enumDeclaration],
  ["function", functionDeclaration],
  ["global", globalDeclaration],
  ["import", importDeclaration],
  ["interface", interfaceDeclaration],
  ["module", namespaceDeclaration],
  ["namespace", namespaceDeclaration],
  ["type", typeAlias],
]);

function skipImport(reader: RowReader): boolean {
  reader.skip();
  if (reader.isLiteral() || (reader.has(Sort.Hole) && ![",", "=", "from"].includes(reader.peek(1))))
    return skipSource(reader);
  const isName = reader.peek(1) === "," || reader.peek(1) === "=" || (reader.peek(1) === "from" && reader.isLiteral(2));
  if (!isName && (reader.peek() === "type" || reader.peek() === "defer")) reader.skip();
  if (reader.isWord() && reader.peek(1) === "=") return skipAlias(reader);
  do if (!eatNames(reader, importedNames, Noted.NewImport) && !notedName(reader, Noted.NewImport)) return false;
  while (reader.eat(","));
  return reader.need("from") && skipSource(reader);
}

/** Steps over `a = b.c` or `a = require("b")`, in which `require` is a keyword. */
function skipAlias(reader: RowReader): boolean {
  skipNoted(reader, Noted.NewImport);
  reader.skip();
  const [start, isModule] = [reader.index, reader.peek(1) === "("];
  return skipExpression(reader) && reader.noteName(isModule ? Noted.Nothing : Noted.Aliased, start);
}

/** Steps over `{ a, b as c }` or `* as a`, if one is next. `starName` is the note for that last name. */
function eatNames(reader: RowReader, specifiers: Rule, starName: Noted): boolean {
  if (!reader.eat("*")) return reader.eatGroup("{", specifiers);
  return !reader.eat("as") || skipNoted(reader, starName);
}

/** The rule for `a, b as c`, with the notes for each of those three names. */
function specifiersOf(alone: Noted, beforeAs: Noted, afterAs: Noted): Rule {
  return listOf((reader) => {
    // In `type as b` the first word is the name, and in `type as as b` it is not.
    const isRenamed =
      reader.peek(1) === "as" && (reader.isWord(2) || reader.isLiteral(2)) && [",", ""].includes(reader.peek(3));
    if (reader.peek() === "type" && !isRenamed && (reader.isWord(1) || reader.isLiteral(1))) reader.skip();
    reader.noteName(reader.peek(1) === "as" ? beforeAs : alone);
    return skipKey(reader) && (!reader.eat("as") || (reader.noteName(afterAs) && skipKey(reader)));
  });
}

const importedNames = specifiersOf(Noted.NewShorthandImport, Noted.Nothing, Noted.NewImport);
const exportedNames = specifiersOf(Noted.ShorthandExport, Noted.ExportedAs, Noted.ExportedName);
const forwardedNames = specifiersOf(Noted.ExportedName, Noted.Nothing, Noted.ExportedName);

function skipSource(reader: RowReader): boolean {
  if (!reader.isLiteral() && !reader.has(Sort.Hole)) return reader.fail("string literal");
  reader.skip();
  const hasAttributes = (reader.peek() === "with" || reader.peek() === "assert") && reader.peek(1) === "{";
  return reader.skip(hasAttributes ? 2 : 0);
}

/** Steps from after `export` over what is no declaration, or gives `undefined` if a declaration must follow. */
export function skipExport(reader: RowReader): Closure | undefined {
  if (reader.eat("default")) {
    const start = reader.index;
    reader.noteName(Noted.ExportedName, start - 1);
    const declared = skipDecorators(reader) ? skipDeclaration(reader, false) : "failed";
    if (declared === undefined) return closure(skipExportedValue(reader), "open");
    // The function or class is noted as an expression, so that a splice leaves it bare. In parentheses it would no
    // longer declare its name.
    return closure(declared !== "failed" && reader.node(start, Role.Expression, Binding.Braced), declared);
  }
  if (reader.eat("=")) return closure(skipExportedValue(reader), "open");
  if (reader.eat("as")) return closure(reader.need("namespace") && reader.name(), "open");
  if (reader.peek() === "type" && (reader.peek(1) === "{" || reader.peek(1) === "*")) reader.skip();
  const specifiers = reader.peek(1) === "from" ? forwardedNames : exportedNames;
  const hasNames =
    eatNames(reader, specifiers, Noted.ExportedName) ||
    (reader.has(Sort.Hole) && reader.peek(1) === "from" && reader.skip());
  return hasNames ? closure(!reader.eat("from") || skipSource(reader), "open") : undefined;
}

/** Steps over what follows `export default` or `export =`. A name alone may also be that of a type. */
function skipExportedValue(reader: RowReader): boolean {
  const start = reader.index;
  return skipExpression(reader) && (reader.index > start + 1 || reader.noteName(Noted.Aliased, start));
}
