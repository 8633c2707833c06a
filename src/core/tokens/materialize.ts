import type { Delimiter, PunctKind, Spacing } from "../lexer/kinds";
import { Entry, Form, Tag, type Tape, Word } from "../lexer/tape";
import { docValue } from "../rust/comments";
import { spellString } from "../rust/spelling";
import { Group } from "./group";
import { decodedIdent, Ident } from "./ident";
import { createLiteral } from "./literal";
import { Punct } from "./punct";
import { BUILT, NO_PREVIOUS } from "./token";
import type { Streams, TokenTree } from "./tree";

/** By `Tag`. */
const DELIMITERS: readonly Delimiter[] = ["Parenthesis", "Bracket", "Brace", "Template", "Substitution"];

/** By `Bond`. */
const SPACINGS: readonly Spacing[] = ["Alone", "Joint"];

/**
 * Copied in place of writing `[]`. Once a program has kept one large tree, V8 would put every later array from
 * that literal straight into its old generation, and short-lived tokens would cost twice as much from then on.
 */
const NO_TOKENS: readonly TokenTree[] = [];

/** `doc = "…"`. As in rustc, every token of a doc comment has the span of the whole comment. */
function docContents(tape: Tape, entry: number): TokenTree[] {
  const span = tape.spanOf(entry);
  return [
    new Ident("doc", span, BUILT, Entry.None, NO_PREVIOUS, false),
    new Punct("=", "Alone", span, BUILT, Entry.None, NO_PREVIOUS),
    createLiteral(Form.Str, spellString(docValue(tape.textOf(entry)))!, span, BUILT, Entry.None, NO_PREVIOUS),
  ];
}

/**
 * The tokens from `entry` up to `limit`, with the layout before the first starting at `previousEnd`.
 * It is one function on purpose. Cut into smaller ones, it is inlined into its callers, where V8 then has no
 * budget left to inline the constructors.
 */
function tokensBetween(tape: Tape, entry: number, limit: number, previousEnd: number, streams: Streams): TokenTree[] {
  const { text } = tape;
  const tokens = NO_TOKENS.slice();
  for (; entry < limit; entry = tape.skip(entry)) {
    const tag = tape.tag(entry);
    const detail = tape.detail(entry);
    const start = tape.start(entry);
    const end = tape.end(entry);
    if (tag === Tag.Punct) {
      tokens.push(new Punct(text[start] as PunctKind, SPACINGS[detail]!, undefined, tape, entry, previousEnd));
    } else if (tag === Tag.Ident && detail === Word.Plain) {
      tokens.push(new Ident(text.slice(start, end), undefined, tape, entry, previousEnd, false));
    } else if (tag === Tag.Ident) {
      tokens.push(decodedIdent(text.slice(start, end), undefined, tape, entry, previousEnd));
    } else if (tag === Tag.Literal && detail !== Form.DocComment) {
      tokens.push(createLiteral(detail, text.slice(start, end), undefined, tape, entry, previousEnd));
    } else {
      // A doc comment is `#`, for an inner one `!`, and then brackets with no layout of their own before them.
      if (tag === Tag.Literal) {
        tokens.push(new Punct("#", "Alone", undefined, tape, entry, previousEnd));
        if (tape.isInnerDocComment(entry)) tokens.push(new Punct("!", "Alone", tape.spanOf(entry)));
        previousEnd = NO_PREVIOUS;
      }
      const delimiter = tag === Tag.Literal ? "Bracket" : DELIMITERS[tag]!;
      tokens.push(new Group(delimiter, streams.lexed(tape, entry), undefined, tape, entry, previousEnd));
    }
    previousEnd = end;
  }
  return tokens;
}

/** Makes the token objects for one level: the inside of a group, or with `Entry.Root` the top of the text. */
export function materialize(tape: Tape, group: number, streams: Streams): TokenTree[] {
  if (group === Entry.Root) return tokensBetween(tape, tape.first, tape.limit, tape.innerStart(group), streams);
  if (tape.isDocComment(group)) return docContents(tape, group);
  return tokensBetween(tape, tape.after(group), tape.skip(group), tape.innerStart(group), streams);
}
