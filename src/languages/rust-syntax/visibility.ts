import type { ParseStream } from "../../parse";
import type { TokenStream } from "../../tokens";
import { skipVisibility } from "../rust";
import { takeRust } from "./take";

/** Reads `pub`, `pub(crate)` and the like, or nothing. */
export function visibility(input: ParseStream): TokenStream {
  return takeRust(input, skipVisibility);
}
