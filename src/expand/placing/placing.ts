import { underAttributes } from "../../splice";
import {
  isAttributeAt,
  laidOutStream,
  LayoutBuilder,
  rewrite,
  Stretch,
  type TokenStream,
  type TokenTree,
} from "../../tokens";
import type { CallSite, ClosureSite } from "../sites/sites";
import type { Expansion } from "./fitting";

/** The expansion of a call. The attributes before the call are made to govern all of its output. */
export function callExpansion(site: CallSite | ClosureSite, output: TokenStream, wasOperand: boolean): Expansion {
  const { stream, level, from, to } = site;
  const place = level.placeAt(from);
  let first = from;
  while (isAttributeAt(stream.tokens, first - 2)) first -= 2;
  // A place that the grammar could not read is most likely among items.
  const run = place ? place.run : ({ rule: level.syntax.grammar.file, separator: ";" } as const);
  const governed = underAttributes(stream, from, { from: place?.run ? place.from : first, run }, output);
  return { site, from: governed.from, to, output: governed.code, wasOperand };
}

/** Joins streams of items, with a blank line between one and the next. */
export function paragraphs([first, ...others]: readonly TokenStream[]): TokenStream {
  if (others.length === 0) return first!;
  const { lexicon, indent } = first!.layout;
  const builder = new LayoutBuilder(lexicon, indent);
  for (const [index, { layout }] of [first!, ...others].filter(({ length }) => length > 0).entries()) {
    if (index > 0) builder.gap(`\n\n${indent}`);
    builder.splice(layout, indent);
  }
  return laidOutStream(builder.finish());
}

/** Adds an expansion to the list. If it removes attributes, the expansions found inside those are dropped. */
export function addExpansion(expansions: Expansion[], expansion: Expansion): void {
  const { site, from } = expansion;
  const dropped = from < site.from ? new Set(site.stream.slice(from, site.from).walk()) : undefined;
  const isDropped = (earlier?: Expansion): boolean =>
    !!earlier && !!dropped?.has(earlier.site.stream.tokens[earlier.from]!);
  while (isDropped(expansions.at(-1))) expansions.pop();
  expansions.push(expansion);
}

/** The stream with its expansions in place. The expansions must be in the order of the text. */
export function applied(stream: TokenStream, expansions: readonly Expansion[]): TokenStream {
  if (expansions.length === 0) return stream;
  let done = 0;
  const replace = (
    token: TokenTree,
    index: number,
    siblings: readonly TokenTree[],
  ): TokenTree | Stretch | undefined => {
    const next = expansions[done];
    if (!next) return token;
    if (next.site.stream.tokens !== siblings || next.from !== index) return undefined;
    done++;
    return new Stretch(next.output.layout, next.to - index, next.movedComments?.length);
  };
  return rewrite(stream, { lexicon: stream.lexicon, isDeep: true, replace });
}
