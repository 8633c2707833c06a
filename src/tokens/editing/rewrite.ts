import type { Lexicon, TemplateForm } from "../../lexer";
import { isSamePlace } from "../layout/alignment";
import { type Gap, Layout, type Piece } from "../layout/layout";
import { isBlank, LayoutBuilder } from "../layout/layout-builder";
import { Group, isTemplatePart, isTemplateText } from "../model/group";
import { type Literal, literalIn } from "../model/literal";
import { laidOutStream, type TokenStream } from "../model/stream";
import { templateFormOf, unspellable } from "../model/template-forms";
import type { TokenTree } from "../model/token";

/** What replaces several tokens in a row, and all that is between them. */
export class Stretch {
  constructor(
    readonly piece: Piece,
    readonly count: number,
    /** How many characters of the gap after those tokens are replaced too. */
    readonly takenFromGap = 0,
  ) {}
}

/** How to rewrite a stream. */
interface Rewriter {
  /** The dialect of the result, and of every replacement but those inside a host's code. */
  readonly lexicon: Lexicon;
  /** Whether to look inside the groups that are not replaced. */
  readonly isDeep: boolean;
  /**
   * Gives a token's replacement, or `undefined` to leave it. Giving the token itself also keeps the rewrite out of its
   * contents.
   */
  replace(token: TokenTree, index: number, siblings: readonly TokenTree[]): Piece | Stretch | undefined;
  /** What replaces a group once its contents are rewritten, or `undefined` to leave it. */
  readonly leave?: (group: Group) => Piece | undefined;
  /** Translates layout, when the dialect changes. */
  readonly mapGap?: (gap: string) => string;
}

interface RewriteFrame {
  readonly stream: TokenStream;
  readonly group: Group | undefined;
  index: number;
  /** The replacements that the rewriter gave, by token index. */
  replaced: Map<number, Stretch> | undefined;
  /** The groups that stay in their place but have new contents, by token index. */
  rebuilt: Map<number, Group> | undefined;
}

/** Whether a group takes the place of the one that it was made from, and so is already indented for it. */
function isRefilled(piece: Piece, old: TokenTree): boolean {
  if (piece instanceof Layout || piece.type !== "Group" || old.type !== "Group") return false;
  return isSamePlace(piece, old) || piece.stream === old.stream || piece.stream.layout.isRelatedTo(old.stream.layout);
}

/**
 * The indentation of a token's line. A line can also begin inside a group or a literal, where the gaps of this level
 * do not show it, so `byGaps` serves only if the lexed text cannot tell.
 */
function indentationAt(layout: Layout, index: number, byGaps: string): string {
  const token = layout.tokens[index]!;
  const knowsLine = layout.isAsLexed || (token.type === "Group" && token.entry >= 0);
  return knowsLine ? layout.placedIndentation(index) : byGaps;
}

/** Where a rewrite has added nothing before the first token or after the last, that edge stays what it was. */
function inheritEdges(layout: Layout, old: Layout): void {
  if (old.leading === undefined && layout.leading === "") layout.gaps[0] = undefined;
  if (old.trailing === undefined && layout.trailing === "") layout.gaps[layout.gaps.length - 1] = undefined;
  if (layout.trailing === old.trailing) layout.ends = old.ends;
}

function applyChanges(
  { stream, replaced, rebuilt }: Pick<RewriteFrame, "stream" | "replaced" | "rebuilt">,
  { lexicon, mapGap }: Pick<Rewriter, "lexicon" | "mapGap">,
): Layout {
  const old = stream.layout;
  const { tokens } = old;
  const gapAt = (index: number): Gap => (mapGap && old.gaps[index] ? mapGap(old.gaps[index]) : old.gaps[index]);
  const builder = new LayoutBuilder(mapGap ? lexicon : stream.lexicon, old.indent);
  builder.gap(gapAt(0) ?? "");
  for (let index = 0; index < tokens.length;) {
    const token = tokens[index]!;
    const { piece, count = 1, takenFromGap }: Partial<Stretch> = replaced?.get(index) ?? {};
    if (!piece || (count === 1 && isRefilled(piece, token))) {
      builder.piece(piece ?? rebuilt?.get(index) ?? token, old.shifts?.[index]);
    } else if (piece instanceof Layout && isBlank(piece)) {
      builder.drop(token);
      builder.drop(tokens[index + count - 1]!);
    } else {
      builder.splice(piece, indentationAt(old, index, old.indentAt(index)), (old.ends ?? token).tape.newline);
    }
    index += count;
    builder.gap(gapAt(index)?.slice(takenFromGap));
  }
  const layout = builder.finish();
  if (!mapGap) layout.preamble = old.preamble;
  inheritEdges(layout, old);
  layout.isMarkup = old.isMarkup;
  layout.descendFrom(old);
  return layout;
}

