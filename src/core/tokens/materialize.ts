import type { Delimiter, PunctKind } from "../lexer/kinds";
import { Bond, Entry, Form, Tag, type Tape, Word } from "../lexer/tape";
import { docValue } from "../rust/comments";
import { spellString } from "../rust/spelling";
import { Group } from "./group";
import { Ident } from "./ident";
import { createLiteral } from "./literal";
import { Punct } from "./punct";
import { BUILT, NO_PREVIOUS } from "./token";
import type { Streams, TokenTree } from "./tree";

/** By `Tag`. */
const DELIMITERS: readonly Delimiter[] = ["Parenthesis", "Bracket", "Brace", "Template", "Substitution"];

/** `doc = "…"`. As in rustc, every token of a doc comment has the span of the whole comment. */
function docContents(tape: Tape, entry: number): TokenTree[] {
  const span = tape.span(tape.start(entry), tape.end(entry));
  return [
    new Ident("doc", span, BUILT, Entry.None, NO_PREVIOUS, true),
    new Punct("=", "Alone", span, BUILT, Entry.None, NO_PREVIOUS),
    createLiteral(Form.Str, spellString(docValue(tape.textOf(entry)))!, span, BUILT, Entry.None, NO_PREVIOUS),
  ];
}

function docComment(tape: Tape, entry: number, previousEnd: number, streams: Streams): TokenTree[] {
  const pound = new Punct("#", "Alone", undefined, tape, entry, previousEnd);
  const group = new Group("Bracket", streams.lexed(tape, entry), undefined, tape, entry, NO_PREVIOUS);
  return tape.isInnerDocComment(entry) ? [pound, new Punct("!", "Alone", pound.span), group] : [pound, group];
}

/** Makes the token objects for one level: the inside of a group, or with `Entry.Root` the top of the text. */
export function materialize(tape: Tape, group: number, streams: Streams): TokenTree[] {
  if (tape.isDocComment(group)) return docContents(tape, group);
  const { text } = tape;
  const first = group === Entry.Root ? tape.first : tape.after(group);
  const limit = group === Entry.Root ? tape.limit : tape.skip(group);
  // Most groups hold a few tokens, and an array that grows from nothing takes room for seventeen.
  let count = 0;
  for (let entry = first; entry < limit; entry = tape.skip(entry)) count++;
  const tokens = new Array<TokenTree>(count);

  let previousEnd = tape.innerStart(group);
  for (let entry = first, index = 0; entry < limit; entry = tape.skip(entry)) {
    const tag = tape.tag(entry);
    const detail = tape.detail(entry);
    const start = tape.start(entry);
    const end = tape.end(entry);
    if (tag === Tag.Ident) {
      tokens[index++] = new Ident(text.slice(start, end), undefined, tape, entry, previousEnd, detail === Word.Plain);
    } else if (tag === Tag.Punct) {
      const spacing = detail === Bond.Joint ? "Joint" : "Alone";
      tokens[index++] = new Punct(text[start] as PunctKind, spacing, undefined, tape, entry, previousEnd);
    } else if (tag !== Tag.Literal) {
      tokens[index++] = new Group(DELIMITERS[tag]!, streams.lexed(tape, entry), undefined, tape, entry, previousEnd);
    } else if (detail !== Form.DocComment) {
      tokens[index++] = createLiteral(detail, text.slice(start, end), undefined, tape, entry, previousEnd);
    } else {
      for (const token of docComment(tape, entry, previousEnd, streams)) tokens[index++] = token;
    }
    previousEnd = end;
  }
  return tokens;
}
