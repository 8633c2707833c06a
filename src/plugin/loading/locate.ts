import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { plainJiti } from "./compiler";
import { type Tsconfig, tsconfigOf } from "./tsconfig";

/** The first of some paths or specifiers that leads from a file to a module. Their endings may be left out. */
function firstFound(importer: string, candidates: readonly string[], kind: "import" | "require"): string | undefined {
  if (candidates.length === 0) return undefined;
  const jiti = plainJiti(importer);
  for (const candidate of candidates) {
    try {
      return resolve(kind === "import" ? fileURLToPath(jiti.esmResolve(candidate)) : jiti.resolve(candidate));
    } catch {
      continue;
    }
  }
  return undefined;
}

/** The file that the `paths` of a `tsconfig.json` give for a specifier, if there is one. */
export function locateByPaths(specifier: string, importer: string, tsconfig: Tsconfig): string | undefined {
  return firstFound(importer, tsconfig.pathsFor(specifier), "require");
}

/** The file that an `import` leads to, as Node and TypeScript see it. The error gives only the reason. */
export function locateImport(
  specifier: string,
  importer: string,
  tsconfig = tsconfigOf(importer),
  subject = "it",
): string {
  const path = locateByPaths(specifier, importer, tsconfig) ?? firstFound(importer, [specifier], "import");
  if (path !== undefined) return path;
  throw new Error(`${subject} does not resolve from ${importer}${tsconfig.fault ? `, and ${tsconfig.fault}` : ""}`);
}

/** The file of a module that is named by a path from a folder, or as a package installed there. */
export function locateFrom(folder: string, specifier: string): string | undefined {
  const importer = resolve(folder, "index.js");
  return (
    firstFound(importer, [resolve(folder, specifier)], "require") ??
    firstFound(importer, [...tsconfigOf(importer).pathsFor(specifier), specifier], "require")
  );
}
