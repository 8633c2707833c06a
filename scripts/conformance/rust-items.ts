// Compares the parts of Rust items with the nodes of tree-sitter's Rust grammar, which ast-grep carries.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import rustLanguage from "@ast-grep/lang-rust";
import { parse as parseTree, registerDynamicLanguage } from "@ast-grep/napi";
import { TokenError } from "tokentree";
import { type Item, parse, token } from "tokentree/parse";
import { run } from "../support/project";
import { ourFacts } from "./rust-items-ours";
import { BLOCK_ITEMS, hasErrors, theirFacts } from "./rust-items-theirs";
import { UNSTABLE } from "./rustc";
import { firstDifference, type RealFile, Tally } from "./tally";

/**
 * rustc parses some wrong code, so as to report it better later. Its own tests mark such errors with the first of these.
 * The others are wrong headers in tests that only parse or format.
 */
const WRONG_LATER = ["//~", "impl ~const T {", "impl InnerAttributes() {"];

let compiler: string | undefined;

/** Whether rustc's parser takes a text without an error. tree-sitter takes much that is not Rust. */
function rustcParses(input: string, edition: number): boolean {
  compiler ??= join(run(".", ["rustc", "--print=sysroot"]).trim(), "bin/rustc");
  const env = { ...process.env, ...UNSTABLE };
  return spawnSync(compiler, [`--edition=${edition}`, "-Zparse-crate-root-only", "-"], { input, env }).status === 0;
}

/** Why it is no fault of ours that a file is refused or read otherwise, if it is not. */
function excuseFor(text: string, isRefused: boolean): string | undefined {
  if (!rustcParses(text, 2021))
    return rustcParses(text, 2015) && isRefused ? "refused files of edition 2015" : "files that rustc cannot parse";
  if (!isRefused && text.includes('extern r#"')) return "files with a raw ABI, which tree-sitter misreads";
  return isRefused && WRONG_LATER.some((mark) => text.includes(mark))
    ? "refused files that rustc must refuse too"
    : undefined;
}

class ItemJudge {
  readonly kinds = new Map<string, number>();

  constructor(private readonly tally: Tally) {}

  file({ path, text }: RealFile): void {
    let difference: string | TokenError | undefined;
    try {
      const { items } = parse(text, token.file);
      difference = this.compare(text, items);
    } catch (error) {
      if (!(error instanceof TokenError)) throw error;
      difference = error;
    }
    if (difference === undefined) return;
    const excuse = excuseFor(text, difference instanceof TokenError);
    if (!excuse) return this.tally.differ(path, String(difference));
    this.tally.count(excuse);
    if (process.env.ALL && excuse.startsWith("refused")) console.log(`  (${excuse}) ${path}: ${String(difference)}`);
  }

  /** Gives the first difference between our items and tree-sitter's reading of their text. */
  private compare(text: string, items: readonly Item[]): string | undefined {
    const root = parseTree("rust", text).root();
    const ours = items.flatMap(ourFacts);
    if (hasErrors(root)) return this.compareApart(items);
    // The items in a block stay tokens until they are parsed on their own.
    const inBlocks = root.findAll(BLOCK_ITEMS);
    ours.push(...inBlocks.flatMap((node) => ourFacts(parse(node.text(), token.item))));
    const theirs = [...root.children(), ...inBlocks].flatMap(theirFacts);
    const difference = firstDifference(ours, theirs);
    if (difference !== undefined) return difference;
    this.tally.count("agree", theirs.length);
    for (const [kind] of theirs.map((fact) => fact.split(" ", 1)))
      this.kinds.set(kind!, (this.kinds.get(kind!) ?? 0) + 1);
    return undefined;
  }

  /** Goes down to the items that tree-sitter cannot parse, so that they do not hide the others. */
  private compareApart(items: readonly Item[]): string | undefined {
    if (items.length === 1) this.tally.count("items that tree-sitter cannot parse");
    const parts = items.length === 1 ? (items[0]!.items ?? []) : items;
    return parts.map((item) => this.compare(item.span.text, [item])).find(Boolean);
  }
}

/** Compares each function, impl, trait, import, field, constant and alias, and each level of the types in them. */
export async function checkRustItems(files: readonly RealFile[]): Promise<void> {
  registerDynamicLanguage({ rust: rustLanguage });
  const tally = new Tally(`Rust items in ${files.length.toLocaleString("en")} files`);
  const judge = new ItemJudge(tally);
  for (const file of files) {
    tally.attempt(file.path, () => judge.file(file));
    // A native tree is freed only between turns of the event loop.
    await setImmediate();
  }
  tally.report();
  console.log(
    `  Those that agree: ${[...judge.kinds].map(([kind, n]) => `${n.toLocaleString("en")} ${kind}`).join(", ")}`,
  );
}
