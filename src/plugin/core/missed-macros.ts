// Finds the macros that a tool would ship as they are written. The code around them is only searched, and not lexed.
import { readFileSync } from "node:fs";
import { isInstalled, kindOf } from "../files/file-filter";
import { pathOf, sourceFileOf, wholeFile } from "../files/module-ids";
import { buildFaultOf, unreachableMacro } from "../reporting/faults";
import type { BuildOptions } from "./options";
import type { Host, ProjectMacros } from "./project-macros";

/** A name with its members, and what makes it a call or a tag. */
const USE = /(?<![\w$.])([\w$]+)((?:\.[\w$]+)*)\s*(!\s*[([{]|[(`])/g;
/** The same in code, where strings and comments are passed over. */
export const USE_IN_CODE = RegExp(String.raw`"[^"\n]*"|'[^'\n]*'|(?<!:)//.*|/\*[^]{0,5000}?\*/|${USE.source}`, "g");
/** An import declaration with its specifier. Prose before it may have the word `import` too. */
const IMPORT = /\bimport\b(?:(?!\bimport\b)[\w$\s,*]){0,200}(?:\{[^{}]*\}\s*)?\bfrom\s*["']([^"'\n]*)["']/g;

const textAt = (path: string): string => (kindOf(path) === "file" ? readFileSync(path, "utf8") : "");

/** A file as it was written, if a compiler has since turned its `m!()` into `m()`, and where the first of those starts. */
export function compiledAway(code: string, path: string, names: string[]): [source: string, start: number] | undefined {
  const called = /\.[cm]?tsx?$/.test(path) ? names.filter((name) => code.includes(`${name}(`)) : [];
  const source = called.length > 0 ? textAt(path) : code;
  if (source === code) return undefined;
  const firstIn = (text: string): RegExpExecArray | undefined =>
    [...text.matchAll(USE_IN_CODE)].find(
      ([, name, members, mark]) => !members && mark?.[0] === "!" && called.includes(name!),
    );
  const lost = firstIn(source);
  return lost && !firstIn(code) ? [source, lost.index] : undefined;
}

/** Matches at least the specifiers that `imports` names, so that a bundler need not tell us of the others. */
export function specifierFilterOf(imports: BuildOptions["imports"]): RegExp {
  return imports === true ? /macro/ : RegExp((imports || []).map((pattern) => pattern.replace(/\W+/g, ".*")).join("|"));
}

/**
 * Is told of each import that a bundler resolves. It throws if no plugin of the build expands the importer, and that
 * invokes a macro from the import. `code` is given for an importer that is no file, and `isHidden` for one that
 * another plugin has kept from us.
 */
export async function refuseMissedImport(
  macros: ProjectMacros,
  specifier: string,
  { id, code, isHidden }: { id: string; code?: string | undefined; isHidden?: boolean },
  resolve: Host["resolve"],
): Promise<void> {
  const [path, isScript] = [pathOf(id), !isHidden && sourceFileOf(id) !== undefined];
  const expands = (member: ProjectMacros): boolean =>
    isScript && member.imports.selects(specifier) && member.takes(path);
  if (!macros.imports.selects(specifier) || isInstalled(path) || macros.team.some(expands)) return;
  const text = code ?? textAt(path);
  const names = new Set<string>();
  for (const [declaration, from] of text.matchAll(IMPORT))
    if (from === specifier) await macros.noteImportedNames(declaration, wholeFile(path), { resolve }, names);
  const use = [...text.matchAll(USE)].find(([, name]) => names.has(name!));
  if (!use) return;
  const why = isScript
    ? "`include` or `exclude` leaves its file out"
    : "its module does not reach tokentree as a script";
  const help = "move it into a script that is expanded, and import its result";
  throw buildFaultOf(unreachableMacro(path, text, use.index, why, help));
}
