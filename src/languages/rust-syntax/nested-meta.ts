import { parse, type Parser, type ParseStream } from "../../parse";
import { TokenError, type TokenStream } from "../../tokens";
import { type Path, path } from "./path";

/** One argument of an attribute, read as far as its path. The callback reads the rest. */
export interface NestedMeta {
  readonly path: Path;
  /** The tokens after the path. */
  readonly input: ParseStream;
  /** Steps past the `=`, and gives the stream to parse the value from. */
  readonly value: () => ParseStream;
  /** Reads the parentheses after the path as further arguments. */
  readonly parseNestedMeta: (callback: (meta: NestedMeta) => void) => void;
  /** An error that spans the path and all that was parsed since. */
  readonly error: (message: string) => TokenError;
}

/** Calls `callback` for each of the comma-separated arguments in `input`, such as `file = "a.xml", with(b)`. */
export function parseNestedMeta(input: string | TokenStream, callback: (meta: NestedMeta) => void): void {
  parse(input, nestedMeta(callback));
}

/** A parser that calls back for each comma-separated argument. */
export function nestedMeta(callback: (meta: NestedMeta) => void): Parser<void> {
  if (typeof callback !== "function") throw new TypeError("parseNestedMeta needs a callback");
  return (list) => void list.terminated((input) => callback(argument(input)), ",");
}

function argument(input: ParseStream): NestedMeta {
  const start = input.index;
  return {
    path: argumentPath(input),
    input,
    value: () => {
      input.parse("=");
      return input;
    },
    parseNestedMeta: (callback) => input.parenthesized(nestedMeta(callback)),
    error: (message) => new TokenError(message, input.level.spanOf(start, input.index), { code: "invalid-argument" }),
  };
}

/** Reads the name of an argument. */
export function argumentPath(input: ParseStream): Path {
  if (input.peek(path)) return path(input);
  const found = input.level.tokens[input.index]?.type === "Literal" ? "literal" : "token";
  throw input.error(`unexpected ${found}, expected the name of an argument`);
}
