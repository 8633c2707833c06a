import assert from "node:assert/strict";
import fc from "fast-check";
import type { Ident, TokenStream } from "tokentree";
import { expandSync, type ImportedMacroContext, macro } from "tokentree/expand";
import { ident, quote } from "tokentree/typescript";
import { produced, type Productions } from "./productions";

/** How the macros make the names that they declare. */
export type Naming = (name: string, context: ImportedMacroContext) => Ident;

type Template = (own: (name: string) => Ident, args: TokenStream[], context: ImportedMacroContext) => TokenStream;

/** Macros that put their arguments under each kind of declaration, and use globals, imports and each other. */
const TEMPLATES: Record<string, Template> = {
  twice: (own, [a]) => quote`((${own("value")}) => ${own("value")} * 2 + ${a})(${a})`,
  round: (_, [a]) => quote`Math.round(Object.values({ Math }).length + ${a})`,
  boxed: (own, [a, b]) =>
    quote`(({ ${own("value")} = 5, key: [${own("item")}] }) => ${own("value")} + ${own("item")} + ${a})({ key: [${b}] })`,
  named: (own, [a]) =>
    quote`(function ${own("self")}(${own("item")}) { return ${own("item")} ? ${own("self")}(0) : ${a}; })(1)`,
  scaled: (_, [a], context) => quote`${context.import("scale", "runtime")}(${a})`,
  nested: (own, [a], context) =>
    quote`((${own("value")}) => ${context.import("twice", "macros")}(${own("value")} + ${a}))(7)`,
  swap: (own, [a, b]) => quote`const ${own("temp")} = ${a}; ${a} = ${b}; ${b} = ${own("temp")};`,
  hoisted: (own, [a]) => quote`{ var ${own("temp")} = 3; log(${own("temp")} + ${a}); }`,
  repeat: (own, [body]) =>
    quote`${own("self")}: for (let ${own("item")} = 0; ${own("item")} < 2; ${own("item")}++) { ${body} continue ${own("self")}; }`,
  caught: (own, [a]) =>
    quote`try { throw new Error("!"); } catch (${own("temp")}) { log(${own("temp")}.message + ${a}); }`,
  classy: (own, [a]) => quote`class ${own("Box")} { size = ${a}; } log(new ${own("Box")}().size);`,
};

/** The names that the macros have inside. */
const INSIDE = ["value", "item", "self", "temp", "Box", "Math", "Object", "Error", "scale", "temp_tt1", "key"];
const NEUTRAL = ["p", "q", "r"];

/** Programs over three variables, written `$0` to `$2`. */
const PRODUCTIONS: Productions = {
  N: ["$0", "$1", "$2"],
  E: [
    ...["%N", "%N", "%E + %E", "((%N) => %E)(%E)", "(({ %N = 4 }) => %E)({})", "sum({ %N })"],
    ...["twice(%E)", "round(%E)", "boxed(%E, %E)", "named(%E)", "scaled(%E)", "nested(%E)"],
  ],
  S: [
    ...["log(%E);", "%S %S", "%N = %E;", "{ let %N = 10; %S }", "((%N) => { %S %S })(%E);"],
    ...["for (let %N of [20]) { %S }", "try { throw 30; } catch (%N) { %S }", "(() => { %S var %N; })();"],
    ...["swap(%N, %N);", "swap(%N, %N);", "hoisted(%E);", "repeat!({ %S });", "caught(%E);", "classy(%E);"],
  ],
};
const HEAD = `import { ${Object.keys(TEMPLATES).join(", ")} } from "macros"; let $0 = 1, $1 = 2, $2 = 3;`;

function macrosWith(naming: Naming): object {
  const definitions = Object.entries(TEMPLATES).map(([name, template]) => [
    name,
    macro((input, context) => {
      const names = new Map<string, Ident>();
      const own = (text: string) => names.get(text) ?? names.set(text, naming(text, context)).get(text)!;
      return template(own, input.split(","), context);
    }),
  ]);
  return Object.fromEntries(definitions) as object;
}

/** What a program logs, once its variables have these names and it is expanded. */
function outputOf(program: string, names: readonly string[], macros: object): unknown[] {
  const text = program.replace(/\$(\d)/g, (_, index: string) => names[Number(index)]!);
  const { code } = expandSync(text, { name: "a.js", imports: { macros } });
  const script = code.replace(
    /import \{ scale(?: as (\w+))? \} from "runtime";/,
    (_, local = "scale") => `const ${local} = (n) => n * 3;`,
  );
  const logged: unknown[] = [];
  const sum = (object: Record<string, number>) => Object.values(object)[0];
  new Function("log", "sum", `"use strict"; ${script}`)((value: unknown) => logged.push(value), sum);
  return logged;
}

/** A program does the same whatever its variables are called: what it does with macros that only make unique names. */
export function renamingChangesNothing(naming: Naming = (name) => ident(name)): fc.IRawProperty<unknown> {
  const [macros, careful] = [macrosWith(naming), macrosWith((name, context) => context.fresh(name))];
  const programs = produced(PRODUCTIONS, `${HEAD} %S %S log([$0, $1, $2]);`, 30);
  return fc.property(programs, fc.shuffledSubarray(INSIDE, { minLength: 3, maxLength: 3 }), (program, names) => {
    const expected = outputOf(program, NEUTRAL, careful);
    assert.deepEqual(outputOf(program, names, macros), expected);
    assert.deepEqual(outputOf(program, NEUTRAL, macros), expected);
  });
}
