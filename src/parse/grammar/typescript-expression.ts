import { Scanner } from "./scanner";
import { RESERVED, skipType, startsLine, startsType } from "./typescript-type";

const BINARY = new Set(
  `+ - * / % ** ^ & | && || ?? << >> >>> == != === !== < > <= >=
   = += -= *= /= %= **= ^= &= |= &&= ||= ??= <<= >>= >>>=`.split(/\s+/),
);
const PREFIXES = new Set(["+", "-", "!", "~", "++", "--"]);
const PREFIX_WORDS = new Set(["delete", "new", "typeof", "void"]);

/** @internal */
export function startsExpression(scanner: Scanner): boolean {
  if (scanner.isIdent()) return !RESERVED.has(scanner.word());
  if (scanner.isLiteral() || scanner.isGroup()) return true;
  return PREFIXES.has(scanner.operator()) || ["<", "#"].includes(scanner.operator());
}

/** The `?`s that still wait for a `:`, and how many of those may have had it already. */
interface Conditionals {
  open: number;
  doubtful: number;
}

/**
 * One assignment expression: a comma ends it.
 * @internal
 */
export function skipExpression(scanner: Scanner): boolean {
  const conditionals: Conditionals = { open: 0, doubtful: 0 };
  for (;;) {
    const operand = skipOperand(scanner, conditionals);
    if (operand === "failed" || (operand === "open" && !skipPostfixes(scanner))) return false;
    const text = scanner.operator();
    if (operand === "open" && (BINARY.has(text) || scanner.word() === "in" || scanner.word() === "instanceof")) {
      scanner.skipAny();
    } else if (operand === "open" && scanner.eatOperator("?")) {
      conditionals.open++;
    } else if (conditionals.open > 0 && scanner.eatPunct(":")) {
      conditionals.open--;
    } else {
      return conditionals.open <= conditionals.doubtful || scanner.fail("`:`");
    }
  }
}

/** An operand is "closed" if no operator can follow it, as with the block of an arrow function. */
function skipOperand(scanner: Scanner, conditionals: Conditionals): "open" | "closed" | "failed" {
  let mayBeJsx = true;
  for (;;) {
    const word = scanner.word();
    if (eatArrowHead(scanner, conditionals)) {
      if (scanner.eatGroup("Brace")) return "closed";
    } else if (PREFIXES.has(scanner.operator()) || (PREFIX_WORDS.has(word) && !scanner.isPunct(".", 1))) {
      scanner.skipAny();
    } else if (word === "await" || word === "yield") {
      scanner.skip();
      if (!(word === "yield" && scanner.eatOperator("*")) && !startsExpression(scanner)) return "open";
    } else if (scanner.isPunct("<")) {
      if (mayBeJsx && eatJsxElement(scanner)) return "open";
      // No text has both JSX and type assertions, and looking again would make `<A><B><C>…x` quadratic.
      mayBeJsx = false;
      if (!scanner.angles()) return "failed";
    } else {
      return skipPrimary(scanner) ? "open" : "failed";
    }
  }
}

function skipPrimary(scanner: Scanner): boolean {
  if (!startsExpression(scanner)) return scanner.fail("expression");
  if (scanner.word() === "async" && scanner.word(1) === "function") scanner.skip();
  if (scanner.eatWord("function")) {
    scanner.eatPunct("*");
    if (scanner.isIdent()) scanner.skip();
    scanner.eatAngles();
    if (!scanner.eatGroup("Parenthesis")) return scanner.fail("parentheses");
    return (!scanner.eatPunct(":") || skipType(scanner)) && scanner.block();
  }
  if (scanner.eatWord("class")) return skipClass(scanner);
  return scanner.isPunct("#") ? skipName(scanner) : scanner.skip();
}

