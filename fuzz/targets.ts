import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import type fc from "fast-check";

/** The names of the files in `targets/`. Each exports a property as its default. */
export const TARGET_NAMES = readdirSync(join(__dirname, "targets")).map((file) => basename(file, ".ts"));

/** The property of one target. */
export function loadTarget(name: string): fc.IRawProperty<unknown> {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- `import()` would bypass ts-node and Jest
  return (require(`./targets/${name}`) as { default: fc.IRawProperty<unknown> }).default;
}
