import type { RowReader } from "../../../lexer";

/** Words that are never a name, and begin an expression or a type only where a rule knows them. */
export const RESERVED = new Set(
  `break case catch const continue debugger default do else enum export extends finally for if in instanceof return
   switch throw try var while with`.split(/\s+/),
);
const PREFIX_WORDS = new Set(["abstract", "asserts", "infer", "keyof", "new", "readonly", "typeof", "unique"]);
const WITHOUT_ARGUMENTS = new Set(
  "any bigint boolean const false never null number object string symbol this true undefined unknown void".split(" "),
);

/** Whether a type can start here. */
export function startsType(reader: RowReader, ahead = 0): boolean {
  if (reader.isIdent(ahead)) return !RESERVED.has(reader.word(ahead));
  if (reader.isLiteral(ahead) || reader.isGroup(undefined, ahead)) return true;
  return (
    ["|", "&", "<"].includes(reader.operator(ahead)) || (reader.isPunct("-", ahead) && reader.isLiteral(ahead + 1))
  );
}

/** Whether a line ends before the next token, which keeps that token from continuing some constructs. */
export function startsLine(reader: RowReader): boolean {
  const before = reader.token(-1)?.span;
  const after = reader.token()?.span;
  if (before === undefined || before.source !== after?.source || before.end > after.start) return false;
  return /[\n\r\u2028\u2029]/.test(before.source.text.slice(before.end, after.start));
}

/** With `inReturn`, an arrow function's own `=>` follows the type. */
export function skipType(reader: RowReader, inReturn = false): boolean {
  /** Where each `extends` stands that still waits for its `?`. */
  const conditions: number[] = [];
  let branches = 0;
  for (;;) {
    if (!skipOperand(reader, inReturn)) return false;
    while (reader.isGroup("Bracket") && !startsLine(reader)) reader.skip();
    if (reader.eatOperator("|") || reader.eatOperator("&")) continue;
    if (reader.word() === "is" && reader.isIdent(-1) && startsType(reader, 1) && reader.skip()) continue;
    if (reader.word() === "extends") {
      // `infer U extends X` is a constraint, and has no `?`.
      if (reader.word(-2) !== "infer") conditions.push(reader.index);
      reader.skip();
    } else if (conditions.length > 0 && reader.eatOperator("?")) {
      conditions.pop();
      branches++;
    } else if (branches === 0) {
      // With no `?`, an `extends` belongs to what follows the type, as in a list of type parameters.
      reader.index = conditions[0] ?? reader.index;
      return true;
    } else if (reader.eatPunct(":")) {
      branches--;
    } else {
      return reader.fail("`:`");
    }
  }
}

function skipOperand(reader: RowReader, inReturn: boolean): boolean {
  for (;;) {
    if (reader.eatOperator("|") || reader.eatOperator("&")) continue;
    if (PREFIX_WORDS.has(reader.word()) && takesOperand(reader)) {
      reader.skip();
    } else if (reader.isPunct("<")) {
      if (!reader.angles()) return false;
      if (!reader.isGroup("Parenthesis")) return reader.fail("parentheses");
    } else if (reader.isPunct("=>", 1) && isParameterList(reader, inReturn)) {
      reader.skip(3);
    } else {
      break;
    }
  }
  if (reader.word() !== "const" && !startsType(reader)) return reader.fail("type");
  if (!reader.isIdent()) return reader.skip(reader.isPunct("-") ? 2 : 1);
  const word = reader.word();
  reader.skip();
  if (word === "import") reader.eatGroup("Parenthesis");
  if (WITHOUT_ARGUMENTS.has(word) && reader.operator() !== ".") return true;
  while (reader.eatOperator(".")) {
    reader.eatPunct("#");
    if (!reader.isIdent()) return reader.fail("identifier");
    reader.skip();
  }
  return !["<", "<<"].includes(reader.operator()) || startsLine(reader) || reader.angles();
}

function takesOperand(reader: RowReader): boolean {
  if (reader.isPunct("<", 1)) return reader.word() === "new";
  return startsType(reader, 1) && !reader.isPunct("|", 1) && !reader.isPunct("&", 1);
}

/** In `(): (A | B) => x` the second parentheses only group a type, which shows in how their contents begin. */
function isParameterList(reader: RowReader, inReturn: boolean): boolean {
  const group = reader.token();
  if (group?.type !== "Group" || group.delimiter !== "Parenthesis") return false;
  if (!inReturn) return true;
  const [first, second] = reader.level.contentsAt(reader.index);
  if (first?.type === "Punct") return first.kind === ".";
  if (first?.type === "Literal" || (first?.type === "Group" && first.delimiter === "Parenthesis")) return false;
  return second === undefined || (second.type === "Punct" && ":,?".includes(second.kind));
}
