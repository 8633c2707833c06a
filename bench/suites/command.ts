// This suite runs before `match`. @ast-grep/napi holds gigabytes afterwards, and starting a process from so large a one
// would add half a second to each.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { compare, type Suite } from "../harness";

const ROOT = join(__dirname, "../..");
const COMMAND = join(ROOT, "dist/cli/main.js");
const AST_GREP = join(
  ROOT,
  `node_modules/@ast-grep/cli-${process.platform}-${process.arch}${process.platform === "linux" ? "-gnu" : ""}/ast-grep`,
);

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

const suite: Suite = async ({ directory, tsxDirectory }) => {
  if (!existsSync(AST_GREP)) return;
  const jobs = [
    ["a rare word", "rust", directory, ["mem::forget($x:expr)"], ["mem::forget($X)"]],
    ["a common word", "rust", directory, ["$x:expr.unwrap()"], ["$X.unwrap()"]],
    ["no word", "rust", directory, ["$a:expr == $b:expr"], ["$A == $B"]],
    ["a diff", "rust", directory, ["$x:expr.unwrap()", "--replace", "$x?"], ["$X.unwrap()", "--rewrite", "$X?"]],
    [
      "a diff that moves its captures",
      "rust",
      directory,
      ["$a:expr == $b:expr", "--replace", "$b == $a"],
      ["$A == $B", "--rewrite", "$B == $A"],
    ],
    ["a small project", "tsx", tsxDirectory, ["React.useState($x:any)"], ["React.useState($$$X)"]],
  ] as const;
  for (const [title, language, folder, ours, theirs] of jobs) {
    if (folder === undefined) continue;
    await compare(`The commands, by wall time, for ${title}: ${ours.join(" ")}`, {
      "ast-grep, on all cores": command(AST_GREP, ["run", "--lang", language, "--pattern", ...theirs, folder]),
      "tokentree search": command(process.execPath, [COMMAND, "search", ...ours, folder]),
    });
  }
  if (directory === undefined) return;
  const memory = (times: number): string => finalMemory("$x:expr.unwrap()", Array<string>(times).fill(directory));
  const sizes = [1, 10, 30].map((times) => `${memory(times)} for ${times}`);
  console.log(`\n  Memory at the end, by how often the folder is named: ${sizes.join(", ")}`);
};

export default suite;
