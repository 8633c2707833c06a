import type { TokenStream } from "tokentree";

/** Where the answers go, so that reading them cannot be optimised away. */
export const latest = { type: "", kind: undefined as string | undefined, start: 0, end: 0 };

/** Asks each token what it is and where it stands, which is all that the peers' tokens hold besides their text. */
export function readByCursor(stream: TokenStream): number {
  let count = 0;
  for (const at = stream.cursor(); at.next(); count++) {
    latest.type = at.type;
    latest.kind = at.kind;
    latest.start = at.start;
    latest.end = at.end;
  }
  return count;
}

/** A loop as a lint would write it, with a decision at each token. */
export function searchByCursor(stream: TokenStream): number {
  let count = 0;
  for (const at = stream.cursor(); at.next();) if (at.is("unsafe") || at.kind === "Str") count++;
  return count;
}
