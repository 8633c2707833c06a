import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const PACKAGES = join(__dirname, "../../node_modules");

/** The paths of the files below a folder that have one of the endings. */
export function filesBelow(folder: string, endings: readonly string[]): string[] {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && endings.some((ending) => entry.name.endsWith(ending)))
    .map((entry) => join(entry.parentPath, entry.name))
    .sort();
}

/** The texts of the files with an ending in a folder of a development dependency. */
export function packageFiles(folder: string, ending: string): string[] {
  return filesBelow(join(PACKAGES, folder), [ending]).map((path) => readFileSync(path, "utf8"));
}
