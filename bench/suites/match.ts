import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import rustLanguage from "@ast-grep/lang-rust";
import { parse, registerDynamicLanguage } from "@ast-grep/napi";
import { pattern } from "tokentree/match";
import { compare, scale, type Suite } from "../harness";
import { readRustSources, SAMPLE } from "../sources";

const ROOT = join(__dirname, "../..");
const COMMAND = join(ROOT, "dist/cli/main.js");
const AST_GREP = join(
  ROOT,
  `node_modules/@ast-grep/cli-${process.platform}-${process.arch}${process.platform === "linux" ? "-gnu" : ""}/ast-grep`,
);

const inTheirSyntax = (text: string): string =>
  text.replace(/\$(\w):expr/g, (_, name: string) => `$${name.toUpperCase()}`);

function command(file: string, args: string[]): () => number {
  return () => {
    const { stdout, status } = spawnSync(file, args, { maxBuffer: 1 << 30 });
    if (status !== 0) throw new Error(`${file} ended with status ${status}`);
    return stdout.length;
  };
}

/** The memory that the command holds once it has searched some folders. A child's peak would include this process. */
function finalMemory(text: string, folders: readonly string[]): string {
  const report = "data:text/javascript,process.on('exit', () => console.error(process.memoryUsage.rss()))";
  const args = ["--import", report, COMMAND, "search", text, ...folders];
  const { stderr } = spawnSync(process.execPath, args, { stdio: ["ignore", "ignore", "pipe"] });
  return `${Math.round(Number(stderr) / 2 ** 20)} MB`;
}

const suite: Suite = async ({ directory }) => {
  // The commands come first. @ast-grep/napi holds gigabytes afterwards, and starting a process from so large a one
  // would add half a second to each.
  if (directory !== undefined && existsSync(AST_GREP)) {
    const text = "$x:expr.unwrap()";
    await compare(`The commands, by wall time, for ${text}`, {
      "ast-grep, on all cores": command(AST_GREP, [
        "run",
        "--lang",
        "rust",
        "--pattern",
        inTheirSyntax(text),
        directory,
      ]),
      "tokentree search": command(process.execPath, [COMMAND, "search", text, "--dialect", "rust", directory]),
    });
    const sizes = [1, 10, 30].map((times) => `${finalMemory(text, Array<string>(times).fill(directory))} for ${times}`);
    console.log(`  Memory at the end, by how often the folder is named: ${sizes.join(", ")}`);
  }

  registerDynamicLanguage({ rust: rustLanguage });
  const texts = readRustSources(directory);
  const characters = texts.reduce((sum, text) => sum + text.length, 0);
  const total = (count: (text: string) => number) => () => texts.reduce((sum, text) => sum + count(text), 0);
  for (const text of ["$x:expr.unwrap()", "$a:expr + $b:expr"]) {
    const ours = pattern(text);
    const contestants = {
      "@ast-grep/napi, one thread": total((source) => parse("rust", source).root().findAll(inTheirSyntax(text)).length),
      "findAll, with the captures read": total((source) => ours.findAll(source).map(({ captures }) => captures).length),
    };
    await compare(`Searching ${texts.length} files for ${text}, lexing or parsing included`, contestants, characters);
  }

  console.log("\nAt ten times the size");
  const sum = pattern("$a:expr + $b:expr");
  const on = (make: (size: number) => string, work: (text: string) => unknown) => (size: number) => {
    const text = make(size);
    return () => work(text);
  };
  const chain = (size: number): string => `x = ${"a + ".repeat(size)}a;`;
  await scale(
    "a search of one long sum",
    2000,
    on(chain, (text) => sum.findAll(text)),
  );
  await scale(
    "a rewrite of one long sum",
    1000,
    on(chain, (text) => String(sum.replace(text, "$a - $b"))),
  );
  await scale(
    "a rewrite of a long file",
    10,
    on(
      (size) => SAMPLE.repeat(size),
      (text) => String(sum.replace(text, "$b + $a")),
    ),
  );
  const nested = pattern("$($($_:ident)+)+ $_:any 1");
  await scale(
    "nested repetitions that never match",
    2000,
    on(
      (size) => "a ".repeat(size),
      (text) => nested.findAll(text),
    ),
  );
};

export default suite;
