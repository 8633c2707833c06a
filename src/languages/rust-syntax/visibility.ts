import type { RowReader } from "../../lexer";
import { type ParseStream, takeBy } from "../../parse";
import type { TokenStream } from "../../tokens";

/** Reads `pub`, `pub(crate)` and the like, or nothing. */
export function visibility(input: ParseStream): TokenStream {
  return takeBy(input, skipVisibility);
}

/** Steps over a visibility, if one is next. */
export function skipVisibility(reader: RowReader): true {
  if (!reader.eatWord("pub")) return true;
  const group = reader.token();
  if (group?.type !== "Group" || group.delimiter !== "Parenthesis") return true;
  // In `struct S(pub (crate::A, B));` the parentheses are the field's type.
  const [first, second] = reader.level.contentsAt(reader.index);
  const word = first?.type === "Ident" ? first.name : "";
  const restricts = word === "in" || (second === undefined && ["crate", "self", "super"].includes(word));
  return reader.skip(restricts ? 1 : 0);
}
