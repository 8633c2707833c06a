import { cpSync, existsSync, readdirSync, readFileSync, realpathSync, symlinkSync, writeFileSync } from "node:fs";
import { join, posix } from "node:path";
import { ROOT, run, temporaryFolder } from "../support/project";
import type { Release } from "./releases";

function requireCommit(commit: string): void {
  try {
    run(ROOT, ["git", "cat-file", "-e", `${commit}^{commit}`]);
  } catch (error) {
    const advice = "Use a clone with the whole history; `git fetch --unshallow` completes a shallow one.";
    const message = `Git cannot find the released commit ${commit}. ${advice}\n${(error as Error).message}`;
    throw new Error(message, { cause: error });
  }
}

function checkOut(commit: string): string {
  // Jest and the compiler report real paths, and the temporary folder may be behind a link.
  const folder = realpathSync(temporaryFolder());
  run(ROOT, ["git", "archive", "--output", join(folder, "release.tar"), commit]);
  run(folder, ["tar", "-xf", "release.tar"]);
  symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"), "junction");
  return folder;
}

/** Removes the code, so that nothing can pass by using it. The doc comments stay, since a test runs their examples. */
function keepOnlyDocComments(folder: string): void {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".ts"));
  for (const path of names.map((name) => join(folder, name))) {
    // The line breaks stay too, because the tests are named after their lines.
    writeFileSync(path, readFileSync(path, "utf8").replace(/^( *\/\*\*[^]*?\*\/)|.+/gm, "$1"));
  }
}

/** The folders in which a release is checked. Each is made when a step first asks for it. */
export class Checkout {
  #built: string | undefined;
  #programs: string | undefined;

  constructor(readonly release: Release) {
    if (!existsSync(join(ROOT, "dist"))) throw new Error("There is no dist/. Run `npm run build` first.");
    requireCommit(release.commit);
  }

  /** A folder with the released package, built by its own script so that its internals are stripped as they were. */
  get built(): string {
    if (this.#built) return this.#built;
    const folder = checkOut(this.release.commit);
    run(folder, [process.execPath, "scripts/build.js"]);
    this.#built = folder;
    return folder;
  }

  /**
   * A folder with the released tests, examples and docs around the current package. They import "tokentree" by
   * self-reference and run dist/cli/main.js, so the package has to be at their root and not in node_modules.
   */
  get programs(): string {
    if (this.#programs) return this.#programs;
    const folder = checkOut(this.release.commit);
    keepOnlyDocComments(join(folder, "src"));
    for (const name of ["package.json", "dist"]) cpSync(join(ROOT, name), join(folder, name), { recursive: true });
    this.#programs = folder;
    return folder;
  }

  /** The released test files to run: those at or under `paths`, or all if there are no paths. */
  testFiles(paths: readonly string[]): string[] {
    const { commit, skipped } = this.release;
    const files = run(ROOT, ["git", "ls-tree", "-r", "--name-only", commit, "--", ...paths]).split("\n");
    const isSkipped = (path: string) => skipped.some(({ file, name }) => file === path && name === undefined);
    return files.filter((path) => /^tests\/.*\.test\.ts$/.test(path) && !isSkipped(path));
  }
}

/** The modules that the package in `folder` offers through `exports`, by the names that users import. */
export function entryPointsOf(folder: string): string[] {
  const manifest = JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as { name: string; exports: object };
  const paths = Object.keys(manifest.exports).filter((path) => !path.endsWith(".json"));
  return paths.map((path) => posix.join(manifest.name, path));
}
