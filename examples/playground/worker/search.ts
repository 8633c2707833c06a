import { diffLines } from "diff";
import { type Dialect, TokenError, type TokenStream } from "tokentree";
import { type Captures, type Match, pattern } from "tokentree/match";
import { excerpt } from "../excerpt";
import type { Inputs, ListedMatch, Matches, Paint, Refused, Searched } from "../messages";
import { frameOf } from "./frame";
import { colourTokens, Painter } from "./paint";

const MOST_LISTED = 100;
/** In a long chain of calls each match captures nearly all of the next, so reading every capture would be quadratic. */
const MOST_WITH_CAPTURES = 5000;
/** The number of `capture-N` classes in the style sheet. */
const CAPTURE_COLOURS = 4;
const DIFF_MILLISECONDS = 500;

type Captured = Captures[string];

function spansIn(captured: Captured): TokenStream["span"][] {
  if (captured === undefined) return [];
  return "span" in captured ? [captured.span] : captured.flatMap(spansIn);
}

function textOf(captured: Captured): string {
  if (captured === undefined) return "(absent)";
  // The span of the attributes that a pattern does not name may also cover those that it does.
  return "span" in captured ? excerpt(String(captured).trim()) || "(nothing)" : `[${captured.map(textOf).join(", ")}]`;
}

const captureColour = (index: number): string => `capture-${index % CAPTURE_COLOURS}`;

function listed({ span, captures }: Match): ListedMatch {
  return {
    start: span.start,
    end: span.end,
    place: `${span.line}:${span.column}`,
    text: excerpt(span.text),
    captures: Object.entries(captures).map(([name, captured], index) => {
      return { name, colour: captureColour(index), text: excerpt(textOf(captured)) };
    }),
  };
}

function describeMatches(matches: readonly Match[], length: number): Matches {
  const marks = new Painter(length);
  // Outer matches come first, so nested ones are painted over them.
  for (const [index, match] of matches.entries()) {
    marks.fill(match.span, "match");
    if (index >= MOST_WITH_CAPTURES) continue;
    const parts = Object.values(match.captures).flatMap((captured, nth) =>
      spansIn(captured).map((span) => ({ span, nth })),
    );
    // One capture may lie within the span of another, so the later is painted over the earlier.
    parts.sort((a, b) => a.span.start - b.span.start);
    for (const { span, nth } of parts) marks.fill(span, `match ${captureColour(nth)}`);
  }
  return { count: matches.length, marks, listed: matches.slice(0, MOST_LISTED).map(listed) };
}

/** Marks the lines of `after` that are new. If there are too many to work out quickly, none is marked. */
function changedLines(before: string, after: string): Paint {
  const painter = new Painter(after.length);
  let start = 0;
  for (const { added, removed, value } of diffLines(before, after, { timeout: DIFF_MILLISECONDS }) ?? []) {
    if (added) painter.fill({ start: start + value.search(/\S|$/), end: start + value.length }, "changed");
    if (!removed) start += value.length;
  }
  return painter;
}

function orRefused<T>(action: () => T): T | Refused {
  try {
    return action();
  } catch (error) {
    return { frame: error instanceof TokenError ? frameOf(error.diagnostics) : `error: ${(error as Error).message}` };
  }
}

/** Finds the pattern in the tokens, and rewrites them by the template. `lex` reads the result, to colour it. */
export function search(
  inputs: Inputs,
  stream: TokenStream,
  dialect: Dialect,
  lex: (text: string) => TokenStream,
): Searched {
  if (inputs.pattern.trim() === "") return { kind: "searched" };
  const compiled = orRefused(() => pattern(inputs.pattern, { dialect }));
  if ("frame" in compiled) return { kind: "searched", matches: compiled };
  const matches = orRefused(() => describeMatches(compiled.findAll(stream), inputs.text.length));
  if ("frame" in matches) return { kind: "searched", matches };
  const rewritten = orRefused(() => {
    const text = String(compiled.replace(stream, inputs.template));
    return { text, colours: colourTokens(text, lex(text)), changes: changedLines(inputs.text, text) };
  });
  return { kind: "searched", matches, rewritten };
}
