import { Source, Span } from "../../source";
import { TokenError } from "../../tokens";
import { userFramesOf } from "./thrown-at";

/** An error as build tools show it. Rollup and Vite read `id` and `loc`, whose column counts from 0. */
export interface BuildFault extends Error {
  id?: string;
  loc?: { readonly file: string; readonly line: number; readonly column: number };
}

/**
 * The spans are kept outside the faults, because tools print an error's properties and send them to other processes.
 */
const spans = new WeakMap<BuildFault, Span>();

/** The span of the `TokenError` that a fault was made of. */
export function spanOf(fault: BuildFault): Span | undefined {
  return spans.get(fault);
}

/**
 * Turns anything thrown into an error for a build tool. A `TokenError` gets its rendered frames as the message, since
 * that is the one part that every tool prints.
 */
export function buildFaultOf(error: unknown): BuildFault {
  if (!(error instanceof TokenError)) return error instanceof Error ? error : new Error(String(error));
  const { source, line, column } = error.span;
  const fault = new Error(error.render().replace(/^error: /, ""));
  // The library's stack frames would not help the user, so only those of a macro that threw are kept.
  fault.stack = [`Error: ${fault.message}`, ...userFramesOf(error.cause)].join("\n");
  spans.set(fault, error.span);
  return Object.assign(fault, { id: source.name, loc: { file: source.name, line, column: column - 1 } });
}

/** The fault for a macro that a tool would ship as it is written. It starts at `start` in the file's text. */
export function unreachableMacro(name: string, text: string, start: number, why: string, help: string): TokenError {
  const { length } = /^[\w$]*/.exec(text.slice(start, start + 100))![0];
  const span = new Span(new Source(name, text), start, start + length);
  return new TokenError(`this macro cannot be expanded, because ${why}`, span, { code: "unreachable-macro", help });
}

/** Like `unreachableMacro`, at the first word that an expansion of the text has changed. */
export function unusedExpansion(name: string, text: string, expanded: string, why: string, help: string): BuildFault {
  let start = 0;
  while (start < text.length && text[start] === expanded[start]) start++;
  while (/\w/.test(text.charAt(start - 1))) start--;
  return buildFaultOf(unreachableMacro(name, text, start, why, help));
}
