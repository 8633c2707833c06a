import { Binding, listOf, noteHole, Role, type RowReader, type Run, Sort, statementsOf } from "../../../grammar";
import { eatAttribute, skipAttributes, skipVisibility } from "./attribute";
import { ExpressionReader, skipExpression, skipGuard } from "./expression";
import { findKeyword, skipItemBody } from "./item";
import { eatMacroArguments, eatRepetition } from "./macros";
import { skipPath } from "./path";
import { skipPattern } from "./pattern";
import { RustBinding } from "./precedence";
import { skipType } from "./type";

/** Reads the inside of a block. */
export function block(reader: RowReader): boolean {
  return STATEMENTS.rule(reader);
}

/** Reads a file, or the inside of a module, trait or `impl`. Text that is only part of a file may have statements. */
export function items(reader: RowReader): boolean {
  return ITEMS.rule(reader);
}

const STATEMENTS = statementsOf((reader, run) => skipTerminated(reader, run, false));
const ITEMS = statementsOf((reader, run) => skipTerminated(reader, run, true));

function skipTerminated(reader: RowReader, run: Run, isAmongItems: boolean): boolean {
  // An inner attribute belongs to the block, and so is a part of its own.
  if (reader.peek(1) === "!" && eatAttribute(reader)) return true;
  skipAttributes(reader);
  if (eatRepetition(reader)) return true;
  const isPublic = reader.peek() === "pub";
  skipVisibility(reader);
  const start = reader.index;
  const ending = skipBare(reader, isAmongItems);
  if (ending === undefined) return false;
  if (ending !== "closed" && !reader.eat(";")) {
    // A `$name` alone may be an item or a block, which needs no `;`.
    const isMetavariable = reader.index === start + 2 && reader.peek(-2) === "$";
    if (ending !== "optional" && !reader.atEnd && !isMetavariable) return reader.fail("`;`");
    if (ending === "needed") reader.compileErrors++;
  }
  if (isPublic && ending === "unless-last" && !reader.has(Sort.Hole, start - reader.index)) reader.compileErrors++;
  noteHole(reader, start, run);
  const isClosed = ending === "closed" || reader.peek(-1) === ";";
  return reader.node(start, Role.Statement, isClosed ? Binding.Closed : Binding.Open);
}

/** Whether a statement has ended itself, or else when it needs a `;`. */
type Ending = "closed" | "optional" | "unless-last" | "needed";

/** Steps over a statement without its `;`, though an item has its own. */
function skipBare(reader: RowReader, isAmongItems: boolean): Ending | undefined {
  if (reader.peek() === "let") return skipLet(reader) ? "needed" : undefined;
  const checkpoint = reader.checkpoint();
  const keyword = findKeyword(reader);
  if (keyword && !startsExpressionInstead(reader, keyword))
    return reader.skip() && skipItemBody(reader, keyword) ? "closed" : undefined;
  const isMacro = keyword === undefined && skipPath(reader, "value") && eatMacroArguments(reader);
  const isBraced = isMacro ? reader.peek(-1) === "{" : reader.has(Sort.Braced | Sort.Whole) && reader.skip();
  if (isBraced && reader.peek() !== "." && reader.peek() !== "?") {
    reader.node(checkpoint.index, Role.Expression, Binding.Atom);
    return isMacro && isAmongItems && reader.peek() !== ";" ? "closed" : "optional";
  }
  reader.rewind(checkpoint);
  const expression = new ExpressionReader(reader, "statement");
  if (!expression.read()) return undefined;
  return expression.endedAtBlock ? "optional" : "unless-last";
}

/** Whether an item's keyword begins an expression here, as in `const { … }` and `static || …`. */
function startsExpressionInstead(reader: RowReader, keyword: string): boolean {
  const next = reader.peek(1);
  return (keyword === "const" || keyword === "static") && (next === "{" || next === "move" || next[0] === "|");
}

/** Steps over a statement as `macro_rules!` does: without the `;`, unless it is an item's. */
export function skipStatement(reader: RowReader): boolean {
  return skipAttributes(reader) && skipVisibility(reader) && skipBare(reader, false) !== undefined;
}

function skipLet(reader: RowReader): boolean {
  const { nodes } = reader;
  const isLast = (...bindings: number[]): boolean => bindings.includes(nodes.binding(nodes.count - 1));
  if (!(reader.skip() && skipPattern(reader))) return false;
  // Alternatives need parentheses after this `let`, unlike the one in an `if let`.
  if (isLast(Binding.Loosest)) reader.compileErrors++;
  if (reader.eat(":") && !skipType(reader)) return false;
  if (!reader.eatPunct("=")) return true;
  if (!skipExpression(reader)) return false;
  if (reader.peek() !== "else") return true;
  // rustc refuses a `}`, `&&` or `||` here, which would make the `else` look like that of an `if`.
  if (reader.peek(-1) === "{" || isLast(RustBinding.And, RustBinding.Or)) reader.compileErrors++;
  return reader.skip() && reader.braces(block);
}

/** Reads the inside of the braces of a `match`. */
export const matchArms = listOf(
  (reader) => {
    if (!skipPattern(reader) || (reader.eat("if") && !skipGuard(reader)) || !reader.need("=>")) return false;
    if (reader.has(Sort.Whole) && reader.peek(1) !== "," && reader.peek(1) !== "")
      reader.options[reader.index] = "may-take-comma";
    const body = new ExpressionReader(reader, "statement");
    return body.read() && (body.endedAtBlock || reader.atEnd || reader.peek() === "," || reader.fail("`,`"));
  },
  { before: skipAttributes, checksCommas: true, several: eatRepetition },
);
