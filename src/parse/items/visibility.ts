import type { TokenStream } from "../../core";
import { scan } from "../grammar/fragments";
import type { Scanner } from "../grammar/scanner";
import { contentsOf } from "../level";
import type { ParseStream } from "../parse-stream";

/**
 * Reads `pub`, `pub(crate)` and the like, or nothing.
 * @internal
 */
export function visibility(input: ParseStream): TokenStream {
  return scan(input, skipVisibility);
}

/** @internal */
export function skipVisibility(scanner: Scanner): true {
  if (!scanner.eatWord("pub")) return true;
  const group = scanner.token();
  if (group?.type !== "Group" || group.delimiter !== "Parenthesis") return true;
  // In `struct S(pub (crate::A, B));` the parentheses are the field's type.
  const [first, second] = contentsOf(group);
  const word = first?.type === "Ident" ? first.name : "";
  const restricts = word === "in" || (second === undefined && ["crate", "self", "super"].includes(word));
  return scanner.skip(restricts ? 1 : 0);
}
