import { blankTape, Entry, type Lexicon, type Tape } from "../../lexer";
import { INSPECT, Span } from "../../source";
import { rearrange } from "../editing/rearrange";
import { respell } from "../editing/respell";
import { rewrite } from "../editing/rewrite";
import { Layout, type Piece } from "../layout/layout";
import { LayoutBuilder } from "../layout/layout-builder";
import { printStream } from "../printing/print";
import { describeValue, isIterable } from "../quoting/scalars";
import { Cursor } from "../reading/cursor";
import { type Dialect, dialectOf } from "../reading/dialect";
import { materialize } from "../reading/materialize";
import { Walker } from "../reading/walk";
import { fittedToMarkup } from "../splicing/markup-code";
import { editedFrom } from "../splicing/operand";
import { DEFAULT_LEXICON } from "./default-lexicon";
import { describe } from "./describe";
import { areEqual } from "./equality";
import { toJSON, type TokenJSON } from "./json";
import { rangesBetween, releaseStaleJoints } from "./operator-runs";
import { refuseSecondCopy, THIS_COPY } from "./second-copy";
import { type Comment, commentsBetween, Token, type TokenTree } from "./token";

/** What can take a token's place: a token, a stream, or a list of tokens. An empty list deletes it. */
export type Replacement = TokenTree | Iterable<TokenTree>;

/**
 * An immutable sequence of token trees, which remembers its layout.
 *
 * @example
 * ```ts
 * import { lex } from "tokentree";
 *
 * const stream = lex("a = 1, b = f(2, 3)");
 * console.log(stream.split(",").map(String).join(" | ")); // a = 1 | b = f(2, 3)
 * ```
 */
export class TokenStream implements Iterable<TokenTree> {
  // A stream starts in one of three forms: the inside of an entry on a tape, a layout, or a plain list of tokens. The
  // other forms are derived when they are first needed.
  #tape: Tape;
  #entry: number;
  /** A layout holds its tokens too, so one field serves for both. */
  #contents: Layout | readonly TokenTree[] | undefined;

  /** If dialects are mixed, the stream has the first that is not Rust, and the other tokens are respelled. */
  constructor(trees?: Iterable<TokenTree>);
  /** @internal */
  constructor(contents: Layout | readonly TokenTree[] | undefined, tape: Tape, entry: number);
  constructor(trees?: Layout | Iterable<TokenTree>, tape?: Tape, entry?: number) {
    this.#tape = tape!;
    this.#entry = entry!;
    this.#contents = trees as Layout | readonly TokenTree[] | undefined;
    if (tape === undefined) this.become(trees as Iterable<TokenTree> | undefined);
  }

