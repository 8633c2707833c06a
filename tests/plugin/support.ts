import { spawnSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { folder, useProjectFolder, write } from "../cli/support";
import { ROOT } from "../support/compilers";

/** `greet` reads a file once, when the module loads, and its mark comes from a CommonJS module. */
const MACROS = `
  import { readFileSync } from "node:fs";
  import { TokenError } from "tokentree";
  import type { Macros } from "tokentree/expand";
  import { quote } from "tokentree/typescript";
  import { mark } from "./mark.cjs";
  const path = __dirname + "/greeting.txt";
  const greeting: string = readFileSync(path, "utf8");
  export default {
    macros: {
      greet(input, context) {
        context.addDependency(path);
        if (greeting === "") throw new TokenError("there is no greeting", input);
        return quote\`[\n\n\${greeting + mark},\n\n\${input}].join("")\`;
      },
      later: async () => quote\`1\`,
      nothing: () => [],
    },
  } satisfies Macros;`;

/** Gives each test a project with a macro module in TypeScript, and with these packages. */
export function useMacroProject(...packages: string[]) {
  useProjectFolder();
  beforeEach(() => {
    for (const name of packages) {
      symlinkSync(join(ROOT, "node_modules", name), join(folder, "node_modules", name), "junction");
    }
    write("macros.ts", MACROS);
    write("mark.cjs", "exports.mark = ', ';");
    write("greeting.txt", "Hello");
  });
}

/** Runs Node in the project. The tools load modules in ways that Jest's sandbox would get in the way of. */
export function node(...args: string[]) {
  const env = { ...process.env, FORCE_COLOR: "0" };
  return spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8", env });
}
