import {
  blankTape,
  type Delimiter,
  Entry,
  Form,
  Origin,
  type PunctKind,
  sharedName,
  type Spacing,
  Tag,
  type Tape,
  viewWithStamp,
  Word,
} from "../lexer";
import { Group } from "./group";
import { decodedIdent, Ident } from "./ident";
import { createLiteral } from "./literal";
import { Punct } from "./punct";
import { TokenStream } from "./stream";
import type { TokenTree } from "./tree";

/** By `Tag`. */
export const DELIMITERS: readonly Delimiter[] = ["Parenthesis", "Bracket", "Brace", "Template", "Substitution"];

/** By `Bond`. */
const SPACINGS: readonly Spacing[] = ["Alone", "Joint"];

/** `doc = "…"`. As in rustc, every token of a doc comment has the span of the whole comment. */
function docContents(tape: Tape, entry: number): TokenTree[] {
  const { lexicon } = tape;
  const origin = new Origin(blankTape(lexicon).forDocComments, tape.spanOf(entry));
  const text = lexicon.spellString(lexicon.docAttributes!.value(tape.textOf(entry)))!;
  return [
    new Ident("doc", undefined, origin, Entry.None, false),
    new Punct("=", "Alone", undefined, origin, Entry.None),
    createLiteral(Form.Str, text, origin, Entry.None),
  ];
}

/** How many tokens an entry stands for. A doc comment is `#`, for an inner one `!`, and then brackets. */
export function widthOf(tape: Tape, entry: number): number {
  return tape.tag(entry) !== Tag.DocComment ? 1 : tape.isInnerDocComment(entry) ? 3 : 2;
}

/**
 * The tokens from `first` up to `limit`. It is one function on purpose. Cut into smaller ones, it is inlined into its
 * callers, where V8 then has no budget left to inline the constructors.
 */
function tokensBetween(tape: Tape, first: number, limit: number): TokenTree[] {
  const { text, origin } = tape;
  const view = viewWithStamp(tape.viewStamp, text);
  let count = 0;
  for (let entry = first; entry < limit; entry = tape.skip(entry)) count += widthOf(tape, entry);
  // An array that grows keeps room for 16 more, which is more memory than most groups' tokens take.
  const tokens = new Array<TokenTree>(count);
  for (let entry = first, index = 0; entry < limit; entry = tape.skip(entry)) {
    const tag = tape.tag(entry);
    const start = tape.start(entry);
    if (tag === Tag.Punct) {
      tokens[index++] = new Punct(
        String.fromCharCode(tape.character(entry)) as PunctKind,
        SPACINGS[tape.bond(entry)]!,
        undefined,
        origin,
        entry,
      );
    } else if (tag === Tag.Ident) {
      tokens[index++] =
        tape.detail(entry) === Word.Plain
          ? new Ident(sharedName(text, view, start, tape.end(entry)), undefined, origin, entry, false)
          : decodedIdent(tape, entry);
    } else if (tag === Tag.Literal) {
      tokens[index++] = createLiteral(tape.detail(entry), tape.textOf(entry), origin, entry);
    } else {
      if (tag === Tag.DocComment) index = addDocSigns(tokens, index, tape, entry);
      const delimiter = tag === Tag.DocComment ? "Bracket" : DELIMITERS[tag]!;
      tokens[index++] = new Group(delimiter, new TokenStream(undefined, tape, entry), undefined, true);
    }
  }
  return tokens;
}

function addDocSigns(tokens: TokenTree[], index: number, tape: Tape, entry: number): number {
  tokens[index++] = new Punct("#", "Alone", undefined, tape.origin, entry);
  if (tape.isInnerDocComment(entry)) {
    tokens[index++] = new Punct(
      "!",
      "Alone",
      undefined,
      new Origin(blankTape(tape.lexicon).forDocComments, tape.spanOf(entry)),
      Entry.None,
    );
  }
  return index;
}

/** Makes the token objects for one level: the inside of a group, or with `Entry.Root` the top of the text. */
export function materialize(tape: Tape, group: number): readonly TokenTree[] {
  if (tape.isDocComment(group)) return docContents(tape, group);
  return tokensBetween(tape, tape.firstIn(group), tape.limitOf(group));
}
