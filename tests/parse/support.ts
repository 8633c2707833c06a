import { Group, lex, type TokenStream } from "tokentree";
import { parse, type Parser } from "tokentree/parse";
import { errorOf } from "../support/errors";

/** The message of the error that `action` throws, and the text that it underlines. */
export function faultOf(action: () => unknown): [message: string, underlined: string] {
  const { diagnostics, span } = errorOf(action);
  return [diagnostics[0]!.message, span.text];
}

/** The same, for parsing all of `input`. */
export function fault(input: string | TokenStream, parser: Parser<unknown>): [message: string, underlined: string] {
  return faultOf(() => parse(input, parser));
}

/** The text of each comma-separated piece that `parser` reads. */
export function pieces(input: string | TokenStream, parser: Parser<unknown>): string[] {
  return parse(input, (list) => list.terminated(parser, ",")).map(String);
}

/** A group without delimiters. */
export function invisible(contents: string | TokenStream): Group {
  return new Group("None", typeof contents === "string" ? lex(contents) : contents);
}

/** The lines of a text, without their indentation. */
export function lines(text: string): string[] {
  return text.trim().split(/\s*\n\s*/);
}
