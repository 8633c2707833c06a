import { token } from "../../languages/rust-syntax";
import type { ParseStream } from "../../parse";
import type { Ident, TokenError } from "../../tokens";
import { code, unsupported } from "../values/messages";

const COMPUTE_ELSEWHERE = "call a registered function instead";
const ITEM_KEYWORDS = new Set("enum export extern fn impl import mod static struct trait type use var".split(" "));

/** Whether the word is reserved in the language that it was lexed as. */
export function isKeyword(word: Ident): boolean {
  return !word.raw && word.lexicon.isKeyword(word.name);
}

/** Refuses an item other than a constant, if one is next. */
export function refuseItem(input: ParseStream): void {
  const word = input.level.tokens[input.index];
  if (word?.type !== "Ident" || word.raw || !ITEM_KEYWORDS.has(word.name) || !input.peek(token.ident, 1)) return;
  const help = word.name === "export" ? "write `pub`" : "a statement is a `let`, a `const` or an expression";
  throw unsupported(`${code(word.name)} items`, word, help);
}

/** The error that explains why no expression starts here. */
export function notAnOperand(input: ParseStream): TokenError {
  const operator = input.level.operatorAt(input.index);
  if (input.peek(token.braces)) return unsupported("blocks", input);
  if (operator === "|" || operator === "||") return unsupported("closures", input);
  if (operator === ".." || operator === "..=") return unsupported("ranges", input, COMPUTE_ELSEWHERE);
  if (operator === "!" || operator === "*") return unsupported(`operators such as ${code(operator)}`, input);
  return input.error("expected an expression");
}

/** Refuses what would continue an expression in Rust, if such a thing is next. */
export function refuseContinuation(input: ParseStream): void {
  const next = input.level.tokens[input.index];
  if (next?.type === "Punct") {
    if (",;#:'".includes(next.kind)) return;
    const operator = input.level.operatorAt(input.index);
    if (operator === "=") throw unsupported("assignments", input, "bind a new name with `let`");
    if (operator.startsWith("..")) throw unsupported("ranges", input, COMPUTE_ELSEWHERE);
    if (operator === "!") throw unsupported("macros", input, COMPUTE_ELSEWHERE);
    throw unsupported(`operators such as ${code(operator)}`, input, COMPUTE_ELSEWHERE);
  }
  if (input.peek("as")) throw unsupported("casts", input, "a number takes the type that it is checked against");
  if (input.peek(token.brackets)) throw unsupported("index expressions", input, COMPUTE_ELSEWHERE);
  if (input.peek(token.braces)) throw unsupported("struct literals and blocks", input);
}