/** From after `class`. What it extends may be a class expression too, so there may be several bodies. */
function skipClass(scanner: Scanner): boolean {
  for (let bodies = 1; bodies > 0;) {
    const isClass = scanner.word() === "class";
    if (isClass && scanner.word(-1) === "extends") bodies++;
    else if (isClass || scanner.token() === undefined || scanner.isPunct(";")) return scanner.fail("curly braces");
    else if (scanner.isGroup("Brace")) bodies--;
    if (!scanner.eatAngles()) scanner.skip();
  }
  return true;
}

function skipName(scanner: Scanner): boolean {
  scanner.eatPunct("#");
  return scanner.isIdent() ? scanner.skip() : scanner.fail("identifier");
}

/** Steps over everything up to an arrow function's body, if one begins here. */
function eatArrowHead(scanner: Scanner, conditionals: Conditionals): boolean {
  const start = scanner.index;
  if (scanner.word() === "async" && !scanner.isPunct("=>", 1)) scanner.skip();
  if (scanner.isIdent() && scanner.isPunct("=>", 1)) return scanner.skip(3);
  scanner.eatAngles();
  if (scanner.eatGroup("Parenthesis")) {
    if (scanner.eatPunct("=>")) return true;
    if (scanner.eatPunct(":") && skipType(scanner, true) && scanner.eatPunct("=>")) {
      // In `c ? (a) : b => d` that colon was the conditional's, unless another follows. The end is the same either way.
      if (conditionals.open > 0) conditionals.doubtful++;
      return true;
    }
  }
  scanner.index = start;
  return false;
}

function skipPostfixes(scanner: Scanner): boolean {
  for (;;) {
    const text = scanner.operator();
    const word = scanner.word();
    if (scanner.eatGroup("Parenthesis") || scanner.eatGroup("Bracket") || scanner.eatGroup("Template")) continue;
    if (text === "." || text === "?.") {
      scanner.skipAny();
      const isCall = text === "?." && (scanner.isGroup() || scanner.eatAngles());
      if (!isCall && !skipName(scanner)) return false;
    } else if ((text === "!" || text === "++" || text === "--") && !startsLine(scanner)) {
      scanner.skipAny();
    } else if ((word === "as" || word === "satisfies") && !startsLine(scanner)) {
      if (!(scanner.skip() && skipType(scanner))) return false;
    } else if (!((text === "<" || text === "<<") && eatTypeArguments(scanner))) {
      return true;
    }
  }
}

/** As in TypeScript, `<` begins type arguments if types follow, then `>`, then nothing that makes it a comparison. */
function eatTypeArguments(scanner: Scanner): boolean {
  const close = scanner.level.closingAngle(scanner.index);
  if (close === undefined) return false;
  const trial = new Scanner(scanner.level, scanner.index + 1);
  do {
    if (!startsType(trial) || !skipType(trial)) return false;
  } while (trial.eatPunct(",") && trial.index < close);
  if (trial.index !== close || !trial.eatOperator(">")) return false;
  const isCall = trial.isGroup("Parenthesis") || trial.isGroup("Template");
  const isOperator = ["as", "satisfies"].includes(trial.word());
  if (!isCall && !isOperator && startsExpression(trial) && !startsLine(trial)) return false;
  scanner.index = trial.index;
  return true;
}

/** Steps over an element whose tags balance. Anything else that begins with `<` is a type assertion. */
function eatJsxElement(scanner: Scanner): boolean {
  const start = scanner.index;
  let open = 0;
  do {
    const isClosing = scanner.isPunct("/", 1);
    if (!scanner.eatAngles()) break;
    if (isClosing) open--;
    else if (!scanner.isPunct("/", -2)) open++;
    if (open === 0) return true;
    while (isJsxChild(scanner)) scanner.skip();
  } while (open > 0);
  scanner.index = start;
  return false;
}

function isJsxChild(scanner: Scanner): boolean {
  const token = scanner.token();
  return scanner.isGroup("Brace") || (token?.type === "Literal" && token.kind === "JsxText");
}
