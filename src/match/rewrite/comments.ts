// Each comment of a match is in its replacement once. One inside or beside a capture goes where that goes, one between
// tokens that stay is left alone, and any other is put before the first change.
import type { Tape } from "../../lexer";
import { gapWithoutComments, withoutComments } from "../../splice";
import {
  docCommentLength,
  type Group,
  holdsDirective,
  type Layout,
  type TokenStream,
  type TokenTree,
} from "../../tokens";
import type { Extent } from "../search/bindings";
import type { MatchParts } from "./match-parts";
import { keyOfToken, mapLevels, type TokenKey } from "./own-levels";
import { OwnedComments } from "./owned-comments";
import { reconcile } from "./reconcile";

/** The comments of a layout at any depth, but not inside the groups that `isClosed` picks. */
function commentsIn(top: Layout, isClosed: (group: Group) => boolean, docs?: ReadonlySet<TokenTree>): string[] {
  const comments: string[] = [];
  for (const stack = [{ layout: top, index: 0 }]; stack.length > 0;) {
    const frame = stack.at(-1)!;
    const { tokens, lexicon } = frame.layout;
    const [gap = "", token] = [frame.layout.gaps[frame.index], tokens[frame.index++]];
    if (gap.trim() !== "") for (const range of lexicon.comments.find(gap)) comments.push(gap.slice(...range));
    if (!token) stack.pop();
    else if (docs?.has(token) && docCommentLength(tokens, frame.index - 1) > 0)
      comments.push(token.tape.textOf(token.entry));
    else if (token.type === "Group" && !isClosed(token)) stack.push({ layout: token.stream.layout, index: 0 });
  }
  return comments;
}

/** The comments of a match that its replacement lacks, as one piece of layout. A capture's own move with it. */
function lostComments(old: Layout, fresh: Layout, parts: MatchParts, newline: string): string | undefined {
  const { shared, leniency } = parts;
  const { skipped } = leniency;
  const present = new Set<TokenStream>();
  const isShared = ({ stream }: Group): boolean => {
    if (shared.has(stream)) present.add(stream);
    return shared.has(stream);
  };
  // A line comment may have become a block comment, so comments are compared by their words.
  const squeezed = (body: string): string => body.replace(/[\s\\]/g, "");
  const wordsOf = (comment: string): string => old.lexicon.comments.map(comment, squeezed, () => "");
  const counts = new Map<string, number>();
  for (const words of commentsIn(fresh, isShared, skipped).map(wordsOf))
    counts.set(words, (counts.get(words) ?? 0) + 1);
  const lost = commentsIn(old, ({ stream }) => present.has(stream), skipped).filter((comment) => {
    const left = counts.get(wordsOf(comment)) ?? 0;
    counts.set(wordsOf(comment), left - 1);
    // A directive in code that is deleted would come to be about the code after that.
    return left <= 0 && (fresh.length > 0 || !holdsDirective(comment, old.lexicon));
  });
  if (lost.length === 0) return undefined;
  return lost
    .map((comment) => comment.trimEnd() + (old.lexicon.comments.isLineComment(comment) ? newline : " "))
    .join("");
}

/** A replacement in which a capture that is used several times has its comments only the first time. */
function withoutRepeats(fresh: Layout, tape: Tape, { shared }: MatchParts): Layout {
  const { lexicon } = fresh;
  const seen = new Set<TokenKey>();
  const repeated = new Set<number>();
  return mapLevels(fresh, shared, ({ tokens, gaps }) => {
    repeated.clear();
    tokens.forEach((token, index) => {
      const key = keyOfToken(token, tape);
      if (key === token || (token.entry >= 0 && tape.isDocComment(token.entry))) return;
      if (seen.has(key)) repeated.add(index);
      seen.add(key);
    });
    for (const index of repeated) {
      const [token, gap] = [tokens[index]!, gaps[index]];
      if (gap && repeated.has(index - 1)) gaps[index] = gapWithoutComments(gap, lexicon);
      if (token.type !== "Group" || commentsIn(token.stream.layout, () => false).length === 0) continue;
      const bare = withoutComments(token.stream);
      shared.add(bare);
      tokens[index] = token.refilled(bare);
    }
  });
}

/** A replacement that is laid out like its match, and how much of the gap before the match has moved into it. */
interface MergedCode {
  readonly layout: Layout;
  readonly taken: number;
}

/**
 * Lays out a replacement like its match, with each of the match's comments once. Gives `undefined` if nothing changes.
 * `taken` is how much of the gap before the match has moved into one of its captures already.
 */
export function mergedWithComments(
  match: Extent,
  given: Layout,
  parts: MatchParts,
  taken: number,
  newline: string,
): MergedCode | undefined {
  const { tape } = match.input.level.tokens[match.from]!;
  const old = parts.layoutOf(match);
  const fresh = withoutRepeats(given, tape, parts);
  const draft = reconcile(old, fresh, parts);
  if (draft === old) return undefined;
  const { input, from, to } = match;
  const after = input.level.stream.layout.gaps[to] ?? "";
  const endsLine = /^[ \t]*[\r\n]/.test(after) || (after === "" && to === input.length && !input.outer);
  const isInCapture = parts.captures.some(({ extent }) => extent.input === input && extent.from === from);
  const attempt = (reachesFar: boolean): { lost: string; finish(): MergedCode } => {
    const owned = new OwnedComments(parts, tape, reachesFar);
    const bare = owned.takeFrom(old);
    const annotation = taken === 0 ? owned.takeAnnotation(match, draft) : 0;
    const layOut = (lost?: string): Layout =>
      owned.addTo(bare === old && !lost ? draft : reconcile(bare, fresh, parts, lost), endsLine);
    const layout = layOut();
    const lost = lostComments(old, layout, parts, newline) ?? "";
    return {
      lost,
      finish: () => ({ layout: lost ? layOut(lost) : layout, taken: isInCapture ? taken + annotation : 0 }),
    };
  };
  // A comment that cannot stay where it is does better with a capture near it than before the change.
  const near = attempt(false);
  const far = near.lost ? attempt(true) : near;
  return (far.lost.length < near.lost.length ? far : near).finish();
}
