import type { TokenStream } from "tokentree";

/** Asks each token what it is and where it stands, which is all that the peers' tokens hold besides their text. */
export function readByCursor(stream: TokenStream): number {
  let total = 0;
  for (const at = stream.cursor(); at.next();) total += at.type.length + (at.kind ? 1 : 0) + at.end - at.start;
  return total;
}
