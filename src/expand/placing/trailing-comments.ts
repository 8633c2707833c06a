// A comment at the end of an item's last line is about that item, but it is not among the tokens that an expansion
// replaces. If the expansion adds code below the item, the comment has to be moved, or it would follow that code.
import { hasLineBreak, Span } from "../../source";
import { laidOutStream, LayoutBuilder, type TokenStream, type TokenTree } from "../../tokens";
import { DERIVE_TAG } from "../syntax/derive-tags";
import type { Expansion } from "./fitting";

/**
 * The comments, and the space before them, from the start of the gap at an index to the end of its line. There are
 * none if more code follows in that line, since they may then be about that code.
 */
function commentsEndingLine({ layout, lexicon, length }: TokenStream, index: number): string {
  const gap = layout.gaps[index] ?? "";
  let end = 0;
  for (const [from, to] of lexicon.comments.find(gap)) {
    if (hasLineBreak(gap.slice(end, from))) break;
    end = to;
  }
  const comments = gap.slice(0, end).trimEnd();
  const endsLine = index === length || hasLineBreak(gap.slice(comments.length));
  return endsLine && !comments.includes(DERIVE_TAG) ? comments : "";
}

/** Whether `token` is `original`, or a group that took its place when its contents were edited. */
function standsFor(token: TokenTree, original: TokenTree): boolean {
  const [{ source, start, end }, { span }] = [token.span, original];
  return (
    token === original || (span !== Span.none && source === span.source && start === span.start && end === span.end)
  );
}

/** A copy of a stream with comments at the start of the gap before the token at `position`. */
function withComments({ tokens, layout }: TokenStream, position: number, comments: string): TokenStream {
  const builder = new LayoutBuilder(layout.lexicon, layout.indent);
  layout.gaps.forEach((gap, index) => {
    builder.gap(index === position ? comments + gap! : gap);
    if (index < tokens.length) builder.piece(tokens[index]!, layout.shifts?.[index]);
  });
  return laidOutStream(builder.finish());
}

/** The expansion of an item, with the comments that end the item's last line moved into it if code was added below. */
export function withTrailingComments(expansion: Expansion): Expansion {
  const { site, to, output } = expansion;
  const comments = commentsEndingLine(site.stream, to);
  if (comments === "") return expansion;
  const itemEnd = output.tokens.findIndex((token) => standsFor(token, site.stream.tokens[to - 1]!)) + 1;
  if (itemEnd === 0 || itemEnd === output.length || !/^[ \t]*\r?\n/.test(output.layout.gaps[itemEnd] ?? ""))
    return expansion;
  return { ...expansion, output: withComments(output, itemEnd, comments), movedComments: comments };
}
