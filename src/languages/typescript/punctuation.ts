import { Bond, type SlotWriter, Tag } from "../../lexer";

/** Whether the latest token is a Punct that ends at `position`. */
export function followsPunct(tokens: SlotWriter, position: number): boolean {
  const previous = tokens.before(tokens.limit);
  return previous >= 0 && tokens.end(previous) === position && tokens.tag(previous) === Tag.Punct;
}

/** Adds the punctuation character at `position`, joined to any that it touches, and gives its end. */
export function addPunct(tokens: SlotWriter, bytes: Uint8Array, position: number): number {
  // Only the grammar can tell whether the next character is punctuation, since the `/` of `=/a/` is not. So a Punct is
  // made Joint when the one after it is added.
  if (followsPunct(tokens, position)) tokens.joinLast();
  tokens.addPunct(bytes[position]!, Bond.Alone, position);
  return position + 1;
}
