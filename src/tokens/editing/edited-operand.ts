import { readsAs } from "../../grammar";
import type { TokenStream } from "../model/stream";
import { openedRowOf } from "../reading/token-row";
import { asCapturedOperand, asChildrenCapture, isCapturedOperand, traitsOfCapture } from "../splicing/operand";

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
