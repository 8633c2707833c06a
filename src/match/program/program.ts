import { Role, type Rule, UNKNOWN } from "../../grammar";
import type { Delimiter, Lexicon } from "../../lexer";
import type { TokenTree } from "../../tokens";
import {
  type FragmentName,
  type GrammaticalName,
  isSingleToken,
  roleOf,
  ruleOf,
  type SINGLE_TOKENS,
} from "../text/fragments";
import { type PatternPart, type Sequence, variablesIn } from "../text/parts";
import type { PatternText, Variable } from "../text/pattern-text";
import { type PatternShape, rolesOf, shapeOf } from "./shape";

/** A repetition of a pattern. */
export type Repetition = PatternPart & { readonly kind: "repetition" };

/** One step of matching. Unless it says otherwise, the next one follows. */
export type Instruction =
  | { readonly op: "token"; readonly token: TokenTree }
  | {
      readonly op: "operator";
      readonly text: string;
      /** Whether the operator may match the start of a longer one, as `>` does in `>>`. */
      readonly splits: boolean;
      /** Whether the operator is a trailing comma, which the input need not have. */
      readonly isOptional: boolean;
      /** Whether the operator is a closing `>`, before which the input may have a trailing comma. */
      readonly closesAngles: boolean;
    }
  | { readonly op: "open"; readonly delimiter: Delimiter }
  | { readonly op: "close"; readonly mayBeTuple: boolean }
  | { readonly op: "single"; readonly variable: Variable | undefined; readonly fragment: keyof typeof SINGLE_TOKENS }
  | { readonly op: "any"; readonly variable: Variable | undefined }
  | {
      readonly op: "fragment";
      readonly variable: Variable | undefined;
      readonly fragment: GrammaticalName;
      readonly rule: Rule;
      /** Whether the fragment stands between an `enter` and its `leave`, and so must be a node of that expression. */
      readonly isOperand: boolean;
    }
  | { readonly op: "same"; readonly variable: Variable }
  /** What is matched from here up to the `leave` must be one node of the input. */
  | { readonly op: "enter"; readonly role: Role }
  | { readonly op: "leave" }
  /** Goes on at the next instruction, and at `other` if that fails. */
  | { readonly op: "fork"; other: number }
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
  readonly hasReferences: boolean;
}

class ProgramWriter {
  readonly instructions: Instruction[] = [];

  constructor(
    private readonly pattern: PatternText,
    private readonly lexicon: Lexicon,
    private readonly isSearch: boolean,
  ) {}

  /** Writes the instructions for one level. With `whole`, the level must match a single node of that role. */
  level({ parts }: Sequence, shape: PatternShape, isTop: boolean, whole?: Role): void {
    for (let index = 0; index < parts.length;) {
      const end = whole === undefined ? (shape.expressions.get(index) ?? index + 1) : parts.length;
      const inNode = parts.slice(index, end);
      const role =
        whole ??
        (shape.expressions.has(index) && this.bindsOperands(inNode, isTop && index === 0)
          ? Role.Expression
          : undefined);
      if (role !== undefined) this.instructions.push({ op: "enter", role });
      for (const part of inNode) this.part(part, shape, role, part === parts.at(-1) && parts.length > 1);
      if (role !== undefined) this.instructions.push({ op: "leave" });
      index = end;
    }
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
    switch (part.kind) {
      case "token":
        return void instructions.push({ op: "token", token: part.token });
      case "operator":
        return this.operator(part, shape, role !== undefined, isLast);
      case "group": {
        const mayBeTuple = shape.tuples.has(part);
        instructions.push({ op: "open", delimiter: part.group.delimiter });
        const first = instructions.length;
        this.level(part.inside, shapeOf(part.inside, this.lexicon, shape.insides.get(part) ?? UNKNOWN), false);
        const commas = instructions.slice(first).filter((step) => step.op === "operator" && step.text === ",");
        const last = instructions.at(-1)!;
        // The comma of `(a,)` is what makes it a tuple.
        if (mayBeTuple && commas.length === 1 && last.op === "operator")
          instructions.splice(-1, 1, { ...last, isOptional: false });
        return void instructions.push({ op: "close", mayBeTuple });
      }
      case "variable":
        return void instructions.push(this.variable(part, role));
      case "repetition":
        return this.repetition(part, shape, role);
    }
  }

  private operator(
    { text, span }: PatternPart & { kind: "operator" },
    shape: PatternShape,
    isInNode: boolean,
    isLast: boolean,
  ): void {
    const isAngle = shape.angles.has(span.start) && (text === "<" || text === "<<" || text[0] === ">");
    // In an expression the grammar decides whether `&&` is one operator or two.
    const splits = isAngle || (isInNode && (text === "&" || text === "|"));
    for (const each of isAngle ? text : [text]) {
      this.instructions.push({
        op: "operator",
        text: each,
        splits,
        isOptional: isLast && text === ",",
        closesAngles: isAngle && each === ">",
      });
    }
  }

  private variable(
    { name, fragment: written }: PatternPart & { kind: "variable" },
    role: Role | undefined,
  ): Instruction {
    const [variable, fragment] = [this.pattern.variables.get(name), written as FragmentName | undefined];
    if (fragment === undefined) return { op: "same", variable: variable! };
    if (fragment === "any") return { op: "any", variable };
    if (isSingleToken(fragment)) return { op: "single", variable, fragment };
    const isOperand = role !== undefined && role === roleOf(fragment);
    return { op: "fragment", variable, fragment, rule: ruleOf(this.lexicon.grammar, fragment)!, isOperand };
  }

  private repetition(repetition: Repetition, shape: PatternShape, role: Role | undefined): void {
    const { instructions } = this;
    const { inside, separator, count } = repetition;
    const exits: { other: number }[] = [];
    const mayExit = (): void => {
      const fork: Instruction = { op: "fork", other: 0 };
      exits.push(fork);
      instructions.push(fork);
    };
    instructions.push({ op: "repeat", repetition, step: "begin" });
    if (count !== "+") mayExit();
    const body = instructions.push({ op: "repeat", repetition, step: "again" }) - 1;
    for (const part of inside.parts)
      this.part(part, shape, role, part === inside.parts.at(-1) && inside.parts.length > 1);
    if (count !== "?") {
      mayExit();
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
  const afterExpression = sequence.parts[shape.expressions.get(0) ?? -1];
  const startsStatement = afterExpression?.kind === "operator" && afterExpression.text === ";";
  const hasReferences = variablesIn(pattern.sequence).some(({ fragment }) => fragment === undefined);
  return {
    ...pattern,
    lexicon,
    instructions: [...writer.instructions, { op: "accept" }],
    roles,
    startsStatement,
    hasReferences,
  };
}
