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

/**
 * Every match, with the edits of `pattern.edits`. Where that would refuse the whole input, only the matches at fault go
 * without an edit. So does a match inside one that has an edit.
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
  let edits = template === undefined || found.length === 0 ? [] : editsOf(found);
  if (!edits) {
    const accepted = acceptedOf(found);
    // Edits that are each right may still be wrong together, and then just the first is offered.
    edits = editsOf(accepted) ?? editsOf(accepted.slice(0, 1)) ?? [];
  }
  const byMatch = new Map(edits.map((edit) => [keyOf(edit.match.span), edit]));
  return found.map(({ input: { level }, from, to }) => {
    const span = level.spanOf(from, to);
    return { span, edit: byMatch.get(keyOf(span)) };
  });
}
