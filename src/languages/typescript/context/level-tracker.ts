import { Tag } from "../../../lexer";
import { type FunctionKind, type GroupInfo, GroupKind, isGroup, type Lexeme } from "./lexeme";
import { OpenExpressions } from "./open-expressions";
import { TypeTracker } from "./type-tracker";
import {
  BEFORE_BINDING,
  BEFORE_CONDITION,
  BEFORE_MODULE_NAME,
  BEFORE_OPERAND,
  BEFORE_STATEMENT,
  CONTINUES_DECLARATION,
  IN_TYPE_ARGUMENTS,
  INFIX_WORDS,
  JUMPS,
  NEVER_IN_TYPES,
  STARTS_STATEMENT,
  TWO_WORD_STARTS,
} from "./word-sets";

/** What the grammar allows next. */
const enum Expected {
  Statement,
  /** The name or modifiers of a member of an object or class. */
  Key,
  Operand,
  Operator,
  /** No operator can follow, as after `let x` or `() => {}`, so a new line starts a new statement. */
  End,
}

/** A function, class, interface or enum whose braces are still to come. */
interface PendingBody {
  readonly body: GroupKind;
  /** What may follow the braces, which is an operator if the function or class is an expression. */
  readonly then: Expected;
  readonly isAsync: boolean;
  isGenerator: boolean;
  hasParameters: boolean;
}

const precedesProperty = ({ text }: Lexeme): boolean => text === "." || text === "?." || text === "#";
const isAfterOperand = (expected: Expected): boolean => expected === Expected.Operator || expected === Expected.End;

/**
 * Follows the tokens directly inside one group with just enough of the grammar to tell where an operand is due.
 * It builds nothing and refuses nothing.
 */
export class LevelTracker {
  private expected: Expected;
  private previous: Lexeme | undefined;
  /** The last lexeme, if it was a word in its own right rather than a property's name. */
  private word = "";
  private expectedBeforeWord = Expected.Statement;
  private type: TypeTracker | undefined;
  private pendingBodies: PendingBody[] = [];
  private readonly open = new OpenExpressions();
  /** Whether the last lexeme was the `>` that ended a list of type arguments. */
  private closedAngles = false;
  private statement: "variables" | "alias" | "case" | "import" | "default async" | undefined;
  private awaitsCondition = false;
  private awaitsBinding = false;
  private sawAsync = false;
  private sawStar = false;

  constructor(
    readonly info: GroupInfo,
    private readonly holdsParameters: (group: number) => boolean,
  ) {
    this.expected = this.expectedFirst;
  }

  /** Whether a `>` stands for itself here, rather than starting `>=` or `>>`. */
  get isInAngles(): boolean {
    return this.type?.isInAngles ?? this.open.angles > 0;
  }

  /** The kind of function that the current place is in. */
  get functionKind(): FunctionKind {
    return this.open.innermostArrow ?? this.info.functionKind;
  }

  /** Whether the `/` or `<` that comes now starts an operand. `ahead` is that character and the next. */
  expectsOperand(startsLine: boolean, ahead: string): boolean {
    if (this.info.kind === GroupKind.Type || this.type?.canEnd === false) return false;
    if (this.closedAngles) return ahead[0] === "<" || ahead === "/=";
    if (this.word === "await" && this.functionKind.isAsync === undefined) return ahead[1] !== " ";
    if (this.header && this.word !== "extends") return false;
    if (this.expected === Expected.End || this.statement === "import") return startsLine;
    return this.expected === Expected.Statement || this.expected === Expected.Operand;
  }

  /** Takes the next lexeme. For a group, tells what is inside it. */
  step(lexeme: Lexeme): GroupInfo {
    const isName = lexeme.tag === Tag.Ident && this.previous !== undefined && precedesProperty(this.previous);
    const isInType = this.info.kind === GroupKind.Type ? true : this.type?.take(lexeme);
    const inside = isInType ? this.inside(GroupKind.Type) : this.readCode(lexeme, isName);
    this.closedAngles &&= lexeme.text === ">";
    this.word = lexeme.tag === Tag.Ident && !isName && !this.type ? lexeme.text : "";
    this.previous = lexeme;
    return inside ?? this.inside(GroupKind.Expression);
  }

