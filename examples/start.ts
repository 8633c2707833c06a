// `npm start` expands a small Rust file, and then one with a fault. `npm start -- FILE` expands yours.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { lex, TokenError } from "tokentree";
import { expand } from "tokentree/expand";
import macros from "./macros";
import { stringEnum } from "./macros/string-enum";

/** A file that holds just `Color: "red", "green"` is taken as the input of `string_enum!`. */
async function expanded(bytes: Uint8Array, name: string): Promise<string> {
  const tokens = /\.[cm]?[jt]sx?$/.test(name) ? undefined : lex(bytes, { name });
  const startsWithList = String(tokens?.tokens[1]) === ":" && String(tokens?.tokens[2]) !== ":";
  if (tokens && startsWithList) return `${stringEnum(tokens)}\n`;
  return (await expand(bytes, { ...macros, name })).code;
}

/** Prints the expansion or the faults, and tells which. */
async function show(bytes: Uint8Array, name: string, errors: NodeJS.WriteStream): Promise<boolean> {
  try {
    process.stdout.write(await expanded(bytes, name));
    return true;
  } catch (error) {
    if (!(error instanceof TokenError)) throw error;
    errors.write(`${error.render({ color: errors.isTTY && !process.env.NO_COLOR })}\n`);
    return false;
  }
}

async function main(file: string | undefined): Promise<void> {
  if (file !== undefined) {
    // npm runs scripts in the package's folder, and says in INIT_CWD where it was called.
    const bytes = readFileSync(resolve(process.env.INIT_CWD ?? "", file));
    if (!(await show(bytes, file, process.stderr))) process.exitCode = 1;
    return;
  }
  for (const name of ["colors.rs", "wrong.rs"]) {
    const bytes = readFileSync(resolve(__dirname, "macros/input", name));
    console.log(`── ${name} ──\n${bytes}── expanded ──`);
    await show(bytes, name, process.stdout);
  }
}

main(process.argv[2]).catch((error: Error) => {
  console.error(`error: ${error.message}`);
  process.exitCode = 2;
});
