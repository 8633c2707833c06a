import {
  Binding,
  listOf,
  Next,
  OperatorReader,
  Role,
  type RowReader,
  Sort,
  StandIn,
  then,
  type Waiting,
} from "../../../grammar";
import { parameters } from "./binding";
import { typeMembers } from "./members";
import { Noted, notedName, skipNoted } from "./notes";
import { part, type TypeParameterOutline } from "./outline";

/** Words that are never a name, and begin an expression or a type only where a rule knows them. */
export const RESERVED = new Set(
  `break case catch const continue debugger default do else enum export extends finally for if in instanceof return
   switch throw try var while with`.split(/\s+/),
);
const WITHOUT_ARGUMENTS = new Set(
  "any bigint boolean const false never null number object string symbol this true undefined unknown void".split(" "),
);

/** How tightly `A | B` and `A & B` hold together. Function types and conditional types are looser. */
const [UNION, INTERSECTION] = [2, 3];

/** Whether a line ends before a token, which keeps that token from continuing some constructs. */
export function startsLine(reader: RowReader, ahead = 0): boolean {
  return reader.has(Sort.StartsLine, ahead);
}

/** Whether a type can start here. */
export function startsType(reader: RowReader, ahead = 0): boolean {
  const text = reader.peek(ahead);
  if (reader.isWord(ahead)) return !RESERVED.has(text);
  if (reader.isLiteral(ahead) || reader.isGroup(ahead)) return text !== StandIn.Regex;
  return text === "|" || text === "&" || text === "<" || (text === "-" && reader.isLiteral(ahead + 1));
}

/** Steps over a type. With `precedesArrow`, an arrow function's own `=>` follows it. */
export function skipType(reader: RowReader, precedesArrow = false): boolean {
  const checkpoint = reader.checkpoint();
  const type = new ScriptTypeReader(reader, precedesArrow, Infinity);
  if (!type.read()) return false;
  if (type.unanswered === Infinity) return true;
  // An `extends` that no `?` follows begins no conditional type, so the type is read again up to that word.
  reader.rewind(checkpoint);
  return new ScriptTypeReader(reader, precedesArrow, type.unanswered).read();
}

/** Steps over a `:` and a type, if they are next. */
export function skipAnnotation(reader: RowReader): boolean {
  return !reader.eat(":") || skipType(reader);
}

/** Reads one type. The `extends` and the `?` of a conditional type wait on the stack as barriers. */
class ScriptTypeReader extends OperatorReader {
  /** The index of the first `extends` that turned out to have no `?`. */
  unanswered = Infinity;
  private readonly conditions: number[] = [];
  /** The index of each `extends` whose barrier is still waiting. */
  private readonly clauses: number[] = [];

  constructor(
    reader: RowReader,
    private readonly precedesArrow: boolean,
    /** The type ends here at the latest. */
    private readonly end: number,
  ) {
    super(reader, Role.Type);
  }

  protected override beforeOperand(): Next {
    const { reader } = this;
    const start = reader.index;
    const text = reader.peek();
    if (reader.eat("|") || reader.eat("&")) return this.alternative(start, text);
    if (this.eatFunctionHead()) return this.prefix(start, Binding.Loosest, Binding.Loosest, "=>");
    if (text === "<") return then(reader.angles(undefined) && reader.fail("parentheses"), Next.Failed);
    if (text !== "const" && !startsType(reader)) return then(reader.fail("type"), Next.Failed);
    if (reader.isWord()) return this.word(text, start);
    const inside = text === "(" ? skipType : text === "[" ? tupleElements : text === "{" ? typeMembers : typeTemplate;
    return this.atom(reader.isGroup() ? reader.eatGroup(text, inside) : reader.skip(text === "-" ? 2 : 1), start);
  }

