// Sets jiti up to compile a macro module as TypeScript would, or to say why it cannot.
import { createHash } from "node:crypto";
import { createRequire } from "node:module";
import { join } from "node:path";
import type * as JitiModule from "jiti";
import type { Tsconfig } from "./tsconfig";

export type Jiti = ReturnType<typeof JitiModule.createJiti>;
type JitiOptions = Jiti["options"];
type Transform = NonNullable<JitiOptions["transform"]>;

/** The module with which each compiled file replaces its ways of importing. `compilingJiti` is given it. */
export const LINKER = "tokentree:linker";
/** It takes no line of its own, so that a stack names the right lines. */
const PREAMBLE =
  `"use strict"; [require, jitiImport, jitiESMResolve] = ` +
  `require("${LINKER}").link(__filename, require, jitiImport, jitiESMResolve); `;

const AWAITS = "it has an `await` at its top, and this tool cannot wait";
const HAS_DECORATORS = "it has standard decorators";

/** Whether loading failed only because it could not wait. */
export const awaitsAtTop = (error: unknown): boolean =>
  String(error).includes(AWAITS) || String(error).includes("await is only valid");

/** What we use of a place in Babel's tree. */
interface BabelPath {
  readonly node: { readonly await?: boolean };
  getFunctionParent(): unknown;
  traverse(visitor: Record<string, (path: BabelPath) => void>): void;
}

/** A plugin for jiti's Babel. It refuses what would compile to code that means something else. */
function refusals(canWait: boolean, hasLegacyDecorators: boolean): object {
  const refuse = (isWrong: boolean, reason: string): void => {
    if (isWrong) throw new Error(reason);
  };
  const visitor: Parameters<BabelPath["traverse"]>[0] = {
    AwaitExpression: (path) => refuse(!canWait && !path.getFunctionParent(), AWAITS),
    ForOfStatement: (path) => refuse(!canWait && path.node.await === true && !path.getFunctionParent(), AWAITS),
    Decorator: () => refuse(!hasLegacyDecorators, HAS_DECORATORS),
  };
  return { pre: (file: { path: BabelPath }) => file.path.traverse(visitor) };
}

/** jiti knows only the older kind of decorators, so the project's TypeScript compiles the standard ones away. */
function withoutDecorators(source: string, fileName: string, { fault }: Tsconfig): string {
  if (fault) throw new Error(`${fileName} has decorators, whose kind is not known because ${fault}`);
  try {
    const compiler = createRequire(fileName)("typescript") as {
      transpileModule(source: string, options: object): { outputText: string };
    };
    const compilerOptions = { target: "es2022", module: "preserve", jsx: "preserve" };
    return compiler.transpileModule(source, { fileName, compilerOptions }).outputText;
  } catch (cause) {
    const remedy = "install TypeScript 5 or 6, or set `experimentalDecorators` if they are of the older kind";
    throw new Error(`${fileName} has standard decorators: ${remedy}`, { cause });
  }
}

function jsxOptionsOf({ options }: Tsconfig): NonNullable<JitiOptions["jsx"]> {
  const { jsx, jsxImportSource, jsxFactory, jsxFragmentFactory } = options;
  if (jsx?.startsWith("react-jsx") || jsxImportSource)
    return { runtime: "automatic", importSource: jsxImportSource ?? "react" };
  return { pragma: jsxFactory ?? "React.createElement", pragmaFrag: jsxFragmentFactory ?? "React.Fragment" };
}

/** jiti as it is by default, but with the endings of JSX files. */
export function plainJiti(path: string, options: JitiOptions = {}): Jiti {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- Only those who load a module pay for jiti.
  const { createJiti } = require("jiti") as typeof JitiModule;
  const extensions = [".js", ".mjs", ".cjs", ".ts", ".tsx", ".mts", ".cts", ".mtsx", ".ctsx", ".jsx"];
  return createJiti(path, { moduleCache: false, tsconfigPaths: false, extensions, ...options });
}

/** A jiti for the module at a path and for all that it imports. `virtualModules` must hold the `LINKER`. */
export function compilingJiti(path: string, tsconfig: Tsconfig, virtualModules: Record<string, unknown>): Jiti {
  const { transform: compile, fsCache } = plainJiti(path).options;
  const [jsx, isLegacy] = [jsxOptionsOf(tsconfig), tsconfig.options.experimentalDecorators === true];
  const transform: Transform = (given) => {
    const { filename = path, async: canWait = false, source } = given;
    const babel = { plugins: [refusals(canWait, isLegacy)] };
    const options = { ...given, babel, jsx: filename.endsWith("x") && jsx };
    let result = compile!(options);
    if (String(result.error).includes(HAS_DECORATORS))
      result = compile!({ ...options, source: withoutDecorators(source, filename, tsconfig) });
    return { ...result, code: PREAMBLE + result.code.replace(/^#!/, "//") };
  };
  // jiti knows a compiled file by its source alone, so each way of compiling needs a cache of its own.
  const key = createHash("sha256").update(JSON.stringify([PREAMBLE, jsx, isLegacy]));
  const cache = typeof fsCache === "string" && join(fsCache, `tokentree-${key.digest("hex").slice(0, 12)}`);
  return plainJiti(path, { transform, virtualModules, fsCache: cache });
}
