import { docCommentLength, type Group, type Layout, type TokenStream, type TokenTree } from "../../tokens";
import type { Leniency } from "./reconcile";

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

/**
 * The comments of a match that its replacement lacks, joined into one piece of layout. `shared` has the captured
 * streams, whose comments move with them.
 */
export function lostComments(
  old: Layout,
  fresh: Layout,
  shared: ReadonlySet<TokenStream>,
  { skipped }: Leniency,
  newline: string,
): string | undefined {
  const present = new Set<TokenStream>();
  const isShared = ({ stream }: Group): boolean => shared.has(stream) && present.add(stream).size > 0;
  const counts = new Map<string, number>();
  for (const comment of commentsIn(fresh, isShared, skipped)) counts.set(comment, (counts.get(comment) ?? 0) + 1);
  const lost = commentsIn(old, ({ stream }) => present.has(stream), skipped).filter(
    (comment) => counts.set(comment, (counts.get(comment) ?? 0) - 1).get(comment)! < 0,
  );
  if (lost.length === 0) return undefined;
  return lost
    .map((comment) => comment.trimEnd() + (old.lexicon.comments.isLineComment(comment) ? newline : " "))
    .join("");
}
