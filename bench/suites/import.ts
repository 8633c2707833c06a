import { execFileSync } from "node:child_process";
import { formatTime, type Suite } from "../harness";

const NAMES = ["", "/typescript", "/parse", "/decode", "/consts", "/expand"].map((entry) => `tokentree${entry}`);

const ROUNDS = 15;

function importTime(name: string): number {
  const script = `const start = performance.now(); require("${name}"); console.log(performance.now() - start)`;
  return Number(execFileSync(process.execPath, ["-e", script], { cwd: __dirname + "/../.." }));
}

const suite: Suite = () => {
  console.log("\nImport time, each in a new process, as a multiple of acorn's");
  const names = ["acorn", ...NAMES, "chevrotain"];
  const rounds = Array.from({ length: ROUNDS }, () => names.map(importTime));
  const times = names.map((_, index) => rounds.map((round) => round[index]!).sort((a, b) => a - b)[ROUNDS >> 1]!);
  names.forEach((name, index) => {
    const ratio = `${(times[index]! / times[0]!).toFixed(2)}×`;
    console.log(`  ${name.padEnd(44)}${ratio.padStart(8)}${formatTime(times[index]!).padStart(13)}`);
  });
};

export default suite;
