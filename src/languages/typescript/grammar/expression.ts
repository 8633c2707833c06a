import {
  Binding,
  listOf,
  Next,
  OperatorReader,
  optional,
  readsAs,
  Role,
  type Row,
  RowReader,
  Sort,
  StandIn,
  then,
  type Waiting,
} from "../../../grammar";
import { parameters } from "./binding";
import { skipClass, skipDecorators, skipFunctionName, skipSignature } from "./declaration";
import { eatJsxElement } from "./jsx";
import { objectMembers } from "./members";
import { Noted, skipNoted } from "./notes";
import { INFIX, ScriptBinding } from "./precedence";
import { statements } from "./statement";
import { noteTarget } from "./targets";
import { RESERVED, skipMemberName, skipType, startsLine, startsType, typeArguments, typeParameters } from "./type";

const PUNCTUATION_STARTS = new Set(["+", "-", "!", "~", "++", "--", "<", "#", "@"]);
const NO_POSITIONS: ReadonlySet<number> = new Set();

/** Which operators an expression may have outside brackets. */
export const enum Allowance {
  /** Every operator but the comma. */
  Assignment = 0,
  Commas = 1,
  /** Forbids `in`, as the start of a `for` does. */
  NoIn = 2,
  /** Only members, calls and the like, as after the `extends` of a class. */
  Postfixes = 4,
}

/** Whether an expression can start here. */
export function startsExpression(reader: RowReader): boolean {
  if (reader.isWord()) return !RESERVED.has(reader.peek());
  return reader.isLiteral() || reader.isGroup() || PUNCTUATION_STARTS.has(reader.peek());
}

/** Steps over an expression. Unless `allowance` says otherwise, a comma ends it. */
export function skipExpression(reader: RowReader, allowance = Allowance.Assignment): boolean {
  const checkpoint = reader.checkpoint();
  const expression = new ScriptExpressionReader(reader, allowance, NO_POSITIONS);
  if (expression.read()) return true;
  // In `c ? (a) : b => d`, `(a) : b => d` first reads as an arrow function. If the conditional then lacks its colon,
  // the expression is read again without that arrow function.
  const { doubtfulArrows, openConditionals } = expression;
  if (reader.expected !== "`:`" || openConditionals === 0 || doubtfulArrows.length < openConditionals) return false;
  reader.rewind(checkpoint);
  return new ScriptExpressionReader(reader, allowance, new Set(doubtfulArrows.slice(-openConditionals))).read();
}

/** Steps over an expression that may have commas. */
export function skipSequence(reader: RowReader): boolean {
  return skipExpression(reader, Allowance.Commas);
}

/** Reads one expression. The `?` of a conditional waits on the stack as a barrier. */
class ScriptExpressionReader extends OperatorReader {
  openConditionals = 0;
  /** Where the arrow functions start that have a return type and stand between a `?` and its `:`. */
  readonly doubtfulArrows: number[] = [];

  constructor(
    reader: RowReader,
    private readonly allowance: Allowance,
    /** The indexes at which an arrow function must not be read, because its `:` belongs to a conditional. */
    private readonly noArrows: ReadonlySet<number>,
  ) {
    super(reader, Role.Expression);
  }

  protected override beforeOperand(): Next {
    const { reader } = this;
    const start = reader.index;
    const text = reader.peek();
    if (this.eatArrowHead()) {
      if (!reader.eatGroup("{", statements)) return this.prefix(start, ScriptBinding.Assignment, Binding.Loosest, "=>");
      return this.atom(reader.noteRange(Noted.Arrow, start), start, ScriptBinding.Assignment);
    }
    if (reader.isGroup()) return this.group(text, start);
    return (reader.isWord() ? this.keyword(text, start) : this.punctuation(text, start)) ?? this.nameOrLiteral(start);
  }

  private nameOrLiteral(start: number): Next {
    const { reader } = this;
    return this.atom(startsExpression(reader) ? skipNoted(reader, Noted.Value) : reader.fail("expression"), start);
  }

  private group(opener: string, start: number): Next {
    const { reader } = this;
    if (opener === "{") return this.atom(reader.eatGroup("{", objectMembers), start, Binding.Braced);
    // TypeScript takes `(a)` before a block for an arrow function that lacks its `=>`, even across a line break.
    if (opener === "(" && reader.peek(1) === "{" && startsLine(reader, 1)) reader.awkwardSpots++;
    const elements = this.allowsIn ? arrayElements : arrayInLoopHead;
    const inside = opener === "(" ? skipSequence : opener === "[" ? elements : substitutions;
    return this.atom(reader.eatGroup(opener, inside), start);
  }

