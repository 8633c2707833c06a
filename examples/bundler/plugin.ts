import { readFile } from "node:fs/promises";
import type { PartialMessage, Plugin } from "esbuild";
import { type Diagnostic, TokenError } from "tokentree";
import { expand, type Macros } from "tokentree/expand";

/** esbuild counts columns from 0, in bytes. */
function toMessage({ message, span }: Diagnostic): PartialMessage {
  const { name, text } = span.source;
  const before = text.slice(text.lastIndexOf("\n", span.start - 1) + 1, span.start);
  const lineText = before + /.*/.exec(text.slice(span.start))![0];
  return { text: message, location: { file: name, line: span.line, column: Buffer.byteLength(before), lineText } };
}

/** An esbuild plugin that runs macros over every `.ts` file. */
export const macroPlugin = (macros: Macros): Plugin => ({
  name: "macros",
  setup(build) {
    build.onLoad({ filter: /\.ts$/ }, async ({ path }) => {
      try {
        const { code, map } = await expand(await readFile(path), { ...macros, name: path });
        const url = `data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString("base64")}`;
        return { contents: `${code}\n//# sourceMappingURL=${url}`, loader: "ts" };
      } catch (error) {
        if (error instanceof TokenError) return { errors: error.diagnostics.map(toMessage) };
        throw error;
      }
    });
  },
});
