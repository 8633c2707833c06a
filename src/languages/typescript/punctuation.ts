import { Bond, type SlotWriter, Tag } from "../../lexer";

/** Adds the punctuation character at `position`, joined to any that it touches, and gives its end. */
export function addPunct(tokens: SlotWriter, bytes: Uint8Array, position: number): number {
  const previous = tokens.before(tokens.limit);
  // Whether the next character is punctuation may take grammar (`=/a/`), so a bond is made from its right side.
  if (previous >= 0 && tokens.end(previous) === position && tokens.tag(previous) === Tag.Punct) tokens.joinLast();
  tokens.addPunct(bytes[position]!, Bond.Alone, position);
  return position + 1;
}
