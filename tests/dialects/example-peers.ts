import { parse as parseHcl } from "@cdktf/hcl2json";
import { parse, TomlDate } from "smol-toml";
import type { Group, TokenTree } from "tokentree";
import hcl from "../../examples/dialects/hcl";
import toml from "../../examples/dialects/toml";

type Table = Record<string, unknown>;

const isPunct = (token: TokenTree | undefined, kind: string) => token?.type === "Punct" && token.kind === kind;

/** A bare key is read by its text, since `1.5` is two keys and one token. */
function keysOf(tokens: readonly TokenTree[]): string[] {
  const keys = [""];
  for (const token of tokens) {
    const isQuoted = token.type === "Literal" && token.kind === "Str" && token.form === "";
    const [first, ...more] = isQuoted ? [token.value] : String(token).split(".");
    keys.push(keys.pop()! + first!, ...more);
  }
  return keys;
}

function tableAt(root: Table, keys: readonly string[]): Table {
  return keys.reduce((table, key) => [(table[key] ??= Object.create(null))].flat().at(-1) as Table, root);
}

function valueOf([first, second]: readonly TokenTree[]): unknown {
  const token = second ?? first!;
  if (token.type === "Group") {
    const items = token.stream.split(",").map(({ tokens }) => tokens);
    return token.delimiter === "Bracket" ? items.map(valueOf) : tableOf(items.flat());
  }
  if (token.type === "Literal" && token.form === "date") return new TomlDate(token.text);
  const words: Table = { true: true, false: false, inf: Infinity, nan: NaN };
  const value = token.type === "Literal" ? token.value : words[String(token)];
  return isPunct(first, "-") ? -(value as number) : value;
}

function tableOf(tokens: readonly TokenTree[]): Table {
  const root = Object.create(null) as Table;
  let section = root;
  for (let index = 0; index < tokens.length;) {
    if (tokens[index]!.type === "Group") {
      const header = (tokens[index++] as Group).stream.tokens;
      const keys = keysOf(header[0]!.type === "Group" ? header[0]!.stream.tokens : header);
      if (header[0]!.type === "Group")
        ((tableAt(root, keys.slice(0, -1))[keys.at(-1)!] ??= []) as Table[]).push(Object.create(null));
      section = tableAt(root, keys);
      continue;
    }
    const start = index;
    while (!isPunct(tokens[index++], "="));
    const keys = keysOf(tokens.slice(start, index - 1));
    const end = index + (tokens[index]!.type === "Punct" ? 2 : 1);
    tableAt(section, keys.slice(0, -1))[keys.at(-1)!] = valueOf(tokens.slice(index, end));
    index = end;
  }
  return root;
}

const shown = (data: unknown) =>
  JSON.stringify(data, (_, value: unknown) =>
    typeof value === "bigint" || typeof value === "number" ? `${typeof value} ${value}` : value,
  );

/** The data in a TOML text, from our tokens and from smol-toml; nothing if smol-toml refuses it. */
export function tomlReadings(text: string): [string, string] | undefined {
  let data;
  try {
    data = parse(text.replaceAll("\r\n", "\n"), { integersAsBigInt: true });
  } catch {
    return undefined;
  }
  return [shown(tableOf(toml.lex(text).tokens)), shown(data)];
}

/** A string as HashiCorp's parser reports it: as a template, in which a `${` or `%{` that is only text is escaped. */
export const asHclTemplate = (value: string): string => value.replace(/[$%]\{/g, (mark) => mark[0] + mark);

/** What HashiCorp's parser makes of an expression. One with code in it comes back as its source. */
export async function hclValue(expression: string): Promise<unknown> {
  return (await parseHcl("a.tf", `x = ${expression}\n`)).x;
}

/** The value of each literal in an HCL text, from us and from HashiCorp's parser; nothing if that refuses the text. */
export async function hclReadings(text: string): Promise<[unknown[], unknown[]] | undefined> {
  try {
    await parseHcl("a.tf", text);
  } catch {
    return undefined;
  }
  const literals = [...hcl.lex(text).walk()]
    .filter((token) => token.type === "Literal")
    .filter(({ kind, form, text }) => kind !== "TemplateText" && !(form === "heredoc" && /[$%]\{/.test(text)));
  const list = (await hclValue(`[\n${literals.map(({ text }) => `${text}\n,`).join("")}]`)) as unknown[];
  // HCL composes the accents in a string, which a lexer leaves to those after it.
  return [
    literals.map(({ value }) => (typeof value === "string" ? asHclTemplate(value.normalize()) : Number(value))),
    list.map((value) => (typeof value === "string" ? value.replaceAll("\r\n", "\n") : value)),
  ];
}
