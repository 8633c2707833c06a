// Each dialect's own parser says which spellings mean the same, and a pattern must agree with it.
import { readFileSync } from "node:fs";
import * as cssTree from "css-tree";
import { parse as parseGraphql, print } from "graphql";
import { loadModule, parseSync } from "libpg-query";
import { css, graphql, sql } from "tokentree/dialects";
import { pattern } from "tokentree/match";
import { rewritten } from "./support";

describe("css-tree, on Bootstrap", () => {
  const text = readFileSync(require.resolve("bootstrap/dist/css/bootstrap.css"), "utf8");
  const file = css.lex(text);
  const nodes = cssTree.findAll(cssTree.parse(text, { positions: true, parseCustomProperty: true }), () => true);
  const startsOf = (test: (node: cssTree.CssNode) => boolean) => nodes.filter(test).map(({ loc }) => loc!.start.offset);
  const starts = (written: string, input = file) =>
    pattern(written)
      .findAll(input)
      .map(({ span }) => span.start);

  test.each([
    [".$a:ident.$b:ident", ["ClassSelector", "ClassSelector"]],
    [".$a:ident .$b:ident", ["ClassSelector", " ", "ClassSelector"]],
    [".$a:ident[$b:any]", ["ClassSelector", "AttributeSelector"]],
    [".$a:ident $b:ident", ["ClassSelector", " ", "TypeSelector"]],
    [".$a:ident:$b:ident", ["ClassSelector", "PseudoClassSelector"]],
  ])("%j finds the selectors that it spells", (written, kinds) => {
    const wanted = nodes.flatMap((node) => {
      const parts = node.type === "Selector" ? node.children.toArray() : [];
      const names = parts.map((part) =>
        part.type === "Combinator" || cssTree.generate(part) === "*" ? cssTree.generate(part) || " " : part.type,
      );
      const offsets: number[] = [];
      for (let at = 0; at < parts.length; at++) {
        if (!kinds.every((kind, ahead) => names[at + ahead] === kind)) continue;
        offsets.push(parts[at]!.loc!.start.offset);
        at += kinds.length - 1;
      }
      return offsets;
    });
    expect(wanted.length).toBeGreaterThan(0);
    expect(starts(written)).toEqual(wanted.sort((a, b) => a - b));
  });

  test.each(["1", "-1"])("%spx is found with its sign", (value) => {
    const wanted = startsOf((node) => node.type === "Dimension" && node.value === value && node.unit === "px");
    expect(wanted.length).toBeGreaterThan(0);
    expect(starts(`${value}px`)).toEqual(wanted);
  });

  test("each address is captured, with quotes and without", () => {
    const values = nodes.flatMap((node) => (node.type === "Url" ? [node.value] : []));
    const bare = css.lex(cssTree.generate(cssTree.parse(text, { parseCustomProperty: true })));
    expect(String(bare)).toContain("url(data:");
    for (const input of [file, bare]) {
      const matches = pattern("url($u:str)").findAll(input);
      expect(matches.map(({ captures }) => captures.u.value)).toEqual(values);
    }
  });

  test("in upper case, properties, keywords and units are found, but no class or custom property", () => {
    const upper = css.lex(text.toUpperCase());
    const isHidden = (node: cssTree.CssNode) =>
      node.type === "Declaration" && node.property === "display" && cssTree.generate(node.value) === "none";
    expect(starts("display: none", upper)).toEqual(startsOf(isHidden));
    expect(starts("1px", upper)).toEqual(starts("1px"));
    for (const written of [".btn", "--bs-primary", "progress-bar-stripes"])
      expect([starts(written).length > 0, starts(written, upper)]).toEqual([true, []]);
  });
});

describe("PostgreSQL's parser", () => {
  beforeAll(() => loadModule());
  const treeOf = (text: string) =>
    JSON.stringify(parseSync(text), (key, value) =>
      /location|stmt_len|_(?:start|end)$/.test(key) ? undefined : value,
    );

  test("two names or numbers match if it reads them alike", () => {
    const all =
      `email EMAIL "email" "Email" U&"em\\0061il" é É "é" "É" aÉ AÉ "aÉ" k \u212a user "user" 'a' N'a' n'a' E'a'
      0.1 0.10000000000000000001`.split(/\s+/);
    for (const one of all) {
      const matching = all.filter((other) => pattern(one, { dialect: sql }).match(other));
      expect(matching).toEqual(all.filter((other) => treeOf(`select ${one}`) === treeOf(`select ${other}`)));
    }
  });

  test("a national string is wrapped with its type", () => {
    expect(treeOf(rewritten("$x:str", "lower($x)", "select N'a'", sql))).toBe(treeOf("select lower(nchar 'a')"));
  });
});

test("two GraphQL fields match if graphql-js reads them alike", () => {
  const all = [
    "f(a: 1 b: 2)",
    "f(a: 1, b: 2)",
    "f(,a,:,1,,b: 2,)",
    "f(a: -1 b: 2)",
    "f(a: [1 2])",
    "f(a: [1, 2,])",
    "f(a: [12])",
  ];
  const treeOf = (field: string) => print(parseGraphql(`{ ${field} }`));
  for (const one of all) {
    const matching = all.filter((other) => pattern(one, { dialect: graphql }).match(other));
    expect(matching).toEqual(all.filter((other) => treeOf(one) === treeOf(other)));
  }
});
