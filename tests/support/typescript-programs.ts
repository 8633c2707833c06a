import fc from "fast-check";

// Each `E`, `S`, `T`, `M` or `J` in braces is filled with an expression, statement, type, class member or JSX child.
const EXPRESSIONS = [
  ...["{E} / {E}", "{E} /{E}/ g", "({E})", "[{E}, {E}]", "{E} ? {E} : {E}", "a = {E}", "a /= {E}", "f({E})", "!{E}"],
  ...["a++ / {E}", "a! / {E}", "typeof {E}", "{E} > {E}", "{E} < {E}", "{E} in {E}", "`${{E}}x`", "new A", "a.if({E})"],
  ...["a?.return", "{ k: {E} }", "{ if: {E}, ...{E} }", "{ m() { {S} } }", "{ async *m<G>(p: {T}): {T} { {S} } }"],
  ...["function () { {S} }", "function* f(): {T} { {S} }", "async function<G>() { {S} }", "class { {M} }"],
  ...["class A<G> extends B<{T}> implements C { {M} }", "(p) => {E}", "p => { {S} }", "async p => {E}"],
  ...["async (p: {T} = {E}): {T} => { {S} }", "<G,>(p?: {T}) => {E}", "{E} as {T}", "{E} satisfies {T}", "f<{T}>({E})"],
  ...["await {E}", "yield {E}", "<b c={{E}} d='\\'>{J}{J}</b>", "<I<{T}> />", "<>{J}</>"],
];
const STATEMENTS = [
  ...["{E};", "{E}\n", "{S} {S}", "{S}\n{S}", "{ {S} }", "if ({E}) {S}", "if (a) {S} else {S}", "while ({E}) {S}"],
  ...["do {S} while (a) {S}", "for (const a of {E}) {S}", "for await (a of {E}) {S}", "for (;{E};) {S}", "l: {S}"],
  ...["switch (a) { case {E}: {S} default: {S} }", "try { {S} } catch { {S} } finally {}", "return {E};", "return\n"],
  ...[
    "break l\n",
    "continue\n",
    "throw {E};",
    "let a\n",
    "let a: {T}\n",
    "var a: {T} = {E}, b\n",
    "const { a } = {E};",
  ],
  ...["function f(): {T} { {S} }", "async function* f() { {S} }", "declare function f(): {T}\n", "class A { {M} {M} }"],
  ...[
    "type A<G> = {T}\n",
    "interface A<G> extends B { <G>(p: G): {T} }",
    "enum A { B = {E} }",
    "namespace A.B { {S} }",
  ],
  ...["import a from 'a'\n", "import 'a'\n", "import a = require('a')\n", "export { a }\n", "export * as a from 'a'\n"],
  ...["export default {E};", "export default async function () { {S} }", "export abstract class A {}", "@d class A {}"],
];
const TYPES = [
  ...["A<{T}>", "{T} | {T}", "{T}[]", "({T})", "{ k: {T} }", "(p: {T}) => {T}", "<G>(p: G) => {T}", "new () => {T}"],
  ...["keyof {T}", "A extends B ? {T} : {T}", "[{T}]", "`a${{T}}`"],
];
const MEMBERS = [
  ...["p = {E};", "p: {T} = {E}\n", "p?: {T}\n", "m(): {T} { {S} }", "static async m<G>() { {S} }", "*[a]() { {S} }"],
  ...["static { {S} }", "@d() m() { {S} }", "get if() { {S} }", "#p = {E};", "m(): {T};"],
];
const RULES = {
  E: { leaves: ["a", "1", "/r/", "/=[(]/g", "'s'", "this", "{}", "of", "type", "async", "<i />"], rules: EXPRESSIONS },
  S: { leaves: ["/r/.test(a);", "/r/g\n", ";", "a\n", "<i />;"], rules: STATEMENTS },
  T: { leaves: ["A", "number", "'t'", "{}", "void", "typeof a.b", "-1"], rules: TYPES },
  M: { leaves: ["", "p;"], rules: MEMBERS },
  J: { leaves: ["", "don't // ", "\n  "], rules: ["{{E}}", "<i>{J}</i>"] },
};
type Symbol = keyof typeof RULES;

/** TypeScript in which slashes and angle brackets stand in every kind of place. Not all of it is valid. */
export const typescriptProgram = fc.array(fc.nat(9999), { minLength: 4, maxLength: 24, size: "max" }).map((choices) => {
  const expand = (symbol: Symbol): string => {
    const choice = choices.shift() ?? 0;
    const options = choices.length === 0 || choice % 3 === 0 ? RULES[symbol].leaves : RULES[symbol].rules;
    return options[Math.floor(choice / 3) % options.length]!.replace(/\{([ESTMJ])\}/g, (_, inner: Symbol) =>
      expand(inner),
    );
  };
  choices = [...choices];
  return `${expand("S")} ${expand("S")}`;
});