  private punctuation(text: string, start: number): Next | undefined {
    const { reader } = this;
    switch (text) {
      case "+":
      case "-":
      case "!":
      case "~":
        return this.unary(reader.skip(), start, Binding.Prefix);
      case "++":
      case "--":
        // The operand may not have a `++` of its own, as in `--a++`.
        reader.skip(2);
        return this.prefix(start, ScriptBinding.Update, ScriptBinding.Incomplete);
      case "<":
        if (!eatJsxElement(reader)) return this.unary(reader.angles(typeArguments), start, Binding.Prefix);
        // A compiler takes this `<` for the start of a second element.
        if (reader.peek() === "<") reader.compileErrors++;
        return this.atom(true, start, Binding.Prefix);
      case "#":
        // A private name is no expression, so `#a in` is read as one prefix operator.
        if (!this.takes("in") || (this.innermost?.binding ?? 0) >= ScriptBinding.Relation) reader.compileErrors++;
        return this.unary(skipMemberName(reader) && reader.need("in"), start, ScriptBinding.Relation);
      case "@":
        return this.classExpression(start);
      default:
        return undefined;
    }
  }

  private keyword(word: string, start: number): Next | undefined {
    const { reader } = this;
    switch (word) {
      case "delete":
      case "typeof":
      case "void":
        return this.unary(reader.skip(), start, Binding.Prefix);
      case "import":
      case "super":
        return this.atom(this.skipKeywordForm(word), start);
      case "new":
        if (reader.skip() && reader.eat("."))
          return this.atom(reader.noteName(Noted.Context, start) && reader.name(), start);
        return this.prefix(start, ScriptBinding.Incomplete, ScriptBinding.Incomplete, "new");
      case "await":
        skipNoted(reader, Noted.Context);
        return startsExpression(reader) ? this.unary(true, start, Binding.Prefix) : this.atom(true, start);
      case "yield":
        return this.yieldExpression(start);
      case "class":
        return this.classExpression(start);
      case "async":
      case "function":
        return this.functionExpression(start);
      default:
        return undefined;
    }
  }

  private yieldExpression(start: number): Next {
    const { reader } = this;
    const hasOperand =
      skipNoted(reader, Noted.Context) && !startsLine(reader) && (reader.eat("*") || startsExpression(reader));
    return hasOperand ? this.prefix(start, ScriptBinding.Assignment) : this.atom(true, start, ScriptBinding.Assignment);
  }

  private classExpression(start: number): Next {
    const { reader } = this;
    if (!skipDecorators(reader)) return Next.Failed;
    const keyword = reader.index;
    const isRead = reader.need("class") && skipClass(reader) && reader.noteRange(Noted.Block, keyword);
    return this.atom(isRead, start, Binding.Braced);
  }

  /** Gives `undefined` for an `async` that is only a name. */
  private functionExpression(start: number): Next | undefined {
    const { reader } = this;
    if (reader.peek() === "async" && reader.peek(1) === "function" && !startsLine(reader, 1)) reader.skip();
    if (!reader.eat("function")) return undefined;
    const signature = skipFunctionName(reader);
    const isRead = skipSignature(reader) && reader.braces(statements) && reader.noteRange(Noted.Function, signature);
    // The function's name is in a scope of its own.
    return this.atom(isRead && reader.noteRange(Noted.Block, start), start, Binding.Braced);
  }

  protected override finish(waiting: Waiting): void {
    if (waiting.binding === ScriptBinding.Update) noteTarget(this.reader);
    if (waiting.text === "=>") this.reader.noteRange(Noted.Arrow, waiting.start);
    super.finish(waiting);
  }

  /**
   * Steps over `import` or `super` together with the member or the arguments after it. Neither word is an expression
   * alone, and nor is the `import.defer` of `import.defer("a")`, so none of them may become a node.
   */
  private skipKeywordForm(word: string): boolean {
    const { reader } = this;
    skipNoted(reader, word === "super" ? Noted.Context : Noted.Nothing);
    // TypeScript lets `new` take a member of `super`, but refuses every other such form, even `import.meta`.
    const isSuperMember = word === "super" && (reader.peek() === "." || reader.peek() === "[");
    if (this.innermost?.text === "new" && !isSuperMember) reader.compileErrors++;
    if (reader.eat(".")) {
      const isCallee = word === "import" && reader.peek() !== "meta" && reader.peek(1) === "(";
      if (!skipMemberName(reader)) return false;
      if (!isCallee) return true;
    }
    if (isSuperMember) return reader.eatGroup("[", skipSequence);
    reader.eatAngles(typeArguments);
    return reader.parentheses(callArguments);
  }

  private unary(succeeded: boolean, start: number, binding: number): Next {
    return then(succeeded && this.open(start, binding, binding), Next.Operand);
  }

