import { execFileSync } from "node:child_process";
import { formatTime, type Suite } from "../harness";

const NAMES = ["", "/typescript", "/parse", "/decode", "/consts", "/expand"].map((entry) => `tokentree${entry}`);

function importTime(name: string): number {
  const script = `const start = performance.now(); require("${name}"); console.log(performance.now() - start)`;
  const samples = Array.from({ length: 7 }, () =>
    Number(execFileSync(process.execPath, ["-e", script], { cwd: __dirname + "/../.." })),
  );
  return samples.sort((a, b) => a - b)[3]!;
}

const suite: Suite = () => {
  console.log("\nImport time, each in a new process");
  for (const name of [...NAMES, "chevrotain", "acorn"])
    console.log(`  ${name.padEnd(44)}${formatTime(importTime(name)).padStart(21)}`);
};

export default suite;
