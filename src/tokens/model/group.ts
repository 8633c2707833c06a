import { blankTape, Delimiter, Entry, type Lexicon, type Tape } from "../../lexer";
import { checkSpan, Span } from "../../source";
import { withContents } from "../editing/rewrite";
import { alignment } from "../layout/alignment";
import { layoutInside } from "../layout/regroup";
import { printGroup } from "../printing/print";
import type { OperandTraits } from "../splicing/operand";
import { refuseSecondCopy } from "./second-copy";
import { type Replacement, TokenStream, toStream } from "./stream";
import { Token, type TokenTree } from "./token";

/** Whether the token is the text of a template literal. */
export function isTemplateText(token: TokenTree | undefined): boolean {
  return token?.type === "Literal" && token.kind === "TemplateText";
}

/** Whether the token may stand directly in a template literal. */
export function isTemplatePart(token: TokenTree): boolean {
  return isTemplateText(token) || (token.type === "Group" && token.delimiter === "Substitution");
}

/** Where a group was lexed, and its span. */
interface GroupPlace {
  readonly tape: Tape;
  readonly entry: number;
  readonly span: Span;
  /** Set for an operand: a `None` group that gets the parentheses or braces that the grammar needs around it. */
  readonly operandTraits?: OperandTraits | undefined;
  /** Set for a substitution that `lexInside` took from a host's template. */
  readonly host?: HostOrigin | undefined;
}

interface HostOrigin {
  /** The group as it stood in the template. */
  readonly group: Group;
  /** The dialect of the tokens around it, unless that is the host's own. */
  readonly surroundings: Lexicon | undefined;
}

function build(delimiter: Delimiter, stream: TokenStream, span: Span = Span.none): Group {
  if (!Object.hasOwn(Delimiter, delimiter)) throw new RangeError(`\`${String(delimiter)}\` is not a Delimiter`);
  if (!(stream instanceof TokenStream)) {
    refuseSecondCopy(stream);
    throw new TypeError("a Group's contents must be a TokenStream");
  }
  const fits = (token: TokenTree, index: number, tokens: readonly TokenTree[]): boolean =>
    isTemplatePart(token) && !(isTemplateText(token) && isTemplateText(tokens[index + 1]));
  if (delimiter === "Template" && !stream.tokens.every(fits)) {
    throw new RangeError("a Template group holds only Substitution groups, with at most one TemplateText between them");
  }
  // A stream's layout depends on that of its first group. Computing it now, one level at a time, avoids a deep
  // recursion later.
  void stream.layout;
  const place = { tape: blankTape(stream.lexicon), entry: Entry.None, span: checkSpan(span) };
  return new Group(delimiter, stream, undefined, true, place);
}

/** A stream of tokens between delimiters. */
export class Group extends Token {
  declare readonly type: "Group";
  /** What encloses the tokens. */
  declare readonly delimiter: Delimiter;
  /** The tokens inside. */
  declare readonly stream: TokenStream;
  /** A lexed group leaves this unset until its span is asked for, since its stream knows its place on the tape. */
  #place: GroupPlace | undefined;

  /** `span` covers the whole group, and is that of both delimiters. */
  constructor(delimiter: Delimiter, stream: TokenStream, span?: Span);
  /** @internal */
  constructor(delimiter: Delimiter, stream: TokenStream, span: undefined, isChecked: true, place?: GroupPlace);
  constructor(delimiter: Delimiter, stream: TokenStream, span?: Span, isChecked?: true, place?: GroupPlace) {
    super();
    if (isChecked !== true) return build(delimiter, stream, span);
    this.#place = place;
    this.type = "Group";
    this.delimiter = delimiter;
    this.stream = stream;
  }

  get span(): Span {
    return this.place.span;
  }

  /** @internal */
  get tape(): Tape {
    return this.#place?.tape ?? this.stream.tape;
  }

  /** @internal */
  get entry(): number {
    return this.#place?.entry ?? this.stream.entry;
  }

