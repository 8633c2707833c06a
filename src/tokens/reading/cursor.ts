import {
  type Delimiter,
  DELIMITER_TEXT,
  detailOfKind,
  endAt,
  entryAfter,
  KindCode,
  kindCodeAt,
  type Lexicon,
  type LitKind,
  type PunctKind,
  startAt,
  Tag,
  tagOfKind,
  type Tape,
} from "../../lexer";
import type { Span } from "../../source";
import type { Group } from "../model/group";
import type { TokenStream } from "../model/stream";
import type { TokenTree } from "../model/token";
import { DELIMITERS, widthOf } from "./materialize";
import { TapePath } from "./tape-path";

/** What a cursor can stand at besides the tags of a tape. The `#` of a doc comment is `Tag.DocComment`. */
const enum Stop {
  DocBang = KindCode.Count,
  DocBrackets,
  DocName,
  DocEquals,
  DocText,
  /** A token object in a list, or nothing before the first step and after the last. */
  Listed,
}

type TokenType = TokenTree["type"];
type TokenKind = PunctKind | LitKind | Delimiter | undefined;

/** By `Tag`. */
const TYPES = Array.from({ length: Tag.DocComment + 1 }, (_, tag): TokenType => {
  return tag < Tag.Ident ? "Group" : tag === Tag.Ident ? "Ident" : tag === Tag.Literal ? "Literal" : "Punct";
});

/** By `Stop`, from `DocBang` on. */
const DOC_TYPES: readonly TokenType[] = ["Punct", "Group", "Ident", "Punct", "Literal"];
const DOC_KINDS: readonly TokenKind[] = ["!", "Bracket", undefined, "=", "Str"];

const kindTables = new WeakMap<Lexicon, TokenKind[]>();

function kindOf({ forms }: Lexicon, tag: Tag, detail: number): TokenKind {
  if (tag === Tag.Punct) return String.fromCharCode(detail) as PunctKind;
  return tag === Tag.Literal ? forms[detail] : tag === Tag.DocComment ? "#" : DELIMITERS[tag];
}

/** The kind of token for each kind code on a tape of this lexicon. */
function kindTable(lexicon: Lexicon): readonly TokenKind[] {
  let kinds = kindTables.get(lexicon);
  if (kinds) return kinds;
  kinds = [];
  for (let code = 0; code < KindCode.Count; code++) kinds.push(kindOf(lexicon, tagOfKind(code), detailOfKind(code)));
  kindTables.set(lexicon, kinds);
  return kinds;
}

/** A list of token objects, and the index of the next one to visit. */
interface OpenLevel {
  readonly tokens: readonly TokenTree[];
  index: number;
}

/**
 * Visits every token at every depth, a group before its contents. Only `token` and `text` make an object, so this is
 * the quickest way to read a whole file.
 */
export class Cursor {
  // Lexed tokens are visited as a run of entries on their tape, which needs no stack however they nest. Built
  // tokens are visited in lists, and a lexed group among them starts a run.
  readonly #lists: OpenLevel[] = [];
  #listed: TokenTree | undefined;
  /** The stream to go into at the next step. */
  #pending: TokenStream | undefined;

  #run: TokenStream;
  #path: TapePath | undefined;

  #tape: Tape;

  // Each step uses these, and V8 takes half as long again over `#` fields. A step stores as few of them as it can.
  /** @internal It is only declared, as V8 checks the type of a field that has ever held `undefined`. */
  declare private slots: Int32Array;
  /** @internal */
  private kinds: readonly TokenKind[] = DOC_KINDS;
  /** @internal The kind code of a token on the tape, or else a `Stop`. */
  private code: number = Stop.Listed;
  /** @internal */
  private entry = 0;
  /** @internal What turns a position on the tape into one in the source, or -1 where adding is not enough. */
  private offset = -1;
  /** @internal */
  private nextEntry = 0;
  /** @internal Where quick steps end. It is 0 outside a run, and while the tokens of a doc comment are visited. */
  private limit = 0;

  /** @internal */
  constructor(stream: TokenStream) {
    this.#pending = this.#run = stream;
    this.#tape = stream.tape;
    this.slots = stream.tape.slots;
  }

  /** Steps to the next token, and says whether there is one. */
  next(): boolean {
    const entry = this.nextEntry;
    // The `!!` tells V8 that both paths give a boolean, which spares the caller's loop six tests for each token.
    if (entry >= this.limit) return !!this.nextOffTape();
    const code = kindCodeAt(this.slots, entry);
    this.code = code;
    this.entry = entry;
    this.nextEntry = entryAfter(entry);
    if (code === Tag.DocComment) this.limit = 0;
    return true;
  }

  /** At a group, makes the next step go past its contents. At any other token it does nothing. */
  skip(): void {
    const stop = this.stop;
    if (stop < Tag.Ident) this.nextEntry = this.#tape.skip(this.entry);
    else if (stop === Stop.DocBrackets) this.limit = this.#tape.limitOf(this.#run.entry);
    else this.#pending = this.#listed ? undefined : this.#pending;
  }

  /** The class of the token. */
  get type(): TokenTree["type"] {
    const code = this.code;
    return code < Stop.DocBang ? TYPES[tagOfKind(code)]! : this.typeOffTape();
  }