  /** Reads a lexeme that is in no type. For a group that holds no plain expression, tells what is inside it. */
  private readCode(lexeme: Lexeme, isName: boolean): GroupInfo | undefined {
    this.type = undefined;
    this.correctGuesses(lexeme);
    if (this.endsStatement(lexeme)) this.restart();
    const { expected } = this;
    let inside: GroupInfo | undefined;
    if (expected === Expected.Key) inside = this.readKey(lexeme);
    else if (isGroup(lexeme)) inside = this.readGroup(lexeme);
    else if (lexeme.tag === Tag.Punct) this.readOperator(lexeme);
    else if (lexeme.tag === Tag.Ident && !isName) this.readWord(lexeme);
    else this.expected = BEFORE_MODULE_NAME.has(this.word) ? Expected.End : Expected.Operator;
    this.expectedBeforeWord = expected;
    return inside;
  }

  /** The declaration that is being read, from its keyword up to its parameters, or up to its braces if it has none. */
  private get header(): PendingBody | undefined {
    const pending = this.pendingBodies.at(-1);
    return pending?.hasParameters ? undefined : pending;
  }

  private get expectedFirst(): Expected {
    const { kind } = this.info;
    if (kind === GroupKind.Statements) return Expected.Statement;
    return kind === GroupKind.Expression ? Expected.Operand : Expected.Key;
  }

  private inside(kind: GroupKind, functionKind = this.functionKind): GroupInfo {
    return { kind, functionKind };
  }

  private restart(): void {
    this.expected = this.expectedFirst;
    this.pendingBodies = [];
    this.open.closeAll();
    this.statement = undefined;
    this.awaitsBinding = this.sawAsync = this.sawStar = false;
  }

  private enterType(then: Expected, opener?: Lexeme): void {
    this.type = new TypeTracker(opener !== undefined, this.holdsParameters);
    if (opener) this.type.take(opener);
    this.expected = then;
  }

  /** Corrects the guesses that this lexeme proves wrong. */
  private correctGuesses({ tag, text, startsLine }: Lexeme): void {
    const isOperand = tag === Tag.Literal || (tag === Tag.Ident && !INFIX_WORDS.has(text));
    // TypeScript takes `await` and `yield` for operators wherever an operand follows, and reports a misplaced one
    // later.
    if ((this.word === "await" || this.word === "yield") && isOperand && !startsLine) this.expected = Expected.Operand;
    if (NEVER_IN_TYPES.has(text) && this.previous?.text !== ".") this.open.angles = 0;
  }

  /** Whether a semicolon is implied before the lexeme, or a modifier such as `declare` ends there. */
  private endsStatement(lexeme: Lexeme): boolean {
    const { tag, text, startsLine } = lexeme;
    const { expected, word } = this;
    if (this.info.kind !== GroupKind.Statements && this.info.kind !== GroupKind.Class) return false;
    if (expected === Expected.Operand) return startsLine && (word === "return" || word === "yield") && text !== ":";
    if (!isAfterOperand(expected) || this.awaitsBinding) return false;
    const pending = this.pendingBodies.at(-1);
    if (pending && (tag === Tag.Brace || !pending.hasParameters)) return false;
    return !this.continuesStatement(lexeme);
  }

  /** Whether the lexeme, which follows an operand, can be more of the same statement. */
  private continuesStatement({ tag, text, startsLine }: Lexeme): boolean {
    const { word } = this;
    if (tag === Tag.Ident) {
      if (INFIX_WORDS.has(text)) return true;
      return (
        !startsLine && (TWO_WORD_STARTS.has(word) || text === "as" || text === "satisfies" || this.open.angles > 0)
      );
    }
    if (tag === Tag.Brace) return !startsLine && this.open.angles > 0;
    if (!startsLine) return true;
    if (this.expected === Expected.End || this.statement === "import") return CONTINUES_DECLARATION.has(text);
    return tag === Tag.Literal ? BEFORE_MODULE_NAME.has(word) : !STARTS_STATEMENT.has(text);
  }

