// Compares tokentree with compilers and with ast-grep on real files. docs/conformance.md describes each check.
import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { filesBelow } from "../tests/dialects/real-files";
import { checkAgainstAstGrep } from "./conformance/ast-grep";
import { checkRustItems } from "./conformance/rust-items";
import { checkRustTokens } from "./conformance/rust-tokens";
import { checkScopes } from "./conformance/scopes";
import { checkSplices } from "./conformance/splice";
import { MEMBER_JUDGE } from "./conformance/splice-members";
import { RUST_JUDGE } from "./conformance/splice-rust";
import { TYPESCRIPT_JUDGE } from "./conformance/splice-typescript";
import type { RealFile } from "./conformance/tally";
import { checkElements } from "./conformance/typescript-elements";
import { checkTypeScriptGrammar } from "./conformance/typescript-grammar";
import { checkTypeScriptLiterals } from "./conformance/typescript-literals";

const USAGE =
  "usage: [PLACES=500] [ALL=1] npm run check:conformance -- [--only tokens,items,grammar,elements,scopes,search,splice] FOLDER…";
const PLACES = Number(process.env.PLACES ?? 500);

type Check = (files: readonly RealFile[]) => void | Promise<void>;

const LANGUAGES: { endings: string[]; checks: Record<string, Check> }[] = [
  {
    endings: [".rs"],
    checks: {
      tokens: checkRustTokens,
      items: checkRustItems,
      search: (files) => checkAgainstAstGrep("Rust", files),
      splice: (files) => checkSplices(RUST_JUDGE, files, PLACES),
    },
  },
  {
    endings: [".ts", ".tsx", ".mts", ".cts", ".js", ".jsx", ".mjs", ".cjs"],
    checks: {
      tokens: checkTypeScriptLiterals,
      grammar: checkTypeScriptGrammar,
      elements: checkElements,
      scopes: checkScopes,
      search: (files) => checkAgainstAstGrep("TypeScript", files),
      async splice(files) {
        for (const judge of [TYPESCRIPT_JUDGE, MEMBER_JUDGE]) await checkSplices(judge, files, PLACES);
      },
    },
  },
];

function read(path: string): RealFile[] {
  const bytes = readFileSync(path);
  if (isUtf8(bytes)) return [{ path, text: bytes.toString() }];
  console.log(`${path} is left out, because it is not UTF-8`);
  return [];
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({ options: { only: { type: "string" } }, allowPositionals: true });
  const known = LANGUAGES.flatMap(({ checks }) => Object.keys(checks));
  const wanted = values.only?.split(",") ?? known;
  const unknown = wanted.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new Error(`there is no check called "${unknown}"`);
  if (!Number.isInteger(PLACES) || PLACES < 1) throw new Error("PLACES must be a whole number above 0");
  let hasRun = false;
  for (const { endings, checks } of LANGUAGES) {
    const files = positionals.flatMap((folder) => filesBelow(folder, endings)).flatMap(read);
    for (const [name, check] of Object.entries(checks)) {
      if (files.length === 0 || !wanted.includes(name)) continue;
      await check(files);
      hasRun = true;
    }
  }
  if (!hasRun) throw new Error("no folder was given that has files for these checks");
}

main().catch((error: Error) => {
  console.error(`error: ${error.message}\n${USAGE}`);
  process.exitCode = 2;
});
