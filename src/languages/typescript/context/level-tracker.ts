import { Tag } from "../../../lexer";
import { type FunctionKind, Ground, isGroup, JSX_ELEMENT, type Lexeme, type Surrounding, wordSet } from "./lexeme";
import { TypeTracker } from "./type-tracker";

/** What the grammar allows next. */
const enum Upcoming {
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
  readonly body: Ground;
  /** What may follow the braces, which is an operator if the function or class is an expression. */
  readonly then: Upcoming;
  readonly isAsync: boolean;
  isGenerator: boolean;
  hasParameters: boolean;
}

/** An arrow function. It ends with the ternary branch or the type arguments that it stands in. */
interface Arrow extends FunctionKind {
  readonly openTernaries: number;
  readonly openAngles: number;
}

const BEFORE_OPERAND = wordSet("case default delete extends in instanceof new return throw typeof void");
const BEFORE_CONDITION = wordSet("catch for if switch while with");
const BEFORE_STATEMENT = wordSet("do else export finally try");
const BEFORE_BINDING = wordSet("const let using var");
const JUMPS = wordSet("break continue debugger");
const BEFORE_MODULE_NAME = wordSet("from import module");
const INFIX_WORDS = wordSet("extends implements in instanceof");
const STARTS_STATEMENT = wordSet("! # ++ -- @ ~");
const CONTINUES_DECLARATION = wordSet(", : = => ? )");
const NEVER_IN_TYPES = wordSet(`as await class function in instanceof satisfies yield ${JSX_ELEMENT}`);
const IN_TYPE_ARGUMENTS = wordSet(", - . & | => < << >");

/** The words after which an operand may be due. Directly after any other word, a `/` or `<` is an operator. */
export const SPECIAL_WORDS: ReadonlySet<string> = new Set([
  ...[BEFORE_OPERAND, BEFORE_CONDITION, BEFORE_STATEMENT, JUMPS].flatMap((words) => [...words]),
  ...wordSet("as await of satisfies yield"),
]);

/**
 * Follows the tokens directly inside one group with just enough of the grammar to tell where an operand is due.
 * It builds nothing and refuses nothing.
 */
export class LevelTracker {
  private next: Upcoming;
  private previous: Lexeme | undefined;
  /** The last lexeme, if it was a word in its own right rather than a property's name. */
  private word = "";
  private nextBeforeWord = Upcoming.Statement;
  private type: TypeTracker | undefined;
  private heads: PendingBody[] = [];
  /** The arrow functions whose bodies are being read, from the outside in. */
  private arrows: Arrow[] = [];
  private openTernaries = 0;
  /** The `<` that may yet turn out to open type arguments. */
  private openAngles = 0;
  private closedAngles = false;
  private statement: "variables" | "alias" | "case" | "import" | "default async" | undefined;
  private awaitsCondition = false;
  private awaitsBinding = false;
  private sawAsync = false;
  private sawStar = false;

  constructor(
    readonly setting: Surrounding,
    private readonly holdsParameters: (group: number) => boolean,
  ) {
    this.next = this.opening;
  }

  /** Whether a `>` stands for itself here, rather than starting `>=` or `>>`. */
  get isInAngles(): boolean {
    return this.type?.isInAngles ?? this.openAngles > 0;
  }

  /** The kind of function that the current place is in. */
  get within(): FunctionKind {
    return this.arrows.at(-1) ?? this.setting.within;
  }

  /** Whether the `/` or `<` that comes now starts an operand. `ahead` is that character and the next. */
  expectsOperand(startsLine: boolean, ahead: string): boolean {
    if (this.setting.ground === Ground.Type || this.type?.canEnd === false) return false;
    if (this.closedAngles) return ahead[0] === "<" || ahead === "/=";
    if (this.word === "await" && this.within.isAsync === undefined) return ahead[1] !== " ";
    const head = this.heads.at(-1);
    if (head && !head.hasParameters && this.word !== "extends") return false;
    if (this.next === Upcoming.End || this.statement === "import") return startsLine;
    return this.next === Upcoming.Statement || this.next === Upcoming.Operand;
  }

