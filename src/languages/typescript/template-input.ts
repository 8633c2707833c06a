import { Entry, type LexOptions } from "../../lexer";
import type { Span } from "../../source";
import { type Group, lexedStream, misplacedSubstitution, tapeOf, type TokenStream } from "../../tokens";
import { lex } from "./dialect";
import { TYPESCRIPT } from "./lexicon";
import { templateScanner } from "./scanner";

const substitutionsOf = (template: Group): Group[] => template.stream.tokens.filter((part) => part.type === "Group");

/** The text of a tagged template as tokens, with its own `${…}` groups among them. */
export function templateInput(template: Group, invocation: Span, { maxDepth, maxLength }: LexOptions): TokenStream {
  const isInPlace = template.isAsLexed && !template.tape.lexed.fixedSpan && !template.tape.lexed.locate;
  // A template that a macro put together has no text yet, and its tokens can only point at that macro's invocation.
  const written = isInPlace ? template : (lex(String(template), { maxDepth: Infinity, maxLength }).tokens[0] as Group);
  const { tape, entry } = written;
  const { source, offset } = tape.lexed;
  const holes = substitutionsOf(written).map((hole) => tape.spanOf(hole.entry));
  const range = { name: source.name, start: offset + tape.innerStart(entry), end: offset + tape.innerEnd(entry) };
  const inner = tapeOf(
    TYPESCRIPT,
    source.text,
    { ...range, maxDepth, maxLength },
    { scanner: templateScanner(holes), host: source },
  );

  const originals = substitutionsOf(template);
  let found = 0;
  const input = lexedStream(isInPlace ? inner : inner.withSpan(invocation), Entry.Root).transform((token) => {
    const isHole = token.type === "Group" && inner.spanOf(token.entry).start === holes[found]?.start;
    return isHole ? originals[found++] : undefined;
  });
  if (found === holes.length) return input;
  throw misplacedSubstitution(originals[found]!);
}
