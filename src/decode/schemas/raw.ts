import { Span, type TokenError, type TokenStream } from "../../core";
import { withoutStackTraces } from "../../core/errors/token-error";
import type { Parser } from "../../parse";
import { Level } from "../../parse/level";
import { ParseStream } from "../../parse/parse-stream";
import { descend, isMismatch } from "../../parse/recursion";
import type { Cursor } from "../reading/cursor";
import { valueEnd } from "../reading/extent";
import { mismatch, mismatchAt, report } from "../reading/faults";
import { Schema, Slot } from "../schema";

/** The end of the tokens that make up the next value. Between delimiters that are the value's own, that is all. */
function rawEnd(cursor: Cursor, slot: Slot): number {
  return slot < Slot.Payload ? valueEnd(cursor, cursor.index) : cursor.limit;
}

/** @internal */
export class TokensSchema extends Schema<TokenStream> {
  read(cursor: Cursor, slot: Slot): unknown {
    const start = cursor.index;
    let end = rawEnd(cursor, slot);
    if (end > start && cursor.isPunct(end - 1, ",")) end--;
    if (end === start && slot < Slot.Payload) return mismatch(cursor, "a value");
    cursor.index = end;
    return cursor.level.slice(start, end);
  }
}

type Attempt = { readonly value: unknown; readonly error?: never } | { readonly error: TokenError };

function attempt(input: ParseStream, parser: Parser<unknown>): Attempt {
  try {
    return { value: withoutStackTraces(() => descend(input, parser)) };
  } catch (error) {
    if (isMismatch(error)) return { error };
    throw error;
  }
}

/** @internal */
export class ParsedSchema<T> extends Schema<T> {
  readonly #parser: Parser<unknown>;

  constructor(parser: Parser<unknown>) {
    super();
    this.#parser = parser;
  }

  read(cursor: Cursor, slot: Slot): unknown {
    const { index: start, level } = cursor;
    const end = rawEnd(cursor, slot);
    if (end === start && slot < Slot.Payload) return mismatch(cursor, "a value");
    // A parser that reads to the end of its input must not swallow the entries after its own.
    const isConfined = end < cursor.tokens.length;
    const input = isConfined ? new ParseStream(new Level(level.slice(start, end)), 0) : new ParseStream(level, start);
    const result = attempt(input, this.#parser);
    const stop = isConfined ? start + input.index : input.index;
    if (!result.error) {
      // Looking for a next item among the leftovers would scan them once for each that is found.
      const isListed =
        slot < Slot.Payload && cursor.limit === cursor.tokens.length && (cursor.parent || start > cursor.origin);
      const skipsLeftovers = isListed && !cursor.separatesAt(stop);
      if (skipsLeftovers) cursor.run.faults.push(mismatchAt(cursor.site(stop, stop), ["`,`"]));
      cursor.index = skipsLeftovers ? end : stop;
      return result.value;
    }
    level.readInVain += end - start;
    if (isConfined && stop === end && cursor.limit === cursor.tokens.length && !level.isOverread) {
      // It ran out of tokens, so the comma may be part of what it reads.
      const unconfined = new ParseStream(level, start);
      const longer = attempt(unconfined, this.#parser);
      if (!longer.error && cursor.separatesAt(unconfined.index)) {
        cursor.index = unconfined.index;
        return longer.value;
      }
      level.readInVain += unconfined.index - start;
    }
    cursor.index = end;
    for (const diagnostic of result.error.diagnostics) {
      const span = (): Span => (diagnostic.span === Span.none ? cursor.site(start, end).span : diagnostic.span);
      report(cursor.site(stop, stop), () => ({ ...diagnostic, span: span() }));
    }
    return undefined;
  }
}
