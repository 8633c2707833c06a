import type { Dialect } from "../lexer/dialect";
import { Delimiter } from "../lexer/kinds";
import { Entry, type Tape } from "../lexer/tape";
import { printGroup } from "../printer/print";
import { checkSpan, Span } from "../source/span";
import type { TokenStream } from "./stream";
import { BUILT, NO_PREVIOUS, Token } from "./token";
import type { TokenTree } from "./tree";

/** @internal Whether the token is the text of a template literal. */
export function isTemplateText(token: TokenTree | undefined): boolean {
  return token?.type === "Literal" && token.kind === "TemplateText";
}

/** @internal Whether the token may stand directly in a template literal. */
export function isTemplatePart(token: TokenTree): boolean {
  return isTemplateText(token) || (token.type === "Group" && token.delimiter === "Substitution");
}

function build(delimiter: Delimiter, stream: TokenStream, span: Span = Span.none): Group {
  if (!Object.hasOwn(Delimiter, delimiter)) throw new RangeError(`\`${String(delimiter)}\` is not a Delimiter`);
  if (!(stream as Partial<TokenStream> | undefined)?.dialect || stream instanceof Token) {
    throw new TypeError("a Group's contents must be a TokenStream");
  }
  const fits = (token: TokenTree, index: number, tokens: readonly TokenTree[]): boolean =>
    isTemplatePart(token) && !(isTemplateText(token) && isTemplateText(tokens[index + 1]));
  if (delimiter === "Template" && !stream.tokens.every(fits)) {
    throw new RangeError("a Template group holds only Substitution groups, with at most one TemplateText between them");
  }
  // A layout depends on that of its first group. Working it out now keeps that from recursing through deep nests.
  void stream.layout;
  return new Group(delimiter, stream, checkSpan(span), BUILT, Entry.None, NO_PREVIOUS);
}

/** A stream of tokens between delimiters. */
export class Group extends Token {
  declare readonly type: "Group";
  /** What encloses the tokens. */
  declare readonly delimiter: Delimiter;
  /** The tokens inside. */
  declare readonly stream: TokenStream;
  readonly #tape!: Tape;
  readonly #entry!: number;
  readonly #previousEnd!: number;
  #span: Span | undefined;

  /** `span` covers the whole group, and is that of both delimiters. */
  constructor(delimiter: Delimiter, stream: TokenStream, span?: Span);
  /** @internal */
  constructor(
    delimiter: Delimiter,
    stream: TokenStream,
    span: Span | undefined,
    tape: Tape,
    entry: number,
    previousEnd: number,
  );
  constructor(
    delimiter: Delimiter,
    stream: TokenStream,
    span?: Span,
    tape?: Tape,
    entry?: number,
    previousEnd?: number,
  ) {
    super();
    if (tape === undefined) return build(delimiter, stream, span);
    this.#tape = tape;
    this.#entry = entry!;
    this.#previousEnd = previousEnd!;
    this.#span = span;
    this.type = "Group";
    this.delimiter = delimiter;
    this.stream = stream;
  }

  get span(): Span {
    return (this.#span ??= this.#tape.spanOf(this.#entry));
  }

  /** @internal */
  get tape(): Tape {
    return this.#tape;
  }

  /** @internal */
  get entry(): number {
    return this.#entry;
  }

  /** @internal */
  get previousEnd(): number {
    return this.#previousEnd;
  }

  /** The span of the opening delimiter. */
  get spanOpen(): Span {
    const { tape, entry } = this;
    return this.isInPlace() ? tape.span(tape.start(entry), tape.innerStart(entry)) : this.span;
  }

  /** The span of the closing delimiter. It is empty where `lexTolerant` closed the group. */
  get spanClose(): Span {
    const { tape, entry } = this;
    return this.isInPlace() ? tape.span(tape.innerEnd(entry), tape.end(entry)) : this.span;
  }

  /** The same group at another span. The tokens inside keep theirs. */
  withSpan(span: Span): Group {
    return new Group(this.delimiter, this.stream, checkSpan(span), this.tape, this.entry, this.previousEnd);
  }

  toString(): string {
    return printGroup(this);
  }

  /** @internal */
  override get dialect(): Dialect {
    return this.stream.dialect;
  }

  /** @internal The group in the same place, with other contents. */
  withStream(stream: TokenStream, delimiter = this.delimiter): Group {
    return new Group(delimiter, stream, this.span, this.tape, this.entry, this.previousEnd);
  }

  /** @internal Whether the contents are still those that were lexed with it. */
  get isAsLexed(): boolean {
    return this.entry >= 0 && this.stream.isInside(this.tape, this.entry);
  }

  /** @internal */
  private isInPlace(): boolean {
    const { tape, entry, span } = this;
    if (entry === Entry.None || tape.isDocComment(entry)) return false;
    const { source, offset } = tape.lexed;
    return span.source === source && span.start === offset + tape.start(entry) && span.end === offset + tape.end(entry);
  }
}
