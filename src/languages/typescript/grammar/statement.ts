import { Binding, noteHole, Role, type RowReader, type Run, Sort, statementsOf } from "../../../grammar";
import { parameters, skipDeclarators } from "./binding";
import { eatVariableKeyword, makesImportValue, skipDeclaration, skipDecorators, skipExport } from "./declaration";
import { Allowance, skipExpression, skipSequence } from "./expression";
import { Noted, notedName, skipNoted } from "./notes";
import { noteTarget } from "./targets";
import { RESERVED, startsLine } from "./type";

const STATEMENTS = statementsOf(skipStatementOrLabel);
const BODY: Run = { ...STATEMENTS, block: statements };

/** Reads a file, or the body of a namespace. */
export function moduleStatements(reader: RowReader): boolean {
  return STATEMENTS.rule(reader);
}

/** Reads the inside of a block, where nothing can be imported or exported. */
export function statements(reader: RowReader): boolean {
  const { parts, row } = reader;
  const first = parts.length;
  STATEMENTS.rule(reader);
  for (let at = first; at < parts.length; at++) {
    const word = row.texts[parts[at]!];
    const next = row.texts[parts[at]! + 1];
    if (word === "export" || (word === "import" && !makesImportValue(next))) reader.compileErrors++;
  }
  return true;
}

function skipStatementOrLabel(reader: RowReader): boolean {
  if (reader.eat("case")) return skipSequence(reader) && reader.need(":");
  return reader.eat("default") ? reader.need(":") : skipStatement(reader);
}

/** A statement such as `if (…)` whose body is being read. */
interface StatementHead {
  readonly start: number;
  readonly word: string;
}

/** Steps over a statement. Those that hold another wait on a stack, so that an `else if` chain may be of any length. */
export function skipStatement(reader: RowReader): boolean {
  const heads: StatementHead[] = [];
  for (;;) {
    for (let start = reader.index, word = reader.peek(); eatHead(reader); start = reader.index, word = reader.peek()) {
      // Whom an `else` belongs to is hard to see when one `if` stands directly in another.
      if (word === "if" && heads.length > 0) reader.awkwardSpots++;
      heads.push({ start, word });
    }
    if (!skipSimple(reader, heads.length > 0)) return false;
    let binding = reader.peek(-1) === ";" ? Binding.Closed : reader.nodes.binding(reader.nodes.count - 1);
    let head = heads.pop();
    for (; head && !(head.word === "if" && reader.eat("else")); head = heads.pop()) {
      if (head.word === "do") {
        if (!reader.need("while") || !reader.parentheses(skipSequence)) return false;
        binding = reader.eat(";") ? Binding.Closed : Binding.Open;
      }
      if (head.word === "for" || !RESERVED.has(head.word)) reader.noteRange(Noted.Block, head.start);
      reader.node(head.start, Role.Statement, binding);
    }
    if (!head) return true;
    heads.push({ start: head.start, word: "else" });
  }
}

function eatHead(reader: RowReader): boolean {
  const word = reader.peek();
  if (word === "for") {
    const isAwaited = reader.peek(1) === "await";
    if (isAwaited) reader.noteName(Noted.Context, reader.index + 1);
    return reader.peek(isAwaited ? 2 : 1) === "(" && reader.skip(isAwaited ? 2 : 1) && reader.eatGroup("(", loopHead);
  }
  if (word === "if" || word === "while" || word === "with") {
    return reader.peek(1) === "(" && reader.skip() && reader.eatGroup("(", skipSequence);
  }
  const isLabel = reader.peek(1) === ":" && reader.isWord() && !RESERVED.has(word);
  return isLabel ? skipNoted(reader, Noted.NewLabel) && reader.skip() : reader.eat("do");
}

function loopHead(reader: RowReader): boolean {
  const declares = eatVariableKeyword(reader);
  const isRead = declares
    ? skipDeclarators(reader, Allowance.NoIn)
    : skipClause(reader, Allowance.Commas | Allowance.NoIn);
  if (!isRead) return false;
  if (reader.peek() === "of" || reader.peek() === "in") {
    if (!declares) noteTarget(reader);
    if (reader.index === 1 && reader.peek(-1) === "async" && reader.peek() === "of") reader.awkwardSpots++;
    return reader.eat("of") ? skipExpression(reader) : reader.skip() && skipSequence(reader);
  }
  return reader.need(";") && skipClause(reader) && reader.need(";") && skipClause(reader);
}

