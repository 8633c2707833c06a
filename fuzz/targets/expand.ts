import assert from "node:assert/strict";
import fc from "fast-check";
import { lex, quote, TokenError } from "tokentree";
import { expand, type Macros } from "tokentree/expand";
import * as typescript from "tokentree/typescript";
import { mutated, RUST_PIECES, soup, TYPESCRIPT_PIECES } from "../support/text";

const MACROS: Macros = {
  macros: { id: (input) => input, sum: (input) => quote`1 + (${input})`, none: () => [], again: () => quote`again!()` },
  attributes: { keep: (_, item) => item },
  derives: { Add: { attributes: ["help"], expand: (item) => quote`impl Add for ${item.name} {}` } },
};
const CALLS = ["id!(a)", "id!(1)", "id![/]", "id!{a // c\n}", "sum!(2)", "none!()", "again!()", "id!(", ")", "id", "!"];

const rustPieces = [
  ...RUST_PIECES,
  ...CALLS,
  ...CALLS,
  "#[keep]",
  "#[derive(Add)]",
  "#[help]",
  "struct S;",
  "fn f() {}",
];
const typescriptPieces = [...TYPESCRIPT_PIECES, ...CALLS, ...CALLS, "id`", "id`a ${b}`"];
const rustSample =
  "#[derive(A, Add)]\n#[help]\npub struct S<T> { #[help] a: id!(T) }\n#[keep] fn f() { sum!(id![x]) * 2; }\n";
const typescriptSample = "const a = sum`${b} * 2` / id!(c)\nnone!();\n`${id!(d)}`\n";

const file = fc.oneof(
  fc.record({ name: fc.constant("a.rs"), text: fc.oneof(soup(rustPieces, 6), mutated([rustSample], rustPieces)) }),
  fc.record({
    name: fc.constant("a.ts"),
    text: fc.oneof(soup(typescriptPieces, 6), mutated([typescriptSample], typescriptPieces)),
  }),
);

export default fc.asyncProperty(file, async ({ name, text }) => {
  let result;
  try {
    result = await expand(text, { ...MACROS, name });
  } catch (error) {
    if (error instanceof TokenError && error.cause === undefined) return;
    throw error;
  }
  const { code, map } = result;
  assert.equal(map.sourcesContent[0], text);
  if (!/id|sum|none|keep|Add/.test(text)) assert.equal(code, text);
  // Whether a TypeScript `/` starts a regular expression can change with what a macro puts before it.
  if (name === "a.rs") lex(code);
  else if (!code.includes("/")) typescript.lex(code);
});
