// In JSX, an attribute's string has no escapes, and what stands between tags is text. So code for those places is written
// in braces, unless it means the same without them.
import { Code, endOfChild, type Markup, markupIn, PARENTHESIZED, readsAs, Role, type Rule } from "../../grammar";
import { Entry, Form, type Lexicon, type LexOptions, Tag } from "../../lexer";
import { Span } from "../../source";
import { isSamePlace } from "../layout/alignment";
import { onOneLine } from "../layout/gap-builder";
import { Layout, type Piece } from "../layout/layout";
import { LayoutBuilder } from "../layout/layout-builder";
import { lexSpelled, tapeOf } from "../lex";
import type { Group } from "../model/group";
import { type Literal, literalIn } from "../model/literal";
import { isMarkupText, stringValueOf } from "../model/markup-text";
import { laidOutStream, lexedStream, type TokenStream } from "../model/stream";
import { isGroup, isPunct, type TokenTree } from "../model/token";
import { openedRowOf, rowOf } from "../reading/token-row";
import { touching, writtenAs } from "./operand";

/** Code for a child or for an attribute's value. */
export interface MarkupCode {
  readonly stream: TokenStream;
  readonly code: Code;
  /** Whether the code is known to be a run of children, or known to be one expression. */
  readonly kind: "children" | "expression" | undefined;
  /** The braces that the code stood in, whose inner layout it still has. */
  readonly braces?: Group | undefined;
}

/** The tokens of an element that the library itself has written. */
export function lexMarkup(lexicon: Lexicon, text: string, span: Span): TokenStream {
  return lexedStream(tapeOf(lexicon, text, { jsx: true } as LexOptions).withSpan(span), Entry.Root);
}

/** The code between `<>` and `</>`. */
export function inFragment(children: TokenStream): TokenStream {
  const { lexicon } = children;
  const tags = lexMarkup(lexicon, "<></>", Span.none);
  return touching(lexicon, tags.slice(0, 2), children, tags.slice(2));
}

/** The code in braces that have no space inside them. */
export function inBraces(code: TokenStream): TokenStream {
  const { lexicon } = code;
  const braces = lexSpelled(lexicon, "{}", Span.none).tokens[0] as Group;
  return touching(lexicon, braces.refilled(touching(lexicon, code)));
}

/** A string with this value, in braces. */
export function stringInBraces(lexicon: Lexicon, value: string): TokenStream {
  return inBraces(lexSpelled(lexicon, lexicon.spellString(value)!, Span.none));
}

/** A token of text between tags. */
export function markupText(lexicon: Lexicon, text: string, span = Span.none): Literal {
  return literalIn(lexicon, Form.JsxText, text, span);
}

const hasComments = ({ layout }: TokenStream): boolean =>
  layout.leadingParts.comments !== "" || layout.trailingParts.comments !== "";

/** The string or the text that is all of the code, if one is, with its value. */
function soleString({ stream, kind, braces }: MarkupCode): readonly [Literal, string] | undefined {
  const only =
    stream.length === 1 && kind !== "children" && !braces && !hasComments(stream) ? stream.tokens[0] : undefined;
  const value = stringValueOf(only);
  return value === undefined ? undefined : [only as Literal, value];
}

/** Whether a group was lexed as an argument, where braces are an object if they can be. */
function wasArgument({ tape, entry, previousEnd }: TokenTree): boolean {
  if (entry <= tape.first || !"(,".includes(tape.text[previousEnd - 1]!)) return false;
  return tape.tag(tape.before(entry)) !== Tag.Literal;
}

/** Whether the code is one pair of braces that is meant as it stands, and not as an object. */
function isInBraces({ stream, code, kind }: MarkupCode, inside: Rule): boolean {
  const { row } = code;
  if (kind === "expression" || row.length !== 1 || row.texts[0] !== "{") return false;
  const isObject = wasArgument(stream.tokens[0]!) && code.as(Role.Expression) !== undefined;
  return !isObject && readsAs(row.contentsAt(0), inside);
}

/** Code that needs braces, in them. It is `undefined` if braces cannot hold it. */
function braced({ stream, code, braces }: MarkupCode, inside: Rule): TokenStream | undefined {
  if (!readsAs(code.row, inside)) return code.as(Role.Expression) && inBraces(writtenAs(PARENTHESIZED, stream));
  return braces ? touching(stream.lexicon, braces.refilled(stream)) : inBraces(stream);
}

/** Whether the code is several children, such as two elements. One alone is an expression too. */
export function isRunOfChildren({ code, kind }: MarkupCode, { children }: Markup): boolean {
  return kind === "children" || (code.row.length > 1 && !code.as(Role.Expression) && readsAs(code.row, children));
}

