import { RowReader } from "../../../lexer";
import { RESERVED, skipType, startsLine, startsType } from "./type";

const BINARY = new Set(
  `+ - * / % ** ^ & | && || ?? << >> >>> == != === !== < > <= >=
   = += -= *= /= %= **= ^= &= |= &&= ||= ??= <<= >>= >>>=`.split(/\s+/),
);
const PREFIXES = new Set(["+", "-", "!", "~", "++", "--"]);
const PREFIX_WORDS = new Set(["delete", "new", "typeof", "void"]);

/** Whether an expression can start here. */
export function startsExpression(reader: RowReader): boolean {
  if (reader.isIdent()) return !RESERVED.has(reader.word());
  if (reader.isLiteral() || reader.isGroup()) return true;
  return PREFIXES.has(reader.operator()) || ["<", "#"].includes(reader.operator());
}

/** The `?`s that still wait for a `:`, and how many of those may have had it already. */
interface Conditionals {
  open: number;
  doubtful: number;
}

/** One assignment expression: a comma ends it. */
export function skipExpression(reader: RowReader): boolean {
  const conditionals: Conditionals = { open: 0, doubtful: 0 };
  for (;;) {
    const operand = skipOperand(reader, conditionals);
    if (operand === "failed" || (operand === "open" && !skipPostfixes(reader))) return false;
    const text = reader.operator();
    if (operand === "open" && (BINARY.has(text) || reader.word() === "in" || reader.word() === "instanceof")) {
      reader.skipAny();
    } else if (operand === "open" && reader.eatOperator("?")) {
      conditionals.open++;
    } else if (conditionals.open > 0 && reader.eatPunct(":")) {
      conditionals.open--;
    } else {
      return conditionals.open <= conditionals.doubtful || reader.fail("`:`");
    }
  }
}

/** An operand is "closed" if no operator can follow it, as with the block of an arrow function. */
function skipOperand(reader: RowReader, conditionals: Conditionals): "open" | "closed" | "failed" {
  let mayBeJsx = true;
  for (;;) {
    const word = reader.word();
    if (eatArrowHead(reader, conditionals)) {
      if (reader.eatGroup("Brace")) return "closed";
    } else if (PREFIXES.has(reader.operator()) || (PREFIX_WORDS.has(word) && !reader.isPunct(".", 1))) {
      reader.skipAny();
    } else if (word === "await" || word === "yield") {
      reader.skip();
      if (!(word === "yield" && reader.eatOperator("*")) && !startsExpression(reader)) return "open";
    } else if (reader.isPunct("<")) {
      if (mayBeJsx && eatJsxElement(reader)) return "open";
      // No text has both JSX and type assertions, and looking again would make `<A><B><C>…x` quadratic.
      mayBeJsx = false;
      if (!reader.angles()) return "failed";
    } else {
      return skipPrimary(reader) ? "open" : "failed";
    }
  }
}

function skipPrimary(reader: RowReader): boolean {
  if (!startsExpression(reader)) return reader.fail("expression");
  if (reader.word() === "async" && reader.word(1) === "function") reader.skip();
  if (reader.eatWord("function")) {
    reader.eatPunct("*");
    if (reader.isIdent()) reader.skip();
    reader.eatAngles();
    if (!reader.eatGroup("Parenthesis")) return reader.fail("parentheses");
    return (!reader.eatPunct(":") || skipType(reader)) && reader.block();
  }
  if (reader.eatWord("class")) return skipClass(reader);
  return reader.isPunct("#") ? skipName(reader) : reader.skip();
}

/** From after `class`. What it extends may be a class expression too, so there may be several bodies. */
function skipClass(reader: RowReader): boolean {
  for (let bodies = 1; bodies > 0;) {
    const isClass = reader.word() === "class";
    if (isClass && reader.word(-1) === "extends") bodies++;
    else if (isClass || reader.token() === undefined || reader.isPunct(";")) return reader.fail("curly braces");
    else if (reader.isGroup("Brace")) bodies--;
    if (!reader.eatAngles()) reader.skip();
  }
  return true;
}

function skipName(reader: RowReader): boolean {
  reader.eatPunct("#");
  return reader.isIdent() ? reader.skip() : reader.fail("identifier");
}

/** Steps over everything up to an arrow function's body, if one begins here. */
function eatArrowHead(reader: RowReader, conditionals: Conditionals): boolean {
  const start = reader.index;
  if (reader.word() === "async" && !reader.isPunct("=>", 1)) reader.skip();
  if (reader.isIdent() && reader.isPunct("=>", 1)) return reader.skip(3);
  reader.eatAngles();
  if (reader.eatGroup("Parenthesis")) {
    if (reader.eatPunct("=>")) return true;
    if (reader.eatPunct(":") && skipType(reader, true) && reader.eatPunct("=>")) {
      // In `c ? (a) : b => d` that colon was the conditional's, unless another follows. The end is the same either way.
      if (conditionals.open > 0) conditionals.doubtful++;
      return true;
    }
  }
  reader.index = start;
  return false;
}

function skipPostfixes(reader: RowReader): boolean {
  for (;;) {
    const text = reader.operator();
    const word = reader.word();
    if (reader.eatGroup("Parenthesis") || reader.eatGroup("Bracket") || reader.eatGroup("Template")) continue;
    if (text === "." || text === "?.") {
      reader.skipAny();
      const isCall = text === "?." && (reader.isGroup() || reader.eatAngles());
      if (!isCall && !skipName(reader)) return false;
    } else if ((text === "!" || text === "++" || text === "--") && !startsLine(reader)) {
      reader.skipAny();
    } else if ((word === "as" || word === "satisfies") && !startsLine(reader)) {
      if (!(reader.skip() && skipType(reader))) return false;
    } else if (!((text === "<" || text === "<<") && eatTypeArguments(reader))) {
      return true;
    }
  }
}

/** As in TypeScript, `<` begins type arguments if types follow, then `>`, then nothing that makes it a comparison. */
function eatTypeArguments(reader: RowReader): boolean {
  const close = reader.level.closingAngle(reader.index);
  if (close === undefined) return false;
  const trial = new RowReader(reader.level, reader.index + 1);
  do {
    if (!startsType(trial) || !skipType(trial)) return false;
  } while (trial.eatPunct(",") && trial.index < close);
  if (trial.index !== close || !trial.eatOperator(">")) return false;
  const isCall = trial.isGroup("Parenthesis") || trial.isGroup("Template");
  const isOperator = ["as", "satisfies"].includes(trial.word());
  if (!isCall && !isOperator && startsExpression(trial) && !startsLine(trial)) return false;
  reader.index = trial.index;
  return true;
}

/** Steps over an element whose tags balance. Anything else that begins with `<` is a type assertion. */
function eatJsxElement(reader: RowReader): boolean {
  const start = reader.index;
  let open = 0;
  do {
    const isClosing = reader.isPunct("/", 1);
    if (!reader.eatAngles()) break;
    if (isClosing) open--;
    else if (!reader.isPunct("/", -2)) open++;
    if (open === 0) return true;
    while (isJsxChild(reader)) reader.skip();
  } while (open > 0);
  reader.index = start;
  return false;
}

function isJsxChild(reader: RowReader): boolean {
  const token = reader.token();
  return reader.isGroup("Brace") || (token?.type === "Literal" && token.kind === "JsxText");
}
