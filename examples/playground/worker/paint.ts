import type { TokenStream, TokenTree } from "tokentree";
import type { Paint, TextRange } from "../messages";

/** Builds a `Paint`. A later range covers an earlier one. */
export class Painter implements Paint {
  readonly classes = [""];
  readonly codes: Uint8Array;

  constructor(length: number) {
    this.codes = new Uint8Array(length);
  }

  fill({ start, end }: TextRange, className: string): void {
    if (!this.classes.includes(className)) this.classes.push(className);
    this.codes.fill(this.classes.indexOf(className), start, end);
  }
}

/** The CSS class of a token, in the editor and in the tree. */
export function colourOf(token: TokenTree): string {
  if (token.type !== "Literal") return token.type.toLowerCase();
  return token.kind === "Int" || token.kind === "Float" ? "number" : "string";
}

/** Syntax colours, from the tokens themselves. Whatever is not a token is coloured as a comment. */
export function colourTokens(text: string, stream: TokenStream): Paint {
  const painter = new Painter(text.length);
  if (stream.length > 0) painter.fill({ start: 0, end: text.length }, "comment");
  for (const token of stream.walk()) {
    if (token.inDocComment) continue;
    const spans = token.type === "Group" ? [token.spanOpen, token.spanClose] : [token.span];
    for (const span of spans) painter.fill(span, colourOf(token));
  }
  return painter;
}
