// Reads what follows an imported name, and says what is wrong with a use that invokes no macro.
import { printable } from "../../source";
import { type Ident, isPunct, TokenError, type TokenStream } from "../../tokens";
import { type FileImports, type ImportBinding, misusedMacro } from "../imports/file-imports";
import { exportOf, memberOf } from "../imports/modules";
import { definitionOf } from "../macros/definition";
import type { Tokens } from "../syntax/shapes";

/** An imported name with the members after it. */
interface ImportedPath {
  /** What the name and its first members stand for. They end at a macro, or at what leads to none. */
  readonly value: unknown;
  /** The members after a macro. */
  readonly path: readonly string[];
  /** The index after the last member. */
  readonly end: number;
}

/** Follows the members after the name at an index. */
export function importedPathAt(
  tokens: Tokens,
  index: number,
  binding: ImportBinding,
  { modules }: FileImports,
): ImportedPath {
  let { value } = binding;
  const path: string[] = [];
  let end = index + 1;
  for (; isPunct(tokens[end], ".") && tokens[end + 1]?.type === "Ident"; end += 2) {
    const { name } = tokens[end + 1] as Ident;
    if (definitionOf(value)) path.push(name);
    else if (binding.exported === undefined && end === index + 1) value = exportOf(value, name);
    else if (modules.leadsToMacro(value)) value = memberOf(value, name);
    else break;
  }
  return { value, path, end };
}

/** The fault for a macro, or an object of macros, that is used as a value. */
export function usedAsValue(name: TokenStream, value: unknown): TokenError {
  const text = name.tokens.join("");
  if (!definitionOf(value)) {
    return misusedMacro(
      `\`${text}\` holds macros, and so is no value`,
      name,
      `invoke one of them, as in \`${text}.name(…)\``,
    );
  }
  return misusedMacro(
    `\`${text}\` is a macro, and so is no value`,
    name,
    `it can only be invoked: \`${text}(…)\`, or as a template's tag`,
  );
}

/** The fault for a macro that is taken for a function with the method `call`, `apply` or `bind`. */
export function calledIndirectly(name: TokenStream, method: string): TokenError {
  return misusedMacro(`a macro is no function, and so has no \`${method}\``, name, "invoke it by its name alone");
}

/** The fault for an imported macro's name in code that cannot be read. */
export function usedInUnreadCode(name: TokenStream): TokenError {
  const message = `cannot tell whether \`${name.tokens.join("")}\` is the macro here, since the code around it cannot be read`;
  return new TokenError(message, name, { code: "unreadable-code", help: "look for a syntax error in this statement" });
}

/**
 * The fault for invoking an export that is no macro. Only a plain call of a function can be meant for run time, and
 * only if the file imports a macro from the same module: otherwise `macro(…)` is more likely missing.
 */
export function notMacro(
  name: TokenStream,
  { value }: ImportedPath,
  isPlainCall: boolean,
  { specifier }: ImportBinding,
  imports: FileImports,
): TokenError | undefined {
  if (isPlainCall && typeof value === "function" && imports.takesMacroFrom(specifier)) return undefined;
  const module = `\`${printable(specifier)}\``;
  const help =
    value === undefined
      ? `${module} has no such export`
      : `make it with \`macro(…)\` from tokentree/expand, or leave ${module} out of \`imports\``;
  return new TokenError(`\`${name.tokens.join("")}\` is not a macro`, name, { code: "not-a-macro", help });
}
