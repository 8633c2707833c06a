import type { TokenStream } from "../../tokens";

/** The number of top-level tokens. Those of a lexed stream are counted on the tape, without making them. */
export function widthOf(stream: TokenStream): number {
  if (!stream.isLexed) return stream.length;
  const { tape, entry } = stream;
  let width = 0;
  for (let at = tape.firstIn(entry), limit = tape.limitOf(entry); at < limit; at = tape.skip(at)) width++;
  return width;
}

/** The number of tokens at every depth of a lexed stream. */
export function sizeOf({ tape, entry }: TokenStream): number {
  return tape.ordinal(tape.limitOf(entry)) - tape.ordinal(tape.firstIn(entry));
}

/** The number of characters in the top-level tokens and between them, without what groups hold. */
export function ownLength({ tokens, layout }: TokenStream): number {
  let length = 0;
  for (const token of tokens) {
    length += token.type === "Literal" ? token.text.length : token.type === "Ident" ? token.name.length : 1;
  }
  for (const gap of layout.gaps) length += gap?.length ?? 0;
  return length;
}