  /** @internal */
  private get place(): GroupPlace {
    const { tape, entry } = this;
    return (this.#place ??= { tape, entry, span: tape.spanOf(entry) });
  }

  /** @internal The layout before a doc comment belongs to its `#`, not to its brackets. */
  override get hasOwnGap(): boolean {
    return this.entry >= 0 && !this.tape.isDocComment(this.entry);
  }

  /** The span of the opening delimiter. */
  get spanOpen(): Span {
    const { tape, entry } = this.original;
    return tape.isAt(entry, this.span) ? tape.span(tape.start(entry), tape.innerStart(entry)) : this.span;
  }

  /** The span of the closing delimiter. It is empty where `lexTolerant` closed the group. */
  get spanClose(): Span {
    const { tape, entry } = this.original;
    return tape.isAt(entry, this.span) ? tape.span(tape.innerEnd(entry), tape.end(entry)) : this.span;
  }

  /** The same group at another span. The tokens inside keep theirs. */
  withSpan(span: Span): Group {
    const { tape, entry, operandTraits } = this;
    const place = { tape, entry, span: checkSpan(span), host: this.#place?.host, operandTraits };
    return new Group(this.delimiter, this.stream, undefined, true, place);
  }

  /** @internal */
  get isOperand(): boolean {
    return this.operandTraits !== undefined;
  }

  /** @internal */
  get operandTraits(): OperandTraits | undefined {
    return this.#place?.operandTraits;
  }

  /** @internal */
  asOperand(operandTraits: OperandTraits): Group {
    return new Group(this.delimiter, this.stream, undefined, true, { ...this.place, operandTraits });
  }

  /**
   * The group in the same place, with other contents. It keeps the space inside its delimiters, and the contents are
   * indented to suit it. Those of another dialect are respelled.
   */
  withStream(tokens: Replacement): Group {
    const stream = toStream(tokens);
    if (stream === this.stream) return this;
    const contents = stream.inLexicon(this.stream.lexicon);
    const [old, { layout }] = [this.stream.layout, contents];
    if (layout.isRelatedTo(old)) return withContents(this, layout);
    const ranges = alignment(old, layout);
    if (!ranges) return withContents(this, layoutInside(this, layout));
    const edited = this.stream.flatMap((_, index) => {
      const [from, to] = ranges[index]!;
      return to === from + 1 ? contents.tokens[from]! : contents.slice(from, to);
    });
    return edited === this.stream ? this : withContents(this, edited.layout);
  }

  toString(): string {
    return printGroup(this);
  }

  /** @internal */
  override get lexicon(): Lexicon {
    return this.#place?.host?.surroundings ?? this.stream.lexicon;
  }

  /** @internal Whether this is a host's substitution among tokens of another dialect. Its contents stay the host's. */
  get holdsHostCode(): boolean {
    return this.#place?.host?.surroundings !== undefined;
  }

  /** @internal The group whose delimiters these are: itself, or for a host's substitution the one in the template. */
  get original(): Group {
    return this.#place?.host?.group ?? this;
  }

  /**
   * @internal A copy of this substitution for use among the tokens of a dialect. It takes its place and layout from the
   * given token.
   */
  inPlaceOf({ tape, entry, span }: TokenTree, lexicon = tape.lexicon): Group {
    const host = { group: this.original, surroundings: lexicon === this.stream.lexicon ? undefined : lexicon };
    return new Group(this.delimiter, this.stream, undefined, true, { tape, entry, span, host });
  }

  /** @internal The group in the same place, with contents that are already laid out for it. */
  refilled(stream: TokenStream, delimiter = this.delimiter): Group {
    return new Group(delimiter, stream, undefined, true, this.place);
  }

  /** @internal Whether the contents are still those that were lexed with it. */
  get isAsLexed(): boolean {
    return this.entry >= 0 && this.stream.isInside(this.tape, this.entry);
  }
}
