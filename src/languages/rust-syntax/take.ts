import type { Rule } from "../../grammar";
import { type ParseStream, takeBy } from "../../parse";
import type { TokenStream } from "../../tokens";
import { RUST } from "../rust";

/** Takes the tokens that a rule of Rust's grammar steps over, whatever dialect they were lexed in. */
export function takeRust(input: ParseStream, rule: Rule): TokenStream {
  return takeBy(input, rule, input.level.rowIn(RUST));
}
