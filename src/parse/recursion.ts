import type { Span } from "../source";
import { TokenError } from "../tokens";

/** Room for three levels of parser in each of the 512 groups that the lexer allows. */
const MAX_DEPTH = 1600;
/** So many arguments take 64 kB of the stack, which is far more than making an error does. */
const SPARE_ARGUMENTS = 8192;
const OVERFLOW = "Maximum call stack size exceeded";
const CODE = "recursion-limit";

// Parsers are synchronous and share one call stack, so they share one count, even across nested calls of `parse`.
let depth = 0;

/**
 * Runs `action(at)` one level deeper, or throws a `TokenError` at `at.span` if that is too deep.
 * Parsers that also call each other directly can fill the stack before the limit; that is reported the same way.
 */
export function descend<At extends { readonly span: Span }, T>(at: At, action: (at: At) => T): T {
  if (depth >= MAX_DEPTH) throw tooDeepAt(at);
  const outer = depth++;
  try {
    const result = action(at);
    depth = outer;
    return result;
  } catch (error) {
    depth = outer;
    throw isStackOverflow(error) ? tooDeepAt(at, error) : error;
  }
}

/**
 * Making an error compiles regular expressions, and V8 ends the process if the stack runs out during that. So this first
 * overflows a stack that is nearly full, which leaves the error to a level further out. It does so with arguments,
 * since calls take almost no room once V8 has optimized them.
 */
function tooDeepAt(at: { readonly span: Span }, cause?: unknown): TokenError {
  if (depth > 0) Reflect.apply(Number, undefined, new Array<undefined>(SPARE_ARGUMENTS));
  return tooDeep(at.span, cause);
}

/**
 * Whether `error` only says that the input does not match a parser, so that another may be tried. The recursion limit
 * is not such an error: trying alternatives at every level would take exponential time, and might misread the input.
 */
export function isMismatch(error: unknown): error is TokenError {
  return error instanceof TokenError && !error.diagnostics.some(({ code }) => code === CODE);
}

/** The error for input that nests past the limit. */
export function tooDeep(span: Span, cause?: unknown): TokenError {
  return new TokenError("recursion limit reached: the input is nested too deeply", span, {
    code: CODE,
    help: "if it is not, a parser calls itself without consuming a token",
    cause,
  });
}

function isStackOverflow(error: unknown): boolean {
  if (typeof error !== "object" || error === null) return false;
  // A stack overflow is recognised by name, since the error may come from another realm. The second name is Firefox's.
  const fault = error as Error;
  if (fault.name === "RangeError") return fault.message.startsWith(OVERFLOW);
  // V8 reports it so if a regular expression is used for the first time when the stack is nearly full.
  if (fault.name === "SyntaxError")
    return [OVERFLOW, "Stack overflow"].some((end) => fault.message.endsWith(`: ${end}`));
  return fault.name === "InternalError" && fault.message === "too much recursion";
}
