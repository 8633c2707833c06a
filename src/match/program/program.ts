import { Role, type Rule, UNKNOWN } from "../../grammar";
import type { Delimiter, Lexicon } from "../../lexer";
import { hasLineBreak } from "../../source";
import type { TokenTree } from "../../tokens";
import { isBareCall, partsOfBareCall } from "../input/bare-call";
import { hasSpace } from "../input/surveyed-level";
import {
  type FragmentName,
  type GrammaticalName,
  isMarkupName,
  isSingleToken,
  OWN,
  type OwnFragment,
  roleOf,
  ruleOf,
  type SINGLE_TOKENS,
} from "../text/fragments";
import { type PartOf, type PatternPart, type Sequence, variablesIn } from "../text/parts";
import type { PatternText, Variable } from "../text/pattern-text";
import { isAny, spareCommasIn } from "./commas";
import { compileElement, type ElementTest } from "./element";
import { outlineOf, type PatternShape, rolesOf, type RunOutline, shapeOf } from "./shape";

/** A repetition of a pattern. */
export type Repetition = PartOf<"repetition">;

/** One step of matching. Unless it says otherwise, the next one follows. */
export type Instruction =
  | {
      readonly op: "token";
      readonly token: TokenTree;
      /** Whether the match must end, or take a `;`, if a line break ends a statement after this word. */
      readonly holdsLine?: boolean;
    }
  | {
      readonly op: "operator";
      readonly text: string;
      /** Whether the operator may match the start of a longer one, as `>` does in `>>`. */
      readonly splits: boolean;
      /** Whether the operator is a trailing comma, which the input need not have. */
      readonly isOptional: boolean;
      /** Whether the operator is a comma that the input need not have anywhere, as it means no more than a space. */
      readonly isLayout: boolean;
      /** Whether the operator is a closing `>`, before which the input may have a trailing comma. */
      readonly closesAngles: boolean;
    }
  | { readonly op: "open"; readonly delimiter: Delimiter }
  | { readonly op: "close"; readonly mayBeTuple: boolean }
  | {
      readonly op: "single";
      readonly variable: Variable | undefined;
      readonly fragment: keyof typeof SINGLE_TOKENS;
      /** Whether a search's pattern has it as a part of a longer expression. */
      readonly isInExpression: boolean;
    }
  /** `followsSpace` is what a `gap` would check. It holds only if the `any` takes a token. */
  | { readonly op: "any"; readonly variable: Variable | undefined; readonly followsSpace: boolean | undefined }
  /** The pattern has a space here, or has none, in a dialect in which that may count. */
  | { readonly op: "gap"; readonly isSpace: boolean }
  | {
      readonly op: "fragment";
      readonly variable: Variable | undefined;
      readonly fragment: GrammaticalName;
      readonly rule: Rule;
      /** Whether the fragment stands between an `enter` and its `leave`, and so must be a node of that expression. */
      readonly isOperand: boolean;
    }
  | { readonly op: "own"; readonly variable: Variable | undefined; readonly own: OwnFragment }
  /** One element, which must pass the test if there is one, or one attribute. */
  | { readonly op: "element"; readonly test: ElementTest | undefined; readonly variable: Variable | undefined }
  | { readonly op: "attribute"; readonly variable: Variable | undefined }
  | { readonly op: "same"; readonly variable: Variable }
  /** What is matched from here up to the `leave` must be one node of the input. */
  | {
      readonly op: "enter";
      readonly role: Role;
      /** Whether the node is read afresh even at the start of a search's pattern. */
      readonly isInner?: true;
    }
  | {
      readonly op: "leave";
      /** Whether the pattern writes a `let` in the node, which may then hold one. */
      readonly takesCondition: boolean;
    }
  /** In a pattern that keeps to lines: the match may go on in the next line here, or must be at the end of one. */
  | { readonly op: "next-line" }
  | { readonly op: "line-end" }
  /** Goes on at the next instruction, and at `other` if that fails. */
  | { readonly op: "fork"; other: number; readonly endsTurn: boolean }
  | { readonly op: "jump"; readonly to: number }
  | { readonly op: "repeat"; readonly repetition: Repetition; readonly step: "begin" | "again" | "end" }
  | { readonly op: "accept" };

