import { extname } from "node:path";
import { printable } from "../source";
import { type Literal, rust, type TokenStream, type TokenTree } from "../tokens";
import { type CommandDialect, dialectByEnding, dialectNamed } from "./choose-dialect";
import { nameOf, readInput } from "./read-input";
import { jsonLine, print, tell } from "./standard-streams";
import { type Input, UsageError } from "./usage";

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
      return `Literal ${token.kind} ${valueOf(token)}${token.suffix ? ` suffix ${token.suffix}` : ""}${token.form ? ` form ${token.form}` : ""}`;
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

/** Puts each top-level token on a line of its own, so that no one string has to hold a whole file's JSON. */
function* json(stream: TokenStream): Generator<string> {
  let separator = "\n";
  yield "[";
  for (const token of stream) {
    yield separator + jsonLine(token);
    separator = ",\n";
  }
  yield "\n]\n";
}

/** Reading a value runs the functions of a user's dialect, which may throw. */
function* blaming(dialect: string, lines: Iterable<string>): Generator<string> {
  try {
    yield* lines;
  } catch (error) {
    throw new UsageError(`the dialect ${dialect} failed to give a value: ${String(error)}`, { cause: error });
  }
}

/** `tokentree tokens`. */
export async function showTokens({ file, dialect, jsx }: Input, asJson: boolean): Promise<void> {
  const known = dialect === undefined ? dialectByEnding(file) : await dialectNamed(dialect);
  const chosen: CommandDialect = known ?? rust;
  const bytes = await readInput(file);
  if (!known && extname(file) !== "") {
    await tell(`note: ${printable(file)} is read as ${chosen.lexicon.title}; for another language, give --dialect\n`);
  }
  const stream = chosen.lex(bytes, { name: nameOf(file), jsx });
  await print(blaming(dialect ?? chosen.name, asJson ? json(stream) : outline(stream)));
}