  private readKey(lexeme: Lexeme): GroupInfo | undefined {
    const { tag, text } = lexeme;
    const isClass = this.info.kind === GroupKind.Class;
    if (tag === Tag.Parenthesis) {
      const then = isClass ? Expected.Key : Expected.Operator;
      this.pendingBodies = [
        { body: GroupKind.Statements, then, isAsync: this.sawAsync, isGenerator: this.sawStar, hasParameters: true },
      ];
      this.sawAsync = this.sawStar = false;
      this.expected = Expected.End;
    } else if (tag === Tag.Brace) return this.inside(GroupKind.Statements, { isAsync: true, isGenerator: false });
    else if (text === "<") this.enterType(Expected.Key, lexeme);
    else if (text === ":" && isClass) this.enterType(Expected.End);
    else if (text === ":" || text === "=" || text === "...") this.expected = Expected.Operand;
    else if (text === "," || text === ";") this.restart();
    else {
      this.sawAsync ||= this.word === "async" && !lexeme.startsLine;
      this.sawStar ||= text === "*";
    }
    return undefined;
  }

  private readGroup({ tag }: Lexeme): GroupInfo | undefined {
    const { expected, awaitsBinding, awaitsCondition } = this;
    const pending = this.pendingBodies.at(-1);
    this.awaitsBinding = this.awaitsCondition = false;
    this.expected = awaitsBinding && tag !== Tag.Parenthesis ? Expected.End : Expected.Operator;
    if (tag === Tag.Template) {
      return {
        ...this.inside(GroupKind.Expression),
        isTaggedTemplate: expected === Expected.Operator || this.closedAngles,
      };
    }
    if (tag === Tag.Parenthesis) {
      this.sawAsync ||= this.word === "async";
      if (awaitsCondition) this.expected = Expected.Statement;
      if (pending?.body === GroupKind.Statements && !pending.hasParameters) {
        pending.hasParameters = true;
        this.expected = Expected.End;
        return this.inside(GroupKind.Expression, pending);
      }
    }
    if (tag !== Tag.Brace) return undefined;
    if (pending && this.word !== "extends") {
      this.pendingBodies.pop();
      this.expected = pending.then;
      return this.inside(pending.body, pending);
    }
    if (this.previous?.text === "=>") this.expected = Expected.End;
    else if (expected === Expected.Statement) this.expected = Expected.Statement;
    else return this.inside(GroupKind.Object);
    return this.inside(GroupKind.Statements);
  }

  private readWord(lexeme: Lexeme): void {
    const { text } = lexeme;
    const { expected, awaitsBinding } = this;
    this.awaitsBinding = false;
    this.expected = Expected.Operator;

    if (text === "function" || text === "class" || text === "enum") this.openHeader(text, expected);
    else if (this.header) this.expected = text === "extends" ? Expected.Operand : Expected.Operator;
    else if (awaitsBinding && !INFIX_WORDS.has(text)) this.readBinding();
    else if (JUMPS.has(text)) this.expected = Expected.End;
    else if (isAfterOperand(expected)) this.readWordAfterOperand(lexeme);
    else this.readKeywordOrName(text);
  }

  /** Such a word can be a label, an infix operator, or the name that shows the word before it to be a keyword. */
  private readWordAfterOperand({ text, startsLine }: Lexeme): void {
    const { word } = this;
    const declares = this.expectedBeforeWord === Expected.Statement && !startsLine && !INFIX_WORDS.has(text);
    if (JUMPS.has(word)) this.expected = Expected.End;
    else if (declares && word === "interface") this.openHeader(word, Expected.Statement);
    else if (declares && word === "type") this.statement = "alias";
    else if (declares && word === "import") this.statement = "import";
    else if (text === "as" || text === "satisfies") this.enterType(Expected.Operator);
    else if (text === "of" && word !== "async") this.expected = Expected.Operand;
    else this.readKeywordOrName(text);
  }

  private readKeywordOrName(text: string): void {
    const { word } = this;
    if (text === "await" && this.awaitsCondition) this.expected = Expected.Statement;
    else if (text === "await")
      this.expected = this.functionKind.isAsync === false ? Expected.Operator : Expected.Operand;
    else if (text === "yield") this.expected = this.functionKind.isGenerator ? Expected.Operand : Expected.Operator;
    else if (BEFORE_OPERAND.has(text)) {
      this.expected = Expected.Operand;
      if (text === "case" || (text === "default" && word !== "export")) this.statement = "case";
    } else if (BEFORE_CONDITION.has(text) || BEFORE_STATEMENT.has(text)) {
      this.expected = Expected.Statement;
      this.awaitsCondition = BEFORE_CONDITION.has(text);
    } else {
      this.awaitsBinding = BEFORE_BINDING.has(text);
      this.sawAsync ||= word === "async";
      if (word === "default" && text === "async") this.statement = "default async";
    }
  }

