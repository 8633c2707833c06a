// A source map gives only the start of each token, and does not say whether a macro wrote the token or copied it. The
// two texts tell the rest.
import { countBelow, type Source, Span } from "../../source";
import { isAttributeAt, isPunct, lexTolerant, type TokenTree } from "../../tokens";

/** Where a range of an expanded file comes from. */
export interface SourcePlace {
  readonly span: Span;
  /** Whether `span` is an invocation that stands for code which is not in the source. */
  readonly isByMacro: boolean;
}

interface TokenOrigin extends SourcePlace {
  /** Whether a derive or an attribute macro wrote it. Those stand before their input, and not around it. */
  readonly isByAttribute?: boolean;
}

const WORD_OR_MARK = /\w+|[^]/uy;

function wordAt(text: string, offset: number): string {
  WORD_OR_MARK.lastIndex = offset;
  return WORD_OR_MARK.exec(text)?.[0] ?? "";
}

/** Finds the origins of the ranges of one expanded file. */
export class Origins {
  #tokens: readonly TokenTree[] | undefined;
  #mapped: Set<number> | undefined;

  /** The token at each of the ascending `starts` in `code` has the same index in `targets`, which are in `source`. */
  constructor(
    readonly code: Source,
    readonly source: Source,
    private readonly starts: readonly number[],
    private readonly targets: readonly number[],
  ) {}

  of({ start, end }: Span): SourcePlace {
    const first = Math.max(0, countBelow(this.starts, start + 1) - 1);
    // An empty span lies between two tokens, and belongs to the one before it if that is the user's.
    const before = start === end && first > 0 && this.starts[first] === start && this.piece(first - 1, start, end);
    if (before && !before.isByMacro) return before;
    const count = Math.max(1, countBelow(this.starts, end) - first);
    let pieces = Array.from({ length: count }, (_, index) => this.piece(first + index, start, end));
    // An operand may have been given parentheses, which the compiler then counts as a part of it.
    const inner = pieces.slice(1, -1);
    const isWrapped = pieces[0]!.isByMacro && this.code.text[start] === "(" && this.code.text[end - 1] === ")";
    if (isWrapped && inner.length > 0 && !inner.some(({ isByMacro }) => isByMacro)) pieces = inner;

    const [head, tail] = [pieces[0]!, pieces.at(-1)!];
    const isEnclosed = ({ span }: TokenOrigin): boolean => head.span.start < span.start && span.end < tail.span.end;
    const attribute = pieces.find((piece) => piece.isByAttribute && !isEnclosed(piece));
    if (attribute) return attribute;
    const span = pieces.reduce((whole, piece) => whole.join(piece.span), Span.none);
    return { span, isByMacro: pieces.some((piece) => piece.isByMacro && (piece === head || !isEnclosed(piece))) };
  }

  /** The origin of the part of one token that lies between `start` and `end`. */
  private piece(index: number, start: number, end: number): TokenOrigin {
    const { text } = this.code;
    const [at, target] = [this.starts[index]!, this.targets[index]!];
    const word = wordAt(text, at);
    const next = this.starts[index + 1] ?? end;
    const from = Math.max(start, at);
    const isCopiedUpTo = (offset: number): boolean =>
      this.source.text.startsWith(text.slice(at, offset).trimEnd(), target);
    // A comment of the macro's may stand between a copied token and the next.
    const ends = next >= end ? [end] : [at + text.slice(at, next).trimEnd().length, at + word.length];
    const to = ends.map((offset) => Math.max(from, offset)).find(isCopiedUpTo);
    if (to === undefined || wordAt(this.source.text, target) !== word) return this.writtenAt(target);
    const place = (offset: number): number => Math.min(target + offset - at, this.source.text.length);
    return { span: new Span(this.source, place(from), place(to)), isByMacro: false };
  }

  /** The invocation that starts at an offset of the source, or else the token there, whose span a macro has used. */
  private writtenAt(offset: number): TokenOrigin {
    const { source } = this;
    const cover = (start: number, end: number): Span => new Span(source, start, end);
    let tokens = (this.#tokens ??= lexTolerant(source.text).stream.tokens);
    let index = indexAt(tokens, offset);
    for (let token = tokens[index]; token?.type === "Group" && token.span.start < offset; token = tokens[index]) {
      tokens = token.stream.tokens;
      index = indexAt(tokens, offset);
    }
    if (index === tokens.length) return { span: cover(offset, offset + 1), isByMacro: true };
    const attributes = this.attributesThatRan(tokens, index);
    if (attributes !== Span.none)
      return { span: cover(attributes.start, attributes.end), isByMacro: true, isByAttribute: true };
    const isCall = isPunct(tokens[index + 1], "!") && tokens[index + 2]?.type === "Group";
    return { span: cover(tokens[index]!.span.start, tokens[isCall ? index + 2 : index]!.span.end), isByMacro: true };
  }

  /** Of the attributes that start at `index`, those that ran as macros: a name in them did not reach the output. */
  private attributesThatRan(tokens: readonly TokenTree[], index: number): Span {
    const mapped = (this.#mapped ??= new Set(this.targets));
    let span = Span.none;
    for (let at = index; isAttributeAt(tokens, at); at += 2) {
      const [pound, group] = [tokens[at]!, tokens[at + 1]!];
      const names = group.type === "Group" && pound.span.text === "#" ? [...group.stream.walk()] : [];
      if (names.some((name) => name.type === "Ident" && !mapped.has(name.span.start)))
        span = span.join(pound.span).join(group.span);
    }
    return span;
  }
}

/** The index of the first token that ends after an offset. */
function indexAt(tokens: readonly TokenTree[], offset: number): number {
  let [low, high] = [0, tokens.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (tokens[middle]!.span.end <= offset) low = middle + 1;
    else high = middle;
  }
  return low;
}