/** Steps over one of the three clauses of a `for`, any of which may be left out. */
function skipClause(reader: RowReader, allowance = Allowance.Commas): boolean {
  const endsAt = (ahead: number): boolean => reader.peek(ahead) === ";" || reader.peek(ahead) === "";
  if (reader.has(Sort.Hole) && endsAt(1)) reader.options[reader.index] = "may-be-empty";
  return endsAt(0) || skipExpression(reader, allowance);
}

/** Steps over a statement that holds no other, except in braces. */
function skipSimple(reader: RowReader, isBody: boolean): boolean {
  if (isBody && reader.eat(";")) return true;
  if (!skipDecorators(reader)) return false;
  const run = isBody ? BODY : STATEMENTS;
  let start = reader.index;
  const isExported = reader.eat("export");
  let declared = isExported ? skipExport(reader) : undefined;
  if (declared === undefined) {
    if (!skipDecorators(reader)) return false;
    start = reader.index;
    // Of all imports, only an alias such as `import a = b.c` can be exported.
    if (isExported && isImportOfModule(reader)) reader.compileErrors++;
    declared = skipDeclaration(reader);
    noteModifiers(reader, start, isExported);
  }
  if (declared !== undefined) {
    if (isBody && reader.row.texts[start] !== "var") reader.compileErrors++;
    if (declared === "failed") return false;
    return declared === "open" ? endStatement(reader, start, run) : reader.node(start, Role.Statement, Binding.Closed);
  }
  if (isExported && !reader.has(Sort.Hole)) return reader.fail("declaration");
  if (BLOCK_STARTS.has(reader.peek())) return skipBlocks(reader) && reader.node(start, Role.Statement, Binding.Closed);
  return skipJumpOrExpression(reader) && endStatement(reader, start, run);
}

function noteModifiers(reader: RowReader, start: number, isExported: boolean): void {
  if (isExported) reader.noteRange(Noted.Exported, start);
  if (reader.row.texts[start] === "declare") reader.noteRange(Noted.Ambient, start);
}

const isImportOfModule = (reader: RowReader): boolean =>
  reader.peek() === "import" && reader.peek(2) !== "=" && reader.peek(3) !== "=";

const BLOCK_STARTS: ReadonlySet<string> = new Set(["{", "switch", "try"]);
const JUMPS: ReadonlySet<string> = new Set(["break", "continue", "debugger", "return", "throw"]);

function skipJumpOrExpression(reader: RowReader): boolean {
  const word = reader.peek();
  if (!JUMPS.has(word)) return reader.has(Sort.Whole) ? reader.skip() : skipSequence(reader);
  reader.skip();
  if (mayEndStatement(reader) || reader.peek() === ";") {
    if (word === "throw") reader.compileErrors++;
    return true;
  }
  return word === "return" || word === "throw" ? skipSequence(reader) : notedName(reader, Noted.Jump);
}

function skipBlocks(reader: RowReader): boolean {
  if (reader.eat("switch")) return reader.parentheses(skipSequence) && reader.braces(statements);
  if (!reader.eat("try")) return reader.braces(statements);
  if (!reader.braces(statements)) return false;
  if (reader.eat("catch")) {
    const start = reader.index;
    reader.eatGroup("(", parameters);
    if (!reader.braces(statements)) return false;
    reader.noteRange(Noted.Catch, start);
  }
  return !reader.eat("finally") || reader.braces(statements);
}

function mayEndStatement(reader: RowReader): boolean {
  return reader.atEnd || startsLine(reader);
}

/** Ends the statement or member that began at `start`: at its `;`, or where one is implied. */
export function endStatement(reader: RowReader, start: number, run: Run): boolean {
  const isClosed = reader.eat(";");
  if (!isClosed && !mayEndStatement(reader) && !reader.has(Sort.Braced, start - reader.index))
    return reader.fail("`;`");
  noteHole(reader, start, run);
  return reader.node(start, Role.Statement, isClosed ? Binding.Closed : Binding.Open);
}
