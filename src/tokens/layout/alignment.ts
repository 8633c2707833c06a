// A list that a user made by mapping or filtering `stream.tokens` has lost the space and comments around each change.
// This file works out which edit was made, so that it can be repeated on the stream, which still has them.
import { Span } from "../../source";
import type { TokenTree } from "../model/token";
import type { Layout } from "./layout";

/** For each old token, the range of new tokens that take its place. */
type Alignment = readonly (readonly [from: number, to: number])[];

/** Whether `token` is `old`, or was made from it by `withSpan` or `withStream`. */
export function isSamePlace(token: TokenTree | undefined, old: TokenTree | undefined): boolean {
  if (!token || !old) return false;
  return (
    token === old ||
    (token.entry >= 0 && token.entry === old.entry && token.tape === old.tape && token.type === old.type)
  );
}

/** Whether the space around `old` suits `token` too. */
function standsFor(token: TokenTree, old: TokenTree): boolean {
  return token.type === "Punct" ? old.type === "Punct" && token.kind === old.kind : old.type !== "Punct";
}

/** Makes a function that gives the index in `old` of a token, or of the token that it was made from. */
function placeFinder(old: readonly TokenTree[]): (token: TokenTree) => number | undefined {
  // The `#` and the brackets of a doc comment share an entry.
  const keyOf = (token: TokenTree): unknown =>
    token.entry < 0 ? token : 2 * token.entry + Number(token.type === "Group");
  const byObject = new Map(old.map((token, at) => [token, at]));
  const byEntry = new Map(old.map((token, at) => [keyOf(token), at]));
  return (token) => {
    const at = byObject.get(token) ?? byEntry.get(keyOf(token));
    return at !== undefined && isSamePlace(token, old[at]) ? at : undefined;
  };
}

/** Like `placeFinder`, but it also knows a token that was respelled for another dialect and back, by its span. */
export function originFinder(old: readonly TokenTree[]): (token: TokenTree) => number | undefined {
  const find = placeFinder(old);
  let byStart: Map<number, number> | undefined;
  return (token) => {
    const place = find(token);
    if (place !== undefined || token.type === "Group" || token.span === Span.none) return place;
    const at = (byStart ??= new Map(old.map(({ span }, index) => [span.start, index]))).get(token.span.start);
    return at !== undefined && old[at]!.span.source === token.span.source && token.equals(old[at]!) ? at : undefined;
  };
}

/**
 * The old and the new index of each token that was kept. It is `undefined` if any was reordered or occurs twice, or has
 * taken comments with it into a new group.
 */
function keptTokens(old: readonly TokenTree[], tokens: readonly TokenTree[]): [number, number][] | undefined {
  const find = placeFinder(old);
  const holdsOldComments = (token: TokenTree): boolean =>
    token.type === "Group" &&
    token.stream.tokens.some((inner, index) => find(inner) !== undefined && token.stream.layout.gaps[index]?.trim());
  const kept: [number, number][] = [];
  for (const [index, token] of tokens.entries()) {
    const at = find(token);
    if (at === undefined && holdsOldComments(token)) return undefined;
    if (at === undefined) continue;
    if (at <= (kept.at(-1)?.[0] ?? -1)) return undefined;
    kept.push([at, index]);
  }
  return kept;
}

/** Aligns a plain list of tokens with the old ones, unless it reorders them or adds tokens at either end. */
export function alignment(old: Layout, layout: Layout): Alignment | undefined {
  const [before, { tokens, gaps }] = [old.tokens, layout];
  const kept = layout.isBare ? keptTokens(before, tokens) : undefined;
  if (!kept) return undefined;
  const ranges: [number, number][] = [];
  let from = 0;
  for (const [at, to] of [...kept, [before.length, tokens.length] as const]) {
    // The old tokens from `ranges.length` up to `at` have become the new ones from `from` up to `to`.
    const [start, gone] = [ranges.length, at - ranges.length];
    const isChanged = gone > 0 || to > from;
    if (isChanged && (gaps[from] ?? gaps[to]) !== undefined) return undefined;
    const isOneForOne =
      gone === to - from &&
      tokens.slice(from, to).every((token, step) => standsFor(token, before[start + step]!) && !gaps[from + step]);
    if (isOneForOne) {
      for (let index = from; index < to; index++) ranges.push([index, index + 1]);
    } else if (kept.length === 0 || (gone === 0 && (from === 0 || to === tokens.length))) {
      return undefined;
    } else if (gone === 0) {
      ranges.at(-1)![1] = to;
    } else {
      ranges.push([from, to]);
      while (ranges.length < at) ranges.push([to, to]);
    }
    ranges.push([to, to + 1]);
    from = to + 1;
  }
  return ranges;
}
