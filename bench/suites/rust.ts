import { parser as lezer } from "@lezer/rust";
import { lex, type TokenStream } from "tokentree";
import { compare, type Suite } from "../harness";
import { retainedBytes } from "../memory";
import { chevrotainLexer, countWithMoo } from "../peers/rust-lexers";
import { readByCursor, searchByCursor } from "../reading";
import { readRustSources } from "../sources";

const SHORT = `name = "North", details = { kind = Fission, opened = 1968 }, tags = ["grid", "base"], load = 0.875f3`;
/** Lezer builds a syntax tree, and is so much slower that it gets a share of the files. */
const LEZER_SHARE = 10;

function visit(stream: TokenStream): number {
  let count = 0;
  for (const token of stream.tokens) count += token.type === "Group" ? 1 + visit(token.stream) : 1;
  return count;
}

function walk(stream: TokenStream): number {
  let count = 0;
  for (const token of stream.walk()) if (token.type) count++;
  return count;
}

const sum = (texts: readonly string[], count: (text: string) => number): number =>
  texts.reduce((total, text) => total + count(text), 0);

const suite: Suite = async ({ directory }) => {
  const over = (texts: readonly string[]) => ({
    "Chevrotain, flat": () => sum(texts, (text) => chevrotainLexer.tokenize(text).tokens.length),
    "lex, top-level tokens read": () => sum(texts, (text) => lex(text).tokens.length),
    "lex, every token read by cursor": () => sum(texts, (text) => readByCursor(lex(text))),
    "lex, every token tested by cursor": () => sum(texts, (text) => searchByCursor(lex(text))),
    "lex, every token as an object": () => sum(texts, (text) => visit(lex(text))),
    "lex, every token as an object, by walk()": () => sum(texts, (text) => walk(lex(text))),
    "moo, flat": () => sum(texts, countWithMoo),
  });
  const texts = readRustSources(directory);
  const size = (some: readonly string[]): number => sum(some, (text) => text.length);
  await compare(`Rust: ${texts.length} files, ${(size(texts) / 1e6).toFixed(1)} MB`, over(texts), size(texts));

  const share = texts.filter((_, index) => index % LEZER_SHARE === 0);
  const { "Chevrotain, flat": chevrotain } = over(share);
  const parseAll = (): number => sum(share, (text) => lezer.parse(text).length);
  await compare(
    "Rust: every tenth file",
    { "Chevrotain, flat": chevrotain, "@lezer/rust, a syntax tree": parseAll },
    size(share),
  );

  const parseShort = (): number => lezer.parse(SHORT).length;
  await compare(
    `Rust: a DSL string of ${SHORT.length} characters`,
    { ...over([SHORT]), "@lezer/rust": parseShort },
    SHORT.length,
  );

  const tokens = sum(texts, (text) => visit(lex(text)));
  console.log(`\nRust: bytes kept for each of ${tokens.toLocaleString("en-US")} tokens, source text aside`);
  for (const [name, work] of Object.entries<(text: string) => unknown>({
    "lex, unvisited": (text) => lex(text),
    "lex, every token as an object": (text) => {
      const stream = lex(text);
      visit(stream);
      return stream;
    },
    Chevrotain: (text) => chevrotainLexer.tokenize(text),
  })) {
    const bytes = await retainedBytes(() => texts.map(work));
    console.log(`  ${name.padEnd(44)}${(bytes / tokens).toFixed(1).padStart(8)}`);
  }
};

export default suite;
