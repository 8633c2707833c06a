import { buildSync } from "esbuild";
import type * as Layer from "../../src/languages/typescript";
import { ROOT } from "../support/project";

/** No entry point exports scopes, so they are built from the sources, with a lexer that makes their kind of token. */
function load(): Pick<typeof Layer, "lex" | "Scopes"> {
  const { outputFiles } = buildSync({
    stdin: { contents: `export { lex, Scopes } from "./src/languages/typescript";`, resolveDir: ROOT },
    bundle: true,
    format: "cjs",
    target: "node20",
    write: false,
  });
  const module = { exports: {} };
  new Function("module", outputFiles[0]!.text)(module);
  return module.exports as typeof Layer;
}

const { lex, Scopes } = load();

/** What one word of a file is. */
export interface Verdict {
  readonly role: string;
  /** The offsets of the names that declare what it stands for. A global has none. */
  readonly declarations: readonly number[];
}

/** Our verdicts on a file, by offset: on all its names, or only on some. */
export function ourVerdicts(text: string, name: string, names?: ReadonlySet<string>): Map<number, Verdict> {
  const verdicts = new Map<number, Verdict>();
  for (const { token, role, shorthand, variable } of new Scopes(lex(text, { name }), { names }).mentions) {
    if (role === "context" || role === "exported-name") continue;
    verdicts.set(token.span.start, {
      role: shorthand ? `shorthand ${role}` : role,
      declarations: variable?.declarations.map((each) => each.token.span.start) ?? [],
    });
  }
  return verdicts;
}
