import {
  Binding,
  FOREIGN,
  listOf,
  Next,
  OperatorReader,
  Role,
  type RowReader,
  Sort,
  StandIn,
  then,
} from "../../../grammar";
import { eatAttribute, skipAttributes } from "./attribute";
import { genericArguments, genericParameters } from "./generics";
import { eatMacroArguments, eatRepetition, isMetavariable, skipBraces, skipName } from "./macros";
import { eatLifetime, isLifetime, skipPath, startsPath } from "./path";
import { skipAlternative, skipPattern } from "./pattern";
import { INFIX, RustBinding } from "./precedence";
import { block, matchArms } from "./statement";
import { skipCastType, skipType } from "./type";

const STARTS = new Set(
  `( [ { - ! * & && | || .. ..= become box break const continue false for if let loop match move return static true
   unsafe while yield`.split(/\s+/),
);

/** The keywords that can begin an expression, by what they begin. */
const KEYWORDS = {
  value: "true false",
  block: "loop unsafe",
  qualifier: "async const gen move static try",
  builtin: "builtin",
  prefix: "box",
  head: "if match while",
  for: "for",
  let: "let",
  jump: "become break continue return yield",
};

const KEYWORD_FORMS = new Map(
  Object.entries(KEYWORDS).flatMap(([form, words]) =>
    words.split(" ").map((word) => [word, form as keyof typeof KEYWORDS] as const),
  ),
);

/** Marks a range or a closure, whose end is easier to see if an operator in it has parentheses. */
const UNBRACKETED = "unbracketed";

/** Whether an expression can start here. */
export function startsExpression(reader: RowReader): boolean {
  if (reader.isLiteral() || STARTS.has(reader.peek()) || startsPath(reader) || isLifetime(reader)) return true;
  return reader.peek() === "#" && reader.peek(1) === "[";
}

/** Steps over an expression. */
export function skipExpression(reader: RowReader): boolean {
  return new ExpressionReader(reader, "value").read();
}

/** Steps over the condition of a match arm, in which a `let` may stand. */
export function skipGuard(reader: RowReader): boolean {
  return new ExpressionReader(reader, "guard").read();
}

/** Reads one expression. The keywords whose block is still to come, such as `if`, wait on the stack as barriers. */
export class ExpressionReader extends OperatorReader {
  /** Whether the expression ended at a block because it starts a statement, so that it needs no `;`. */
  endedAtBlock = false;
  /**
   * How many heads, such as `if a` or `match a`, are waiting for their block. While one is, braces after a path are
   * that block, and not a struct's fields.
   */
  private heads = 0;
  /** Where the latest `let` of the condition that is being read stands, or -1. Only `&&` may join it to others. */
  private latestLet = -1;
  /** Where the operand that is being read starts, if a label or an `else` has begun it. */
  private begun = -1;

  /** At the start of a statement or a match arm, an expression that is a block ends with that block. */
  constructor(
    reader: RowReader,
    private readonly use: "guard" | "statement" | "value",
  ) {
    super(reader, Role.Expression);
  }

  protected override beforeOperand(): Next {
    const { reader } = this;
    const start = this.begun < 0 ? reader.index : this.begun;
    this.begun = -1;
    const text = reader.peek();
    const next = reader.isWord() ? this.keyword(text, start) : this.punctuation(text, start);
    if (next !== undefined) return next;
    if (reader.isLiteral()) return this.atom(reader.skip(), start);
    if (reader.has(Sort.Whole)) return this.afterBlock(reader.skip(), start);
    if (!startsPath(reader)) return then(reader.fail("expression"), Next.Failed);
    if (!skipPath(reader, "value")) return Next.Failed;
    const isMacro = eatMacroArguments(reader);
    const isBraced = isMacro ? reader.peek(-1) === "{" : reader.has(Sort.Braced, -1);
    if (isMacro || isBraced || this.heads > 0 || !reader.eatGroup("{", structFields)) return this.atom(true, start);
    return this.atom(true, start, Binding.Braced);
  }