  /** Takes the next lexeme. For a group, gives the setting inside it. */
  step(lexeme: Lexeme): Surrounding {
    const isName = this.previous?.tag === Tag.Punct && /^(\.|\?\.|#)$/.test(this.previous.text);
    let inside: Surrounding | undefined;
    if (this.setting.ground === Ground.Type || this.type?.accepts(lexeme)) {
      inside = this.inside(Ground.Type);
    } else {
      this.type = undefined;
      this.reconsider(lexeme);
      if (this.endsStatement(lexeme)) this.restart();
      const { next } = this;
      if (next === Upcoming.Key) inside = this.key(lexeme);
      else if (isGroup(lexeme)) inside = this.group(lexeme);
      else if (lexeme.tag === Tag.Punct) this.operator(lexeme);
      else if (lexeme.tag === Tag.Ident && !isName) this.readWord(lexeme);
      else this.next = BEFORE_MODULE_NAME.has(this.word) ? Upcoming.End : Upcoming.Operator;
      this.nextBeforeWord = next;
    }
    this.closedAngles &&= lexeme.text === ">";
    this.word = lexeme.tag === Tag.Ident && !isName && !this.type ? lexeme.text : "";
    this.previous = lexeme;
    return inside ?? this.inside(Ground.Expression);
  }

  private get opening(): Upcoming {
    const { ground } = this.setting;
    return ground === Ground.Statements
      ? Upcoming.Statement
      : ground === Ground.Expression
        ? Upcoming.Operand
        : Upcoming.Key;
  }

  private inside(ground: Ground, within = this.within): Surrounding {
    return { ground, within };
  }

  private restart(): void {
    this.next = this.opening;
    this.heads = [];
    this.arrows = [];
    this.statement = undefined;
    this.openTernaries = this.openAngles = 0;
    this.awaitsBinding = this.sawAsync = this.sawStar = false;
  }

  private enterType(then: Upcoming, opener?: Lexeme): void {
    this.type = new TypeTracker(opener !== undefined, this.holdsParameters);
    if (opener) this.type.accepts(opener);
    this.next = then;
  }

  /** Corrects the guesses that this lexeme proves wrong. */
  private reconsider({ tag, text, startsLine }: Lexeme): void {
    const isOperand = tag === Tag.Literal || (tag === Tag.Ident && !INFIX_WORDS.has(text));
    // TypeScript takes `await` and `yield` for operators wherever an operand follows, and reports a misplaced one
    // later.
    if ((this.word === "await" || this.word === "yield") && isOperand && !startsLine) this.next = Upcoming.Operand;
    if (NEVER_IN_TYPES.has(text) && this.previous?.text !== ".") this.openAngles = 0;
  }

  /** Whether a semicolon is implied before the lexeme, or a modifier such as `declare` ends there. */
  private endsStatement({ tag, text, startsLine }: Lexeme): boolean {
    const { next, word } = this;
    if (this.setting.ground !== Ground.Statements && this.setting.ground !== Ground.Class) return false;
    if (next === Upcoming.Operand) return startsLine && (word === "return" || word === "yield") && text !== ":";
    if ((next !== Upcoming.Operator && next !== Upcoming.End) || this.awaitsBinding) return false;
    const head = this.heads.at(-1);
    if (head && (tag === Tag.Brace || !head.hasParameters)) return false;
    if (tag === Tag.Ident) {
      if (INFIX_WORDS.has(text)) return false;
      if (startsLine) return true;
      const isPair =
        word === "async" || word === "import" || JUMPS.has(word) || word === "type" || word === "interface";
      return !isPair && text !== "as" && text !== "satisfies" && this.openAngles === 0;
    }
    if (tag === Tag.Brace) return startsLine || this.openAngles === 0;
    if (!startsLine) return false;
    if (next === Upcoming.End || this.statement === "import") return !CONTINUES_DECLARATION.has(text);
    return tag === Tag.Literal ? !BEFORE_MODULE_NAME.has(word) : STARTS_STATEMENT.has(text);
  }

  private key(lexeme: Lexeme): Surrounding | undefined {
    const { tag, text } = lexeme;
    const isClass = this.setting.ground === Ground.Class;
    if (tag === Tag.Parenthesis) {
      const then = isClass ? Upcoming.Key : Upcoming.Operator;
      this.heads = [
        { body: Ground.Statements, then, isAsync: this.sawAsync, isGenerator: this.sawStar, hasParameters: true },
      ];
      this.sawAsync = this.sawStar = false;
      this.next = Upcoming.End;
    } else if (tag === Tag.Brace) return this.inside(Ground.Statements, { isAsync: true, isGenerator: false });
    else if (text === "<") this.enterType(Upcoming.Key, lexeme);
    else if (text === ":" && isClass) this.enterType(Upcoming.End);
    else if (text === ":" || text === "=" || text === "...") this.next = Upcoming.Operand;
    else if (text === "," || text === ";") this.restart();
    else {
      this.sawAsync ||= this.word === "async" && !lexeme.startsLine;
      this.sawStar ||= text === "*";
    }
    return undefined;
  }

  private group({ tag }: Lexeme): Surrounding | undefined {
    const { next, awaitsBinding, awaitsCondition } = this;
    const head = this.heads.at(-1);
    this.awaitsBinding = this.awaitsCondition = false;
    this.next = awaitsBinding && tag !== Tag.Parenthesis ? Upcoming.End : Upcoming.Operator;
    if (tag === Tag.Template) {
      return { ...this.inside(Ground.Expression), isTaggedTemplate: next === Upcoming.Operator || this.closedAngles };
    }
    if (tag === Tag.Parenthesis) {
      this.sawAsync ||= this.word === "async";
      if (awaitsCondition) this.next = Upcoming.Statement;
      if (head?.body === Ground.Statements && !head.hasParameters) {
        head.hasParameters = true;
        this.next = Upcoming.End;
        return this.inside(Ground.Expression, head);
      }
    }
    if (tag !== Tag.Brace) return undefined;
    if (head && this.word !== "extends") {
      this.heads.pop();
      this.next = head.then;
      return this.inside(head.body, head);
    }
    if (this.previous?.text === "=>") this.next = Upcoming.End;
    else if (next === Upcoming.Statement) this.next = Upcoming.Statement;
    else return this.inside(Ground.Object);
    return this.inside(Ground.Statements);
  }

  private readWord({ text, startsLine }: Lexeme): void {
    const { next, word } = this;
    const isAfterOperand = next === Upcoming.Operator || next === Upcoming.End;
    const declares =
      this.nextBeforeWord === Upcoming.Statement && !startsLine && isAfterOperand && !INFIX_WORDS.has(text);
    const head = this.heads.at(-1);
    const { awaitsBinding } = this;
    this.awaitsBinding = false;
    this.next = Upcoming.Operator;

    if (text === "function" || text === "class" || text === "enum") this.openHead(text, next);
    else if (head && !head.hasParameters) this.next = text === "extends" ? Upcoming.Operand : Upcoming.Operator;
    else if (awaitsBinding && !INFIX_WORDS.has(text)) this.bind();
    else if (JUMPS.has(text) || (JUMPS.has(word) && isAfterOperand)) this.next = Upcoming.End;
    else if (declares && word === "interface") this.openHead(word, Upcoming.Statement);
    else if (declares && word === "type") this.statement = "alias";
    else if (declares && word === "import") this.statement = "import";
    else if (isAfterOperand && (text === "as" || text === "satisfies")) this.enterType(Upcoming.Operator);
    else if (isAfterOperand && text === "of" && word !== "async") this.next = Upcoming.Operand;
    else if (text === "await" && this.awaitsCondition) this.next = Upcoming.Statement;
    else if (text === "await") this.next = this.within.isAsync === false ? Upcoming.Operator : Upcoming.Operand;
    else if (text === "yield") this.next = this.within.isGenerator ? Upcoming.Operand : Upcoming.Operator;
    else if (BEFORE_OPERAND.has(text)) {
      this.next = Upcoming.Operand;
      if (text === "case" || (text === "default" && word !== "export")) this.statement = "case";
    } else if (BEFORE_CONDITION.has(text) || BEFORE_STATEMENT.has(text)) {
      this.next = Upcoming.Statement;
      this.awaitsCondition = BEFORE_CONDITION.has(text);
    } else {
      this.awaitsBinding = BEFORE_BINDING.has(text);
      this.sawAsync ||= word === "async";
      if (word === "default" && text === "async") this.statement = "default async";
    }
  }

  private bind(): void {
    this.statement = "variables";
    this.next = Upcoming.End;
  }

  private openHead(keyword: string, next: Upcoming): void {
    const isAsync = this.word === "async" && next === Upcoming.Operator;
    const isExported =
      this.word === "default" ||
      (isAsync && this.nextBeforeWord === Upcoming.Operand && this.statement === "default async");
    const isDeclaration =
      keyword === "enum" || isExported || (isAsync ? this.nextBeforeWord : next) === Upcoming.Statement;
    const bodies: Record<string, Ground> = { function: Ground.Statements, class: Ground.Class, enum: Ground.Object };
    const then = isDeclaration ? Upcoming.Statement : Upcoming.Operator;
    if (isDeclaration) this.statement = undefined;
    this.heads.push({ body: bodies[keyword] ?? Ground.Type, then, isAsync, isGenerator: false, hasParameters: false });
  }

  private operator(lexeme: Lexeme): void {
    const { text, startsLine } = lexeme;
    const { next } = this;
    const isAfterOperand = next === Upcoming.Operator || next === Upcoming.End;
    const head = this.heads.at(-1);
    const isInHead = head !== undefined && !head.hasParameters;
    if (!IN_TYPE_ARGUMENTS.has(text)) this.openAngles = 0;
    this.awaitsBinding = false;
    this.next = Upcoming.Operand;
    switch (text) {
      case ";":
        return this.restart();
      case ",":
        if (isInHead) return;
        this.awaitsBinding = this.statement === "variables";
        if (this.openAngles > 0) return;
        this.arrows = [];
        if (this.setting.ground !== Ground.Statements && !this.awaitsBinding) this.restart();
        return;
      case "!":
      case "++":
      case "--":
        if (isAfterOperand && !startsLine) this.next = next;
        return;
      case "*":
        if (isInHead) head.isGenerator = true;
        return;
      case "?":
        this.openTernaries++;
        return;
      case ":":
        return this.colon(next);
      case "=":
        this.sawAsync = false;
        if (this.statement === "alias") this.enterType(Upcoming.End);
        return;
      case "=>":
        this.arrows.push({
          isAsync: this.sawAsync,
          isGenerator: false,
          openTernaries: this.openTernaries,
          openAngles: this.openAngles,
        });
        this.sawAsync = false;
        return;
      case "<":
      case "<<":
        this.sawAsync ||= this.word === "async";
        if (isInHead || this.statement === "alias") this.enterType(Upcoming.Operator, lexeme);
        else if (!isAfterOperand) this.enterType(Upcoming.Operand, lexeme);
        else if (text === "<") this.openAngles++;
        return;
      case ">":
        if (this.openAngles === 0) return;
        this.closedAngles = --this.openAngles === 0;
        while ((this.arrows.at(-1)?.openAngles ?? 0) > this.openAngles) this.arrows.pop();
    }
  }

  /** A colon ends a ternary's first branch, a label or a case, or else it starts a type. */
  private colon(next: Upcoming): void {
    const isOptional = this.previous?.text === "?";
    const followsAsyncParameters = this.sawAsync && this.previous?.tag === Tag.Parenthesis;
    const isReturnType = followsAsyncParameters || this.heads.at(-1)?.hasParameters === true;
    if (isOptional) this.openTernaries--;
    if (!isOptional && !isReturnType) {
      if (this.openTernaries > 0) {
        this.openTernaries--;
        while ((this.arrows.at(-1)?.openTernaries ?? 0) > this.openTernaries) this.arrows.pop();
        return;
      }
      const isLabel = this.word !== "" && this.nextBeforeWord === Upcoming.Statement;
      if (this.statement === "case" || isLabel) return this.restart();
      const mayBeTyped = next === Upcoming.End || this.previous?.tag === Tag.Parenthesis;
      if (!mayBeTyped && this.setting.ground !== Ground.Expression) return;
    }
    this.enterType(Upcoming.End);
  }
}
