import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Lang, parse } from "@ast-grep/napi";
import { pattern } from "tokentree/match";
import { tsx } from "tokentree/typescript";
import { compare, scale, type Suite } from "../harness";

/** Each pattern in our syntax and in ast-grep's. */
const PATTERNS = [
  ["<div />", "<div />"],
  ["<Box $a:attrs>$c:children</Box>", "<Box $$$A>$$$C</Box>"],
  ["<TextField source=$s:expr />", "<TextField source=$S />"],
] as const;

function readTsx(directory: string | undefined): string[] {
  const names = directory === undefined ? [] : readdirSync(directory, { recursive: true, encoding: "utf8" });
  return names.filter((name) => name.endsWith(".tsx")).map((name) => readFileSync(join(directory!, name), "utf8"));
}

const suite: Suite = async ({ tsxDirectory }) => {
  const texts = readTsx(tsxDirectory);
  const characters = texts.reduce((sum, text) => sum + text.length, 0);
  const total = (count: (text: string) => number) => () => texts.reduce((sum, text) => sum + count(text), 0);
  if (texts.length === 0)
    console.log("\nTo compare searches of JSX with ast-grep, name a folder of .tsx files with --tsx.");
  for (const [text, theirs] of texts.length > 0 ? PATTERNS : []) {
    const ours = pattern(text, { dialect: tsx });
    const contestants = {
      "@ast-grep/napi, one thread": total((source) => parse(Lang.Tsx, source).root().findAll(theirs).length),
      "findAll, with the captures read": total((source) => ours.findAll(source).map(({ captures }) => captures).length),
    };
    await compare(`Searching ${texts.length} files for ${text}, lexing or parsing included`, contestants, characters);
  }

  console.log("\nAt ten times the size");
  const element = pattern("<a $r:attrs>$c:children</a>", { dialect: tsx });
  const rewriting = (template: string, make: (size: number) => string) => (size: number) => {
    const text = make(size);
    return () => String(element.replace(text, template));
  };
  const siblings = (size: number): string => `<p>${"\n  text <a />".repeat(size)}\n</p>`;
  const attributes = (size: number): string =>
    `<a${Array.from({ length: size }, (_, at) => ` k${at}={1}`).join("")} />`;
  const nested = (size: number): string => "<a>".repeat(size) + "</a>".repeat(size);
  await scale("renaming siblings", 1000, rewriting("<b $r>$c</b>", siblings));
  await scale("deleting siblings", 1000, rewriting("", siblings));
  await scale("renaming an element with many attributes", 1000, rewriting("<b $r new>$c</b>", attributes));
  await scale("renaming nested elements", 1000, rewriting("<b $r>$c</b>", nested));
};

export default suite;
