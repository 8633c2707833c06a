import { descend, isMismatch, Level, type Parser, ParseStream, throwingNoted } from "../../parse";
import { Span } from "../../source";
import { type TokenError, type TokenStream, withoutStackTraces } from "../../tokens";
import { valueEnd } from "../reading/extent";
import { mismatch, mismatchAt, report } from "../reading/faults";
import type { Reader } from "../reading/reader";
import { Room, Schema } from "../reading/schema";

/** The end of the next value. If the delimiters around it are its own, it takes all the tokens in them. */
function rawEnd(reader: Reader, slot: Room): number {
  return slot < Room.Payload ? valueEnd(reader, reader.index) : reader.limit;
}

/** The tokens of a value, not decoded. */
export class TokensSchema extends Schema<TokenStream> {
  read(reader: Reader, slot: Room): unknown {
    const start = reader.index;
    let end = rawEnd(reader, slot);
    if (end > start && reader.isMark(end - 1)) end--;
    if (end === start && slot < Room.Payload) return mismatch(reader, "a value");
    reader.index = end;
    return reader.level.slice(start, end);
  }
}

type Attempt = { readonly value: unknown; readonly error?: never } | { readonly error: TokenError };

function attempt(input: ParseStream, parser: Parser<unknown>): Attempt {
  try {
    return { value: withoutStackTraces(() => throwingNoted(input, parser, descend)) };
  } catch (error) {
    if (isMismatch(error)) return { error };
    throw error;
  }
}

/** Whether the next value is one of several that separators part. */
function isListed(reader: Reader, slot: Room): boolean {
  const isFirstAtRoot = !reader.parent && reader.index === reader.origin;
  return slot < Room.Payload && reader.limit === reader.tokens.length && !isFirstAtRoot;
}

/** A value that the user's own parser reads. */
export class ParsedSchema<T> extends Schema<T> {
  readonly #parser: Parser<unknown>;

  constructor(parser: Parser<unknown>) {
    super();
    this.#parser = parser;
  }

  read(reader: Reader, slot: Room): unknown {
    const { index: start, level } = reader;
    const end = rawEnd(reader, slot);
    if (end === start && slot < Room.Payload) return mismatch(reader, "a value");
    // A parser that reads to the end of its input must not swallow the entries after its own.
    const isConfined = end < reader.tokens.length;
    const input = isConfined ? new ParseStream(new Level(level.slice(start, end)), 0) : new ParseStream(level, start);
    const result = attempt(input, this.#parser);
    const stop = isConfined ? start + input.index : input.index;
    if (!result.error) {
      // Leftover tokens in a list are skipped at once. Searching them for a next item would scan them again for each
      // item found.
      const skipsLeftovers = isListed(reader, slot) && (stop === start || !reader.separatesAt(stop));
      if (skipsLeftovers) reader.run.faults.push(mismatchAt(reader.site(stop, stop), reader.run.separators.names));
      reader.index = skipsLeftovers ? end : stop;
      return result.value;
    }
    level.readInVain += end - start;
    if (stop === end && reader.isPunct(end, ",") && reader.limit === reader.tokens.length && !level.isOverread) {
      // The parser ran out of tokens, so the comma may be part of its value. It gets a second try with the tokens after
      // the comma.
      const unconfined = new ParseStream(level, start);
      const longer = attempt(unconfined, this.#parser);
      if (!longer.error && unconfined.index > start && reader.separatesAt(unconfined.index)) {
        reader.index = unconfined.index;
        return longer.value;
      }
      level.readInVain += unconfined.index - start;
    }
    reader.index = end;
    for (const diagnostic of result.error.diagnostics) {
      const span = (): Span => (diagnostic.span === Span.none ? reader.site(start, end).span : diagnostic.span);
      report(reader.site(stop, stop), () => ({ ...diagnostic, span: span() }));
    }
    return undefined;
  }
}