  /** Takes an operator such as `keyof`, the start of a predicate such as `a is`, or a name. */
  private word(text: string, start: number): Next {
    const { reader } = this;
    if (takesOperand(reader)) {
      if (text === "keyof" || text === "readonly" || text === "unique") {
        return then(reader.skip() && this.open(start, Binding.Prefix, Binding.Prefix, text), Next.Operand);
      }
      if (text === "infer")
        return this.atom(reader.skip() && notedName(reader, Noted.NewInferred), start, Binding.Prefix);
      if (text === "typeof") return this.atom(reader.skip() && skipTypeName(reader, Noted.ValueInType), start);
      if (text === "asserts" && reader.isWord(1) && !startsLine(reader, 1)) reader.skip();
    }
    if (reader.peek(1) === "is" && !startsLine(reader, 1) && startsType(reader, 2)) {
      return then(
        skipNoted(reader, Noted.ValueInType) && reader.skip() && this.open(start, Binding.Loosest),
        Next.Operand,
      );
    }
    const isAsserted = reader.index > start;
    const note = isAsserted ? Noted.ValueInType : reader.peek(1) === "." ? Noted.Qualifier : Noted.Type;
    return this.atom(skipTypeName(reader, note), start);
  }

  protected override finish(waiting: Waiting): void {
    const { reader } = this;
    if (waiting.text === "=>") reader.noteRange(Noted.Block, waiting.start);
    // Only an array or a tuple that is written with brackets can be made read-only.
    if (waiting.text === "readonly" && reader.peek(-1) !== "[" && !reader.has(Sort.Hole, -1)) reader.compileErrors++;
    super.finish(waiting);
  }

  /**
   * Takes a `|` or an `&`. All the parts of a union or an intersection make one node, so only the first operator waits.
   */
  private alternative(start: number, operator: string, isLeading = true): Next {
    const binding = operator === "|" ? UNION : INTERSECTION;
    if (!isLeading && this.binding <= binding) this.reader.compileErrors++;
    const isBegun = !isLeading && this.innermost?.binding === binding;
    return isBegun ? Next.Operand : this.prefix(start, binding, binding + 1);
  }

  /** Steps over all of a function type up to its result, if one begins here. */
  private eatFunctionHead(): boolean {
    const { reader } = this;
    const text = reader.peek();
    const isMarked = text === "<" || text === "new" || (text === "abstract" && reader.peek(1) === "new");
    if (!isMarked && (text !== "(" || reader.peek(1) !== "=>" || (this.precedesArrow && !holdsParameters(reader)))) {
      return false;
    }
    const checkpoint = reader.checkpoint();
    reader.eat("abstract");
    reader.eat("new");
    reader.eatAngles(typeParameters);
    return (reader.eatGroup("(", parameters) && reader.eat("=>")) || reader.rewind(checkpoint);
  }

  protected override afterOperand(): Next {
    const { reader } = this;
    const text = reader.index < this.end ? reader.peek() : "";
    if (text === "[" && !startsLine(reader)) {
      return then(reader.eatGroup("[", indexType) && this.postfix(Binding.Atom), Next.Operator);
    }
    if (text === "|" || text === "&") {
      this.reduce((text === "|" ? UNION : INTERSECTION) + 1);
      reader.skip();
      return this.alternative(this.start, text, false);
    }
    if (text === "extends" && !startsLine(reader)) return this.condition();
    for (this.reduce(); this.innermost?.text === "infer"; this.reduce()) {
      // In `infer U extends X ? A : B` the `extends` is no constraint, unless an outer one waits for the `?`.
      if (text === "?" && this.innermost.outer?.text !== "extends") break;
      this.clauses.pop();
      this.operand(this.pop().start, Binding.Loosest);
    }
    return this.innermost === undefined ? Next.Done : this.branch(text);
  }

  private condition(): Next {
    const { reader } = this;
    const isConstraint = reader.peek(-2) === "infer";
    if (isConstraint) {
      reader.nodes.truncate(reader.nodes.count - 1);
    } else {
      this.reduce(UNION);
      // The type after `extends` cannot itself be a conditional type without parentheses.
      if (this.innermost?.text === "extends") reader.compileErrors++;
      this.conditions.push(reader.index);
    }
    this.clauses.push(reader.index);
    reader.skip();
    return this.prefix(this.start, Binding.Barrier, Binding.Loosest, isConstraint ? "infer" : "extends");
  }

