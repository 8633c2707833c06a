import type { Lexicon } from "../../lexer";
import { printable, Source, type Span } from "../../source";
import { type Group, isSymbol, rowOf, TokenError, type TokenStream, type TokenTree } from "../../tokens";
import {
  concatsIn,
  countsIn,
  type DollarMark,
  lexMarked,
  type MarkedText,
  marksAmongTokens,
  marksIn,
  STAND_IN,
} from "./marks";

/** One part of a pattern or of a template, with the layout before it. */
export type PatternPart = { readonly gap: string; readonly span: Span } & (
  | { readonly kind: "token"; readonly token: TokenTree }
  | { readonly kind: "operator"; readonly text: string; readonly tokens: readonly TokenTree[] }
  | { readonly kind: "group"; readonly group: Group; readonly inside: Sequence }
  | ({ readonly kind: "variable" } & Pick<DollarMark, "pieces" | "name" | "fragment" | "own">)
  | {
      readonly kind: "repetition";
      readonly inside: Sequence;
      readonly separator: PatternPart | undefined;
      readonly count: "*" | "+" | "?";
    }
);

/** The parts of one level, and the layout after the last. */
export interface Sequence {
  readonly parts: readonly PatternPart[];
  readonly trailing: string;
}

/**
 * Decides whether a `$name` outside strings and comments is a variable. It gives the mark, perhaps without its
 * fragment, or `undefined` if the name is ordinary text.
 */
export type MarkFilter = (mark: DollarMark) => DollarMark | undefined;

/** The error for a pattern or a template that is malformed. */
export function malformed(message: string, span: Span, help?: string): TokenError {
  return new TokenError(message, span, { code: "malformed-pattern", help });
}

/** A name as it is written in a pattern, for a message. */
export function dollar(name: string): string {
  return `\`$${printable(name)}\``;
}

/** A `$( … )` that no `*`, `+` or `?` follows. */
export class MissingCount extends Error {
  constructor(readonly span: Span) {
    super();
  }

  toTokenError(): TokenError {
    const help = "write `$( … )*`, `$( … ),+` or `$( … )?`, or `$$` for a plain `$`";
    return malformed("expected `*`, `+` or `?` after this repetition", this.span, help);
  }
}

/** A sign that was taken for a count, but follows no repetition. */
class StrayCount extends MissingCount {}

/** The marks of a text with each `${concat(…)}` as one, unless it stands in a string, a comment or a template's text. */
function withConcats(lexicon: Lexicon, source: Source, marks: readonly DollarMark[]): readonly DollarMark[] {
  const merged = (concats: readonly DollarMark[]): DollarMark[] => {
    const isOutside = ({ span }: DollarMark): boolean =>
      !concats.some((concat) => concat.span.start <= span.start && span.start < concat.span.end);
    return [...concats, ...marks.filter(isOutside)].sort((a, b) => a.span.start - b.span.start);
  };
  const concats = concatsIn(source);
  if (concats.length === 0) return marks;
  const real = marksAmongTokens(lexMarked(lexicon, source, merged(concats), false));
  return merged(concats.filter(({ span }) => real.has(span.start)));
}

/** Reads the text of a pattern or a template in a dialect. `name` is what messages call the text. */
export function readSequence(
  lexicon: Lexicon,
  text: string,
  name: "<pattern>" | "<template>",
  filter: MarkFilter,
): Sequence {
  const source = new Source(name, text);
  const found = [...marksIn(source), ...countsIn(source, lexicon)].sort((a, b) => a.span.start - b.span.start);
  const all = name === "<template>" ? withConcats(lexicon, source, found) : found;
  const real = marksAmongTokens(lexMarked(lexicon, source, all, false));
  let marks = all
    .filter(({ span }) => real.has(span.start))
    .flatMap((mark) => (mark.kind === "variable" ? (filter(mark) ?? []) : mark));
  for (;;) {
    const marked = lexMarked(lexicon, source, marks, true);
    try {
      return new SequenceReader(marked, marked.stream).read();
    } catch (error) {
      // In a dialect in which `$` is an identifier, a `$(a)` without a count is a call, so the text is read again.
      if (!(error instanceof MissingCount)) throw error;
      if (!(error instanceof StrayCount) && lexicon.spellWord("$", false) === undefined) throw error;
      marks = marks.filter(({ span }) => span.start !== error.span.start);
    }
  }
}

/** Reads one level of a lexed pattern or template. */
class SequenceReader {
  private readonly tokens: readonly TokenTree[];
  private readonly texts: readonly string[];
  private index = 0;

  constructor(
    private readonly marked: MarkedText,
    private readonly stream: TokenStream,
  ) {
    this.tokens = stream.tokens;
    this.texts = rowOf(stream.layout).texts;
  }

  read(end = this.tokens.length): Sequence {
    const parts: PatternPart[] = [];
    while (this.index < end) parts.push(...this.next());
    return { parts, trailing: this.gap() };
  }

  private markAt(index: number): (DollarMark & { readonly isPadded: boolean }) | undefined {
    const token = this.tokens[index];
    const mayStandIn = token?.type === "Ident" || (token?.type === "Literal" && token.kind === "Str");
    return mayStandIn ? this.marked.marks.get(token.span.start) : undefined;
  }

