import type { Span } from "../source";
import { type TokenStream, unlessFaulty } from "../tokens";
import { COMPILED } from "./compiled-pattern";
import type { Pattern, SearchOptions } from "./interfaces";
import { type Edit, editsOfMatches } from "./rewrite/replacer";
import type { Found } from "./search/search";

/** A match, and the edit that replaces it if there is one. */
interface FixableMatch {
  readonly span: Span;
  readonly edit: Edit | undefined;
}

const keyOf = ({ start, end }: Span): string => `${start}-${end}`;

/** A linter makes this many passes, each of which can fix the matches of one depth. */
const MAX_LAYERS = 10;

/** The outermost matches, those directly inside them, and so on. The matches are in order, outer before nested. */
function layersOf(matches: readonly Found[]): Found[][] {
  const layers: Found[][] = [];
  const ends: number[] = [];
  for (const found of matches) {
    const { start, end } = found.input.level.spanOf(found.from, found.to);
    while (ends.length > 0 && ends.at(-1)! <= start) ends.pop();
    if (ends.length < MAX_LAYERS) (layers[ends.length] ??= []).push(found);
    ends.push(end);
  }
  return layers;
}

/**
 * Every match, with an edit that leaves the matches inside it alone, since a linter may be told to. Where
 * `pattern.edits` would refuse the whole input, only the matches at fault go without an edit.
 */
export function fixableMatches(
  searched: Pattern<unknown>,
  input: TokenStream,
  template: string | undefined,
  options: SearchOptions,
): FixableMatch[] {
  const compiled = COMPILED.get(searched)!;
  const top = compiled.levelOf(input, true);
  const { program } = compiled.in(input.lexicon).searcher;
  const found = compiled.find(top, options);
  const editsOf = (some: Found[]): Edit[] | undefined =>
    unlessFaulty(() => editsOfMatches({ text: compiled.text, program, top, find: () => some }, template!));
  /** Those of some refused matches that are not at fault. One refusal can hide another, so the list is halved. */
  const acceptedOf = (refused: Found[]): Found[] => {
    const middle = refused.length >> 1;
    const halves = middle === 0 ? [] : [refused.slice(0, middle), refused.slice(middle)];
    return halves.flatMap((half) => (editsOf(half) ? half : acceptedOf(half)));
  };
  const edits = (template === undefined ? [] : layersOf(found)).flatMap((layer) => {
    const all = editsOf(layer);
    if (all) return all;
    const accepted = acceptedOf(layer);
    // Edits that are each right may still be wrong together, and then just the first is offered.
    return editsOf(accepted) ?? editsOf(accepted.slice(0, 1)) ?? [];
  });
  const byMatch = new Map(edits.map((edit) => [keyOf(edit.match.span), edit]));
  return found.map(({ input: { level }, from, to }) => {
    const span = level.spanOf(from, to);
    return { span, edit: byMatch.get(keyOf(span)) };
  });
}
