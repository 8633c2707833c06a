import { lex as lexRust, type TokenStream } from "../core";
import { lex as lexTypeScript } from "../typescript";
import type { ExpandOptions } from "./options";

/** Lexes a file in the dialect that the options ask for, or else in the one that its name ends in. */
export function lexFile(input: string | Uint8Array, options: ExpandOptions): TokenStream {
  const { name, jsx, maxDepth, maxLength } = options;
  const dialect = options.dialect ?? (/\.(?:[cm]?[jt]s|[jt]sx)$/i.test(name ?? "") ? "typescript" : "rust");
  if (dialect === "rust") return lexRust(input, { name, maxDepth, maxLength });
  if (dialect === "typescript") return lexTypeScript(input, { name, jsx, maxDepth, maxLength });
  throw new RangeError('`dialect` must be "rust" or "typescript"');
}
