import { contentsOf } from "../level";
import type { Scanner } from "./scanner";

/**
 * Words that are never a name, and begin an expression or a type only where a rule knows them.
 * @internal
 */
export const RESERVED = new Set(
  `break case catch const continue debugger default do else enum export extends finally for if in instanceof return
   switch throw try var while with`.split(/\s+/),
);
const PREFIX_WORDS = new Set(["abstract", "asserts", "infer", "keyof", "new", "readonly", "typeof", "unique"]);
const WITHOUT_ARGUMENTS = new Set(
  "any bigint boolean const false never null number object string symbol this true undefined unknown void".split(" "),
);

/** @internal */
export function startsType(scanner: Scanner, ahead = 0): boolean {
  if (scanner.isIdent(ahead)) return !RESERVED.has(scanner.word(ahead));
  if (scanner.isLiteral(ahead) || scanner.isGroup(undefined, ahead)) return true;
  return (
    ["|", "&", "<"].includes(scanner.operator(ahead)) || (scanner.isPunct("-", ahead) && scanner.isLiteral(ahead + 1))
  );
}

/**
 * Whether a line ends before the next token, which keeps that token from continuing some constructs.
 * @internal
 */
export function startsLine(scanner: Scanner): boolean {
  const before = scanner.token(-1)?.span;
  const after = scanner.token()?.span;
  if (before === undefined || before.source !== after?.source || before.end > after.start) return false;
  return /[\n\r\u2028\u2029]/.test(before.source.text.slice(before.end, after.start));
}

/**
 * With `inReturn`, an arrow function's own `=>` follows the type.
 * @internal
 */
export function skipType(scanner: Scanner, inReturn = false): boolean {
  /** Where each `extends` stands that still waits for its `?`. */
  const conditions: number[] = [];
  let branches = 0;
  for (;;) {
    if (!skipOperand(scanner, inReturn)) return false;
    while (scanner.isGroup("Bracket") && !startsLine(scanner)) scanner.skip();
    if (scanner.eatOperator("|") || scanner.eatOperator("&")) continue;
    if (scanner.word() === "is" && scanner.isIdent(-1) && startsType(scanner, 1) && scanner.skip()) continue;
    if (scanner.word() === "extends") {
      // `infer U extends X` is a constraint, and has no `?`.
      if (scanner.word(-2) !== "infer") conditions.push(scanner.index);
      scanner.skip();
    } else if (conditions.length > 0 && scanner.eatOperator("?")) {
      conditions.pop();
      branches++;
    } else if (branches === 0) {
      // With no `?`, an `extends` belongs to what follows the type, as in a list of type parameters.
      scanner.index = conditions[0] ?? scanner.index;
      return true;
    } else if (scanner.eatPunct(":")) {
      branches--;
    } else {
      return scanner.fail("`:`");
    }
  }
}

function skipOperand(scanner: Scanner, inReturn: boolean): boolean {
  for (;;) {
    if (scanner.eatOperator("|") || scanner.eatOperator("&")) continue;
    if (PREFIX_WORDS.has(scanner.word()) && takesOperand(scanner)) {
      scanner.skip();
    } else if (scanner.isPunct("<")) {
      if (!scanner.angles()) return false;
      if (!scanner.isGroup("Parenthesis")) return scanner.fail("parentheses");
    } else if (scanner.isPunct("=>", 1) && isParameterList(scanner, inReturn)) {
      scanner.skip(3);
    } else {
      break;
    }
  }
  if (scanner.word() !== "const" && !startsType(scanner)) return scanner.fail("type");
  if (!scanner.isIdent()) return scanner.skip(scanner.isPunct("-") ? 2 : 1);
  const word = scanner.word();
  scanner.skip();
  if (word === "import") scanner.eatGroup("Parenthesis");
  if (WITHOUT_ARGUMENTS.has(word) && scanner.operator() !== ".") return true;
  while (scanner.eatOperator(".")) {
    scanner.eatPunct("#");
    if (!scanner.isIdent()) return scanner.fail("identifier");
    scanner.skip();
  }
  return !["<", "<<"].includes(scanner.operator()) || startsLine(scanner) || scanner.angles();
}

function takesOperand(scanner: Scanner): boolean {
  if (scanner.isPunct("<", 1)) return scanner.word() === "new";
  return startsType(scanner, 1) && !scanner.isPunct("|", 1) && !scanner.isPunct("&", 1);
}

/** In `(): (A | B) => x` the second parentheses only group a type, which shows in how their contents begin. */
function isParameterList(scanner: Scanner, inReturn: boolean): boolean {
  const group = scanner.token();
  if (group?.type !== "Group" || group.delimiter !== "Parenthesis") return false;
  if (!inReturn) return true;
  const [first, second] = contentsOf(group);
  if (first?.type === "Punct") return first.kind === ".";
  if (first?.type === "Literal" || (first?.type === "Group" && first.delimiter === "Parenthesis")) return false;
  return second === undefined || (second.type === "Punct" && ":,?".includes(second.kind));
}
