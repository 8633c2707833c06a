import { Binding, listOf, OperatorStack, optional, Role, type RowReader } from "../../../grammar";
import { skipAttributes } from "./attribute";
import { eatMacroArguments, eatRepetition, skipName } from "./macros";
import { skipPath, startsPath } from "./path";
import { block } from "./statement";

/** How tightly `a | b`, `1..=5` and `name @ a` hold together. */
const [ALTERNATIVES, RANGE, BOUND] = [1, 2, 3];

const PATTERN_STARTS = new Set("( [ & && - | .. ..= box const false mut ref true".split(" "));
const RANGES = new Set(["..", "..=", "..."]);

/** Whether a pattern can start here. */
export function startsPattern(reader: RowReader): boolean {
  return reader.isLiteral() || PATTERN_STARTS.has(reader.peek()) || startsPath(reader);
}

/** Steps over a pattern, which may have alternatives. */
export function skipPattern(reader: RowReader): boolean {
  const start = reader.index;
  let hasBar = reader.eat("|");
  while (skipAlternative(reader)) {
    if (!reader.eat("|")) return !hasBar || reader.node(start, Role.Pattern, ALTERNATIVES);
    hasBar = true;
  }
  return false;
}

/** Steps over a pattern with no `|` outside brackets, as in a parameter. */
export function skipAlternative(reader: RowReader): boolean {
  const stack = new OperatorStack(reader, Role.Pattern);
  for (;;) {
    const start = reader.index;
    if (reader.eatPunct("&") || reader.eat("box")) {
      reader.eat("mut");
      // `&1..=5` could mean two things, and rustc refuses it.
      stack.open(start, Binding.Prefix, BOUND);
    } else if (eatBoundName(reader)) {
      if (!reader.eat("@")) return stack.operand(start) && finish(stack);
      stack.open(start, BOUND);
    } else {
      return skipLeaf(stack) && finish(stack);
    }
  }
}

function finish(stack: OperatorStack): true {
  stack.reduce();
  return true;
}

/** Steps over `ref mut name`, or over a name that an `@` follows. */
function eatBoundName(reader: RowReader): boolean {
  let width = 0;
  while (reader.peek(width) === "ref" || reader.peek(width) === "mut") width++;
  const end = width + (reader.peek(width) === "$" ? 2 : 1);
  return reader.isWord(end - 1) && (width > 0 || reader.peek(end) === "@") && reader.skip(end);
}

function skipLeaf(stack: OperatorStack): boolean {
  const { reader } = stack;
  const start = reader.index;
  if (reader.eatGroup("(", patterns) || reader.eatGroup("[", patterns) || reader.eat("!")) return stack.operand(start);
  if (!RANGES.has(reader.peek())) {
    if (!startsLimit(reader)) return reader.fail("pattern");
    const isPath = startsPath(reader);
    if (!skipLimit(reader)) return false;
    const hasParts = isPath && (reader.eatGroup("(", patterns) || reader.eatGroup("{", fieldPatterns));
    if (hasParts || !RANGES.has(reader.peek())) return stack.operand(start);
  }
  reader.skipAny();
  if (startsLimit(reader) && !skipLimit(reader)) return false;
  const isRest = reader.index === start + "..".length;
  return stack.operand(start, isRest ? Binding.Atom : RANGE);
}

/** Whether what may be one end of a range starts here. */
function startsLimit(reader: RowReader): boolean {
  return reader.isLiteral() || ["-", "const", "false", "true"].includes(reader.peek()) || startsPath(reader);
}

function skipLimit(reader: RowReader): boolean {
  if (reader.eat("const")) return reader.braces(block);
  reader.eat("-");
  if (reader.isLiteral() || reader.peek() === "true" || reader.peek() === "false") return reader.skip();
  return skipPath(reader, "value") && optional(eatMacroArguments(reader));
}

/** Reads patterns with commas between them. */
export const patterns = listOf(skipPattern, { several: eatRepetition });

const fieldPatterns = listOf(
  (reader) => {
    if (reader.eat("..")) return true;
    if (reader.peek(1) === ":") return reader.skip(2) && skipPattern(reader);
    while (reader.eat("box") || reader.eat("ref") || reader.eat("mut"));
    return skipName(reader) && (!reader.eat(":") || skipPattern(reader));
  },
  { before: skipAttributes, several: eatRepetition },
);
