import { type Grammar, optional, type RowReader, StandIn } from "../../../grammar";
import { parameters, skipBinding, startsBinding } from "./binding";
import { skipDeclaration, skipDecorators, skipExport } from "./declaration";
import { callArguments, skipExpression, skipSequence, startsExpression } from "./expression";
import { JSX } from "./jsx";
import { classMembers, objectMembers, typeMembers } from "./members";
import { moduleStatements, skipStatement, statements } from "./statement";
import { skipMemberName, skipType, startsType, typeArguments } from "./type";

/** Steps over a declaration, with its decorators, its `export` and its `;`. */
function skipItem(reader: RowReader): boolean {
  if (!skipDecorators(reader)) return false;
  const declared =
    (reader.eat("export") ? skipExport(reader) : undefined) ??
    (skipDecorators(reader) ? skipDeclaration(reader) : "failed");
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

function skipModifiersOfStatement(reader: RowReader): boolean {
  return skipDecorators(reader) && optional(reader.eat("export")) && skipDecorators(reader);
}

const CONTINUES_LINE: ReadonlySet<string> = new Set(["(", "[", "`", "+", "-", "<", StandIn.Regex]);
const NO_BREAK_AFTER: ReadonlySet<string> = new Set(
  `abstract accessor async break continue declare interface module namespace override private protected public readonly
   return throw type using yield`.split(/\s+/),
);
const NO_BREAK_BEFORE: ReadonlySet<string> = new Set("++ -- ! => as extends is satisfies".split(" "));

/** Steps over a member with its arguments, or over the name and the parameters of a function. */
function skipNonOperand(reader: RowReader): boolean {
  if (![".", "?.", "#", "function"].includes(reader.peek())) return false;
  reader.skipAny();
  if (skipMemberName(reader)) reader.eatGroup("(", undefined);
  return true;
}

/** Bundlers read the mark of a pure call before that call, and the compiler reads a JSDoc cast before parentheses. */
function annotationTarget(comment: string): "call" | "parentheses" | undefined {
  if (/^\/\*\s*[@#]__(?:PURE|INLINE|NOINLINE)__/.test(comment)) return "call";
  return /^\/\*\*[\s*]*@(?:type|satisfies)\b/.test(comment) ? "parentheses" : undefined;
}

/** The syntax of TypeScript, and so of JavaScript, with JSX. */
export const GRAMMAR: Grammar = {
  expression: { starts: startsExpression, skip: skipExpression },
  type: { starts: startsType, skip: skipType },
  pattern: { starts: startsBinding, skip: skipBinding },
  sequence: skipSequence,
  operand: skipExpression,
  others: { item: skipItem, path: skipPath, stmt: skipBareStatement },
  file: moduleStatements,
  statementRuns: [moduleStatements, statements],
  separatesStatements,
  guesses: [
    evidentList,
    moduleStatements,
    callArguments,
    typeArguments,
    objectMembers,
    parameters,
    classMembers,
    typeMembers,
  ],
  nothing: "undefined",
  helpForStatements: "statements can take the place only of a whole statement",
  modifiers: skipModifiersOfStatement,
  qualifiers: new Set(
    `abstract accessor async const declare default get let override private protected public readonly set static type var
     * ...`.split(/\s+/),
  ),
  attributeMark: "",
  impliesSemicolon: ({ texts }, index) => texts[index - 1] !== ";",
  impliedTokens: [";"],
  continuesLine: (text) => CONTINUES_LINE.has(text),
  needsOneLine: (before, after) => NO_BREAK_AFTER.has(before) || NO_BREAK_BEFORE.has(after),
  skipNonOperand,
  annotationTarget,
  strandedDirective:
    /\/\*\s*(?:@ts-(?:expect-error|ignore)|[a-z]+-disable-next-line)\b(?:(?!\*\/).){0,500}\*\/(?![ \t]*[\r\n}])/g,
  hasBareBodies: true,
  directive: /^["']use /,
  // `{ __proto__ }` makes a property, but `{ __proto__: a }` sets the prototype.
  specialKeys: new Map([["__proto__", '["__proto__"]']]),
  markup: JSX,
  macros: { definers: [], quoting: [], builtInVariables: [], deriveTag: "@derive", areBindings: true },
};
