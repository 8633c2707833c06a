import {
  blankTape,
  bondAt,
  type Delimiter,
  detailOfKind,
  endAt,
  Entry,
  entryAfter,
  entryPast,
  Form,
  kindCodeAt,
  Origin,
  type PunctKind,
  sharedName,
  type Spacing,
  startAt,
  Tag,
  tagAt,
  tagOfKind,
  type Tape,
  viewWithStamp,
} from "../../lexer";
import { Group } from "../model/group";
import { decodedIdent, Ident } from "../model/ident";
import { createLiteral } from "../model/literal";
import { Punct } from "../model/punct";
import { TokenStream } from "../model/stream";
import type { TokenTree } from "../model/token";

/** By `Tag`. */
export const DELIMITERS: readonly Delimiter[] = ["Parenthesis", "Bracket", "Brace", "Template", "Substitution"];

/** By `Bond`. */
const SPACINGS: readonly Spacing[] = ["Alone", "Joint"];

/** As in rustc, every token of a doc comment has the span of the whole comment. */
function docOrigin(tape: Tape, entry: number): Origin {
  return new Origin(blankTape(tape.lexicon).forDocComments, tape.spanOf(entry));
}

/** `doc = "…"`. */
function docContents(tape: Tape, entry: number): TokenTree[] {
  const { lexicon } = tape;
  const origin = docOrigin(tape, entry);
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

function groupAt(tape: Tape, entry: number, delimiter: Delimiter): Group {
  return new Group(delimiter, new TokenStream(undefined, tape, entry), undefined, true);
}

/**
 * Makes the token objects for one level: the inside of a group, or with `Entry.Root` the top of the text.
 * V8 is quick at making an object only where it inlines the constructor, and has a budget for that in each function.
 * So this one makes only Puncts and words, which are most of all tokens. It must stay too long to be inlined itself,
 * which takes more than 460 bytes of bytecode.
 */
export function materialize(tape: Tape, group: number): readonly TokenTree[] {
  if (tape.isDocComment(group)) return docContents(tape, group);
  const first = tape.firstIn(group);
  const limit = tape.limitOf(group);
  const { text, origin, slots } = tape;
  const view = viewWithStamp(tape.viewStamp, text);
  let count = 0;
  for (let entry = first; entry < limit; entry = entryPast(slots, entry)) {
    count += tagAt(slots, entry) === Tag.DocComment ? widthOf(tape, entry) : 1;
  }
  // An array that grows keeps room for 16 more, which is more memory than most groups' tokens take.
  const tokens = new Array<TokenTree>(count);
  for (let entry = first, index = 0; entry < limit; index++) {
    const code = kindCodeAt(slots, entry);
    const tag = tagOfKind(code);
    if (tag === Tag.Punct) {
      const kind = String.fromCharCode(detailOfKind(code)) as PunctKind;
      tokens[index] = new Punct(kind, SPACINGS[bondAt(slots, entry)]!, undefined, origin, entry);
    } else if (code === Tag.Ident) {
      const name = sharedName(text, view, startAt(slots, entry), endAt(slots, entry));
      tokens[index] = new Ident(name, undefined, origin, entry, false);
    } else if (tag < Tag.Ident) {
      tokens[index] = groupAt(tape, entry, DELIMITERS[tag]!);
      entry = entryPast(slots, entry);
      continue;
    } else {
      index = RARER_TOKENS[tag as keyof typeof RARER_TOKENS](tokens, index, tape, entry);
    }
    entry = entryAfter(entry);
  }
  return tokens;
}

/** Puts the tokens of an entry into a list from an index on, and gives the index of the last. */
type TokenPutter = (tokens: TokenTree[], index: number, tape: Tape, entry: number) => number;

/** V8 does not inline a call through a table, which leaves its budget to the common tokens. */
const RARER_TOKENS: Record<Tag.Ident | Tag.Literal | Tag.DocComment, TokenPutter> = {
  [Tag.Ident](tokens, index, tape, entry) {
    tokens[index] = decodedIdent(tape, entry);
    return index;
  },
  [Tag.Literal](tokens, index, tape, entry) {
    tokens[index] = createLiteral(tape.detail(entry), tape.textOf(entry), tape.origin, entry);
    return index;
  },
  [Tag.DocComment](tokens, index, tape, entry) {
    tokens[index++] = new Punct("#", "Alone", undefined, tape.origin, entry);
    if (tape.isInnerDocComment(entry)) {
      tokens[index++] = new Punct("!", "Alone", undefined, docOrigin(tape, entry), Entry.None);
    }
    tokens[index] = groupAt(tape, entry, "Bracket");
    return index;
  },
};
