import { match, strictEqual } from "node:assert";
import { expectFrame, expectRebuilds, OPTIONS, program, RESULT, type ToolChecks } from "./common";

const MAIN = "console.log(text);\nif (process.argv[2]) fail();\n";
const COMMON_JS = `const text = greet!("you") + " said loudly";\n\nfunction fail() {\n  throw new Error("failed");\n}\n`;

/** Each way to run a program, which is the last argument. */
const WAYS = {
  "node --import": ["--import", "./register.mjs", "main.mjs"],
  "node -r, an ES module": ["-r", "./register.cjs", "main.mjs"],
  "node -r, CommonJS": ["-r", "./register.cjs", "main.cjs"],
  "ts-node": ["-r", "./register.cjs", "-r", "ts-node/register", "main.ts"],
  tsx: ["--import", "./register.mjs", "--import", "tsx", "main.mts"],
};

const WRONG_WAYS = {
  "ts-node first": ["-r", "ts-node/register", "-r", "./register.cjs", "main.ts"],
  "tsx first": ["--import", "tsx", "--import", "./register.mjs", "main.mts"],
  "tsx with CommonJS": ["--import", "./register.mjs", "--import", "tsx", "main.ts"],
};

export const NODE: ToolChecks = {
  packages: { "ts-node": "10", tsx: "4", typescript: "5", "@types/node": "20" },
  files: {
    "register.mjs": `import { register } from "tokentree/register";\nregister(${OPTIONS});`,
    "register.cjs": `require("tokentree/register").register(${OPTIONS});`,
    "tsconfig.json": JSON.stringify({
      compilerOptions: { strict: true, module: "node16", skipLibCheck: true, paths: { "@/*": ["./lib/*"] } },
      files: ["macros.d.ts"],
      "ts-node": { files: true },
    }),
    "main.mjs": program("./lib/shout.macro.ts") + MAIN,
    "main.cjs": COMMON_JS + MAIN,
    "main.ts": program("./lib/shout.macro").replace("text =", "text: string =") + MAIN,
    "main.mts": program("@/shout.macro").replace("text =", "text: string =") + MAIN,
  },
  async check(app, check) {
    for (const [name, args] of Object.entries(WAYS)) {
      const file = args.at(-1)!;
      await check(`${name}: runs, and a stack names the original line`, () => {
        strictEqual(app.run("node", ...args), `${RESULT}\n`);
        match(app.failureOf("node", ...args, "fail"), RegExp(`at fail \\(.*${file}:4:9\\)`));
      });
      await check(`${name}: draws a fault`, () => expectFrame(app, file, () => app.failureOf("node", ...args)));
      // `require` cannot import a macro.
      if (file !== "main.cjs")
        await check(`${name}: sees edits`, () => expectRebuilds(app, () => app.run("node", ...args)));
    }
    for (const [name, args] of Object.entries(WRONG_WAYS)) {
      const fault = /another loader has compiled the file first\n.*--> .*main\.m?ts:\d[^]*before ts-node/;
      await check(`${name}: is a fault`, () => match(app.failureOf("node", ...args), fault));
    }
  },
};