  /** Steps over everything up to an arrow function's body, if one begins here. */
  private eatArrowHead(): boolean {
    const { reader } = this;
    const skipped = reader.peek() === "async" && reader.peek(1) !== "=>" && !startsLine(reader, 1) ? 1 : 0;
    const next = reader.peek(skipped + 1);
    if (next === "=>" && reader.isWord(skipped))
      return reader.skip(skipped) && skipNoted(reader, Noted.NewValue) && reader.skip(2);
    const mayBeHead = reader.peek(skipped) === "(" ? next === "=>" || next === ":" : reader.peek(skipped) === "<";
    if (!mayBeHead || this.noArrows.has(reader.index)) return false;

    const checkpoint = reader.checkpoint();
    reader.skip(skipped);
    reader.eatAngles(typeParameters);
    if (!reader.eatGroup("(", parameters)) return reader.rewind(checkpoint);
    if (reader.eat("=>")) return true;
    if (!(reader.eat(":") && skipType(reader, true) && reader.eat("=>"))) return reader.rewind(checkpoint);
    if (this.openConditionals > 0) this.doubtfulArrows.push(checkpoint.index);
    return true;
  }

  protected override afterOperand(): Next {
    const { reader } = this;
    const text = reader.peek();
    // Nothing but a comma or a colon goes on after an arrow function's block.
    const isClosed = this.binding === ScriptBinding.Assignment;
    const postfix = isClosed ? undefined : this.postfixOperator(text);
    if (postfix !== undefined) return then(postfix, Next.Operator);
    const precedence = INFIX.get(text);
    if (precedence !== undefined && (!isClosed || text === ",") && this.takes(text))
      return this.infix(text, precedence);
    if (text === "?" && !isClosed && this.takes(text)) {
      if (this.endsInType && !looksLikeType(reader)) reader.compileErrors++;
      this.reduce(ScriptBinding.Assignment + 1);
      this.openConditionals++;
      return then(reader.skip() && this.open(this.start, Binding.Barrier), Next.Operand);
    }
    // Once it is printed, this `/` would be read as a division.
    if (text === StandIn.Regex) reader.compileErrors++;
    this.reduce();
    if (this.openConditionals === 0) return Next.Done;
    if (!reader.need(":")) return Next.Failed;
    this.openConditionals--;
    return this.prefix(this.pop().start, ScriptBinding.Assignment);
  }

  /** Whether the operand that was read last ends in the type of an `as` or a `satisfies`. */
  private get endsInType(): boolean {
    return this.binding === ScriptBinding.Relation;
  }

  private get allowsIn(): boolean {
    return (this.allowance & Allowance.NoIn) === 0 || this.openConditionals > 0;
  }

  /** Whether a binary operator belongs to this expression. */
  private takes(text: string): boolean {
    if (this.allowance === Allowance.Postfixes) return false;
    if (text === ",") return (this.allowance & Allowance.Commas) !== 0 && this.openConditionals === 0;
    if (text === "in") return this.allowsIn;
    return (text !== "as" && text !== "satisfies") || !startsLine(this.reader);
  }

  private infix(text: string, precedence: number): Next {
    const { reader } = this;
    const isRightAssociative = precedence === ScriptBinding.Assignment || precedence === ScriptBinding.Power;
    this.reduce(isRightAssociative ? precedence + 1 : precedence);
    // `a ?? b || c` and `-a ** b` need parentheses, and so does an operation on the left of `=`.
    const loosest = text === "??" ? ScriptBinding.BitOr : isRightAssociative ? ScriptBinding.Update : precedence;
    if (this.binding < loosest && (isRightAssociative || this.binding !== precedence)) reader.compileErrors++;
    if (precedence === ScriptBinding.Assignment) noteTarget(reader);
    reader.skipAny();
    if (text === "as" || text === "satisfies") return this.atom(skipType(reader), this.start, precedence);
    return this.prefix(this.start, precedence, text === "??" ? loosest : precedence);
  }

  /** Takes a postfix operator and says whether it is complete, or gives `undefined` if none is next. */
  private postfixOperator(text: string): boolean | undefined {
    const { reader } = this;
    // After the type of an `as`, or after a `++`, a new line begins a new statement.
    if (
      (this.binding < Binding.Prefix || this.binding === ScriptBinding.Update) &&
      startsLine(reader) &&
      reader.isGroup()
    )
      return undefined;
    switch (text) {
      case ".":
        return this.member();
      case "?.":
        return this.optionalLink();
      case "[":
        return reader.eatGroup("[", skipSequence) && this.link();
      case "(":
      case "`":
        return this.call();
      case "!":
        return startsLine(reader) ? undefined : reader.skip() && this.link();
      case "++":
      case "--":
        return startsLine(reader) ? undefined : this.update();
      case "<":
      case "<<":
        return this.instantiation();
      default:
        return undefined;
    }
  }

  private member(): boolean {
    const { reader } = this;
    if (reader.peek(-1) === StandIn.Integer) reader.compileErrors++;
    return reader.skip() && skipMemberName(reader) && this.link();
  }