  private branch(text: string): Next {
    const { reader } = this;
    const { start, text: barrier } = this.pop();
    if (barrier === "?") {
      // What `infer` declares is seen in the first branch alone.
      reader.noteRange(Noted.Block, this.clauses.pop()!);
      return then(reader.need(":") && this.open(start, Binding.Loosest), Next.Operand);
    }
    if (text !== "?") {
      this.unanswered = this.conditions[0]!;
      return Next.Done;
    }
    if (barrier === "extends") this.conditions.pop();
    reader.noteRange(Noted.Inferring, this.clauses.at(-1)!);
    reader.skip();
    return this.prefix(start, Binding.Barrier, Binding.Loosest, "?");
  }
}

/** Whether the word that is next could be an operator such as `keyof`, rather than a name. */
function takesOperand(reader: RowReader): boolean {
  return startsType(reader, 1) && !["|", "&", "<"].includes(reader.peek(1));
}

/** Steps over `a.b.C<D>` or `import("a").B`. `note` says what its first word is. */
function skipTypeName(reader: RowReader, note: Noted): boolean {
  const word = reader.peek();
  const isKeyword = note === Noted.Type && WITHOUT_ARGUMENTS.has(word);
  if (!notedName(reader, isKeyword ? Noted.Nothing : note)) return false;
  if (word === "import") reader.eatGroup("(", typeArguments);
  if (WITHOUT_ARGUMENTS.has(word) && reader.peek() !== ".") return true;
  while (reader.eat(".")) if (!skipMemberName(reader)) return false;
  return (reader.peek() !== "<" && reader.peek() !== "<<") || startsLine(reader) || reader.angles(typeArguments);
}

/** In `(): (A | B) => x` the second parentheses only group a type, which shows in how their contents begin. */
function holdsParameters(reader: RowReader): boolean {
  const { texts, sorts } = reader.row.contentsAt(reader.index);
  const [first = "...", second = ","] = texts;
  const isName = ((sorts[0] ?? 0) & Sort.Mask) === Sort.Word || first === "{" || first === "[";
  return first === "..." || (isName && [":", ",", "?", "="].includes(second));
}

function indexType(reader: RowReader): boolean {
  return reader.atEnd || skipType(reader);
}

function typeTemplate(reader: RowReader): boolean {
  while (!reader.atEnd) if (!reader.eatGroup("(", skipType)) reader.skip();
  return true;
}

/** Reads types with commas between them. */
export const typeArguments = listOf((reader) => skipType(reader));

const tupleElements = listOf((reader) => {
  reader.eat("...");
  const labelLength = reader.peek(1) === ":" ? 2 : reader.peek(1) === "?" && reader.peek(2) === ":" ? 3 : 0;
  reader.skip(reader.isWord() ? labelLength : 0);
  reader.eat("...");
  if (!skipType(reader)) return false;
  if (reader.eat("?") && reader.nodes.binding(reader.nodes.count - 1) < Binding.Atom) reader.compileErrors++;
  return true;
});

/** Steps over one type parameter, such as `const T extends A = B`. */
export function skipTypeParameter(reader: RowReader, outline?: TypeParameterOutline): boolean {
  while (["const", "in", "out"].includes(reader.peek()) && reader.isWord(1) && reader.peek(1) !== "extends")
    reader.skip();
  return (
    part(reader, outline, "name", () => notedName(reader, Noted.NewType)) &&
    part(reader, outline, "constraint", () => !reader.eat("extends") || skipType(reader)) &&
    part(reader, outline, "default", () => !reader.eatPunct("=") || skipType(reader))
  );
}

/** Reads the inside of the brackets in `function f<T extends A = B>`. */
export const typeParameters = listOf(skipTypeParameter);

/** Steps over the name after a `.`, which may be private. */
export function skipMemberName(reader: RowReader): boolean {
  reader.eat("#");
  return reader.name();
}