  /** A Punct's character, a Literal's kind or a Group's delimiter. An Ident has none. */
  get kind(): PunctKind | LitKind | Delimiter | undefined {
    return this.code < Stop.DocBang ? this.kinds[this.code] : this.kindOffTape();
  }

  /** `token.span.start`. */
  get start(): number {
    return this.offset >= 0 ? (this.offset + startAt(this.slots, this.entry)) | 0 : this.spanOffTape().start;
  }

  /** `token.span.end`. */
  get end(): number {
    return this.offset >= 0 ? (this.offset + endAt(this.slots, this.entry)) | 0 : this.spanOffTape().end;
  }

  /** How many groups enclose the token. */
  get depth(): number {
    const stop = this.stop;
    if (stop === Stop.Listed) return Math.max(this.#lists.length - 1, 0);
    return this.#lists.length + this.path.depthOf(this.entry) + (stop > Stop.DocBrackets ? 1 : 0);
  }

  /** The token as it is written. A group's text has its delimiters and all between them. */
  get text(): string {
    const stop = this.stop;
    if (stop <= Tag.Literal) return this.#tape.textOf(this.entry);
    if (stop === Stop.DocName) return "doc";
    return this.type === "Punct" ? this.kind! : this.token.toString();
  }

  /** Whether the token is written as `text`. A Punct is one character, so `is("=>")` is never true. */
  is(text: string): boolean {
    if (this.stop > Tag.Literal) return this.mayBeOffTape(text) && this.text === text;
    const start = startAt(this.slots, this.entry);
    return endAt(this.slots, this.entry) - start === text.length && this.#tape.text.startsWith(text, start);
  }

  /** The token itself: the same object that `tokens` and `walk` give. */
  get token(): TokenTree {
    const stop = this.stop;
    if (stop === Stop.Listed) {
      if (this.#listed) return this.#listed;
      throw new RangeError("the cursor is at no token: read it only after `next()` has given true");
    }
    const entry = this.entry;
    if (stop <= Stop.DocBang) return this.path.tokenAt(entry, stop === Stop.DocBang ? 1 : 0);
    const brackets = this.path.tokenAt(entry, widthOf(this.#tape, entry) - 1) as Group;
    return stop === Stop.DocBrackets ? brackets : brackets.stream.tokens[stop - Stop.DocName]!;
  }

  /** @internal */
  private get stop(): Tag | Stop {
    return this.code < Stop.DocBang ? tagOfKind(this.code) : this.code;
  }

  /** @internal */
  private typeOffTape(): TokenType {
    return this.code === Stop.Listed ? this.token.type : DOC_TYPES[this.code - Stop.DocBang]!;
  }

  /** @internal */
  private get path(): TapePath {
    return (this.#path ??= new TapePath(this.#run));
  }

  /** @internal */
  private spanOffTape(): Span {
    return this.stop === Stop.Listed ? this.token.span : this.#tape.spanOf(this.entry);
  }

  /** @internal */
  private kindOffTape(): TokenKind {
    const stop = this.stop;
    if (stop !== Stop.Listed) return DOC_KINDS[stop - Stop.DocBang];
    const { token } = this;
    return token.type === "Ident" ? undefined : token.type === "Group" ? token.delimiter : token.kind;
  }

  /** @internal Spares printing a group, or the string of a doc comment, that cannot be the text. */
  private mayBeOffTape(text: string): boolean {
    if (this.stop === Stop.DocText) return text.startsWith('"');
    if (this.type !== "Group" || this.kind === "Template" || this.kind === "Substitution") return true;
    return text.startsWith(DELIMITER_TEXT[this.kind as Delimiter][0]);
  }

  /**
   * Steps within a doc comment, into or out of a run, or along a list. It is one long method on purpose: V8 would
   * inline short ones into the user's loop, and then have no budget left for the getters.
   * @internal
   */
  private nextOffTape(): boolean {
    const stop = this.stop;
    if (stop >= Tag.DocComment && stop < Stop.DocText && this.limit === 0) {
      const afterPound =
        stop === Tag.DocComment && this.#tape.isInnerDocComment(this.entry) ? Stop.DocBang : Stop.DocBrackets;
      this.code = stop === Tag.DocComment ? afterPound : stop + 1;
      if (this.code === Stop.DocText) this.limit = this.#tape.limitOf(this.#run.entry);
      return true;
    }
    const stream = this.#pending;
    this.#pending = this.#listed = undefined;
    this.code = Stop.Listed;
    this.offset = -1;
    this.limit = 0;
    if (stream?.isLexed) {
      const { tape, entry } = stream;
      this.#run = stream;
      this.#tape = tape;
      this.slots = tape.slots;
      this.kinds = kindTable(tape.lexicon);
      this.offset = tape.lexed.fixedSpan || tape.lexed.locate ? -1 : tape.lexed.offset;
      this.#path = undefined;
      this.nextEntry = tape.firstIn(entry);
      this.limit = tape.limitOf(entry);
      return this.next();
    }
    const lists = this.#lists;
    if (stream) lists.push({ tokens: stream.tokens, index: 0 });
    while (lists.length > 0) {
      const list = lists[lists.length - 1]!;
      if (list.index === list.tokens.length) {
        lists.pop();
        continue;
      }
      const token = (this.#listed = list.tokens[list.index++]!);
      if (token.type === "Group") this.#pending = token.stream;
      return true;
    }
    return false;
  }
}
