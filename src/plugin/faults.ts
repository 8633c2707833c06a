import { TokenError } from "../tokens";

/** An error as build tools show it. Rollup and Vite read `id` and `loc`, whose column counts from 0. */
export interface BuildFault extends Error {
  id?: string;
  loc?: { readonly file: string; readonly line: number; readonly column: number };
}

/** A `TokenError` with its frames as the message, since that is the one part that every tool prints. */
export function buildFaultOf(error: unknown): BuildFault {
  if (!(error instanceof TokenError)) return error instanceof Error ? error : new Error(String(error));
  const { source, line, column } = error.span;
  const fault = new Error(error.render().replace(/^error: /, ""));
  // Our own frames say nothing to the user, but those of a macro that threw do.
  const frames = String((error.cause as Partial<Error> | undefined)?.stack).match(/\n +at .*/g) ?? [];
  fault.stack = `Error: ${fault.message}${frames.join("")}`;
  return Object.assign(fault, { id: source.name, loc: { file: source.name, line, column: column - 1 } });
}
