// Packs the package and tries it as its users would, outside the checkout. It installs from the npm registry.
// `--only NAME` picks one of the parts in `main`, and may be repeated.
import { deepStrictEqual, strictEqual } from "node:assert";
import { spawnSync } from "node:child_process";
import { copyFileSync, cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { BUILD_CHECKS, installProject } from "./apps/builds/projects";
import { checkMacroPackage } from "./apps/macro-package";
import { checkRustApp } from "./apps/rust-app";
import { App } from "./apps/support";
import { checkTypeScriptApp } from "./apps/typescript-app";
import { EXPECTED_TOUR } from "./support/expected-tour";
import { ROOT, run, temporaryFolder } from "./support/project";

const manifest = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")) as {
  version: string;
  devDependencies: Record<string, string>;
};

const TOOLS = ["typescript", "ts-node", "jest", "ts-jest", "@types/jest", "@types/node"];
const COMPILERS = { "typescript-5": "~5.9", "typescript-6": "6", "typescript-7": "7" };
const RESOLUTIONS = {
  nodenext: { module: "nodenext", moduleResolution: "nodenext" },
  bundler: { module: "esnext", moduleResolution: "bundler" },
};
const STRICT = { strict: true, target: "es2022", lib: ["es2022"], skipLibCheck: false, rootDir: "." };
const TYPED_FILES = ["tour", "library", "macros"].flatMap((name) => [`${name}.mts`, `${name}.cts`]);
const PRINT_TOUR = "tour().then((results) => console.log(JSON.stringify(results)))";

const scratch = temporaryFolder();
const user = join(scratch, "user");

async function check(name: string, action: () => unknown): Promise<void> {
  try {
    await action();
    console.log(`ok      ${name}`);
  } catch (error) {
    console.log(`FAILED  ${name}\n${(error as Error).message}\n`);
    process.exitCode = 1;
  }
}

function writeJson(path: string, data: unknown): void {
  writeFileSync(path, JSON.stringify(data, undefined, 2));
}

function install(folder: string, dependencies: Record<string, string | undefined>): void {
  mkdirSync(folder);
  writeJson(join(folder, "package.json"), { private: true, dependencies, jest: { preset: "ts-jest" } });
  run(folder, ["npm", "install", "--no-audit", "--no-fund", "--prefer-offline"]);
}

const bin = (folder: string, name: string) => join(folder, "node_modules/.bin", name);

function expectTour(printed: string): void {
  deepStrictEqual(JSON.parse(printed), EXPECTED_TOUR);
}

function pack(): string {
  run(ROOT, ["npm", "pack", "--pack-destination", scratch]);
  return join(scratch, readdirSync(scratch)[0]!);
}

function setUpUser(tarball: string): void {
  install(user, {
    tokentree: `file:${tarball}`,
    ...Object.fromEntries(TOOLS.map((name) => [name, manifest.devDependencies[name]])),
    ...Object.fromEntries(Object.entries(COMPILERS).map(([alias, range]) => [alias, `npm:typescript@${range}`])),
  });
  cpSync(join(__dirname, "consumer"), user, { recursive: true });
  for (const file of TYPED_FILES) copyFileSync(join(user, file.replace(/[cm]ts$/, "ts")), join(user, file));
  writeJson(join(user, "expected.json"), EXPECTED_TOUR);
  writeJson(join(user, "tsconfig.json"), {
    compilerOptions: { ...STRICT, module: "commonjs", types: ["node", "jest"], skipLibCheck: true },
  });
  writeFileSync(join(user, "main.ts"), `import { tour } from "./tour";\n${PRINT_TOUR};\n`);
  writeFileSync(join(user, "input.rs"), "const A: [u8; 2] = twice!(7);\n");
}

/** Compiles with neither Node's types nor the DOM's. The JavaScript goes to out/ALIAS/RESOLUTION. */
async function checkTypes(alias: string): Promise<void> {
  const compiler = join(user, "node_modules", alias);
  const { version, bin } = JSON.parse(readFileSync(join(compiler, "package.json"), "utf8"));
  for (const [resolution, options] of Object.entries(RESOLUTIONS)) {
    await check(`types: TypeScript ${version}, ${resolution}`, () => {
      const outDir = `out/${alias}/${resolution}`;
      const compilerOptions = { ...STRICT, ...options, types: [], declaration: true, outDir };
      writeJson(join(user, "tsconfig.types.json"), { compilerOptions, files: TYPED_FILES });
      run(user, ["node", join(compiler, bin.tsc), "-p", "tsconfig.types.json"]);
    });
  }
}

