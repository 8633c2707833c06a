import type { TokenStream } from "../../tokens";

/** About how many times more memory a token takes than a character that may yet be lexed. */
export const TOKEN_BULK = 5;

/** The number of top-level tokens. Those of a lexed stream are counted on the tape, without making them. */
export function widthOf(stream: TokenStream): number {
  if (!stream.isLexed) return stream.length;
  const { tape, entry } = stream;
  let width = 0;
  for (let at = tape.firstIn(entry), limit = tape.limitOf(entry); at < limit; at = tape.skip(at)) width++;
  return width;
}

/** The number of characters in the tokens and between them. What groups hold is left out, unless the stream is lexed. */
export function ownLength(stream: TokenStream): number {
  if (stream.isLexed) return stream.tape.innerEnd(stream.entry) - stream.tape.innerStart(stream.entry);
  const { tokens, layout } = stream;
  let length = 0;
  for (const token of tokens) {
    length += token.type === "Literal" ? token.text.length : token.type === "Ident" ? token.name.length : 1;
  }
  for (const gap of layout.gaps) length += gap?.length ?? 0;
  return length;
}

/** A rough measure of the memory for what `ownLength` covers, in characters. */
export function ownBulk(stream: TokenStream): number {
  const { tape, entry, isLexed } = stream;
  const tokens = isLexed ? tape.ordinal(tape.limitOf(entry)) - tape.ordinal(tape.firstIn(entry)) : stream.length;
  return ownLength(stream) + TOKEN_BULK * tokens;
}

/** The bulk of a stream with all that its groups hold. */
export function bulkOf(stream: TokenStream): number {
  let bulk = 0;
  for (let pending = [stream], next; (next = pending.pop());) {
    bulk += ownBulk(next);
    if (!next.isLexed) for (const token of next.tokens) if (token.type === "Group") pending.push(token.stream);
  }
  return bulk;
}