/** A pattern, ready to be matched in one dialect. */
export interface Program extends PatternText {
  readonly lexicon: Lexicon;
  readonly instructions: readonly Instruction[];
  /** In a search, the roles in which all of the pattern is one node: `&str` is both an expression and a type. */
  readonly roles: readonly Role[];
  /** Whether the pattern begins with an expression and a `;`. It may then match only where a statement starts. */
  readonly startsStatement: boolean;
  /** What the pattern reads as, if it is not one node. */
  readonly outline: RunOutline;
  readonly hasReferences: boolean;
}

class ProgramWriter {
  readonly instructions: Instruction[] = [];
  /** How many groups are around the part that is being written. */
  private depth = 0;
  private readonly spareCommas: ReadonlySet<PatternPart>;
  private readonly inExpressions = new Set<PatternPart>();

  constructor(
    private readonly pattern: PatternText,
    private readonly lexicon: Lexicon,
    private readonly isSearch: boolean,
  ) {
    this.spareCommas = new Set(lexicon.likeness?.ignoresCommas ? spareCommasIn(pattern.sequence) : []);
  }

  /** Writes the instructions for one level. With `whole`, the level must match a single node of that role. */
  level({ parts }: Sequence, shape: PatternShape, isTop: boolean, whole?: Role): void {
    for (let index = 0; index < parts.length;) {
      const expressionEnd = shape.expressions.get(index);
      const typeEnd = parts.indexOf(shape.types.get(parts[index]!)!) + 1;
      const end = whole === undefined ? Math.max(expressionEnd ?? index + 1, typeEnd) : parts.length;
      const inNode = parts.slice(index, end);
      if (this.isSearch && end === expressionEnd && inNode.length > 1)
        for (const part of inNode) this.inExpressions.add(part);
      const isBound = end === expressionEnd && this.bindsOperands(inNode, isTop && index === 0);
      const role = whole ?? (isBound ? Role.Expression : undefined);
      if (role !== undefined) this.instructions.push({ op: "enter", role });
      this.run(inNode, parts, shape, role);
      if (role !== undefined)
        this.instructions.push({ op: "leave", takesCondition: inNode.some((part) => shape.conditions.has(part)) });
      index = end;
    }
  }

  /** Writes some neighbours out of `all`, which are the parts of a level or of a repetition. */
  private run(parts: readonly PatternPart[], all: readonly PatternPart[], shape: PatternShape, role?: Role): void {
    /** The last parts of the types that have been entered. */
    const open: PatternPart[] = [];
    parts.forEach((part, index) => {
      const last = parts.indexOf(shape.types.get(part)!);
      const isEntered = role === Role.Type && part === all[0] && parts[last] === all.at(-1);
      if (last >= 0 && !isEntered && this.bindsTypes(parts.slice(index, last))) {
        this.instructions.push({ op: "enter", role: Role.Type, isInner: true });
        open.push(parts[last]!);
      }
      if (part !== all[0] && part.kind !== "repetition" && !isAny(part)) this.gap(part.gap);
      this.part(part, shape, open.length > 0 ? Role.Type : role, part === all.at(-1) && all.length > 1);
      for (; open.at(-1) === part; open.pop()) this.instructions.push({ op: "leave", takesCondition: false });
    });
  }

  /**
   * Whether a type in the pattern, given without its last part, must match one node of the input. In a language with
   * macros of its own, `match` must agree with those, in which the `$t:ty` of `&$t:ty` takes all it can.
   */
  private bindsTypes(parts: readonly PatternPart[]): boolean {
    const isType = (part: PatternPart): boolean => part.kind === "variable" && part.fragment === "ty";
    return this.isSearch || this.lexicon.grammar!.macros.definers.length === 0 || parts.some(isType);
  }

  /**
   * Whether an expression in the pattern must match one node of the input. A search wants that of any expression that
   * is built around an `expr` variable. `match` must agree with `macro_rules!`, in which the `$e:expr` of `-$e:expr`
   * takes all it can. So it wants that only if something follows the variable, as in `$a:expr + 1`, which
   * `macro_rules!` forbids.
   */
  private bindsOperands(parts: readonly PatternPart[], isFirst: boolean): boolean {
    const hasExpression = (part: PatternPart): boolean =>
      part.kind === "repetition"
        ? part.inside.parts.some(hasExpression)
        : part.kind === "variable" && part.fragment === "expr";
    const last = parts.at(-1)!;
    if (!this.isSearch) return parts.slice(0, -1).some(hasExpression);
    return parts.some(hasExpression) && (parts.length > 1 || (isFirst && last.kind === "variable"));
  }