  private punctuation(text: string, start: number): Next | undefined {
    const { reader } = this;
    switch (text) {
      case "(":
        return this.atom(reader.eatGroup("(", expressions), start);
      case "[":
        return this.atom(reader.eatGroup("[", arrayContents), start);
      case "{":
        return this.afterBlock(reader.braces(block), start);
      case "-":
      case "!":
      case "*":
        reader.skip();
        return this.prefix(start, Binding.Prefix);
      case "&":
      case "&&":
        return this.reference(start);
      case "|":
      case "||":
        return this.closure(start);
      case "..":
      case "..=":
        return this.range(start);
      case "#":
        return eatAttribute(reader) ? this.prefix(start, Binding.Prefix) : undefined;
      case "'":
        return eatLifetime(reader) ? this.goOn(reader.eatPunct(":") || reader.fail("`:`"), start) : undefined;
      default:
        return undefined;
    }
  }

  private reference(start: number): Next {
    const { reader } = this;
    if (reader.peek(-1) === "&") reader.awkwardSpots++;
    reader.skip();
    if (reader.peek() === "raw" && (reader.peek(1) === "const" || reader.peek(1) === "mut")) reader.skip(2);
    else reader.eat("mut");
    return this.prefix(start, Binding.Prefix);
  }

  /** Goes on with an operand that has begun at `start`. */
  private goOn(succeeded: boolean, start: number): Next {
    this.begun = start;
    return then(succeeded, Next.Operand);
  }

  private keyword(word: string, start: number): Next | undefined {
    const { reader } = this;
    switch (KEYWORD_FORMS.get(word)) {
      case "value":
        return this.atom(reader.skip(), start);
      case "block":
        return this.afterBlock(reader.skip() && skipBraces(reader, block), start);
      case "qualifier":
        return this.qualifier(word, start);
      case "builtin":
        if (reader.peek(1) !== "#" || !reader.isWord(2) || reader.peek(3) !== "(") return undefined;
        return this.atom(reader.skip(3) && reader.eatGroup("(", FOREIGN), start);
      case "prefix":
        reader.skip();
        return this.prefix(start, Binding.Prefix);
      case "head":
        return this.head(reader.skip(), start, word);
      case "for":
        return this.loopOrBinder(start);
      case "let":
        return this.condition(start);
      case "jump":
        return this.jump(word, start);
      case undefined:
        return undefined;
    }
  }

  /** Takes the start of a `for` loop, or the `for<'a>` before a closure. */
  private loopOrBinder(start: number): Next {
    const { reader } = this;
    const checkpoint = reader.checkpoint();
    const isBinder = reader.skip() && reader.eatAngles(genericParameters) && reader.peek() !== "::";
    if (isBinder) return this.goOn(true, start);
    reader.rewind(checkpoint);
    return this.head(reader.skip() && skipPattern(reader) && reader.need("in"), start, "for");
  }

  /** Takes a `let` up to its `=`. */
  private condition(start: number): Next {
    const { reader } = this;
    if (this.heads === 0 && this.use !== "guard") reader.compileErrors++;
    const { innermost } = this;
    if ((innermost?.binding === RustBinding.And ? innermost.outer : innermost)?.binding === RustBinding.Or)
      reader.compileErrors++;
    this.latestLet = start;
    if (!(reader.skip() && skipPattern(reader) && reader.need("="))) return Next.Failed;
    return this.prefix(start, RustBinding.Let);
  }

  /** Takes a word such as `async` if a block or a closure follows. Otherwise it may be a name, and is left. */
  private qualifier(word: string, start: number): Next | undefined {
    const { reader } = this;
    const next = reader.peek(1);
    const blockAt = next === "move" || next === "use" ? 2 : 1;
    if (reader.peek(blockAt) === "{" && word !== "static") {
      // `gen` and `try` are names in some editions, where `if gen {}` tests a variable and no second block follows.
      const mayBeName = this.heads > 0 && blockAt === 1 && (word === "gen" || word === "try");
      if (mayBeName && !["{", ".", "?", "==", "!="].includes(reader.peek(2))) return undefined;
      reader.skip(blockAt);
      if (word === "const" || word === "try") return this.afterBlock(reader.braces(block), start);
      return this.atom(reader.braces(block), start, Binding.Braced);
    }
    const qualifies = next === "move" || next === "async" || (word !== "gen" && word !== "try" && next[0] === "|");
    return qualifies ? this.goOn(reader.skip(), start) : undefined;
  }

