import type { Tape } from "../../lexer";
import { type Gap, type Group, isGroup, laidOutStream, Layout, type TokenStream, type TokenTree } from "../../tokens";

/** What a token is known by when it has moved. Layouts may hold other objects for the same token of the input. */
export type TokenKey = TokenStream | TokenTree | number;

/** The key of a token. `tape` is that of the input. A token from elsewhere is its own key. */
export function keyOfToken(token: TokenTree, tape: Tape): TokenKey {
  if (isGroup(token, "None")) return token.stream;
  return token.tape === tape && token.entry >= 0 ? token.entry : token;
}

/** The tokens and gaps of one level, which may be changed in place. */
export interface EditableLevel {
  readonly tokens: TokenTree[];
  readonly gaps: Gap[];
  readonly layout: Layout;
  /** The outermost level has none. */
  readonly group: Group | undefined;
}

/** Deeper than this, levels are left as they are. No pattern or template reaches so far. */
const MAX_DEPTH = 100;

/** Edits each level of a match or a replacement, but not the insides of captures. It gives the same layout if it can. */
export function mapLevels(
  layout: Layout,
  shared: ReadonlySet<TokenStream>,
  edit: (level: EditableLevel) => void,
  group?: Group,
  depth = 0,
): Layout {
  const level = { tokens: [...layout.tokens], gaps: [...layout.gaps], layout, group };
  const { tokens, gaps } = level;
  edit(level);
  tokens.forEach((token, index) => {
    if (token.type !== "Group" || token.isAsLexed || shared.has(token.stream) || depth === MAX_DEPTH) return;
    const inside = mapLevels(token.stream.layout, shared, edit, token, depth + 1);
    if (inside !== token.stream.layout) tokens[index] = token.refilled(laidOutStream(inside));
  });
  const isSame =
    tokens.every((token, at) => token === layout.tokens[at]) && gaps.every((gap, at) => gap === layout.gaps[at]);
  return isSame ? layout : new Layout(layout.lexicon, tokens, gaps, layout.shifts, layout.length, layout.indent);
}
