import {
  BARE,
  Code,
  fit,
  type FitOptions,
  FOREIGN,
  NestedLevel,
  PARENTHESIZED,
  type Rule,
  type Spelling,
  UNKNOWN,
} from "../../grammar";
import type { Lexicon } from "../../lexer";
import { rewrite, Stretch, withChanges } from "../editing/rewrite";
import { LayoutBuilder } from "../layout/layout-builder";
import { Group, type OperandKind } from "../model/group";
import { Punct } from "../model/punct";
import { laidOutStream, type Replacement, type TokenStream, toPiece, toStream } from "../model/stream";
import type { TokenTree } from "../model/tree";
import { rowOf } from "../reading/token-row";

/**
 * A `None` group that stays one expression, type or pattern wherever it is printed. It gets parentheses where an
 * operator beside it would take a part of it, and nowhere else.
 *
 * @example
 * ```ts
 * import { lex, operand, quote } from "tokentree";
 *
 * const sum = operand(lex("a + b"));
 * console.log(String(quote`f(${sum}) - ${sum} * 2`)); // f(a + b) - (a + b) * 2
 * ```
 */
export function operand(tokens: Replacement): Group {
  const stream = toStream(tokens);
  return new Group("None", stream, stream.span).asOperand("one");
}

const capturedOperands = new WeakSet<object>();

/** Marks a stream as one expression, type or pattern, which a template then splices as an operand. */
export function asCapturedOperand(stream: TokenStream): TokenStream {
  capturedOperands.add(stream);
  return stream;
}

/** Whether a value is a stream that `asCapturedOperand` has marked. */
export function isCapturedOperand(value: object | undefined): boolean {
  return value !== undefined && capturedOperands.has(value);
}

/** Joins the parts into one stream, with no space between them or around them. */
export function touching(lexicon: Lexicon, ...parts: (TokenTree | TokenStream)[]): TokenStream {
  const builder = new LayoutBuilder(lexicon, "");
  for (const part of parts) {
    builder.gap("");
    builder.splice(toPiece(part, lexicon), "");
  }
  return laidOutStream(builder.finish());
}

/** Code with the brackets and semicolons that a spelling gives it. */
export function writtenAs(spelling: Spelling, code: TokenStream): TokenStream {
  const { lexicon } = code;
  const delimiter = spelling.brackets === "(" ? "Parenthesis" : "Brace";
  const parts: (TokenTree | TokenStream)[] = [
    spelling.brackets === "" ? code : new Group(delimiter, touching(lexicon, code)),
  ];
  if (spelling.isGuarded) parts.unshift(new Punct(";"));
  if (spelling.separator === "added") parts.push(new Punct(";"));
  return parts.length === 1 && parts[0] === code ? code : touching(lexicon, ...parts);
}

/**
 * Replaces each `None` group that is no operand by its contents, at any depth. Such a group leaves no trace in print,
 * so the grammar must not take it for one token.
 */
function withoutPlainNoneGroups(stream: TokenStream): TokenStream {
  return rewrite(stream, {
    lexicon: stream.lexicon,
    isDeep: true,
    replace: (token) => (token.type === "Group" && !token.isAsLexed && !token.holdsHostCode ? undefined : token),
    leave: (group) => (group.delimiter === "None" && !group.isOperand ? group.stream.layout : undefined),
  });
}

/**
 * An operand that holds others is read again with each one that is put around it, which would take quadratic time.
 * So from this many tokens on, it is simply put in parentheses.
 */
const MAX_NESTED_LENGTH = 400;

/** How to settle operands. */
export interface SettleOptions extends Pick<FitOptions, "ifUnknown"> {
  /** What the top level of the stream most likely is. */
  readonly rule?: Rule | undefined;
  /** Whether the arguments of someone else's macro are read as ordinary code, rather than left unknown. */
  readonly trustsMacros?: boolean;
}

/** One level of a stream whose operands are being settled. */
class OperandLevel {
  index = 0;
  /** The groups whose contents have changed, by their indexes. */
  readonly refilled = new Map<number, Group>();
  /** The contents of the operands by their indexes, with the operands inside them already settled. */
  readonly operands = new Map<number, TokenStream>();
  readonly syntax: NestedLevel | undefined;

