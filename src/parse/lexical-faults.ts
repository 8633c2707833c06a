// A lexical fault misleads the parser too. This leaves out what the parser says only because of one.
import { type Diagnostic, hasLineBreak } from "../source";
import type { TokenStream } from "../tokens";
import { isUnexpected } from "./recovery";

/**
 * The offsets at which a token may seem to be missing only because the lexer could not read some text. They are the
 * start of the token after that text, and the end of the token before it on its line, where that line now seems to end.
 * If a parser has stumbled there, it reads by lines, and the next line's faults are its own.
 */
function placesBesideUnread(stream: TokenStream, misfits: ReadonlySet<number>): number[] {
  // A stream into which `lexInside` has put substitutions is no longer lexed, but its layout still knows the text.
  const { tape } = stream.layout.ends ?? stream;
  const notSpace = /\S/g;
  const offsetOf = (place: number): number => tape.span(place, place).start;
  return [...(tape.lexed.unread ?? [])].flatMap(([start, end]) => {
    let before = start;
    while (tape.text[before - 1] === " " || tape.text[before - 1] === "\t") before--;
    notSpace.lastIndex = end;
    const after = notSpace.exec(tape.text)?.index ?? tape.text.length;
    const endsLine = misfits.has(offsetOf(before)) && after < tape.text.length && hasLineBreak(tape.text, end, after);
    return (endsLine ? [before] : [before, after]).map(offsetOf);
  });
}

/** From where on a lexical fault can mislead a parser. A stray closer may lack an opener anywhere on its line. */
function reachOf({ code, span, labels }: Diagnostic): number {
  const own = code === "unexpected-closing-delimiter" ? span.source.lines.startOf(span.line) : span.start;
  return Math.min(own, ...labels.map((label) => label.span.start));
}

/** Merges the faults by position, but puts each lexical one before all that may follow from it. */
function causesFirst(lexical: readonly Diagnostic[], parsed: readonly Diagnostic[]): Diagnostic[] {
  // The lexical faults keep their order, so none is placed later than one that comes after it.
  let place = Infinity;
  const placed = lexical.toReversed().map((fault) => ({ fault, place: (place = Math.min(place, reachOf(fault))) }));
  return [...placed.reverse(), ...parsed.map((fault) => ({ fault, place: fault.span.start }))]
    .sort((a, b) => a.place - b.place)
    .map(({ fault }) => fault);
}

/**
 * The offsets at which a parser may stumble only because a group has no closer. Its opener may be the stray one. Or the
 * closer is missing before the first token that does not fit, and then the token after the group is out of place too.
 */
function placesOfUnclosed(stream: TokenStream, misfits: ReadonlySet<number>): number[] {
  const places: number[] = [];
  const levels = [stream];
  for (const { tokens } of levels) {
    tokens.forEach((token, index) => {
      if (token.type !== "Group") return;
      levels.push(token.stream);
      if (token.entry < 0 || !token.tape.isUnclosed(token.entry)) return;
      places.push(token.span.start);
      // Braces hold whole statements, whose faults are their own.
      const misfit = token.delimiter !== "Brace" && token.stream.tokens.find(({ span }) => misfits.has(span.start));
      if (misfit) places.push(misfit.span.start, token.span.end, tokens[index + 1]?.span.start ?? -1);
    });
  }
  return places;
}

/** The faults of lexing a stream and of parsing it, without those that only follow from another. */
export function mergedFaults(
  stream: TokenStream,
  lexical: readonly Diagnostic[],
  parsed: readonly Diagnostic[],
): Diagnostic[] {
  if (lexical.length === 0 || parsed.length === 0) return causesFirst(lexical, parsed);
  const misfits = new Set(parsed.filter(isUnexpected).map(({ span }) => span.start));
  const explained = new Set([...placesBesideUnread(stream, misfits), ...placesOfUnclosed(stream, misfits)]);
  // A stray character may have cut a word in two.
  const cuts = new Set(lexical.filter(({ code }) => code === "unexpected-character").map(({ span }) => span.start));
  const follows = (fault: Diagnostic): boolean =>
    isUnexpected(fault) && (explained.has(fault.span.start) || cuts.has(fault.span.end));
  return causesFirst(
    lexical,
    parsed.filter((fault) => !follows(fault)),
  );
}