  private head(succeeded: boolean, start: number, keyword: string): Next {
    this.heads++;
    return then(succeeded && this.open(start, Binding.Barrier, Binding.Loosest, keyword), Next.Operand);
  }

  private hasOperand(): boolean {
    return startsExpression(this.reader) && !(this.heads > 0 && this.reader.peek() === "{");
  }

  private jump(word: string, start: number): Next {
    const { reader } = this;
    reader.skip();
    if (isLifetime(reader) && reader.peek(2) === ":") reader.compileErrors++;
    else if (word === "break" || word === "continue") eatLifetime(reader);
    if (word === "continue") return this.atom(true, start);
    // rustc allows a struct after `return` or `break` even in a head, so `if return a {}` would lose its block.
    if (this.heads > 0) reader.compileErrors++;
    return this.hasOperand() ? this.prefix(start, RustBinding.Jump) : this.atom(true, start, RustBinding.Jump);
  }

  private range(start: number): Next {
    const needsEnd = this.reader.peek() === "..=";
    this.reader.skipAny();
    // In a head, rustc takes these braces for the block even where the range must have an end.
    if (needsEnd && this.heads > 0 && this.reader.peek() === "{") this.reader.compileErrors++;
    if (!needsEnd && !this.hasOperand()) return this.atom(true, start, RustBinding.Range);
    return this.prefix(start, RustBinding.Range, Binding.Loosest, UNBRACKETED);
  }

  private closure(start: number): Next {
    const { reader } = this;
    reader.skip();
    while (!reader.eatPunct("|")) {
      if (reader.atEnd) return then(reader.fail("`|`"), Next.Failed);
      if (!(skipAttributes(reader) && skipAlternative(reader) && (!reader.eat(":") || skipType(reader))))
        return Next.Failed;
      if (!reader.isPunct("|") && !reader.eat(",")) return then(reader.fail("`|`"), Next.Failed);
    }
    if (!reader.eat("->")) return this.prefix(start, RustBinding.Jump, Binding.Loosest, UNBRACKETED);
    return this.atom(skipType(reader) && reader.braces(block), start, RustBinding.Jump);
  }

  /** Notes an operand that is a block, or ends with one. With `isUnit`, it has no value for an operator to use. */
  private afterBlock(succeeded: boolean, start: number, isUnit = false): Next {
    if (!succeeded) return Next.Failed;
    const { reader } = this;
    this.operand(start, Binding.Braced);
    const text = reader.peek();
    // At the start of a statement, rustc ends a block before an index or a call even after a prefix such as `&`.
    const followsPrefix = this.use === "statement" && this.innermost?.binding === Binding.Prefix;
    if (followsPrefix && (text === "(" || text === "[")) reader.compileErrors++;
    if (this.innermost !== undefined || text === "." || text === "?") return Next.Operator;
    this.endedAtBlock = this.use === "statement";
    if (this.endedAtBlock) return Next.Done;
    if (isUnit && (text === "(" || text === "[" || INFIX.has(text))) reader.compileErrors++;
    return Next.Operator;
  }

  /** Takes one postfix or binary operator, or the block that a head was waiting for. */
  protected override afterOperand(): Next {
    const { reader } = this;
    const text = reader.peek();
    if (text === "." || (reader.peek(-1) === StandIn.OpenFloat && this.takesDotOfIndex())) return this.member();
    if (reader.eatGroup("(", expressions) || reader.eatGroup("[", skipExpression) || reader.eat("?")) {
      return then(this.postfix(Binding.Braced), Next.Operator);
    }
    const precedence = INFIX.get(text);
    if (precedence !== undefined) return this.infix(text, precedence);
    this.reduce();
    return this.heads === 0 ? Next.Done : this.blockOfHead();
  }

