// Keeps the right results on disk. They are slow to get from rustc, and do not depend on tokentree.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, run } from "../support/project";
import type { Case, RewriteJudge } from "./rewrite";
import type { RealFile } from "./tally";

const FOLDER = join(ROOT, "node_modules/.cache/rewrites");
const hash = (...texts: string[]): string => createHash("sha256").update(texts.join("\0")).digest("hex");

/** What is kept for a file: the rules that were tried on it, and the cases that they gave. */
interface Entry {
  readonly titles: readonly string[];
  readonly cases: readonly Omit<Case, "file">[];
}

/** The Rust judge with a memory for its cases. A change to its code or to the compiler starts afresh. */
export function withCache(judge: RewriteJudge): RewriteJudge {
  let version: string | undefined;
  const pathOf = ({ text }: RealFile): string => {
    version ??= hash(
      run(".", ["rustc", "--version"]),
      ...readdirSync(__dirname)
        .filter((name) => /^rewrite-rust|^rust-p/.test(name))
        .map((name) => readFileSync(join(__dirname, name), "utf8")),
    );
    return join(FOLDER, `${hash(version, text)}.json`);
  };
  const load = (file: RealFile): Entry | undefined =>
    existsSync(pathOf(file)) ? (JSON.parse(readFileSync(pathOf(file), "utf8")) as Entry) : undefined;
  const save = (file: RealFile, entry: Entry): void => {
    mkdirSync(FOLDER, { recursive: true });
    // Another run may be reading the folder, and must not see half an entry.
    const draft = `${pathOf(file)}.${process.pid}`;
    writeFileSync(draft, JSON.stringify(entry));
    renameSync(draft, pathOf(file));
  };
  return {
    ...judge,
    cases(files, titles) {
      const entries = new Map(files.map((file) => [file, load(file)]));
      const missing = files.filter((file) => !titles.every((title) => entries.get(file)?.titles.includes(title)));
      const found = judge.cases(missing, titles);
      for (const file of missing) {
        const cases = found.filter((each) => each.file === file).map(({ rule, right }) => ({ rule, right }));
        entries.set(file, { titles, cases });
        save(file, { titles, cases });
      }
      return files.flatMap((file) =>
        entries.get(file)!.cases.flatMap((each) => (titles.includes(each.rule.title) ? [{ ...each, file }] : [])),
      );
    },
  };
}