  /** The layout before the next token, without the spaces that were put around stand-ins. */
  private gap(): string {
    const gap = this.stream.layout.gaps[this.index] ?? "";
    return gap.slice(this.markAt(this.index - 1) ? 1 : 0, this.markAt(this.index)?.isPadded ? -1 : undefined);
  }

  private next(): PatternPart[] {
    const [token, mark, gap] = [this.tokens[this.index]!, this.markAt(this.index), this.gap()];
    const span = this.marked.spanOf(token.span);
    if (token.type === "Punct") return [this.operator(this.texts[this.index]!)];
    this.index++;
    if (mark?.kind === "count") throw new StrayCount(mark.span);
    if (mark) return [mark.kind === "variable" ? { ...mark, kind: "variable", gap } : this.repetition(mark, gap)];
    if (token.type === "Group") return [{ kind: "group", gap, span, group: token, inside: this.inside(token) }];
    return (
      (token.type === "Literal" && token.kind === "JsxText" && this.children(token)) || [
        { kind: "token", gap, span, token },
      ]
    );
  }

  private inside(group: Group): Sequence {
    return new SequenceReader(this.marked, group.stream).read();
  }

  private operator(text: string): PatternPart {
    const gap = this.gap();
    const tokens = this.tokens.slice(this.index, (this.index += text.length));
    return { kind: "operator", gap, span: this.marked.spanOf(tokens[0]!.span.join(tokens.at(-1)!.span)), text, tokens };
  }

  /** The variables that stand between two JSX tags, if there are any. */
  private children({ span }: TokenTree): PatternPart[] | undefined {
    const marks = [...this.marked.marks]
      .filter(([start]) => span.start <= start && start < span.end)
      .map(([, mark]) => mark);
    if (marks.length === 0) return undefined;
    if (
      span.text.replace(/\s/g, "") !== STAND_IN.repeat(marks.length) ||
      marks.some(({ kind }) => kind !== "variable")
    ) {
      throw malformed(
        "only variables can share the text between two tags",
        this.marked.spanOf(span),
        "write `$children:any`",
      );
    }
    return marks.map((mark) => ({ ...mark, kind: "variable", gap: "" }));
  }

  /** The `*`, `+` or `?` at an index. */
  private countAt(index: number): "*" | "+" | "?" | undefined {
    const [token, mark] = [this.tokens[index], this.markAt(index)];
    const sign = mark?.kind === "count" ? mark.name : token?.type === "Punct" && token.kind;
    return sign === "*" || sign === "+" || sign === "?" ? sign : undefined;
  }

  /** Reads the parentheses of a repetition, which are no group in a dialect that has them among its `symbols`. */
  private repeated(mark: DollarMark): Sequence {
    const { tokens } = this;
    const opener = tokens[this.index++];
    if (opener?.type === "Group") return this.inside(opener);
    let end = this.index;
    for (let depth = 0; depth > 0 || !isSymbol(tokens[end], ")"); end++) {
      if (end >= tokens.length || !isSymbol(opener, "(")) throw new MissingCount(mark.span);
      depth += isSymbol(tokens[end], "(") ? 1 : isSymbol(tokens[end], ")") ? -1 : 0;
    }
    const inside = this.read(end);
    this.index++;
    return inside;
  }

  private repetition(mark: DollarMark, gap: string): PatternPart {
    const { tokens } = this;
    const inside = this.repeated(mark);
    const span = mark.span.join(this.marked.spanOf(tokens[this.index - 1]!.span));
    const [first, text = ""] = [tokens[this.index], this.texts[this.index]];
    let separator: PatternPart | undefined;
    if (first?.type === "Punct") {
      // The count may have been lexed as the end of an operator, and a separator such as `+=` may start like one.
      const length =
        this.countAt(this.index + text.length) && !(this.countAt(this.index) && text.length === 1)
          ? text.length
          : this.countAt(this.index)
            ? 0
            : text.length - 1;
      if (length > 0) separator = this.operator(text.slice(0, length));
    } else if (first && first.type !== "Group" && !this.markAt(this.index)) {
      [separator] = this.next();
    }
    const count = this.countAt(this.index++);
    if (!count) throw new MissingCount(span);
    if (count === "?" && separator) {
      throw malformed(
        "a repetition with `?` takes no separator",
        separator.span,
        "put the separator inside it, as in `$(, … )?`",
      );
    }
    return { kind: "repetition", gap, span, inside, separator, count };
  }
}

/** The variables in a sequence at any depth, in order. Those that a `${concat(…)}` joins stand in its place. */
export function variablesIn({ parts }: Sequence): (PatternPart & { readonly kind: "variable" })[] {
  return parts.flatMap((part) => {
    if (part.kind !== "variable") return "inside" in part ? variablesIn(part.inside) : [];
    const names = part.pieces?.filter((piece) => piece.startsWith("$"));
    return names?.map((name) => ({ ...part, name: name.slice(1), pieces: undefined })) ?? [part];
  });
}
