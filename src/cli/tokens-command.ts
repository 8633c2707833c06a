import { lexFile } from "../expand";
import { printable } from "../source";
import type { Literal, TokenStream, TokenTree } from "../tokens";
import { nameOf, readInput } from "./read-input";
import { print } from "./standard-streams";
import type { Input } from "./usage";

function valueOf({ value }: Literal): string {
  return typeof value === "object"
    ? `[${value.join(", ")}]`
    : typeof value === "string"
      ? JSON.stringify(value)
      : String(value);
}

function describe(token: TokenTree): string {
  switch (token.type) {
    case "Ident":
      return `Ident ${token.name}${token.raw ? " (raw)" : ""}`;
    case "Punct":
      return `Punct ${token.kind} ${token.spacing}`;
    case "Literal":
      return `Literal ${token.kind} ${valueOf(token)}${token.suffix ? ` suffix ${token.suffix}` : ""}`;
    case "Group":
      return `Group ${token.delimiter}`;
  }
}

function* outline(stream: TokenStream): Generator<string> {
  for (const at = stream.cursor(); at.next();) {
    const { line, column } = at.token.span;
    yield `${`${line}:${column}`.padEnd(7)} ${"  ".repeat(at.depth)}${printable(describe(at.token))}\n`;
  }
}

/** A top-level token to a line, so that no one string has to hold a whole file's JSON. */
function* json(stream: TokenStream): Generator<string> {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  let separator = "\n";
  yield "[";
  for (const token of stream) {
    // JSON leaves some control characters as they are.
    yield separator + JSON.stringify(token).replace(/[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu, escape);
    separator = ",\n";
  }
  yield "\n]\n";
}

/** `tokentree tokens`. */
export async function showTokens({ file, dialect, jsx }: Input, asJson: boolean): Promise<void> {
  const stream = lexFile(await readInput(file), { name: nameOf(file), dialect, jsx });
  await print(asJson ? json(stream) : outline(stream));
}
