import { join, type QuoteTag, type TokenStream } from "../../tokens";
import type { Constant } from "../run/statements";

/** A language that constants can be written in. */
export interface Target {
  readonly quote: QuoteTag;
  readonly declare: (constant: Constant) => TokenStream;
}

/** The declarations one under another. One that takes several lines is set off by blank lines. */
export function listed(constants: readonly Constant[], { quote, declare }: Target): TokenStream {
  const paragraphs: TokenStream[][] = [];
  let continues = false;
  for (const declaration of constants.map(declare)) {
    const isOneLine = !String(declaration).includes("\n");
    if (isOneLine && continues) paragraphs.at(-1)!.push(declaration);
    else paragraphs.push([declaration]);
    continues = isOneLine;
  }
  const blocks = paragraphs.map((lines) => join(lines, "\n"));
  return quote`${join(blocks, "\n\n")}`;
}
