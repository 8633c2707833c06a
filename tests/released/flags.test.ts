import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { missingFlags } from "../../scripts/released/command";
import { inScratchFolder } from "../support/compilers";

const HELP = "Usage:\n  tokentree show FILE\n\nOptions:\n  --json  As JSON\n  -o, --output OUT  Where to write\n";
const OPTIONS = { json: { type: "boolean" }, output: { type: "string", short: "o" } };

const commandWith = (options: object) => `
  if (process.argv[2] === "--help") return console.log(${JSON.stringify(HELP)});
  if (process.argv[2] !== "show") throw new Error("unknown" + " command");
  require("node:util").parseArgs({ options: ${JSON.stringify(options)}, allowPositionals: true });
`;

function faultsOf(program: string): string[] {
  return inScratchFolder((folder) => {
    const [release, current] = [commandWith(OPTIONS), program].map((code, index) => {
      const home = join(folder, String(index));
      mkdirSync(home);
      writeFileSync(join(home, "package.json"), JSON.stringify({ bin: { tokentree: "main.js" } }));
      writeFileSync(join(home, "main.js"), code);
      return home;
    });
    return missingFlags(release!, current!);
  });
}

test("a new flag is harmless", () => {
  expect(faultsOf(commandWith({ ...OPTIONS, quiet: { type: "boolean" } }))).toEqual([]);
});

test("a flag that lost a spelling or now needs a value is a fault, though the help is the same", () => {
  expect(faultsOf(commandWith({ json: { type: "string" }, output: { type: "string" } }))).toEqual([
    "`tokentree show --json` is refused",
    "`tokentree show -o x` is refused",
  ]);
});

test("a command whose refusals are not recognized does not pass", () => {
  expect(faultsOf(`console.error("no")`)).toEqual([expect.stringContaining("not recognized")]);
});
