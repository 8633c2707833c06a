import type { ParseStream } from "../../parse";
import type { TokenStream } from "../../tokens";
import { RUST, skipVisibility } from "../rust";
import { takeRust } from "./take";

/** Reads `pub`, `pub(crate)` and the like, or nothing. */
export function visibility(input: ParseStream): TokenStream {
  const first = input.level.rowIn(RUST).texts[input.index];
  return first === "pub" || first === "$" ? takeRust(input, skipVisibility) : input.take(0);
}
