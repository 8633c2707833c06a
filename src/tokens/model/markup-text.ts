import { type ElementOutline, MARKUP_SPACE } from "../../grammar";
import { hasLineBreak, shown, type Span } from "../../source";
import type { LiteralOf } from "./literal";
import type { TokenTree } from "./token";
import { TokenError } from "./token-error";

/** Whether a token is text between JSX tags. */
export function isMarkupText(token: TokenTree | undefined): token is LiteralOf<"JsxText"> {
  return token?.type === "Literal" && token.kind === "JsxText";
}

/** The white space with which a text between tags starts. */
export function leadingSpace(text: string): string {
  let end = 0;
  while (end < text.length && MARKUP_SPACE.test(text[end]!)) end++;
  return text.slice(0, end);
}

/** The white space with which a text between tags ends. */
export function trailingSpace(text: string): string {
  let start = text.length;
  while (start > 0 && MARKUP_SPACE.test(text[start - 1]!)) start--;
  return text.slice(start);
}

/** The white space at the two ends of a text between tags that the compiler drops, since it holds a line break. */
export function lineBreaksAround(text: string): [before: string, after: string] {
  const before = leadingSpace(text);
  const after = trailingSpace(text.slice(before.length));
  return [hasLineBreak(before) ? before : "", hasLineBreak(after) ? after : ""];
}

/**
 * What a string, or text between tags, means to the compiler. For JSX that differs from `value`, which keeps entities
 * and line breaks as they are written. Any other token gives `undefined`.
 */
export function stringValueOf(token: TokenTree | undefined): string | undefined {
  if (token?.type !== "Literal") return undefined;
  const markup = token.lexicon.grammar?.markup;
  if (token.kind === "JsxText") return markup!.valueOfText(token.text);
  if (token.kind !== "Str") return undefined;
  return token.isJsxString ? markup!.valueOfString(token.text.slice(1, -1)) : token.value;
}

/** Says that a closing tag has another name than `opening`, which is an opening tag up to the end of its name. */
export function unpairedMessage(opening: string, closing: string): string {
  return `the closing tag ${shown(closing)} does not pair with ${shown(`${opening}>`)}`;
}

/** The fault of an element whose closing tag has another name. `spanOf` gives the span of some tokens of its row. */
export function unpairedTag(
  element: ElementOutline,
  spanOf: (from: number, to: number) => Span,
  code = "unclosed-jsx",
): TokenError {
  const [opening, closing] = [spanOf(element.from, element.nameEnd), spanOf(element.childrenEnd, element.to)];
  const labels = [{ span: opening, message: "this is the tag that it closes" }];
  return new TokenError(unpairedMessage(opening.text, closing.text), closing, { code, labels });
}
