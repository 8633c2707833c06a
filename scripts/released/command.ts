import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { run } from "../support/project";

/** What the command says of a subcommand or a flag that it does not know, or that has another number of values. */
const REFUSAL = /unknown (?:command|option)|has no option|does not take an argument|argument missing/i;

function commandOf(folder: string): string {
  const { bin } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as { bin: { tokentree: string } };
  return join(folder, bin.tokentree);
}

/** Each subcommand in the help, alone and with each spelling of each flag. None names a file, so none does any work. */
function usesIn(help: string): string[][] {
  const subcommands = new Set(Array.from(help.matchAll(/^ +tokentree ([a-z]+)/gm), ([, name]) => name!));
  const flags = [...help.matchAll(/^ {2}(?:(-\w), )?(--[\w-]+)( [A-Z]+)?/gm)].flatMap(([, short, long, value]) =>
    (short ? [short, long!] : [long!]).map((flag) => (value ? [flag, "x"] : [flag])),
  );
  if (subcommands.size === 0 || flags.length === 0) throw new Error("The released help names no command or no flag.");
  return [...subcommands].flatMap((name) => [[], ...flags].map((flag) => [name, ...flag]));
}

/** The subcommands and flags that the released command took and the current one refuses. */
export function missingFlags(release: string, current: string): string[] {
  const refuses = (folder: string, args: string[]) =>
    REFUSAL.test(spawnSync(process.execPath, [commandOf(folder), ...args], { cwd: folder, encoding: "utf8" }).stderr);
  const uses = usesIn(run(release, [process.execPath, commandOf(release), "--help"]));
  // If the messages were reworded, every flag would seem to be taken.
  if (!refuses(current, ["no-such-command"]) || !refuses(current, [uses[0]![0]!, "--no-such-flag"])) {
    return ["The command's refusals are not recognized. Update REFUSAL in scripts/released/command.ts."];
  }
  const lost = uses.filter((args) => refuses(current, args) && !refuses(release, args));
  return lost.map((args) => `\`tokentree ${args.join(" ")}\` is refused`);
}