/** The code as the value of an attribute, or `undefined` if it cannot be one. */
export function asValue(given: MarkupCode, markup: Markup): TokenStream | undefined {
  const { stream } = given;
  const { lexicon } = stream;
  if (isRunOfChildren(given, markup)) return inBraces(inFragment(asChildren(given, markup)!));
  if (isInBraces(given, markup.valueInBraces)) return stream;
  const [token, value] = soleString(given) ?? [];
  if (!token) return braced(given, markup.valueInBraces);
  if (token.isJsxString) return stream;
  const text = token.kind === "Str" ? token.text : lexicon.spellString(value!)!;
  const isPlain = text.slice(1, -1) === value && markup.valueOfString(value) === value;
  return isPlain ? touching(lexicon, literalIn(lexicon, Form.JsxString, text, token.span)) : inBraces(stream);
}

/** Whether a string means the same as text between tags, whatever line it stands on. */
function isPlainText(value: string, lexicon: Lexicon, { valueOfText }: Markup): boolean {
  const isVisible = lexicon.spellString(value.replace(/["\\]/g, ""))!.includes("\\") === false;
  return value !== "" && isVisible && !/[{}<>]/.test(value) && valueOfText(`\n${value}\n`) === value;
}

/** The code as any number of children, or `undefined` if it cannot be that. */
export function asChildren(given: MarkupCode, markup: Markup): TokenStream | undefined {
  const { stream, code, kind } = given;
  const { lexicon } = stream;
  if (kind === "children") return hasComments(stream) ? withoutGaps(stream, false) : stream;
  const [token, value] = soleString(given) ?? [];
  if (token?.kind === "JsxText") return stream;
  if (token && isPlainText(value!, lexicon, markup)) return touching(lexicon, markupText(lexicon, value!, token.span));
  const isRun = isRunOfChildren(given, markup);
  const isElement = markupIn(code.grammar, code.row).starts[0]?.to === code.row.length;
  if (!isRun && !isElement && !isInBraces(given, markup.childInBraces) && stream.length > 0)
    return braced(given, markup.childInBraces);
  return isRun || hasComments(stream) ? withoutGaps(stream, isRun) : stream;
}

/** Children with nothing between them or around them, since that would be text. Comments there are put in braces. */
function withoutGaps({ layout, lexicon }: TokenStream, isRun: boolean): TokenStream {
  const outline = isRun ? markupIn(lexicon.grammar, rowOf(layout)) : undefined;
  const builder = new LayoutBuilder(lexicon, layout.indent);
  for (let from = 0; from <= layout.length;) {
    const gap = layout.gaps[isRun || from === 0 ? from : layout.gaps.length - 1] ?? "";
    const comments = onOneLine(lexicon, gap).trim();
    builder.gap("");
    if (comments) builder.piece(inBraces(laidOutStream(new Layout(lexicon, [], [comments], undefined, 0, ""))).layout);
    if (comments) builder.gap("");
    if (from === layout.length) break;
    const to = outline ? endOfChild(outline, from) : layout.length;
    builder.piece(layout.slice(from, to));
    from = to;
  }
  return laidOutStream(builder.finish());
}

/**
 * The replacement for a token of a stream. It is put in braces if the token is JSX text or an attribute's string, and
 * JSX would otherwise misread it.
 */
export function fittedToMarkup(piece: Piece, old: TokenTree, previous: TokenTree | undefined): Piece {
  const markup = old.lexicon.grammar?.markup;
  if (!markup || old.type !== "Literal" || !(old.kind === "JsxText" || old.isJsxString)) return piece;
  const isInTag = old.isJsxString ? previous?.precedes(old) : isPunct(previous, ">") || isGroup(previous, "Brace");
  const stream = laidOutStream(piece instanceof Layout ? piece : Layout.natural(old.lexicon, [piece]));
  const [first] = stream.tokens;
  if (!isInTag || !first || isSamePlace(first, old) || isGroup(first, "Brace") || isPunct(first, "<")) return piece;
  if (old.isJsxString) return inPlaceOfString(stream, markup);
  return isMarkupText(first) ? piece : inBraces(stream).layout;
}

function inPlaceOfString(stream: TokenStream, markup: Markup): Layout {
  const [first, second] = stream.tokens;
  // A name after a string starts another attribute.
  const hasMore = stringValueOf(first) !== undefined && second?.type === "Ident";
  const value = hasMore ? stream.slice(0, 1) : stream;
  const given = { stream: value, code: new Code(stream.lexicon.grammar!, openedRowOf(value)), kind: undefined };
  const written = asValue(given, markup) ?? inBraces(value);
  return (hasMore ? written.concat(stream.slice(1)) : written).layout;
}
