// How a statement or an element ends may depend on the code that is replaced. Its replacement then needs a separator that
// the input lacks, or must do without one that it has.
import { Code, continuesStatement } from "../../grammar";
import type { Splice } from "../../splice";
import {
  isGroup,
  isPunct,
  openedRowOf,
  operandOf,
  Punct,
  type TokenStream,
  touching,
  withCommentsBefore,
} from "../../tokens";
import type { InputLevel } from "../input/input-level";
import { endsArm } from "./place";

/** Whether only the expression itself kept the next line from continuing it, as `a++` and `a as T` do before a `[`. */
function mayRunOn(input: InputLevel, { traits, to }: Splice): boolean {
  return traits?.replacesExpression === true && input.seemsToContinueAt(to);
}

/** Whether a `;` would come between the new braces of an `if` and its `else`. */
function closesBeforeElse(input: InputLevel, { code, from, to }: Splice): boolean {
  const { texts } = input.level.row;
  const grammar = code.lexicon.grammar!;
  if (texts[to] !== ";" || !continuesStatement(grammar, texts[to + 1]) || !input.startsStatement(from)) return false;
  return (
    isGroup(code.tokens.at(-1), "Brace") &&
    new Code(grammar, openedRowOf(code)).isClosed({ rule: grammar.file, separator: ";" })
  );
}

/** The code for the end of an arm that has no comma. Whether a last operand needs one is decided when it is fitted. */
function asEndOfArm(code: TokenStream): TokenStream {
  const last = code.tokens.at(-1)!;
  if (last.type === "Group" && last.isOperand && openedRowOf(last.stream).texts.at(-1) === "{") {
    const body = operandOf(last.stream, { kind: "statement", wasOperand: true });
    return code.flatMap((token, index) => (index === code.length - 1 ? body : token));
  }
  return isGroup(last, "Brace") || isPunct(last, ",") ? code : touching(code.lexicon, code, new Punct(","));
}

/** The splice, with the separator after it added or dropped if it needs that. */
export function withEnding(input: InputLevel, splice: Splice): Splice {
  const { code, traits, from, to } = splice;
  const { lexicon } = code;
  if (!lexicon.grammar || code.length === 0) return splice;
  if (mayRunOn(input, splice))
    return { from, to, code: touching(lexicon, operandOf(code, traits!), new Punct(";")), traits: undefined };
  if (traits) return splice;
  if (closesBeforeElse(input, splice))
    return { ...splice, to: to + 1, code: withCommentsBefore(code, input.level.stream, to) };
  return endsArm({ input, from, to }) ? { ...splice, code: asEndOfArm(code) } : splice;
}