  /** In `pair.0. len()` the second dot was lexed as the end of a number. */
  private takesDotOfIndex(): boolean {
    const { reader } = this;
    return reader.peek(-2) === "." && reader.peek(-3) !== ".." && (reader.isWord() || reader.isLiteral());
  }

  private member(): Next {
    const { reader } = this;
    // Written out, `1.` and `.abs()`, or `1` and `.0`, would run together.
    const isFused =
      reader.peek(-1) === StandIn.OpenFloat || (reader.peek(-1) === StandIn.Integer && reader.isLiteral(1));
    if (reader.eat(".") && isFused && this.start === reader.index - 2) reader.compileErrors++;
    if (isMetavariable(reader)) reader.skip();
    if (!reader.isWord() && !reader.isLiteral()) return then(reader.fail("identifier or integer literal"), Next.Failed);
    const isName = reader.isWord() && reader.peek() !== "await";
    reader.skip();
    if (reader.eat("::") && !reader.angles(genericArguments)) return Next.Failed;
    // A method call is one step: `a.f()` does not call the field `a.f`.
    if (isName) reader.eatGroup("(", expressions);
    return then(this.postfix(Binding.Braced), Next.Operator);
  }

  private infix(text: string, precedence: number): Next {
    const { reader } = this;
    this.reduce(precedence === RustBinding.Assignment ? precedence + 1 : precedence);
    const left: number = this.binding;
    const chains = precedence !== RustBinding.Comparison && precedence !== RustBinding.Range;
    const isPlace = precedence !== RustBinding.Assignment || left >= Binding.Prefix;
    if (left < precedence || (left === precedence && !chains) || !isPlace) reader.compileErrors++;
    if (precedence === RustBinding.Or && this.start <= this.latestLet) reader.compileErrors++;
    if (this.innermost?.text === UNBRACKETED && precedence > RustBinding.Range) {
      const { start, binding } = this.pop();
      this.open(start, binding);
      reader.awkwardSpots++;
    }
    if (precedence === RustBinding.Range) return this.range(this.start);
    if (precedence !== RustBinding.Cast) {
      reader.skip(text === "<-" ? 1 : text.length);
      return this.prefix(this.start, precedence);
    }
    if (reader.row.texts[this.start] === "-") reader.awkwardSpots++;
    return this.atom(reader.skip() && skipCastType(reader), this.start, precedence);
  }

  private blockOfHead(): Next {
    const { reader } = this;
    const { start, text } = this.pop();
    this.heads--;
    this.latestLet = -1;
    if (!skipBraces(reader, text === "match" ? matchArms : block)) return Next.Failed;
    if (text !== "if" || !reader.eat("else")) return this.afterBlock(true, start, text !== "match");
    return reader.peek() === "if" ? this.goOn(true, start) : this.afterBlock(skipBraces(reader, block), start);
  }
}

/** Reads expressions with commas between them. */
export const expressions = listOf(skipExpression, { before: skipAttributes, several: eatRepetition });

/** Reads `a, b` or `a; 8`. */
export function arrayContents(reader: RowReader): boolean {
  if (!reader.row.texts.includes(";")) return expressions(reader);
  return skipExpression(reader) && reader.need(";") && skipExpression(reader);
}

/** Reads the inside of the braces in `Point { x: 1, y }`. */
export const structFields = listOf(
  (reader) => {
    if (reader.eat("..")) return reader.atEnd || skipExpression(reader);
    const [start, isHole] = [reader.index, reader.has(Sort.Hole)];
    if (!(reader.isLiteral() && reader.peek(1) === ":" ? reader.skip() : skipName(reader))) return false;
    if (reader.eat(":")) return skipExpression(reader);
    return isHole || reader.node(start, Role.Expression, Binding.Shorthand);
  },
  { before: skipAttributes, several: eatRepetition },
);
