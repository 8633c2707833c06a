import { readFileSync } from "node:fs";
import generate from "@babel/generator";
import template from "@babel/template";
import type { Quotable } from "tokentree";
import { identifier, numericLiteral, stringLiteral } from "@babel/types";
import { tokenizer, tokTypes } from "acorn";
import jsTokens from "js-tokens";
import { ident, lex, quote } from "tokentree/typescript";
import { compare, type Suite } from "../harness";
import { readByCursor } from "../reading";

function countWithAcorn(text: string): number {
  let count = 0;
  for (const tokens = tokenizer(text, { ecmaVersion: "latest" }); tokens.getToken().type !== tokTypes.eof;) count++;
  return count;
}

function countItems(items: Iterable<unknown>): number {
  let count = 0;
  for (const item of items) if (item) count++;
  return count;
}

const babelFunction = template.statement(`
  function %%name%%(input, options) {
    if (input.length > %%limit%%) throw new RangeError(%%message%%);
    return options.run(input);
  }
`);

const withBabel = (): string =>
  generate(babelFunction({ name: identifier("check"), limit: numericLiteral(80), message: stringLiteral("too long") }))
    .code;

const withQuote = (limit: Quotable = 80): string =>
  quote`
    function ${ident("check")}(input, options) {
      if (input.length > ${limit}) throw new RangeError(${"too long"});
      return options.run(input);
    }
  `.toString();

const suite: Suite = async () => {
  const text = readFileSync(require.resolve("typescript"), "utf8");
  await compare(
    `JavaScript: the TypeScript compiler, ${(text.length / 1e6).toFixed(1)} MB`,
    {
      "acorn.tokenizer": () => countWithAcorn(text),
      "lex, top-level tokens read": () => lex(text).tokens.length,
      "lex, every token read by cursor": () => readByCursor(lex(text)),
      "lex, every token as an object": () => countItems(lex(text).walk()),
      "js-tokens": () => countItems(jsTokens(text)),
    },
    text.length,
  );

  if (withQuote() !== withBabel()) throw new Error("the two templates must give the same text");
  await compare("TypeScript: fill and print a function with three holes", {
    "@babel/template and @babel/generator": () => withBabel().charCodeAt(0),
    "quote and toString": () => withQuote().charCodeAt(0),
    "the same with a stream in one hole": () => withQuote(quote`80`).charCodeAt(0),
  });

  const limit = "options.limit ?? defaults.get(input.kind) * 2";
  const [limitNode, limitTokens] = [template.expression.ast(limit), lex(limit)];
  const withNode = (): string =>
    generate(babelFunction({ name: identifier("check"), limit: limitNode, message: stringLiteral("too long") })).code;
  await compare("The same with a longer expression in one hole, read beforehand", {
    "@babel/template and @babel/generator": () => withNode().charCodeAt(0),
    "quote and toString, a lexed stream": () => withQuote(limitTokens).charCodeAt(0),
    "the same, a stream from another quote": () =>
      withQuote(quote`options.limit ?? defaults.get(input.${ident("kind")}) * 2`).charCodeAt(0),
  });
};

export default suite;
