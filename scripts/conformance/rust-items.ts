// Compares the parts of Rust items with the nodes of tree-sitter's Rust grammar, which ast-grep carries.
import { spawnSync } from "node:child_process";
import { setImmediate } from "node:timers/promises";
import rustLanguage from "@ast-grep/lang-rust";
import { parse as parseTree, registerDynamicLanguage, type SgNode } from "@ast-grep/napi";
import { TokenError } from "tokentree";
import { parse, token } from "tokentree/parse";
import { ourFacts } from "./rust-items-ours";
import { BLOCK_ITEMS, hasErrors, theirFacts } from "./rust-items-theirs";
import { UNSTABLE } from "./rustc";
import { firstDifference, type RealFile, Tally } from "./tally";

/** Whether rustc's parser takes a text without an error. tree-sitter takes much that is not Rust. */
function rustcParses(input: string): boolean {
  const env = { ...process.env, ...UNSTABLE };
  return spawnSync("rustc", ["--edition=2021", "-Zparse-crate-root-only", "-"], { input, env }).status === 0;
}

/** What we read in a file, and in the items in its blocks, which stay tokens until they are parsed on their own. */
function readAll(texts: readonly string[]): string[] | TokenError {
  try {
    return texts.flatMap((text) => parse(text, token.file).items.flatMap(ourFacts));
  } catch (error) {
    if (error instanceof TokenError) return error;
    throw error;
  }
}

function compareFile({ path, text }: RealFile, tally: Tally, kinds: Map<string, number>): void {
  const root = parseTree("rust", text).root();
  if (hasErrors(root)) {
    const isWronglyRefused = readAll([text]) instanceof TokenError && rustcParses(text);
    if (isWronglyRefused) return tally.differ(path, `only rustc parses it: ${String(readAll([text]))}`);
    return tally.count("files that tree-sitter cannot parse");
  }
  const inBlocks: SgNode[] = root.findAll(BLOCK_ITEMS);
  const ours = readAll([text, ...inBlocks.map((node) => node.text())]);
  const theirs = [...root.children(), ...inBlocks].flatMap(theirFacts);
  const difference = ours instanceof TokenError ? ours.message : firstDifference(ours, theirs);
  if (difference !== undefined && !rustcParses(text)) return tally.count("files that rustc cannot parse");
  if (difference !== undefined) return tally.differ(path, difference);
  tally.count("agree", theirs.length);
  for (const [kind] of theirs.map((fact) => fact.split(" ", 1))) kinds.set(kind!, (kinds.get(kind!) ?? 0) + 1);
}

/** Compares each function, impl, trait, import, field, constant and alias, and each level of the types in them. */
export async function checkRustItems(files: readonly RealFile[]): Promise<void> {
  registerDynamicLanguage({ rust: rustLanguage });
  const tally = new Tally(`Rust items in ${files.length.toLocaleString("en")} files`);
  const kinds = new Map<string, number>();
  for (const file of files) {
    tally.attempt(file.path, () => compareFile(file, tally, kinds));
    // A native tree is freed only between turns of the event loop.
    await setImmediate();
  }
  tally.report();
  console.log(`  Those that agree: ${[...kinds].map(([kind, n]) => `${n.toLocaleString("en")} ${kind}`).join(", ")}`);
}
