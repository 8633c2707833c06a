import { extname } from "node:path";
import { printable } from "../source";
import { type Literal, materialize, rust, type TokenStream, type TokenTree } from "../tokens";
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

/**
 * Every token of a lexed text, a group before its contents. A stream would keep each token that was read, and those of
 * a long file do not fit in memory, so these are made apart from it and let go.
 */
function* eachToken({ tape, entry }: TokenStream): Generator<readonly [token: TokenTree, depth: number]> {
  const levels = [materialize(tape, entry).toReversed()];
  while (levels.length > 0) {
    const token = levels.at(-1)!.pop();
    if (token) yield [token, levels.length - 1];
    else levels.pop();
    if (token?.type === "Group") levels.push(materialize(token.tape, token.entry).toReversed());
  }
}

function* outline(stream: TokenStream): Generator<string> {
  for (const [token, depth] of eachToken(stream)) {
    const { line, column } = token.span;
    yield `${`${line}:${column}`.padEnd(7)} ${"  ".repeat(depth)}${printable(describe(token))}\n`;
  }
}

/** What `toJSON` gives, with each top-level token on a line. A group is written in parts, as it may be the whole file. */
function* json(stream: TokenStream): Generator<string> {
  const endings: string[] = [];
  let comma = "";
  yield "[";
  for (const [token, depth] of eachToken(stream)) {
    if (endings.length > depth) comma = `${endings.splice(depth).reverse().join("")},`;
    yield depth === 0 ? `${comma}\n` : comma;
    yield token.type === "Group" ? `{"type":"Group","delimiter":"${token.delimiter}","stream":[` : jsonLine(token);
    if (token.type === "Group") endings.push(`],"span":${jsonLine(token.span)}}`);
    comma = token.type === "Group" ? "" : ",";
  }
  yield `${endings.reverse().join("")}\n]\n`;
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
