import { typescript, type TypeScriptLexOptions } from "../../languages/typescript";
import { type Dialect, dialectForFile, rust, type TokenStream } from "../../tokens";
import type { HostOptions } from "./options";

/** The languages in which macros can be invoked. The first is that of a file whose name does not tell. */
export const HOST_DIALECTS: readonly Dialect<TypeScriptLexOptions>[] = [rust, typescript];

/** Lexes a file in the dialect that the options ask for, or else in the one that its name ends in. */
export function lexFile(input: string | Uint8Array, options: HostOptions): TokenStream {
  const { name, jsx, start, end, maxDepth, maxLength } = options;
  const asked = options.dialect ?? (dialectForFile(HOST_DIALECTS, name ?? "") ?? HOST_DIALECTS[0]!).name;
  const dialect = HOST_DIALECTS.find((host) => host.name === asked);
  if (!dialect) throw new RangeError('`dialect` must be "rust" or "typescript"');
  return dialect.lex(input, { name, jsx, start, end, maxDepth, maxLength });
}
