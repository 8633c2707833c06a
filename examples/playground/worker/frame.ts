import { type Diagnostic, TokenError } from "tokentree";

/** Faults as they are drawn. The library's advice on JSX speaks of file names and options, and this page has a menu. */
export function frameOf(faults: readonly Diagnostic[]): string {
  const forPage = (fault: Diagnostic): Diagnostic =>
    fault.help?.includes("`jsx: true`") ? { ...fault, help: "if this is JSX, choose the dialect TSX" } : fault;
  return TokenError.from(faults.map(forPage)).render();
}