  private readBinding(): void {
    this.statement = "variables";
    this.expected = Expected.End;
  }

  private openHeader(keyword: string, expected: Expected): void {
    const isAsync = this.word === "async" && expected === Expected.Operator;
    const isExported =
      this.word === "default" ||
      (isAsync && this.expectedBeforeWord === Expected.Operand && this.statement === "default async");
    const isDeclaration =
      keyword === "enum" || isExported || (isAsync ? this.expectedBeforeWord : expected) === Expected.Statement;
    const bodies: Record<string, GroupKind> = {
      function: GroupKind.Statements,
      class: GroupKind.Class,
      enum: GroupKind.Object,
    };
    const then = isDeclaration ? Expected.Statement : Expected.Operator;
    if (isDeclaration) this.statement = undefined;
    this.pendingBodies.push({
      body: bodies[keyword] ?? GroupKind.Type,
      then,
      isAsync,
      isGenerator: false,
      hasParameters: false,
    });
  }

  private readOperator(lexeme: Lexeme): void {
    const { text, startsLine } = lexeme;
    const { expected, header, open } = this;
    if (!IN_TYPE_ARGUMENTS.has(text)) open.angles = 0;
    this.awaitsBinding = false;
    this.expected = Expected.Operand;
    switch (text) {
      case ";":
        return this.restart();
      case ",":
        return this.readComma();
      case "!":
      case "++":
      case "--":
        if (isAfterOperand(expected) && !startsLine) this.expected = expected;
        return;
      case "*":
        if (header) header.isGenerator = true;
        return;
      case "?":
        open.ternaries++;
        return;
      case ":":
        return this.readColon(expected);
      case "=":
        this.sawAsync = false;
        if (this.statement === "alias") this.enterType(Expected.End);
        return;
      case "=>":
        open.openArrow(this.sawAsync);
        this.sawAsync = false;
        return;
      case "<":
      case "<<":
        return this.readLess(lexeme, expected);
      case ">":
        if (open.angles === 0) return;
        open.closeAngle();
        this.closedAngles = open.angles === 0;
    }
  }

  private readComma(): void {
    if (this.header) return;
    this.awaitsBinding = this.statement === "variables";
    if (this.open.angles > 0) return;
    this.open.closeArrows();
    if (this.info.kind !== GroupKind.Statements && !this.awaitsBinding) this.restart();
  }

  /** A `<` opens type parameters or a cast. After an operand it may compare, which only later lexemes can show. */
  private readLess(lexeme: Lexeme, expected: Expected): void {
    this.sawAsync ||= this.word === "async";
    if (this.header || this.statement === "alias") this.enterType(Expected.Operator, lexeme);
    else if (!isAfterOperand(expected)) this.enterType(Expected.Operand, lexeme);
    else if (lexeme.text === "<") this.open.angles++;
  }

  /** A colon ends a ternary's first branch, a label or a case, or else it starts a type. */
  private readColon(expected: Expected): void {
    const isOptional = this.previous?.text === "?";
    const followsAsyncParameters = this.sawAsync && this.previous?.tag === Tag.Parenthesis;
    const isReturnType = followsAsyncParameters || this.pendingBodies.at(-1)?.hasParameters === true;
    if (isOptional) this.open.ternaries--;
    if (!isOptional && !isReturnType) {
      if (this.open.ternaries > 0) return this.open.closeTernary();
      const isLabel = this.word !== "" && this.expectedBeforeWord === Expected.Statement;
      if (this.statement === "case" || isLabel) return this.restart();
      const mayBeTyped = expected === Expected.End || this.previous?.tag === Tag.Parenthesis;
      if (!mayBeTyped && this.info.kind !== GroupKind.Expression) return;
    }
    this.enterType(Expected.End);
  }
}
