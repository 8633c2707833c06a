// Reads the DSL in the string or template of each `shape(…)` in a TypeScript file, and prints a type and a guard for it.
//
//   npx ts-node examples/host/main.ts examples/host/input/shapes.ts
import { readFileSync } from "node:fs";
import { join, TokenError, type TokenStream } from "tokentree";
import { defineDialect } from "tokentree/dialects";
import { parse, type ParseStream, token } from "tokentree/parse";
import { lex, quote } from "tokentree/typescript";

const shapes = defineDialect({ name: "shape", comments: ["#"], strings: [{ open: "'" }, { open: '"' }] });

/** The tokens in each `shape(…)` of a file. Their spans are the file's, whatever escapes the string has. */
function* shapesIn(file: TokenStream): Generator<TokenStream> {
  let previous = "";
  for (const tree of file.walk()) {
    const [string] = tree.type === "Group" && previous === "shape" ? tree.stream.tokens : [];
    if (string?.type === "Literal" || string?.type === "Group") yield shapes.lexInside(string);
    previous = tree.type === "Ident" ? tree.name : "";
  }
}

/** `name: number`, `name: string` or `name: 'a' | 'b'`. */
function field(input: ParseStream) {
  const name = input.parse(token.ident);
  input.parse(":");
  const next = input.lookahead();
  if (next.peek("number") || next.peek("string")) {
    const type = input.parse(token.ident);
    return { name, type, check: quote`typeof value.${name} === ${type.name}` };
  }
  if (!next.peek(token.str)) throw next.error();
  const choices = input.separated(token.str, "|");
  return { name, type: join(choices, " | "), check: quote`[${join(choices, ", ")}].includes(value.${name} as string)` };
}

function generate(input: ParseStream): TokenStream {
  const name = input.parse(token.ident);
  const fields = input.braced((inside) => inside.terminated(field, ","));
  return quote`
    export interface ${name} {
      ${fields.map(({ name, type }) => quote`${name}: ${type};`)}
    }

    export function is${name}(data: unknown): data is ${name} {
      const value = Object(data) as Record<string, unknown>;
      return ${join(
        fields.map(({ check }) => check),
        " && ",
      )};
    }
  `;
}

try {
  const name = process.argv[2] ?? `${__dirname}/input/shapes.ts`;
  const code = Array.from(shapesIn(lex(readFileSync(name), { name })), (shape) => parse(shape, generate));
  console.log(code.join("\n\n"));
} catch (error) {
  if (!(error instanceof TokenError)) throw error;
  console.error(error.render());
  process.exitCode = 1;
}
