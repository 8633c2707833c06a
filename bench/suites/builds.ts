import type { Macros } from "tokentree/expand";
import tokentree from "tokentree/plugin";
import { quote } from "tokentree/typescript";
import { compare, type Suite } from "../harness";
import { checkSameJob, IMPORT, NAMES, sql, usesOfMacros, zodModules } from "../macro-uses";
import { expandWithBabel } from "../peers/babel-macros";

const MACROS: Macros = {
  macros: {
    sql,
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

type Transformed = { code: string; map: { mappings: string } } | undefined;
const plugin = tokentree.rollup({ macros: MACROS }) as unknown as {
  transform(code: string, id: string): Promise<Transformed>;
};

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
  checkSameJob(await plugin.transform(usesOfMacros("queries"), "/a.ts"));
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