  private optionalLink(): boolean {
    const { reader } = this;
    if (this.innermost?.text === "new") reader.compileErrors++;
    reader.skip(2);
    reader.eatAngles(typeArguments);
    return (this.eatCall() || reader.eatGroup("[", skipSequence) || skipMemberName(reader)) && this.link(true);
  }

  /** Takes a `++` or `--` that follows its operand. */
  private update(): true {
    this.reduce(ScriptBinding.Incomplete);
    noteTarget(this.reader);
    return this.reader.skip(2) && this.postfix(ScriptBinding.Incomplete, ScriptBinding.Update);
  }

  /** Takes type arguments and any call after them, or gives `undefined` if the `<` is a comparison. */
  private instantiation(): true | undefined {
    const { reader } = this;
    if (this.binding < Binding.Chain || !eatTypeArguments(reader)) return undefined;
    if (reader.peek() === "(" || reader.peek() === "`") return this.call();
    return this.postfix(Binding.Chain, ScriptBinding.Incomplete);
  }

  /** Notes one more link of a chain of members and calls. */
  private link(isOptional = this.binding === Binding.Chain): true {
    return this.postfix(Binding.Chain, isOptional ? Binding.Chain : Binding.Atom);
  }

  private eatCall(): boolean {
    return this.reader.eatGroup("(", callArguments);
  }

  private call(): true {
    const { reader } = this;
    if (!this.eatCall()) {
      if (this.binding === Binding.Chain) reader.compileErrors++;
      reader.eatGroup("`", substitutions);
    } else if (this.innermost?.text === "new") {
      this.start = this.pop().start;
    }
    return this.link();
  }
}

/** Whether the types that were just read, from an index on, are types inside their brackets and holes too. */
function holdsOnlyTypes({ row, insides, index }: RowReader, from: number): boolean {
  for (let at = from; at < index; at++) {
    if (row.sorts[at]! & Sort.Value) return false;
    const inside = row.texts[at] === "(" || row.texts[at] === "[" ? insides[at] : undefined;
    const contents = inside && row.contentsAt(at);
    if (contents && !readsAs(contents, inside) && !mayInvokeMacro(contents)) return false;
  }
  return true;
}

/** The invocation of a macro is no type as it is written, but may give one. */
function mayInvokeMacro({ sorts, texts }: Row): boolean {
  return texts.some(
    (text, at) => at > 0 && (text === "!" || text === "`") && (sorts[at - 1]! & Sort.Mask) === Sort.Word,
  );
}

/** As in TypeScript, `<` begins type arguments if types follow, then `>`, then nothing that makes it a comparison. */
function eatTypeArguments(reader: RowReader): boolean {
  const close = reader.row.closingAngle(reader.index);
  if (close === undefined) return false;
  const checkpoint = reader.checkpoint();
  reader.skip();
  let areTypes: boolean;
  do areTypes = startsType(reader) && skipType(reader);
  while (areTypes && reader.eat(",") && reader.index < close);
  areTypes &&= reader.index === close && holdsOnlyTypes(reader, checkpoint.index) && reader.eat(">");
  const next = reader.peek();
  const isComparison = startsExpression(reader) && !startsLine(reader) && !["(", "`", "as", "satisfies"].includes(next);
  reader.rewind(checkpoint);
  return areTypes && !isComparison && !["+", "-", "<", ">"].includes(next) && reader.eatAngles(typeArguments);
}

/**
 * Whether TypeScript would think that a type starts after the `?` that is next. If not, it takes that `?` for a part of
 * the type before it, as in JSDoc's `number?`, and cannot read the conditional.
 */
function looksLikeType(reader: RowReader): boolean {
  if (startsLine(reader)) return true;
  let inner = new RowReader(reader.row, reader.index + 1);
  while (inner.peek() === "(") inner = new RowReader(inner.row.contentsAt(inner.index));
  if (inner.atEnd || ["!", "..."].includes(inner.peek())) return true;
  return startsType(inner) && ![StandIn.Regex, "await", "class", "delete", "super", "yield"].includes(inner.peek());
}

function skipElement(reader: RowReader): boolean {
  reader.eat("...");
  return skipExpression(reader);
}

/** Reads the arguments of a call. */
export const callArguments = listOf(skipElement);

const arrayElements = listOf((reader) => reader.peek() === "," || skipElement(reader));

/** JavaScript allows `in` in an array at the start of a `for`, but TypeScript's parser does not. */
const arrayInLoopHead = listOf(
  (reader) => reader.peek() === "," || (optional(reader.eat("...")) && skipExpression(reader, Allowance.NoIn)),
);

function substitutions(reader: RowReader): boolean {
  while (!reader.atEnd) if (!reader.eatGroup("(", skipSequence)) reader.skip();
  return true;
}