  /** With `isLoose`, nothing around the level tells what it is: it is the top, or the inside of an operand. */
  constructor(
    readonly stream: TokenStream,
    readonly outer: OperandLevel | undefined,
    readonly isLoose: boolean,
    rule?: Rule,
  ) {
    const { grammar } = stream.lexicon;
    const place =
      isLoose || !outer?.syntax ? { rule, isCertain: false } : { outer: outer.syntax, index: outer.index - 1 };
    this.syntax = grammar && new NestedLevel(grammar, () => rowOf(stream.layout), place);
  }
}

/** The stream with each operand replaced by its tokens, in parentheses where it needs them. */
export function settleOperands(root: TokenStream, options: SettleOptions = {}): TokenStream {
  for (let level = new OperandLevel(withoutPlainNoneGroups(root), undefined, true, options.rule); ;) {
    const token = level.stream.tokens[level.index++];
    if (token?.type === "Group" && !token.isAsLexed && !token.holdsHostCode) {
      const rule = token.isOperand ? token.lexicon.grammar?.sequence : undefined;
      level = new OperandLevel(token.stream, level, token.isOperand, rule);
    }
    if (token) continue;
    const [settled, { outer }] = [settledLevel(level, options), level];
    if (!outer) return settled;
    const group = outer.stream.tokens[outer.index - 1] as Group;
    const isOversized = level.operands.size > 0 && settled.length > MAX_NESTED_LENGTH && outer.stream.length > 1;
    if (group.isOperand) outer.operands.set(outer.index - 1, isOversized ? writtenAs(PARENTHESIZED, settled) : settled);
    else if (settled !== group.stream) outer.refilled.set(outer.index - 1, group.refilled(settled));
    level = outer;
  }
}

function settledLevel(level: OperandLevel, options: SettleOptions): TokenStream {
  const { stream, operands, refilled } = level;
  if (operands.size + refilled.size === 0) return stream;
  const filled =
    level.isLoose && stream.length === 1
      ? []
      : [...operands].filter(([index, code]) => code.length > 0 || kindAt(stream, index) !== "one");
  const spellings = filled.length === 0 ? [] : spellingsFor(level, filled, options);
  const replaced = new Map([...operands].map(([index, code]) => [index, new Stretch(code.layout, 1)]));
  filled.forEach(([index, code], at) => {
    const spelling = spellings[at]!;
    replaced.set(index, new Stretch(writtenAs(spelling, code).layout, spelling.separator === "dropped" ? 2 : 1));
  });
  return withChanges(stream, replaced, refilled);
}

const kindAt = ({ tokens }: TokenStream, index: number): OperandKind => (tokens[index] as Group).operandKind!;

function spellingsFor(
  { stream, syntax }: OperandLevel,
  operands: readonly [index: number, code: TokenStream][],
  { ifUnknown, trustsMacros }: SettleOptions,
): Spelling[] {
  if (!syntax) return operands.map(([index, code]) => spellingWithoutGrammar(stream, index, code));
  const { grammar, setting } = syntax;
  const fillings = operands.map(([index, code]) => ({
    index,
    code: new Code(grammar, rowOf(code.layout)),
    staysOne: kindAt(stream, index) === "one",
  }));
  const trusted = trustsMacros && setting.rule === FOREIGN ? UNKNOWN : setting;
  // No setting here is certain, so nothing is a misfit.
  return fit(grammar, rowOf(stream.layout), trusted, fillings, {
    avoidsAwkward: false,
    ifUnknown,
  }) as Spelling[];
}

/** In a dialect without a grammar, only a comma, a semicolon or a bracket is known to leave an operand whole. */
function spellingWithoutGrammar({ tokens }: TokenStream, index: number, code: TokenStream): Spelling {
  const divides = (token: TokenTree | undefined): boolean =>
    !token || (token.type === "Punct" && ",;".includes(token.kind));
  const isWhole = divides(tokens[index - 1]) && divides(tokens[index + 1]) && !code.tokens.some(divides);
  return isWhole || code.length === 1 ? BARE : PARENTHESIZED;
}
