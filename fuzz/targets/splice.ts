import assert from "node:assert/strict";
import { Script } from "node:vm";
import { parse as parseScript } from "acorn";
import fc from "fast-check";
import { operand } from "tokentree";
import { expand } from "tokentree/expand";
import { lex } from "tokentree/typescript";
import ts from "typescript";

// Code is put into a place that is made by nesting a few others. The TypeScript parser must find the same tree as with
// the code in parentheses, and parentheses must be there only if the tree would be another without them.

const list = (text: string) =>
  text
    .trim()
    .split(/\s*\n\s*| {2,}/)
    .map((item) => item.replaceAll("⏎", "\n"));

const EXPRESSIONS = list(`
  a  1  -a  a++  a + b  a * b  a ** b  a < b  a >> b  a in b  a ?? b  a || b  a ? b : c  a = b  x => x  () => {}  new A  new A()
  a?.b  f()  f<A, B>(a)  await a  yield a  { a: 1 }  function () {}  class {}  [a]  \`a\`  /a/  typeof a  (a)`);
const IN_EXPRESSIONS = list(`
  @ + x  x - @  @ * x  @ ** x  x ** @  @ < x  @ ?? x  x && @  @ ? x : y  x ? @ : y  x ? y : @  x = @  () => @  - @  void @
  new @  new @()  @.x  @?.x  @[x]  @(x)  f(@)  [x, @]  ({ x: @ })  @\`x\`  \`\${@}\`  await @  yield @`);
const IN_STATEMENTS = list(`
  x = @;  @.y();  y⏎@.z()⏎w  let y: A<B>⏎@.z  if (y) @.z; else w;  return @;  const y = @, z = 1;  for (let y = @; ; );
  for (y of @);  class A { y = @⏎z() {} }  class A extends @ {}  switch (y) { case @: }  const { y = @ } = z  function g(y = @) {}`);
const TYPES = list(
  "A  A | B  A & B  keyof A  () => A  new () => A  readonly A[]  A extends B ? C : D  A<B>  typeof a  { a: A }",
);
const IN_TYPES = list(
  "@[]  @ | X  X & @  keyof @  () => @  @ extends X ? Y : Z  X extends @ ? Y : Z  X extends Y ? @ : Z  X<@>  [@, X]",
);
const TYPES_IN_STATEMENTS = list(
  "type Y = @;  let y: @ = z;  function g(): @ {}  interface Y { z: @⏎w: W }  y = z as @;  y = (): @ => z;",
);

const splice = (codes: string[], inner: string[], outer: string[]) =>
  fc.record({
    code: fc.constantFrom(...codes),
    place: fc
      .tuple(fc.constantFrom(...outer), fc.array(fc.constantFrom(...inner), { maxLength: 3 }))
      .map(([statement, parts]) => parts.reduce((place, part) => place.replace("@", () => part), statement)),
  });

function shape(node: ts.Node): string {
  if (ts.isParenthesizedExpression(node)) return shape(node.expression);
  if (ts.isParenthesizedTypeNode(node)) return shape(node.type);
  let inside = ts.isNewExpression(node) && node.arguments ? "()" : "";
  ts.forEachChild(node, (child) => void (inside += shape(child)));
  return `[${node.kind}${node.flags & ts.NodeFlags.OptionalChain ? "?" : ""}${ts.isIdentifier(node) ? node.text : ""}${inside}]`;
}

function treeOf(text: string): string | undefined {
  const file = ts.createSourceFile("a.ts", text, ts.ScriptTarget.Latest);
  return (file as unknown as { parseDiagnostics: unknown[] }).parseDiagnostics.length === 0 ? shape(file) : undefined;
}

/** TypeScript's parser leaves some of the language's rules, such as that on `??` beside `||`, to its checker. */
function isScript(text: string): boolean {
  try {
    return !!parseScript(text, { ecmaVersion: "latest" });
  } catch {
    return false;
  }
}

export default fc.asyncProperty(
  fc.oneof(splice(EXPRESSIONS, IN_EXPRESSIONS, IN_STATEMENTS), splice(TYPES, IN_TYPES, TYPES_IN_STATEMENTS)),
  async ({ code, place }) => {
    const filled = (text: string) => `async function* f() {\n${place.replace("@", () => text)}\n}`;
    const withName = treeOf(filled("HERE"));
    // Parentheses at the start of a line may need a `;` before them to leave the place as it is.
    const safe = [`(${code})`, `;(${code})`].find((text) => treeOf(filled(text.replace(code, "HERE"))) === withName);
    if (
      withName === undefined ||
      safe === undefined ||
      withName.includes(`[${ts.SyntaxKind.Block}[${ts.SyntaxKind.Block}`)
    )
      return;
    const wanted = treeOf(filled(safe));
    // Outside a generator or an async function these two are plain names, which is only allowed in old scripts.
    if (wanted === undefined || /yield|await/.test(wanted + withName)) return;

    const byMacro = await expand(filled("m!()"), { name: "a.ts", macros: { m: () => lex(code) } });
    const byOperand = lex(filled("HERE")).transform((token) =>
      String(token) === "HERE" ? operand(lex(code)) : undefined,
    );
    for (const output of [byMacro.code, String(byOperand)]) {
      assert.equal(treeOf(output), wanted, output);
      if (code.includes("<A") || !isScript(filled(safe))) continue;
      // acorn takes the `/` after `yield` for a division in a class's `extends`, so V8 has the last word.
      if (!isScript(output)) assert.doesNotThrow(() => new Script(output), output);
      const isBareRight = isScript(filled(code)) && treeOf(filled(code)) === wanted;
      if (isBareRight) assert.equal(output.replaceAll(" ", ""), filled(code).replaceAll(" ", ""));
    }
  },
);
