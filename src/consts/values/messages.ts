import { closest } from "../../parse";
import { shortened, type Span } from "../../source";
import { type Ident, TokenError } from "../../tokens";

/** Text from the input as a message shows it. */
export function code(text: string): string {
  return `\`${shortened(text)}\``;
}

/** `1 element`, `2 elements`. */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}

/** Help that names the candidate which `name` most likely stands for, if there is one. */
export function didYouMean(name: Ident, candidates: Iterable<string>): string | undefined {
  const nearest = closest(name.name, candidates);
  return nearest && `did you mean ${code(nearest)}?`;
}

/** The error for Rust that the constants language leaves out. `what` is a plural. */
export function unsupported(what: string, at: Span | { readonly span: Span }, help?: string): TokenError {
  return new TokenError(`${what} are not supported in the constants language`, at, {
    code: "unsupported-syntax",
    help,
  });
}
