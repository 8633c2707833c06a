import { readsAs, type Spelling } from "../../grammar";
import type { Lexicon } from "../../lexer";
import { Span } from "../../source";
import { LayoutBuilder } from "../layout/layout-builder";
import { Group } from "../model/group";
import { Punct } from "../model/punct";
import { laidOutStream, type Replacement, type TokenStream, toPiece, toStream } from "../model/stream";
import type { TokenTree } from "../model/token";
import { openedRowOf } from "../reading/token-row";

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
  return operandOf(stream, traitsOfCapture(stream), stream.span);
}

/** What is known of an operand besides its tokens. */
export interface OperandTraits {
  /**
   * What the operand holds: exactly one expression, type or pattern; any code, as a macro's output may be; any code for
   * a place that needs no `;` after it, as `m! {}` does not; any code for the place of a whole statement and its `;`;
   * or a run of an element's children.
   */
  readonly kind: "one" | "code" | "braced" | "statement" | "children";
  /** The braces of the child or the attribute that the operand was all of. */
  readonly braces?: Group | undefined;
  /** Set if the code was given as an operand, so that it stays one expression if it is one. */
  readonly wasOperand?: boolean | undefined;
  /** Whether the operand takes the place of code that was read as an expression. */
  readonly replacesExpression?: boolean;
  /** Whether the operand stood in a chain with a `?.` that went on after it, as `a?.b` does in `a?.b.c`. */
  readonly continuesChain?: boolean;
  /** Where to report that the operand, or one inside it, cannot stand in its place. */
  readonly site?: Span;
  /** Set if the operand is known to hold no others. */
  readonly isSettled?: true;
}

const ONE: OperandTraits = { kind: "one" };

/** An operand with these traits. */
export function operandOf(stream: TokenStream, traits: OperandTraits, span = Span.none): Group {
  return new Group("None", stream, span).asOperand(traits);
}

const capturedOperands = new WeakMap<object, OperandTraits>();

/** Marks a stream as one expression, type or pattern, which a template then splices as an operand. */
export function asCapturedOperand(stream: TokenStream, traits = ONE): TokenStream {
  capturedOperands.set(stream, traits);
  return stream;
}

/** Marks a stream as a run of an element's children, which a template then puts between tags or in a fragment. */
export function asChildrenCapture(stream: TokenStream): TokenStream {
  stream.layout.isMarkup = true;
  return asCapturedOperand(stream, { kind: "children" });
}

/** The traits that a stream gets as an operand. */
function traitsOfCapture(stream: TokenStream): OperandTraits {
  return capturedOperands.get(stream) ?? ONE;
}

/** Whether a value is a stream that `asCapturedOperand` has marked. */
export function isCapturedOperand(value: object | undefined): boolean {
  return value !== undefined && capturedOperands.has(value);
}

/** What an edit makes of a captured operand is an operand too, if it is still one expression, type or pattern. */
export function editedFrom(original: TokenStream, edited: TokenStream): TokenStream {
  const { grammar } = edited.lexicon;
  if (edited === original || !isCapturedOperand(original)) return edited;
  if (traitsOfCapture(original).kind === "children") return asChildrenCapture(edited);
  const row = openedRowOf(edited);
  const rules = grammar && [grammar.operand, grammar.type.skip, grammar.pattern.skip];
  const isOne = !rules || rules.some((rule) => readsAs(row, rule));
  return isOne ? asCapturedOperand(edited, traitsOfCapture(original)) : edited;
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
export function writtenAs({ isGuarded, brackets, separator }: Spelling, code: TokenStream): TokenStream {
  const { lexicon } = code;
  const parts: (TokenTree | TokenStream)[] = isGuarded ? [new Punct(";")] : [];
  if (brackets === "") parts.push(code);
  else if (brackets === "<") parts.push(new Punct("<"), code, new Punct(">"));
  else parts.push(new Group(brackets === "(" ? "Parenthesis" : "Brace", touching(lexicon, code)));
  if (separator === ";" || separator === ",") parts.push(new Punct(separator));
  return parts.length === 1 && parts[0] === code ? code : touching(lexicon, ...parts);
}
