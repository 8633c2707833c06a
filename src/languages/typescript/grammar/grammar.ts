import type { Grammar, RowReader } from "../../../grammar";
import { parameters, skipBinding, startsBinding } from "./binding";
import { skipDeclaration, skipDecorators, skipExport } from "./declaration";
import { callArguments, skipExpression, skipSequence, startsExpression } from "./expression";
import { classMembers, objectMembers, typeMembers } from "./members";
import { skipStatement, statements } from "./statement";
import { skipMemberName, skipType, startsType, typeArguments } from "./type";

/** Steps over a declaration, with its decorators, its `export` and its `;`. */
function skipItem(reader: RowReader): boolean {
  if (!skipDecorators(reader)) return false;
  const declared = (reader.eat("export") ? skipExport(reader) : undefined) ?? skipDeclaration(reader);
  if (declared === "open") reader.eat(";");
  return declared === undefined ? reader.fail("declaration") : declared !== "failed";
}

/** Steps over a statement but not its `;`, as the `stmt` fragment of `macro_rules!` does. */
function skipBareStatement(reader: RowReader): boolean {
  return skipStatement(reader) && reader.skip(reader.peek(-1) === ";" ? -1 : 0);
}

function skipPath(reader: RowReader): boolean {
  if (!reader.name()) return false;
  while (reader.eat(".")) if (!skipMemberName(reader)) return false;
  return true;
}

/** `key: a` and `a, b` could be statements, but are far more often parts of an object or of a list. */
function evidentList(reader: RowReader): boolean {
  return reader.peek(1) === ":" ? objectMembers(reader) : reader.peek(1) === "," && callArguments(reader);
}

function separatesStatements(before: string, after: string): boolean {
  if (before === "{") return after === "export" || after === "function" || after === "const";
  return before === ";" && after !== "else" && after !== "while";
}

/** The syntax of TypeScript, and so of JavaScript, with JSX. */
export const GRAMMAR: Grammar = {
  expression: { starts: startsExpression, skip: skipExpression },
  type: { starts: startsType, skip: skipType },
  pattern: { starts: startsBinding, skip: skipBinding },
  sequence: skipSequence,
  operand: skipExpression,
  others: { item: skipItem, path: skipPath, stmt: skipBareStatement },
  file: statements,
  statementRuns: [statements],
  separatesStatements,
  guesses: [
    evidentList,
    statements,
    callArguments,
    typeArguments,
    objectMembers,
    parameters,
    classMembers,
    typeMembers,
  ],
  nothing: "undefined",
  impliesSemicolons: true,
  hasAttributes: false,
  hasPaths: false,
  macroDefiners: [],
  quotingMacros: [],
};
