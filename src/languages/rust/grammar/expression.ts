import type { RowReader } from "../../../lexer";
import { eatMacroArguments, skipPath, skipTerm, skipType, startsPath } from "./type";

const BINARY = new Set("+ - * / % ^ & | && || << >> == != < > <= >= = += -= *= /= %= ^= &= |= <<= >>=".split(" "));
const PREFIXES = new Set(["-", "!", "*", "&", "&&", "|", "||", "..", "..="]);
const KEYWORDS = new Set(
  "become box break const continue false for if let loop match move return static true unsafe while yield".split(" "),
);
const BLOCK_KEYWORDS = new Set(["async", "const", "gen", "loop", "try", "unsafe"]);

/** What the scan needs next: an operand, what may follow one, or nothing as it has ended or failed. */
type State = "operand" | "operator" | "done" | "failed";

/** The keywords, such as `if`, whose head is being read and whose block is still to come. Innermost last. */
type Heads = string[];

/** Whether an expression can start here. */
export function startsExpression(reader: RowReader): boolean {
  if (reader.isLiteral() || reader.isGroup() || reader.isLifetime() || startsPath(reader)) return true;
  return KEYWORDS.has(reader.word()) || PREFIXES.has(reader.operator()) || isAttribute(reader);
}

/** Precedence decides an expression's shape but not its end, so operands and operators need only alternate. */
export function skipExpression(reader: RowReader): boolean {
  const heads: Heads = [];
  let state: State = "operand";
  while (state === "operand" || state === "operator") {
    state = state === "operand" ? operand(reader, heads) : operator(reader, heads);
  }
  return state === "done";
}

function then(succeeded: boolean, next: State): State {
  return succeeded ? next : "failed";
}

function isAttribute(reader: RowReader): boolean {
  return reader.isPunct("#") && reader.isGroup("Bracket", 1);
}

/** Takes one prefix, or one whole operand. */
function operand(reader: RowReader, heads: Heads): State {
  if (reader.isLiteral() || reader.isGroup()) return then(reader.skip(), "operator");
  const state = reader.isIdent() ? keywordOperand(reader, heads) : punctuationOperand(reader, heads);
  if (state !== undefined) return state;
  if (!startsPath(reader)) return then(reader.fail("expression"), "failed");
  if (!skipPath(reader, "expression")) return "failed";
  // In a head, braces are the block and not a struct's fields.
  if (!eatMacroArguments(reader) && heads.length === 0) reader.eatGroup("Brace");
  return "operator";
}

function punctuationOperand(reader: RowReader, heads: Heads): State | undefined {
  if (isAttribute(reader)) return then(reader.skip(2), "operand");
  if (reader.eatLifetime()) return then(reader.eatPunct(":") || reader.fail("`:`"), "operand");
  if (reader.isPunct("|")) return closure(reader);
  if (!PREFIXES.has(reader.operator())) return undefined;
  if (reader.isPunct("..")) return range(reader, heads);
  if (!reader.eatPunct("&")) return then(reader.skip(), "operand");
  if (reader.word() === "raw" && ["const", "mut"].includes(reader.word(1))) reader.skip(2);
  else reader.eatWord("mut");
  return "operand";
}

function keywordOperand(reader: RowReader, heads: Heads): State | undefined {
  const word = reader.word();
  const next = reader.word(1);
  // `gen` and `try` are ordinary names in some editions, where `if gen {}` tests a variable.
  const isName = heads.length > 0 && (word === "gen" || word === "try");
  if (BLOCK_KEYWORDS.has(word) && !isName && reader.isGroup("Brace", 1)) return then(reader.skip(2), "operator");
  switch (word) {
    case "true":
    case "false":
      return then(reader.skip(), "operator");
    case "loop":
    case "unsafe":
      return then(reader.skip() && reader.block(), "operator");
    case "async":
    case "const":
    case "gen":
    case "static":
    case "move": {
      const qualifies = next === "move" || next === "async" || (word !== "gen" && reader.isPunct("|", 1));
      return qualifies || (word === "move" && reader.isGroup("Brace", 1)) ? then(reader.skip(), "operand") : undefined;
    }
    case "become":
    case "box":
      return then(reader.skip(), "operand");
    case "if":
    case "match":
    case "while":
      heads.push(word);
      return then(reader.skip(), "operand");
    case "for":
      reader.skip();
      if (reader.eatAngles() && !reader.isPunct("::")) return "operand";
      heads.push(word);
      return then(skipPattern(reader, "in"), "operand");
    case "let":
      return then(reader.skip() && skipPattern(reader, "="), "operand");
    case "break":
    case "continue":
    case "return":
    case "yield":
      reader.skip();
      if (reader.isLifetime() && !reader.isPunct(":", 2)) reader.skip(2);
      return word === "continue" ? "operator" : optionalOperand(reader, heads);
    default:
      return undefined;
  }
}

function optionalOperand(reader: RowReader, heads: Heads): State {
  return startsExpression(reader) && !(heads.length > 0 && reader.isGroup("Brace")) ? "operand" : "operator";
}

function range(reader: RowReader, heads: Heads): State {
  if (reader.eatPunct("..=")) return "operand";
  reader.skip(2);
  return optionalOperand(reader, heads);
}

function closure(reader: RowReader): State {
  reader.skip();
  while (!reader.eatPunct("|")) {
    if (reader.token() === undefined || reader.isPunct(";")) return then(reader.fail("`|`"), "failed");
    reader.skip();
  }
  if (!reader.eatPunct("->")) return "operand";
  return then(skipType(reader) && reader.block(), "operator");
}

/** Steps over a pattern and the word or operator that ends it. */
function skipPattern(reader: RowReader, end: "in" | "="): boolean {
  const start = reader.index;
  while (reader.word() !== end && reader.operator() !== end) {
    if (reader.token() === undefined || reader.isPunct(",") || reader.isPunct(";")) return reader.fail(`\`${end}\``);
    if (!reader.eatAngles()) reader.skipAny();
  }
  return reader.index > start ? reader.skip() : reader.fail("pattern");
}

/** Takes one postfix or binary operator, or the block that a head was waiting for. */
function operator(reader: RowReader, heads: Heads): State {
  if (reader.eatGroup("Parenthesis") || reader.eatGroup("Bracket") || reader.eatPunct("?")) return "operator";
  if (reader.eatWord("as")) return then(skipTerm(reader), "operator");
  const text = reader.operator();
  if (BINARY.has(text)) return then(reader.skip(text.length), "operand");
  if (text === "<-") return then(reader.skip(), "operand");
  if (text === ".." || text === "..=") return range(reader, heads);
  if (text === ".") return then(reader.skip() && skipMember(reader), "operator");
  if (heads.length === 0) return "done";
  if (!reader.block()) return "failed";
  if (heads.pop() !== "if" || !reader.eatWord("else")) return "operator";
  return reader.word() === "if" ? "operand" : then(reader.block(), "operator");
}

function skipMember(reader: RowReader): boolean {
  if (!reader.isIdent() && !reader.isLiteral()) return reader.fail("identifier or integer literal");
  reader.skip();
  return !reader.eatPunct("::") || reader.angles();
}