function expectExpansion(macros: string, env?: NodeJS.ProcessEnv): void {
  const printed = run(user, [bin(user, "tokentree"), "expand", "input.rs", "--macros", macros], env);
  strictEqual(printed, "const A: [u8; 2] = [7, 7];\n");
}

async function checkLibrary(tarball: string): Promise<void> {
  await check("publint", () => run(ROOT, [bin(ROOT, "publint"), "run", tarball, "--strict"]));
  await check("are the types wrong", () => run(ROOT, [bin(ROOT, "attw"), tarball]));

  setUpUser(tarball);
  for (const alias of Object.keys(COMPILERS)) await checkTypes(alias);

  const compiled = "./out/typescript-6/nodenext";
  await check("import", () => {
    const program = `import { tour } from "${compiled}/tour.mjs"; ${PRINT_TOUR}`;
    expectTour(run(user, ["node", "--input-type=module", "-e", program]));
  });
  await check("require", () => expectTour(run(user, ["node", "-e", `require("${compiled}/tour.cjs").${PRINT_TOUR}`])));
  await check("ts-node", () => expectTour(run(user, [bin(user, "ts-node"), "main.ts"])));
  await check("Jest", () => run(user, [bin(user, "jest"), "--no-cache"]));

  await check("the command: tokens", () => {
    const tokens = JSON.parse(run(user, [bin(user, "tokentree"), "tokens", "input.rs", "--json"]));
    strictEqual(tokens[0].name, "const");
  });
  await check("the command: macros in an ES module", () => expectExpansion(`${compiled}/macros.mjs`));
  await check("the command: macros in CommonJS", () => expectExpansion(`${compiled}/macros.cjs`));
  await check("the command: macros in TypeScript", () => expectExpansion("macros.ts"));
  await check("the command: macros through ts-node", () =>
    expectExpansion("macros.ts", { NODE_OPTIONS: "-r ts-node/register" }),
  );

  await check("the last commit installs from a git URL", () => {
    const folder = join(scratch, "from-git");
    const commit = run(ROOT, ["git", "rev-parse", "HEAD"]).trim();
    install(folder, { tokentree: `git+${pathToFileURL(ROOT).href}#${commit}` });
    copyFileSync(join(user, compiled, "tour.cjs"), join(folder, "tour.cjs"));
    expectTour(run(folder, ["node", "-e", `require("./tour.cjs").${PRINT_TOUR}`]));
    strictEqual(run(folder, [bin(folder, "tokentree"), "--version"]).trim(), manifest.version);
    const files = (at: string) => readdirSync(join(at, "node_modules/tokentree/dist"), { recursive: true }).sort();
    deepStrictEqual(files(folder), files(user));
  });
}

async function checkCargo(tarball: string): Promise<void> {
  if (spawnSync("cargo", ["--version"]).status !== 0) console.log("skipped Cargo, which is not installed");
  else await checkRustApp(App.install("rust-app", scratch, tarball), check);
}

async function main(): Promise<void> {
  const parts: Record<string, (tarball: string) => Promise<void>> = {
    library: checkLibrary,
    example: (tarball) => checkTypeScriptApp(App.install("typescript-app", scratch, tarball), check),
    "macro-package": (tarball) => checkMacroPackage(scratch, tarball, check),
    cargo: checkCargo,
  };
  for (const [name, tools] of Object.entries(BUILD_CHECKS))
    parts[name] = (tarball) => tools.check(installProject(join(scratch, name), tools, tarball), check);

  const { only = Object.keys(parts) } = parseArgs({ options: { only: { type: "string", multiple: true } } }).values;
  if (!only.every((name) => Object.hasOwn(parts, name)))
    throw new Error(`--only takes ${Object.keys(parts).join(", ")}`);
  const tarball = pack();
  for (const name of only) await parts[name]!(tarball);
}

void main();
