import { expandSync, macro } from "tokentree/expand";
import tokentree from "tokentree/plugin";
import { quote } from "tokentree/typescript";
import { compare, scale, type Suite } from "../harness";
import { checkSameJob, IMPORT, sql, usesOfMacros, zodModules } from "../macro-uses";
import { expandWithBabel } from "../peers/babel-macros";

const imports = {
  "./app.macro": {
    sql: macro(sql),
    // Each use declares `value`, so hygiene has to rename all but the first in a function.
    assert: macro(
      (condition) => quote`
        const value = ${condition};
        if (!value) throw new Error(${`${condition} is `} + String(value));
      `,
    ),
    load: macro((name, context) => context.import(String(name), "./runtime")),
  },
};

/** The macros are handed over ready, as they are to Babel. */
function expandWithMap(text: string) {
  const { code, map } = expandSync(text, { name: "/src/module.ts", imports });
  return { code, map };
}

function compareWithBabel(title: string, texts: readonly string[]): Promise<void> {
  const contestants = {
    "Babel with babel-plugin-macros": () => texts.map((text) => expandWithBabel(text, "/src/module.ts")),
    "expandSync with imports": () => texts.map(expandWithMap),
  };
  return compare(`${title}, with scopes and source maps`, contestants, texts.join("").length);
}

function compareWithSearch(texts: readonly string[]): Promise<void> {
  const plugin = tokentree.rollup({ imports: true }) as unknown as { transform(code: string, id: string): unknown };
  const each = (hook: (text: string) => unknown) => async () => {
    for (const text of texts) await hook(text);
  };
  const contestants = {
    "a hook that only searches for `macro`": each(async (text) => text.includes("macro")),
    "tokentree/plugin": each((text) => plugin.transform(text, "/src/module.ts")),
    "expandSync with imports": each((text) => expandSync(text, { name: "/src/module.ts", imports }).code),
  };
  return compare(`${texts.length} of Zod's modules, which import no macro`, contestants, texts.join("").length);
}

const repeated = (size: number, line: (index: number) => string) =>
  Array.from({ length: size }, (_, index) => line(index)).join("\n");

const GROWING: Record<string, (size: number) => string> = {
  "functions with four invocations each": (size) => IMPORT + repeated(size / 4, (at) => usesOfMacros(`f${at}`)),
  "invocations in one scope, all renamed": (size) => IMPORT + repeated(size, (at) => `assert(a${at});`),
  "bindings around one invocation": (size) =>
    `${IMPORT}function f() {\n${repeated(size * 10, (at) => `const a${at} = value;`)}\nassert(a0);\n}`,
  "bindings that hide the macro": (size) => IMPORT + repeated(size, () => "f((sql) => sql`a`, sql`b`);"),
  "names that the macro is imported under": (size) =>
    repeated(size, (at) => `import { sql as q${at} } from "./app.macro"; f(q${at}\`a\`);`),
  "imports that a macro adds": (size) =>
    `import { load } from "./app.macro";\n${repeated(size, (at) => `f(load(a${at}));`)}`,
};

const suite: Suite = async () => {
  checkSameJob(expandWithMap(IMPORT + usesOfMacros("queries")));
  const modules = zodModules();
  await compareWithSearch(modules);
  await compareWithBabel(
    "The same modules with an import and four invocations added to each",
    modules.map((text) => IMPORT + text + usesOfMacros("queries")),
  );
  await compareWithBabel("A module that is little but 80 invocations", [
    GROWING["functions with four invocations each"]!(80),
  ]);
  console.log("\nImported macros at ten times the size");
  for (const [title, make] of Object.entries(GROWING)) {
    await scale(title, 400, (size) => {
      const text = make(size);
      return () => expandWithMap(text);
    });
  }
};

export default suite;