  private part(part: PatternPart, shape: PatternShape, role: Role | undefined, isLast: boolean): void {
    const { instructions } = this;
    if (hasLineBreak(part.gap)) this.endLine();
    switch (part.kind) {
      case "token":
        return this.token(part.token);
      case "operator":
        return this.operator(part, shape, role !== undefined, isLast);
      case "group": {
        const mayBeTuple = shape.tuples.has(part);
        instructions.push({ op: "open", delimiter: part.group.delimiter });
        const first = instructions.length;
        this.depth++;
        this.level(part.inside, shapeOf(part.inside, this.lexicon, shape.insides.get(part) ?? UNKNOWN), false);
        this.depth--;
        const commas = instructions.slice(first).filter((step) => step.op === "operator" && step.text === ",");
        const last = instructions.at(-1)!;
        // The comma of `(a,)` is what makes it a tuple.
        if (mayBeTuple && commas.length === 1 && last.op === "operator")
          instructions.splice(-1, 1, { ...last, isOptional: false });
        return void instructions.push({ op: "close", mayBeTuple });
      }
      case "variable":
        this.keepOperatorWhole();
        return void instructions.push(this.variable(part, shape, role));
      case "repetition":
        return this.repetition(part, shape, role);
      case "element": {
        const test = compileElement(part, this.pattern, this.lexicon.grammar!.markup!, (parts, rule) =>
          this.programFor(parts, rule),
        );
        return void instructions.push({ op: "element", test, variable: undefined });
      }
    }
  }

  /** A program for some parts of an element, which match all of some tokens or nothing. */
  private programFor(parts: readonly PatternPart[], rule: Rule | undefined): Program {
    const { lexicon } = this;
    const pattern = { ...this.pattern, keepsToLines: false };
    const sequence = { parts, trailing: "" };
    const writer = new ProgramWriter(pattern, lexicon, this.isSearch);
    writer.level(sequence, shapeOf(sequence, lexicon, { rule, isCertain: false }), false);
    return writer.program(sequence, [], false);
  }

  /** The program of all that has been written. */
  program(sequence: Sequence, roles: readonly Role[], startsStatement: boolean): Program {
    const { pattern, lexicon } = this;
    return {
      ...pattern,
      lexicon,
      instructions: [...this.instructions, { op: "accept" }],
      roles,
      startsStatement,
      outline: outlineOf(sequence, lexicon),
      hasReferences: variablesIn(pattern.sequence).some(({ fragment }) => fragment === undefined),
    };
  }

  /** Where no grammar decides, a variable must not take the rest of an operator: `$a:tt > $b:any` is no `a >= b`. */
  private keepOperatorWhole(): void {
    const last = this.instructions.at(-1);
    if (this.lexicon.grammar || last?.op !== "operator" || last.closesAngles) return;
    this.instructions.splice(-1, 1, { ...last, splits: false });
  }

  private token(token: TokenTree): void {
    const { grammar, lineBreaksMatter } = this.lexicon;
    const holdsLine = this.isSearch && grammar !== undefined && lineBreaksMatter && token.type === "Ident";
    if (!isBareCall(token)) return void this.instructions.push({ op: "token", token, holdsLine });
    const [name, argument] = partsOfBareCall(token);
    this.instructions.push(
      { op: "token", token: name },
      { op: "gap", isSpace: false },
      { op: "open", delimiter: "Parenthesis" },
      { op: "token", token: argument },
      { op: "close", mayBeTuple: false },
    );
  }

  /** Whether a gap has a space, or `undefined` in a dialect in which that never counts. */
  private isSpace(gap: string): boolean | undefined {
    const { likeness } = this.lexicon;
    return likeness?.survey || likeness?.hasSignedNumbers || likeness?.stringPrefixes
      ? hasSpace(gap, this.lexicon)
      : undefined;
  }

  private gap(gap: string): void {
    const isSpace = this.isSpace(gap);
    if (isSpace !== undefined) this.instructions.push({ op: "gap", isSpace });
  }

