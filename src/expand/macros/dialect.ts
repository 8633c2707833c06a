import { typescript, type TypeScriptLexOptions } from "../../languages/typescript";
import { type Dialect, dialectForFile, rust, type TokenStream } from "../../tokens";
import type { HostOptions } from "./options";

/** The languages in which macros can be invoked. The first is that of a file whose name does not tell. */
export const HOST_DIALECTS: readonly Dialect<TypeScriptLexOptions>[] = [rust, typescript];

/** The dialect that the options ask for, or else the one that the file's name ends in. Only TypeScript has `imports`. */
export function hostDialectOf({ dialect: asked, name, imports }: HostOptions): Dialect<TypeScriptLexOptions> {
  const likeliest = dialectForFile(HOST_DIALECTS, name ?? "") ?? (imports ? typescript : HOST_DIALECTS[0]!);
  const dialect = HOST_DIALECTS.find((host) => host.name === (asked ?? likeliest.name));
  if (!dialect) throw new RangeError('`dialect` must be "rust" or "typescript"');
  return dialect;
}

/** Lexes a file in its dialect. */
export function lexFile(input: string | Uint8Array, options: HostOptions): TokenStream {
  const { name, jsx, start, end, maxDepth, maxLength } = options;
  return hostDialectOf(options).lex(input, { name, jsx, start, end, maxDepth, maxLength });
}
