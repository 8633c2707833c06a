import rustLanguage from "@ast-grep/lang-rust";
import { parse, registerDynamicLanguage } from "@ast-grep/napi";
import { pattern } from "tokentree/match";
import { compare, scale, type Suite } from "../harness";
import { readRustSources, SAMPLE } from "../sources";

const inTheirSyntax = (text: string): string =>
  text.replace(/\$(\w):expr/g, (_, name: string) => `$${name.toUpperCase()}`);

const suite: Suite = async ({ directory }) => {
  registerDynamicLanguage({ rust: rustLanguage });
  const texts = readRustSources(directory);
  const characters = texts.reduce((sum, text) => sum + text.length, 0);
  const total = (count: (text: string) => number) => () => texts.reduce((sum, text) => sum + count(text), 0);
  for (const text of ["$x:expr.unwrap()", "$a:expr + $b:expr"]) {
    const ours = pattern(text);
    const contestants = {
      "@ast-grep/napi, one thread": total((source) => parse("rust", source).root().findAll(inTheirSyntax(text)).length),
      "findAll, with the captures read": total((source) => ours.findAll(source).map(({ captures }) => captures).length),
    };
    await compare(`Searching ${texts.length} files for ${text}, lexing or parsing included`, contestants, characters);
  }

  console.log("\nAt ten times the size");
  const sum = pattern("$a:expr + $b:expr");
  const on = (make: (size: number) => string, work: (text: string) => unknown) => (size: number) => {
    const text = make(size);
    return () => work(text);
  };
  const chain = (size: number): string => `x = ${"a + ".repeat(size)}a;`;
  await scale(
    "a search of one long sum",
    2000,
    on(chain, (text) => sum.findAll(text)),
  );
  await scale(
    "a rewrite of one long sum",
    1000,
    on(chain, (text) => String(sum.replace(text, "$a - $b"))),
  );
  await scale(
    "a rewrite of a long file",
    10,
    on(
      (size) => SAMPLE.repeat(size),
      (text) => String(sum.replace(text, "$b + $a")),
    ),
  );
  await scale(
    "the edits for many statements",
    1000,
    on(
      (size) => `fn f() {\n${"    x = a + b;\n".repeat(size)}}`,
      (text) => sum.edits(text, "$b + $a"),
    ),
  );
  const nested = pattern("$($($_:ident)+)+ $_:any 1");
  await scale(
    "nested repetitions that never match",
    2000,
    on(
      (size) => "a ".repeat(size),
      (text) => nested.findAll(text),
    ),
  );
};

export default suite;