  /** Writes what the end of a line in the pattern means. An `any` before it takes the rest of the input's line. */
  endLine(): void {
    const at = this.instructions.findLastIndex(({ op }) => op !== "enter" && op !== "leave");
    const last = this.instructions[at];
    if (last?.op === "token") this.instructions[at] = { ...last, holdsLine: false };
    if (!this.pattern.keepsToLines || this.depth > 0) return;
    if (this.instructions.at(-1)?.op === "any") this.instructions.push({ op: "line-end" });
    this.instructions.push({ op: "next-line" });
  }

  private operator(part: PartOf<"operator">, shape: PatternShape, isInNode: boolean, isLast: boolean): void {
    const { text, span } = part;
    const isAngle = shape.angles.has(span.start) && (text === "<" || text === "<<" || text[0] === ">");
    // In an expression the grammar decides whether `&&` is one operator or two.
    const isListed = !this.lexicon.grammar && this.lexicon.operators.splits(text);
    const splits = isAngle || isListed || (isInNode && (text === "&" || text === "|"));
    for (const each of isAngle || isListed ? text : [text]) {
      this.instructions.push({
        op: "operator",
        text: each,
        splits,
        isOptional: isLast && text === ",",
        isLayout: this.spareCommas.has(part),
        closesAngles: isAngle && each === ">",
      });
    }
  }

  private variable(part: PartOf<"variable">, shape: PatternShape, role: Role | undefined): Instruction {
    const { name, fragment: written, own } = part;
    const [variable, fragment] = [this.pattern.variables.get(name), written as FragmentName | undefined];
    if (fragment === undefined) return { op: "same", variable: variable! };
    if (fragment === OWN) return { op: "own", variable, own: own! };
    if (fragment === "any") return { op: "any", variable, followsSpace: this.isSpace(part.gap) };
    if (fragment === "element") return { op: "element", test: undefined, variable };
    if (isMarkupName(fragment)) return { op: "attribute", variable };
    if (isSingleToken(fragment))
      return { op: "single", variable, fragment, isInExpression: this.inExpressions.has(part) };
    const isOperand =
      role !== undefined && role === roleOf(fragment) && (role !== Role.Type || !shape.loneTypes.has(part));
    return { op: "fragment", variable, fragment, rule: ruleOf(this.lexicon.grammar, fragment)!, isOperand };
  }

  private repetition(repetition: Repetition, shape: PatternShape, role: Role | undefined): void {
    const { instructions } = this;
    const { inside, separator, count } = repetition;
    const exits: { other: number }[] = [];
    const mayExit = (endsTurn: boolean): void => {
      const fork: Instruction = { op: "fork", other: 0, endsTurn };
      exits.push(fork);
      instructions.push(fork);
    };
    instructions.push({ op: "repeat", repetition, step: "begin" });
    if (count !== "+") mayExit(false);
    const [first] = inside.parts;
    if (first) this.gap(repetition.gap + first.gap);
    const body = instructions.push({ op: "repeat", repetition, step: "again" }) - 1;
    this.run(inside.parts, inside.parts, shape, role);
    if (hasLineBreak(inside.trailing)) this.endLine();
    if (count !== "?") {
      mayExit(true);
      // The turns of `$($t:tt)*` are just the tokens as they come, with or without spaces.
      if (separator) this.gap(separator.gap);
      else if (first?.kind !== "variable") this.gap(inside.trailing + (first?.gap ?? ""));
      if (separator) this.part(separator, shape, role, false);
      instructions.push({ op: "jump", to: body });
    }
    for (const exit of exits) exit.other = instructions.length;
    instructions.push({ op: "repeat", repetition, step: "end" });
  }
}

/** Compiles a pattern, either for a search or for matching at a given place. */
export function compile(pattern: PatternText, lexicon: Lexicon, isSearch: boolean): Program {
  const writer = new ProgramWriter(pattern, lexicon, isSearch);
  const { sequence } = pattern;
  const shape = shapeOf(sequence, lexicon, undefined);
  const roles = isSearch ? rolesOf(sequence, shape, lexicon) : [];
  writer.level(sequence, shape, true, roles[0]);
  writer.endLine();
  const afterExpression = sequence.parts[shape.expressions.get(0) ?? -1];
  const startsStatement = afterExpression?.kind === "operator" && afterExpression.text === ";";
  return writer.program(sequence, roles, startsStatement);
}
