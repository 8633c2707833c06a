import { spawnSync } from "node:child_process";
import { ROOT } from "../../scripts/support/project";

/** What the architecture's rules say of each text, were it a file at that path in src/. */
function brokenRules(files: [path: string, text: string][]): string[][] {
  const program = `
    const { Linter } = require("eslint");
    const architecture = require("./scripts/lint/rules");
    const rules = Object.fromEntries(Object.keys(architecture.rules).map((rule) => ["architecture/" + rule, "error"]));
    const config = { files: ["**/*.ts"], languageOptions: { parser: require("typescript-eslint").parser }, plugins: { architecture }, rules };
    const lint = ([path, text]) => new Linter().verify(text, config, require("node:path").resolve("src", path));
    console.log(JSON.stringify(${JSON.stringify(files)}.map((file) => lint(file).map(({ message }) => message))));`;
  return JSON.parse(spawnSync(process.execPath, { cwd: ROOT, input: program, encoding: "utf8" }).stdout);
}

test("each rule of the architecture can fail, and passes what keeps to it", () => {
  const cases: [string, string, string | undefined][] = [
    ["parse/new.ts", 'import { lex } from "../tokens";', undefined],
    ["tokens/new.ts", 'import type { Parser } from "../parse";', "may not import the later layer"],
    ["parse/new.ts", 'import { Group } from "../tokens/group";', "through its index alone"],
    ["consts/values/new.ts", 'import type { Scope } from "../run/scope";', "import each other"],
    ["parse/new.ts", "register();", "only declares things"],
    ["expand/new.ts", 'const a = lexicon.name === "rust";', "Do not ask which language"],
    ["expand/new.ts", "interface Lexicon {}", "already names a type"],
  ];
  expect(brokenRules(cases.map(([path, text]) => [path, text]))).toEqual(
    cases.map(([, , message]) => (message ? [expect.stringContaining(message)] : [])),
  );
});
