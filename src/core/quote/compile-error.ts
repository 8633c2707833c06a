import type { Diagnostic } from "../errors/diagnostic";
import type { TokenStream } from "../tokens/stream";
import { quote, quoteSpanned } from "./quote";
import { join } from "./values";

/** Tokens that make rustc report each diagnostic. The braces make them valid as an item and as an expression. */
export function compileError(diagnostics: readonly Diagnostic[]): TokenStream {
  const invocations = diagnostics.map(({ message, span, help }) => {
    const text = help === undefined ? message : `${message}\nhelp: ${help}`;
    return quoteSpanned(span)`::core::compile_error! { ${text.toWellFormed()} }`;
  });
  return quote`${join(invocations, "\n")}`;
}
