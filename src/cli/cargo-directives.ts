import { dirname, relative, resolve } from "node:path";
import type { Expanded } from "./run-macros";
import { isWithin } from "./source-files";
import { print } from "./standard-streams";
import { UsageError } from "./usage";

const IN_LOADER = /[\\/]node_modules[\\/](?:jiti|get-tsconfig|resolve-pkg-maps)[\\/]/;

/** Whether a loaded file is a part of this command, or of the compiler that it uses for TypeScript. */
function isOurs(path: string): boolean {
  const dist = dirname(__dirname);
  return isWithin(dist, path) || path === resolve(dist, "../package.json") || IN_LOADER.test(path);
}

/** `--cargo`: tells Cargo to run the build script again when one of `paths` changes, or a file that the macros used. */
export function printCargoDirectives(paths: readonly string[], { files, loadedFiles }: Expanded): Promise<void> {
  // Cargo takes a relative path from the package's folder, wherever the command runs.
  const root = resolve(process.env.CARGO_MANIFEST_DIR ?? ".");
  const watched = [
    ...paths.filter((path) => path !== "-"),
    ...loadedFiles.filter((path) => !isOurs(path)),
    ...files.flatMap(({ dependencies }) => dependencies),
  ].map((path) => (isWithin(root, path) ? relative(root, path) || "." : resolve(path)));
  // Cargo would obey the rest of such a name as a line of its own.
  const broken = watched.find((path) => /[\n\r]/.test(path));
  if (broken) throw new UsageError(`cannot tell Cargo of ${JSON.stringify(broken)}: its name has a line break`);
  return print(Array.from(new Set(watched), (path) => `cargo:rerun-if-changed=${path}\n`));
}
