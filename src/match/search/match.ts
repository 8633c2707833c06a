import type { Span } from "../../source";
import type { TokenStream } from "../../tokens";
import type { Program } from "../program/program";
import type { Captures } from "../text/captures";
import { bindingsOf, capturesOf, eventsUpTo, type MatchEvent } from "./bindings";
import { freshCopy } from "./fresh-copy";
import type { Found } from "./search";

/** One place where a pattern matches. */
export interface Match<C = Captures> {
  readonly span: Span;
  readonly tokens: TokenStream;
  readonly captures: C;
}

/** The captures of the match that these events led to. */
export const capturesAfter = (program: Program, events: MatchEvent | undefined): Captures =>
  capturesOf(program, bindingsOf(program, eventsUpTo(events)));

/**
 * A match of more tokens than this makes its tokens and captures only when they are read, because in a long chain of
 * calls each match holds nearly all of the next. Shorter matches make them at once, as V8 is late to free an object
 * with getters.
 */
const MAX_EAGER_LENGTH = 100;

/** A match as users see it. */
export function matchOf(program: Program, { input: { level }, from, to, events }: Found): Match {
  const span = level.spanOf(from, to);
  if (to - from <= MAX_EAGER_LENGTH)
    return freshCopy({ span, tokens: level.slice(from, to), captures: capturesAfter(program, events) });
  let tokens: TokenStream | undefined;
  let captures: Captures | undefined;
  return {
    span,
    get tokens(): TokenStream {
      return (tokens ??= level.slice(from, to));
    },
    get captures(): Captures {
      return (captures ??= capturesAfter(program, events));
    },
  };
}
