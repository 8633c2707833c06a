import { join, type QuoteTag, type TokenStream } from "../../tokens";
import type { Constant } from "../run/statements";
import type { FaultLog } from "../values/fault-log";

/** A language that constants can be written in. */
export interface Target {
  readonly quote: QuoteTag;
  readonly declare: (constant: Constant) => TokenStream;
}

/** The declarations one under another. One that takes several lines is set off by blank lines. */
export function listed(constants: readonly Constant[], { quote, declare }: Target, faults: FaultLog): TokenStream {
  const paragraphs: TokenStream[][] = [];
  let continues = false;
  for (const constant of constants) {
    const declaration = faults.attempt(() => declare(constant));
    if (!declaration) continue;
    const isOneLine = !String(declaration).includes("\n");
    if (isOneLine && continues) paragraphs.at(-1)!.push(declaration);
    else paragraphs.push([declaration]);
    continues = isOneLine;
  }
  const blocks = paragraphs.map((lines) => join(lines, "\n"));
  return quote`${join(blocks, "\n\n")}`;
}
