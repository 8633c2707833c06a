import { cpSync, existsSync, readFileSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { join, posix } from "node:path";
import { ROOT, run, temporaryFolder } from "../support/project";

const RELEASED_COMMIT = "6e3b47b34097843e3a31f5bf0e4f7bb7f10b6015";

function checkOut(): string {
  try {
    run(ROOT, ["git", "cat-file", "-e", `${RELEASED_COMMIT}^{commit}`]);
  } catch (error) {
    const advice = "Use a clone with the whole history; `git fetch --unshallow` completes a shallow one.";
    const message = `Git cannot find the released commit ${RELEASED_COMMIT}. ${advice}\n${(error as Error).message}`;
    throw new Error(message, { cause: error });
  }
  // Jest and the compiler report real paths, and the temporary folder may be behind a link.
  const folder = realpathSync(temporaryFolder());
  run(ROOT, ["git", "archive", "--output", join(folder, "release.tar"), RELEASED_COMMIT]);
  run(folder, ["tar", "-xf", "release.tar"]);
  symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"), "junction");
  return folder;
}

/** A folder with the released package, built by its own script so that its internals are stripped as they were. */
export function buildRelease(): string {
  const folder = checkOut();
  run(folder, [process.execPath, "scripts/build.js"]);
  return folder;
}

/**
 * A folder with the released tests, examples and docs around the current package. They import "tokentree" by
 * self-reference and run dist/cli/main.js, so the package has to be at their root and not in node_modules.
 */
export function releasedPrograms(): string {
  if (!existsSync(join(ROOT, "dist"))) throw new Error("There is no dist/. Run `npm run build` first.");
  const folder = checkOut();
  // Without the released sources, nothing can pass by using them.
  rmSync(join(folder, "src"), { recursive: true });
  // These tests describe how the package's files were laid out, which users cannot rely on.
  rmSync(join(folder, "tests/package"), { recursive: true });
  for (const name of ["package.json", "dist"]) cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  return folder;
}

/** The modules that the package in `folder` offers through `exports`, by the names that users import. */
export function entryPointsOf(folder: string): string[] {
  const manifest = JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as { name: string; exports: object };
  const paths = Object.keys(manifest.exports).filter((path) => !path.endsWith(".json"));
  return paths.map((path) => posix.join(manifest.name, path));
}