/** A layout fit for a template literal: what is no text goes into a substitution, and adjacent texts are merged. */
function asTemplateParts(layout: Layout, form: TemplateForm | undefined): Layout {
  const { lexicon, tokens } = layout;
  const parts: TokenTree[] = [];
  for (let from = 0, to = 1; from < tokens.length; from = to++) {
    const first = tokens[from]!;
    if (!isTemplatePart(first)) {
      while (to < tokens.length && !isTemplatePart(tokens[to]!)) to++;
      parts.push(new Group("Substitution", laidOutStream(layout.slice(from, to))));
    } else if (form && isTemplateText(first) && isTemplateText(tokens[to])) {
      while (isTemplateText(tokens[to])) to++;
      const value = tokens.slice(from, to).map((text) => (text as Literal).value);
      const text = form.spellText(value.join(""));
      if (text === undefined) throw unspellable(first as Literal);
      parts.push(literalIn(lexicon, form.textForm, text, first.span.join(tokens[to - 1]!.span)));
    } else {
      parts.push(first);
    }
  }
  return Layout.natural(lexicon, parts);
}

/** The group with contents that are laid out for it. */
export function withContents(group: Group, layout: Layout): Group {
  const isTemplate = group.delimiter === "Template";
  const stream = laidOutStream(isTemplate ? asTemplateParts(layout, templateFormOf(group, layout.lexicon)) : layout);
  const losesSubstitution = group.delimiter === "Substitution" && layout.lexicon.templates.length === 0;
  return group.refilled(stream, losesSubstitution ? "Parenthesis" : group.delimiter);
}

/** One level with some tokens replaced, and with some groups in their place but with new contents. */
export function withChanges(
  stream: TokenStream,
  replaced: Map<number, Stretch>,
  rebuilt?: Map<number, Group>,
): TokenStream {
  return laidOutStream(applyChanges({ stream, replaced, rebuilt }, { lexicon: stream.lexicon }));
}

/** Records the replacement for the token that was visited last. */
function record(level: RewriteFrame, replacement: Piece | Stretch): void {
  const stretch = replacement instanceof Stretch ? replacement : new Stretch(replacement, 1);
  (level.replaced ??= new Map()).set(level.index - 1, stretch);
  level.index += stretch.count - 1;
}

/** Rewrites a stream, in the order of the text. What is not touched is shared with it, and keeps its layout. */
export function rewrite(root: TokenStream, rewriter: Rewriter): TokenStream {
  const enter = (stream: TokenStream, group?: Group): RewriteFrame => {
    return { stream, group, index: 0, replaced: undefined, rebuilt: undefined };
  };
  const outer: RewriteFrame[] = [];
  for (let level = enter(root); ;) {
    const { tokens } = level.stream;
    if (level.index < tokens.length) {
      const token = tokens[level.index]!;
      const replacement = rewriter.replace(token, level.index++, tokens);
      if (replacement !== undefined) {
        if (replacement !== token) record(level, replacement);
      } else if (token.type === "Group" && rewriter.isDeep) {
        outer.push(level);
        level = enter(token.stream, token);
      }
      continue;
    }
    const layout = level.replaced || level.rebuilt || rewriter.mapGap ? applyChanges(level, rewriter) : undefined;
    if (!level.group) return layout ? laidOutStream(layout) : root;
    const group = layout ? withContents(level.group, layout) : level.group;
    level = outer.pop()!;
    const replacement = rewriter.leave?.(group);
    if (replacement) record(level, replacement);
    else if (layout) (level.rebuilt ??= new Map()).set(level.index - 1, group);
  }
}
