import { deepStrictEqual } from "node:assert";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join as joinPath } from "node:path";
import { transformSync } from "esbuild";
import { join } from "tokentree";
import type { Macros } from "tokentree/expand";
import tokentree from "tokentree/plugin";
import { quote } from "tokentree/typescript";
import { compare, type Suite } from "../harness";
import { expandWithBabel } from "../peers/babel-macros";

const MACROS: Macros = {
  macros: {
    sql: {
      dialect: "text",
      expand({ tokens }) {
        let count = 0;
        const text = tokens.map((part) => (part.type === "Literal" ? part.value : `$${++count}`)).join("");
        const values = tokens.filter((part) => part.type === "Group");
        return quote`{ text: ${text}, values: [${join(values, ", ")}] }`;
      },
    },
    assert(condition, context) {
      const value = context.fresh("value");
      return quote`
        const ${value} = ${condition};
        if (!${value}) throw new Error(${`${condition} is `} + String(${value}));
      `;
    },
  },
  derives: { Guard: { declaration: () => [] } },
};
const NAMES = ["sql", "assert", "@derive"];

const IMPORT = 'import { assert, sql } from "./app.macro";\n';
const usesOfMacros = (name: string) => `
function ${name}(author: number, page: number) {
  assert!(Number.isInteger(author));
  assert!(page >= 0 && page < 1000);
  const user = sql\`select id, name from users where id = \${author}\`;
  const posts = sql\`select id, title from posts where author = \${author} limit 20 offset \${page * 20}\`;
  return [user, posts];
}
`;

type Transformed = { code: string; map: { mappings: string } } | undefined;
const plugin = tokentree.rollup({ macros: MACROS }) as unknown as {
  transform(code: string, id: string): Promise<Transformed>;
};

/** Real modules of an ordinary size, in which none of the names occurs. */
function zodModules(): string[] {
  const folder = joinPath(dirname(require.resolve("zod/package.json")), "src");
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".ts") && !name.includes("test"))
    .map((name) => readFileSync(joinPath(folder, name), "utf8"))
    .filter((text) => text.length > 2000 && text.length < 20_000 && !NAMES.some((name) => text.includes(name)));
}

async function checkSameJob(): Promise<void> {
  const text = usesOfMacros("queries");
  const outcomes = [expandWithBabel(IMPORT + text, "/a.ts"), await plugin.transform(text, "/a.ts")].map((result) => {
    const queries = new Function(`${transformSync(result!.code!, { loader: "ts" }).code}; return queries`)();
    try {
      return queries(1, -1);
    } catch (error) {
      return [(error as Error).message, queries(7, 2), result!.map!.mappings.length > 0];
    }
  });
  deepStrictEqual(outcomes[0], outcomes[1]);
}

const transformAll = (texts: readonly string[]) => async () => {
  for (const text of texts) await plugin.transform(text, "/src/module.ts");
};

function compareWithBabel(title: string, texts: readonly string[]): Promise<void> {
  const characters = texts.join("").length;
  const contestants = {
    "Babel with babel-plugin-macros": () => texts.map((text) => expandWithBabel(text, "/src/module.ts")),
    "tokentree/plugin": transformAll(texts),
  };
  return compare(`${title}, with source maps`, contestants, characters);
}

const suite: Suite = async () => {
  await checkSameJob();
  const modules = zodModules();
  const search = async (text: string) => NAMES.some((name) => text.includes(name));
  await compare(
    `Transforming ${modules.length} of Zod's modules, which have no macro's name`,
    {
      "a hook that only searches for the names": async () => {
        for (const text of modules) await search(text);
      },
      "tokentree/plugin": transformAll(modules),
    },
    modules.join("").length,
  );
  await compareWithBabel(
    "The same modules with four invocations added to each",
    modules.map((text) => IMPORT + text + usesOfMacros("queries")),
  );
  const functions = Array.from({ length: 20 }, (_, index) => usesOfMacros(`queries${index}`));
  await compareWithBabel("A module that is little but 80 invocations", [IMPORT + functions.join("")]);
};

export default suite;
