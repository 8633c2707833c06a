import type { Delimiter, PunctKind } from "../lexer/kinds";
import { Bond, Entry, Form, Tag, type Tape } from "../lexer/tape";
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
    new Ident("doc", span, BUILT, Entry.None, NO_PREVIOUS),
    new Punct("=", "Alone", span, BUILT, Entry.None, NO_PREVIOUS),
    createLiteral(Form.Str, spellString(docValue(tape.textOf(entry)))!, span, BUILT, Entry.None, NO_PREVIOUS),
  ];
}

function addDocComment(tokens: TokenTree[], tape: Tape, entry: number, previousEnd: number, streams: Streams): void {
  const pound = new Punct("#", "Alone", undefined, tape, entry, previousEnd);
  tokens.push(pound);
  if (tape.text[tape.start(entry) + 2] === "!") tokens.push(new Punct("!", "Alone", pound.span));
  tokens.push(new Group("Bracket", streams.lexed(tape, entry), undefined, tape, entry, NO_PREVIOUS));
}

/** Makes the token objects for one level: the inside of a group, or with `Entry.Root` the top of the text. */
export function materialize(tape: Tape, group: number, streams: Streams): TokenTree[] {
  if (tape.isDocComment(group)) return docContents(tape, group);
  const { text } = tape;
  const tokens: TokenTree[] = [];
  const limit = group === Entry.Root ? tape.limit : tape.skip(group);
  let previousEnd = tape.innerStart(group);
  for (let entry = group === Entry.Root ? tape.first : tape.after(group); entry < limit; entry = tape.skip(entry)) {
    const tag = tape.tag(entry);
    const start = tape.start(entry);
    const end = tape.end(entry);
    if (tag === Tag.Ident) {
      tokens.push(new Ident(text.slice(start, end), undefined, tape, entry, previousEnd));
    } else if (tag === Tag.Punct) {
      const spacing = tape.detail(entry) === Bond.Joint ? "Joint" : "Alone";
      tokens.push(new Punct(text[start] as PunctKind, spacing, undefined, tape, entry, previousEnd));
    } else if (tag !== Tag.Literal) {
      tokens.push(new Group(DELIMITERS[tag]!, streams.lexed(tape, entry), undefined, tape, entry, previousEnd));
    } else if (tape.detail(entry) === Form.DocComment) {
      addDocComment(tokens, tape, entry, previousEnd, streams);
    } else {
      tokens.push(createLiteral(tape.detail(entry), text.slice(start, end), undefined, tape, entry, previousEnd));
    }
    previousEnd = end;
  }
  return tokens;
}