  /** The top-level tokens. */
  get tokens(): readonly TokenTree[] {
    const contents = this.#contents;
    if (contents === undefined) return (this.#contents = materialize(this.#tape, this.#entry));
    return contents instanceof Layout ? contents.tokens : contents;
  }

  /** The language that the stream is lexed and printed in. */
  get dialect(): Dialect {
    return dialectOf(this.lexicon);
  }

  /** The number of top-level tokens. */
  get length(): number {
    return (this.#contents ?? this.tokens).length;
  }

  /** From the first token that has a span to the last. An empty stream has an empty span where it stands. */
  get span(): Span {
    const isLocated = (token: TokenTree): boolean => token.span !== Span.none;
    const first = this.tokens.find(isLocated);
    if (first) return first.span.join(this.tokens.findLast(isLocated)!.span);
    const start = this.isLexed ? this.#tape.innerStart(this.#entry) : 0;
    return this.#tape.span(start, start);
  }

  /** The ordinary comments after the last token. */
  get trailingComments(): readonly Comment[] {
    const { ends, trailing = "" } = this.layout;
    if (!ends) {
      return this.lexicon.comments.find(trailing).map((range) => ({ text: trailing.slice(...range), span: Span.none }));
    }
    const end = ends.tape.innerEnd(ends.entry);
    return commentsBetween(ends.tape, end - trailing.length, end);
  }

  [Symbol.iterator](): IterableIterator<TokenTree> {
    return this.tokens[Symbol.iterator]();
  }

  /** The tokens from `start` up to `end`, counted as for arrays, with the layout between them. */
  slice(start = 0, end?: number): TokenStream {
    const tokens = this.tokens.slice(start, end);
    if (tokens.length === this.length) return this;
    const from = start < 0 ? Math.max(0, this.length + Math.trunc(start)) : Math.trunc(start) || 0;
    if (tokens.length === 0) return emptyAt(this.tokens[from]?.span ?? this.spanEnd, this.lexicon);
    if (this.isLexed || !(this.#contents instanceof Layout))
      return new TokenStream(tokens, blankTape(this.lexicon), Entry.None);
    return laidOutStream(this.#contents.slice(from, from + tokens.length));
  }

  /** This stream and then the others, each with its layout. */
  concat(...others: readonly Replacement[]): TokenStream {
    const streams = [this, ...others.map(toStream)];
    const lexicon = commonLexicon(streams);
    const layouts = streams.map((stream) => stream.inLexicon(lexicon).layout);
    const builder = new LayoutBuilder(lexicon, (layouts.find((layout) => layout.length > 0) ?? layouts[0]!).indent);
    for (const layout of layouts) builder.append(layout);
    const layout = builder.finish();
    // A shebang works only on the first line, so it stays there when code is put before a file.
    layout.preamble = (layouts.find(({ preamble }) => preamble.includes("#!")) ?? layouts[0]!).preamble;
    if (layout.trailing === layouts.at(-1)!.trailing) layout.ends = layouts.at(-1)!.ends;
    return laidOutStream(layout);
  }

  /** The top-level tokens that pass a test. Comments stay. */
  filter(keep: (token: TokenTree, index: number) => unknown): TokenStream {
    const nothing = new TokenStream();
    return this.rewrite(false, (token, index) => (keep(token, index) ? token : nothing));
  }

  /** Replaces each top-level token with what `replace` gives for it. */
  flatMap(replace: (token: TokenTree, index: number) => Replacement): TokenStream {
    return this.rewrite(false, (token, index) => toStreamOrToken(replace(token, index)));
  }

  /** Rewrites at every depth. `replace` gives a replacement, or `undefined` to keep the token and look inside it. */
  transform(replace: (token: TokenTree) => Replacement | undefined | void): TokenStream {
    return this.rewrite(true, (token) => replace(token) ?? undefined);
  }

  /** The pieces between top-level separators, such as `","` or `"=>"`. A trailing one adds no empty piece. */
  split(separator: string): TokenStream[] {
    return rangesBetween(this.tokens, separator, this.lexicon).map(([from, to]) => this.slice(from, to));
  }

  /**
   * Sorts, drops or adds the pieces between top-level separators, or with `"\n"` the lines. Each piece takes the
   * comments above it and at the end of its line with it.
   *
   * @example
   * ```ts
   * import { lex } from "tokentree";
   *
   * console.log(String(lex("b, a, c").rearrange(",", (pieces) => pieces.sort()))); // a, b, c
   * ```
   */
  rearrange(separator: string, arrange: (pieces: TokenStream[]) => Iterable<Replacement>): TokenStream {
    return editedFrom(this, rearrange(this, separator, arrange));
  }

  /** Every token at every depth, in order: a group comes before what it holds. */
  walk(): IterableIterator<TokenTree> {
    return new Walker(this.tokens);
  }

  /** A cursor before the first token. It visits what `walk` does, without making an object for each token. */
  cursor(): Cursor {
    return new Cursor(this);
  }

  /** Whether `other` has the same tokens, whatever their spans, layout, comments and spelling. */
  equals(other: TokenStream): boolean {
    refuseSecondCopy(other);
    return other instanceof TokenStream && areEqual(this.tokens, other.tokens, this.lexicon, other.lexicon);
  }

  /** The stream as source text. */
  toString(): string {
    return printStream(this);
  }

  /** The tokens as plain data. */
  toJSON(): TokenJSON[] {
    return toJSON(this.tokens);
  }

  /** @internal */
  get [THIS_COPY](): true {
    return true;
  }

  /** @internal */
  [INSPECT](): string {
    return this.length === 0 ? "TokenStream (empty)" : `TokenStream\n${describe(this.tokens, "  ")}`;
  }

  /** @internal Every token in a stream is of its dialect. */
  get lexicon(): Lexicon {
    return this.#tape.lexicon;
  }

  /** @internal */
  get layout(): Layout {
    if (this.#contents instanceof Layout) return this.#contents;
    return (this.#contents = this.isLexed
      ? Layout.lexed(this.#tape, this.#entry, this.tokens)
      : Layout.natural(this.lexicon, this.tokens));
  }

  /** @internal Where "unexpected end of input" points: at the closing delimiter, or just past the last token. */
  get spanEnd(): Span {
    const [tape, entry] = [this.#tape, this.#entry];
    if (this.isLexed && entry !== Entry.Root) return tape.span(tape.innerEnd(entry), tape.end(entry));
    if (this.isLexed) return tape.span(tape.text.length, tape.text.length);
    const { span } = this;
    return span === Span.none ? span : new Span(span.source, span.end, span.end);
  }

  /** @internal The text that the stream was lexed from, if it is a whole one. */
  get wholeTape(): Tape | undefined {
    return this.#entry === Entry.Root ? this.#tape : undefined;
  }

  /** @internal The tokens, if the stream is a mere list of them that has not been laid out. */
  get bareTokens(): readonly TokenTree[] | undefined {
    return this.#entry !== Entry.None || this.#contents instanceof Layout ? undefined : this.#contents;
  }

  /** @internal The tape that the stream was lexed onto, or a blank one. */
  get tape(): Tape {
    return this.#tape;
  }

  /** @internal The entry of the group that the stream is the inside of, `Entry.Root` or `Entry.None`. */
  get entry(): number {
    return this.#entry;
  }

  /** @internal */
  isInside(tape: Tape, entry: number): boolean {
    return this.#tape === tape && this.#entry === entry;
  }

  /** @internal The stream itself, or its tokens respelled. */
  inLexicon(lexicon: Lexicon): TokenStream {
    return lexicon === this.lexicon ? this : respell(this, lexicon);
  }

  // These are not `#` methods, which would cost each of the many streams a field and a check.

  /** @internal Whether the tokens are a run of entries on the tape. */
  get isLexed(): boolean {
    return this.#entry !== Entry.None && !this.#tape.isDocComment(this.#entry);
  }

  /** @internal */
  private become(trees: Iterable<TokenTree> = []): void {
    const other = trees instanceof TokenStream ? trees : collect(trees);
    this.#tape = other.#tape;
    this.#entry = other.#entry;
    this.#contents = other.#contents;
    if (other === trees) editedFrom(other, this);
  }

  /** @internal */
  private rewrite(isDeep: boolean, choose: (token: TokenTree, index: number) => Replacement | undefined): TokenStream {
    const { lexicon } = this;
    const replace = (token: TokenTree, index: number, siblings: readonly TokenTree[]): Piece | undefined => {
      const chosen = choose(token, index);
      if (chosen === undefined) return undefined;
      const piece = fittedToMarkup(toPiece(toStreamOrToken(chosen), token.lexicon), token, siblings[index - 1]);
      // A plain list of one token is treated like the token itself.
      return piece instanceof Layout && piece.length === 1 && piece.isBare && !piece.shifts ? piece.tokens[0] : piece;
    };
    return editedFrom(this, rewrite(this, { lexicon, isDeep, replace }));
  }
}

/** The inside of a lexed group, or with `Entry.Root` the whole text. */
export function lexedStream(tape: Tape, entry: number): TokenStream {
  return new TokenStream(undefined, tape, entry);
}

/** The stream of a layout. */
export function laidOutStream(layout: Layout): TokenStream {
  return new TokenStream(layout, blankTape(layout.lexicon), Entry.None);
}

/** A token or stream, ready to be spliced into a layout of `lexicon`. */
export function toPiece(value: TokenTree | TokenStream, lexicon: Lexicon): Piece {
  if (value instanceof Token && value.lexicon === lexicon) return value;
  return toStream(value).inLexicon(lexicon).layout;
}

/** A stream without tokens that stands at the start of `span`, so that a fault in it has a place. */
export function emptyAt(span: Span, lexicon: Lexicon): TokenStream {
  const place = span === Span.none ? span : new Span(span.source, span.start, span.start);
  return new TokenStream([], blankTape(lexicon).withSpan(place), Entry.None);
}

/** The first lexicon that is not the default. Built tokens have the default, so any other was chosen on purpose. */
function commonLexicon(parts: readonly { readonly lexicon: Lexicon }[]): Lexicon {
  return parts.find((part) => part.lexicon !== DEFAULT_LEXICON)?.lexicon ?? DEFAULT_LEXICON;
}

/** The tokens as a stream. */
export function toStream(value: Replacement): TokenStream {
  return value instanceof TokenStream ? value : collect(value instanceof Token ? [value] : value);
}

function toStreamOrToken(value: Replacement): TokenTree | TokenStream {
  return value instanceof Token ? value : toStream(value);
}

function collect(trees: Iterable<TokenTree>): TokenStream {
  const tokens = isIterable(trees) ? Array.from<TokenTree>(trees) : undefined;
  if (!tokens?.every((token) => token instanceof Token)) {
    (tokens ?? [trees]).forEach(refuseSecondCopy);
    const stray = tokens ? tokens.find((token) => !(token instanceof Token)) : trees;
    const found = `${tokens ? "a list that holds " : ""}${describeValue(stray)}`;
    const hint = typeof stray === "string" ? "; `lex` reads text" : "";
    throw new TypeError(`expected tokens: a stream or a list of Group, Ident, Punct and Literal, not ${found}${hint}`);
  }
  const lexicon = commonLexicon(tokens);
  if (tokens.every((token) => token.lexicon === lexicon)) {
    releaseStaleJoints(tokens, lexicon);
    return new TokenStream(tokens, blankTape(lexicon), Entry.None);
  }
  return laidOutStream(mixedLayout(tokens, lexicon));
}

/** Respells runs rather than single tokens, so that operators and doc comments stay whole. */
function mixedLayout(tokens: readonly TokenTree[], lexicon: Lexicon): Layout {
  const builder = new LayoutBuilder(lexicon, "");
  for (let from = 0, to = 1; from < tokens.length; from = to++) {
    while (tokens[to]?.lexicon === tokens[from]!.lexicon) to++;
    builder.splice(toPiece(collect(tokens.slice(from, to)), lexicon), "");
  }
  return builder.finish();
}
