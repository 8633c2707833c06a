import { eatMacroArguments, skipPath, skipTerm, skipType, startsPath } from "./rust-type";
import type { Scanner } from "./scanner";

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

/** @internal */
export function startsExpression(scanner: Scanner): boolean {
  if (scanner.isLiteral() || scanner.isGroup() || scanner.isLifetime() || startsPath(scanner)) return true;
  return KEYWORDS.has(scanner.word()) || PREFIXES.has(scanner.operator()) || isAttribute(scanner);
}

/**
 * Precedence decides an expression's shape but not its end, so operands and operators need only alternate.
 * @internal
 */
export function skipExpression(scanner: Scanner): boolean {
  const heads: Heads = [];
  let state: State = "operand";
  while (state === "operand" || state === "operator") {
    state = state === "operand" ? operand(scanner, heads) : operator(scanner, heads);
  }
  return state === "done";
}

function then(succeeded: boolean, next: State): State {
  return succeeded ? next : "failed";
}

function isAttribute(scanner: Scanner): boolean {
  return scanner.isPunct("#") && scanner.isGroup("Bracket", 1);
}

/** Takes one prefix, or one whole operand. */
function operand(scanner: Scanner, heads: Heads): State {
  if (scanner.isLiteral() || scanner.isGroup()) return then(scanner.skip(), "operator");
  const state = scanner.isIdent() ? keywordOperand(scanner, heads) : punctuationOperand(scanner, heads);
  if (state !== undefined) return state;
  if (!startsPath(scanner)) return then(scanner.fail("expression"), "failed");
  if (!skipPath(scanner, "expression")) return "failed";
  // In a head, braces are the block and not a struct's fields.
  if (!eatMacroArguments(scanner) && heads.length === 0) scanner.eatGroup("Brace");
  return "operator";
}

function punctuationOperand(scanner: Scanner, heads: Heads): State | undefined {
  if (isAttribute(scanner)) return then(scanner.skip(2), "operand");
  if (scanner.eatLifetime()) return then(scanner.eatPunct(":") || scanner.fail("`:`"), "operand");
  if (scanner.isPunct("|")) return closure(scanner);
  if (!PREFIXES.has(scanner.operator())) return undefined;
  if (scanner.isPunct("..")) return range(scanner, heads);
  if (!scanner.eatPunct("&")) return then(scanner.skip(), "operand");
  if (scanner.word() === "raw" && ["const", "mut"].includes(scanner.word(1))) scanner.skip(2);
  else scanner.eatWord("mut");
  return "operand";
}

function keywordOperand(scanner: Scanner, heads: Heads): State | undefined {
  const word = scanner.word();
  const next = scanner.word(1);
  // `gen` and `try` are ordinary names in some editions, where `if gen {}` tests a variable.
  const isName = heads.length > 0 && (word === "gen" || word === "try");
  if (BLOCK_KEYWORDS.has(word) && !isName && scanner.isGroup("Brace", 1)) return then(scanner.skip(2), "operator");
  switch (word) {
    case "true":
    case "false":
      return then(scanner.skip(), "operator");
    case "loop":
    case "unsafe":
      return then(scanner.skip() && scanner.block(), "operator");
    case "async":
    case "const":
    case "gen":
    case "static":
    case "move": {
      const qualifies = next === "move" || next === "async" || (word !== "gen" && scanner.isPunct("|", 1));
      return qualifies || (word === "move" && scanner.isGroup("Brace", 1))
        ? then(scanner.skip(), "operand")
        : undefined;
    }
    case "become":
    case "box":
      return then(scanner.skip(), "operand");
    case "if":
    case "match":
    case "while":
      heads.push(word);
      return then(scanner.skip(), "operand");
    case "for":
      scanner.skip();
      if (scanner.eatAngles() && !scanner.isPunct("::")) return "operand";
      heads.push(word);
      return then(skipPattern(scanner, "in"), "operand");
    case "let":
      return then(scanner.skip() && skipPattern(scanner, "="), "operand");
    case "break":
    case "continue":
    case "return":
    case "yield":
      scanner.skip();
      if (scanner.isLifetime() && !scanner.isPunct(":", 2)) scanner.skip(2);
      return word === "continue" ? "operator" : optionalOperand(scanner, heads);
    default:
      return undefined;
  }
}

function optionalOperand(scanner: Scanner, heads: Heads): State {
  return startsExpression(scanner) && !(heads.length > 0 && scanner.isGroup("Brace")) ? "operand" : "operator";
}

function range(scanner: Scanner, heads: Heads): State {
  if (scanner.eatPunct("..=")) return "operand";
  scanner.skip(2);
  return optionalOperand(scanner, heads);
}

function closure(scanner: Scanner): State {
  scanner.skip();
  while (!scanner.eatPunct("|")) {
    if (scanner.token() === undefined || scanner.isPunct(";")) return then(scanner.fail("`|`"), "failed");
    scanner.skip();
  }
  if (!scanner.eatPunct("->")) return "operand";
  return then(skipType(scanner) && scanner.block(), "operator");
}

/** Steps over a pattern and the word or operator that ends it. */
function skipPattern(scanner: Scanner, end: "in" | "="): boolean {
  const start = scanner.index;
  while (scanner.word() !== end && scanner.operator() !== end) {
    if (scanner.token() === undefined || scanner.isPunct(",") || scanner.isPunct(";"))
      return scanner.fail(`\`${end}\``);
    if (!scanner.eatAngles()) scanner.skipAny();
  }
  return scanner.index > start ? scanner.skip() : scanner.fail("pattern");
}

/** Takes one postfix or binary operator, or the block that a head was waiting for. */
function operator(scanner: Scanner, heads: Heads): State {
  if (scanner.eatGroup("Parenthesis") || scanner.eatGroup("Bracket") || scanner.eatPunct("?")) return "operator";
  if (scanner.eatWord("as")) return then(skipTerm(scanner), "operator");
  const text = scanner.operator();
  if (BINARY.has(text)) return then(scanner.skip(text.length), "operand");
  if (text === "<-") return then(scanner.skip(), "operand");
  if (text === ".." || text === "..=") return range(scanner, heads);
  if (text === ".") return then(scanner.skip() && skipMember(scanner), "operator");
  if (heads.length === 0) return "done";
  if (!scanner.block()) return "failed";
  if (heads.pop() !== "if" || !scanner.eatWord("else")) return "operator";
  return scanner.word() === "if" ? "operand" : then(scanner.block(), "operator");
}

function skipMember(scanner: Scanner): boolean {
  if (!scanner.isIdent() && !scanner.isLiteral()) return scanner.fail("identifier or integer literal");
  scanner.skip();
  return !scanner.eatPunct("::") || scanner.angles();
}
