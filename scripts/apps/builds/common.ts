import { match } from "node:assert";
import { createServer, type AddressInfo } from "node:net";
import type { App, Check, Until } from "../support";

/** A project for one tool, and what is tried in it. */
export interface ToolChecks {
  readonly packages: Readonly<Record<string, string>>;
  readonly files: Readonly<Record<string, string>>;
  check(app: App, check: Check): Promise<void>;
}

type Edit = Parameters<App["replace"]>;

/** `greet` is known by its name and `shout` is imported. Each reads a file, and `greet` makes its file longer. */
export const COMMON_FILES = {
  "greeting.txt": "Hello",
  "mark.txt": "loudly",
  "macros.ts": `
    import { existsSync, readFileSync } from "node:fs";
    import { join } from "node:path";
    import { TokenError } from "tokentree";
    import type { Macros } from "tokentree/expand";
    import { ident, quote } from "tokentree/typescript";
    export default {
      macros: {
        greet(input, context) {
          if (input.tokens.length === 0) throw new TokenError("whom?", context.span);
          const [usual, other] = [join(__dirname, "greeting.txt"), join(__dirname, "other.txt")];
          context.addDependency(usual);
          context.addDependency(other);
          const greeting = readFileSync(existsSync(other) ? other : usual, "utf8") + " dear ";
          return quote\`[\n\${greeting},\n\n\${input},\n].join("")\`;
        },
      },
      derives: { Name: { declaration: ({ name }) => quote\`const \${ident("nameOf" + name)} = \${String(name)};\` } },
    } satisfies Macros;`,
  "lib/shout.macro.ts": `
    import { readFileSync } from "node:fs";
    import { join } from "node:path";
    import { macro } from "tokentree/expand";
    import { quote } from "tokentree/typescript";
    export const shout = macro<(text: string) => string>((input, context) => {
      const path = join(__dirname, "../mark.txt");
      context.addDependency(path);
      return quote\`\${input} + \${" said " + readFileSync(path, "utf8")}\`;
    });`,
  "macros.d.ts": "declare const greet: ((name?: string) => string) | undefined;",
};

export const OPTIONS = '{ macros: "./macros.ts", imports: true }';

/** Code for both macros, and a function that throws on line 4. `from` is the specifier of `shout`. */
export const program = (from: string): string =>
  `import { shout } from "${from}";
export const text = shout(greet!("you"));
export function fail() {
  throw new Error("failed");
}
`;

/** What `text` is. */
export const RESULT = "Hello dear you said loudly";

/** Edits to each macro and to the file that it declares, with a word that the output then has. */
const EDITS: readonly [Edit, word: string][] = [
  [["macros.ts", "dear", "cherished"], "cherished"],
  [["greeting.txt", "Hello", "Howdy"], "Howdy"],
  [["lib/shout.macro.ts", "said", "cried"], "cried"],
  [["mark.txt", "loudly", "softly"], "softly"],
];

/** Takes the argument from the `greet!` in a file, and looks for the frame of the fault in what `failure` gives. */
export function expectFrame(app: App, file: string, failure: () => string | Promise<string>): Promise<void> {
  const lines = app.read(file).split("\n");
  const index = lines.findIndex((line) => line.includes('greet!("you")'));
  const place = `${file}:${index + 1}:${lines[index]!.indexOf("greet!") + 1}`;
  const frame = RegExp(`whom\\?\\n.*--> .*${place}\\n.*\\n.*greet!\\(\\).*\\n.* \\^{8}`);
  return app.withEdit([file, 'greet!("you")', "greet!()"], async () => match(await failure(), frame));
}

/** Makes the edits one after another, and undoes them only at the end, so that each is the sole cause of a rebuild. */
async function withEdits(app: App, expectWord: (word: string) => unknown, [next, ...rest] = EDITS): Promise<void> {
  if (!next) return;
  await app.withEdit(next[0], async () => {
    await expectWord(next[1]);
    await withEdits(app, expectWord, rest);
  });
}

/** Expects each edit to show. `output` builds or runs the project anew, with whatever cache the tool keeps. */
export function expectRebuilds(app: App, output: () => string): Promise<void> {
  match(output(), RegExp(RESULT));
  return withEdits(app, (word) => match(output(), RegExp(word)));
}

/** Like `expectRebuilds`, for a server. Last comes a declared file that is made and removed. */
export async function expectUpdates(app: App, until: Until, served: () => Promise<string[]>): Promise<void> {
  const allHave = (word: string) => until(word, async () => (await served()).every((text) => text.includes(word)));
  await allHave("Hello dear");
  await withEdits(app, allHave);
  await allHave("Hello dear");
  app.write({ "other.txt": "Ahoy" });
  try {
    await allHave("Ahoy");
  } finally {
    app.remove("other.txt");
  }
  await allHave("Hello dear");
}

/** A port of this machine that nothing listens on. */
export async function freePort(): Promise<number> {
  const server = createServer();
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { port } = server.address() as AddressInfo;
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** What a server on this machine gives, whatever its status, or nothing while it is starting. */
export function fetchText(port: number, path: string): Promise<string> {
  return fetch(`http://127.0.0.1:${port}${path}`).then(
    (response) => response.text(),
    () => "",
  );
}
