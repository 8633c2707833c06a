// In JSX, an attribute's string has no escapes, and code between tags is read as text. So a replacement there may need
// braces.
import type { Lexicon } from "../../lexer";
import { isSamePlace } from "../layout/alignment";
import { Layout, type Piece } from "../layout/layout";
import { lexSpelled } from "../lex";
import type { Group } from "../model/group";
import type { Literal } from "../model/literal";
import { laidOutStream } from "../model/stream";
import type { TokenTree } from "../model/tree";

/**
 * Whether JSX text can stand beside the token. `angle` is the `<` or `>` that a tag would have on that side of the
 * text.
 */
export function isJsxBoundary(token: TokenTree | undefined, angle: string): boolean {
  return token?.type === "Punct" ? token.kind === angle : token !== undefined && startsJsx(token, true);
}

/** Whether the token starts something that JSX can hold without added braces: text, a `{…}` or another tag. */
function startsJsx(token: TokenTree, isChild: boolean): boolean {
  if (token.type === "Literal") return isChild && token.kind === "JsxText";
  return token.type === "Group" ? token.delimiter === "Brace" : token.type === "Punct" && token.kind === "<";
}

/** Whether a string is printed without escapes, and so has the same value as an attribute. */
function isPlainString(token: Literal, lexicon: Lexicon): boolean {
  if (token.kind !== "Str") return false;
  const text = token.isJsxString ? lexicon.spellString(token.value) : token.text;
  return text?.slice(1, -1) === token.value;
}

/**
 * The replacement for `old`. It is put in braces if `old` is JSX text or an attribute's value, and JSX would otherwise
 * misread it.
 */
export function fittedToJsx(piece: Piece, old: TokenTree, previous: TokenTree | undefined): Piece {
  if (old.type !== "Literal") return piece;
  const isChild = old.kind === "JsxText";
  const isInTag = isChild ? isJsxBoundary(previous, ">") : old.isJsxString && previous?.precedes(old);
  if (!isInTag) return piece;
  const layout = piece instanceof Layout ? piece : Layout.natural(old.lexicon, [piece]);
  const [first, second] = layout.tokens;
  if (!first || isSamePlace(first, old) || startsJsx(first, isChild)) return piece;
  // A name after the string starts another attribute.
  const isAlone = second === undefined || second.type === "Ident";
  if (!isChild && first.type === "Literal" && isAlone && isPlainString(first, old.lexicon)) return piece;
  // Braces that were built would be printed with spaces inside, like a block.
  const braces = lexSpelled(old.lexicon, "{}", old.span).tokens[0] as Group;
  return braces.refilled(laidOutStream(layout));
}
