import { type ElementOutline, markupIn, type MarkupOutline, type MarkupPlace, Sort } from "../../grammar";
import type { Lexicon } from "../../lexer";
import { printable, Source, Span } from "../../source";
import {
  type Group,
  isMarkupText,
  isSymbol,
  markupText,
  rowOf,
  TokenError,
  type TokenStream,
  type TokenTree,
  unpairedTag,
} from "../../tokens";
import {
  concatsIn,
  countsIn,
  type DollarMark,
  lexMarked,
  type MarkedText,
  marksAmongTokens,
  marksIn,
  MAX_DEPTH,
  STAND_IN,
} from "./marks";

/** One part of a pattern or of a template, with the layout before it. */
export type PatternPart = { readonly gap: string; readonly span: Span } & (
  | { readonly kind: "token"; readonly token: TokenTree }
  | { readonly kind: "operator"; readonly text: string; readonly tokens: readonly TokenTree[] }
  | { readonly kind: "group"; readonly group: Group; readonly inside: Sequence }
  | ElementPart
  | ({
      readonly kind: "variable";
      /** What the variable is to the element that it stands in. */
      readonly place?: MarkupPlace | undefined;
    } & Pick<DollarMark, "pieces" | "name" | "fragment" | "own">)
  | {
      readonly kind: "repetition";
      readonly inside: Sequence;
      readonly separator: PatternPart | undefined;
      readonly count: "*" | "+" | "?";
    }
);

/** The parts of one kind. */
export type PartOf<Kind extends PatternPart["kind"]> = PatternPart & { readonly kind: Kind };

/** An attribute in a pattern. A spread has a value and no name, and a variable for attributes is a name. */
export interface AttributePart {
  readonly name: readonly PatternPart[];
  readonly value: PatternPart | undefined;
}

/** An element in a pattern. In a template, an element is just its tokens. */
export interface ElementPart {
  readonly kind: "element";
  readonly name: readonly PatternPart[];
  readonly typeArguments: readonly PatternPart[];
  readonly attributes: readonly AttributePart[];
  readonly children: readonly PatternPart[];
  /** The `<`, and then all of the above in a row. */
  readonly inside: Sequence;
}

/** The parts of one level, and the layout after the last. */
export interface Sequence {
  readonly parts: readonly PatternPart[];
  readonly trailing: string;
}

/**
 * Decides whether a `$name` outside strings and comments is a variable. It gives the mark, perhaps without its
 * fragment, or `undefined` if the name is ordinary text.
 */
type MarkFilter = (mark: DollarMark) => DollarMark | undefined;

/** The error for a pattern or a template that is malformed. */
export function malformed(message: string, span: Span, help?: string): TokenError {
  return new TokenError(message, span, { code: "malformed-pattern", help });
}

/** Whether a part is a comma. */
export const isComma = (part: PatternPart | undefined): boolean => part?.kind === "operator" && part.text === ",";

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
      return new SequenceReader(marked, marked.stream, name === "<pattern>").read();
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
  private readonly markup: MarkupOutline;
  private index = 0;
  /** How many elements are around the next token. */
  private depth = 0;

  constructor(
    private readonly marked: MarkedText,
    private readonly stream: TokenStream,
    private readonly isPattern: boolean,
  ) {
    this.tokens = stream.tokens;
    const row = rowOf(stream.layout);
    for (const index of this.tokens.keys()) if (this.markAt(index)) row.sorts[index]! |= Sort.Hole;
    this.texts = row.texts;
    this.markup = markupIn(stream.lexicon.grammar, row);
    const spanOf = (from: number, to: number): Span => marked.spanOf(stream.slice(from, to).span);
    const unpaired = this.markup.elements.find((element) => !element.isPaired || !this.hasOneName(element));
    if (unpaired) throw unpairedTag(unpaired, spanOf, "malformed-pattern");
  }

  read(end = this.tokens.length): Sequence {
    const parts: PatternPart[] = [];
    while (this.index < end) {
      const element = this.isPattern ? this.markup.starts[this.index] : undefined;
      parts.push(...(element ? [this.element(element)] : this.next(end)));
    }
    return { parts, trailing: this.gap() };
  }

  /** Whether both tags of an element have the same variables in their names. All variables look alike to the outline. */
  private hasOneName({ from, nameEnd, childrenEnd, to }: ElementOutline): boolean {
    const nameAt = (index: number): string | undefined => this.markAt(index)?.name;
    const offsets = childrenEnd === to ? [] : Array.from({ length: nameEnd - from - 1 }, (_, offset) => offset);
    return offsets.every((offset) => nameAt(from + 1 + offset) === nameAt(childrenEnd + 2 + offset));
  }

  private element(outline: ElementOutline): PatternPart {
    const { from, nameEnd, attributesFrom, childrenFrom, childrenEnd, to } = outline;
    const partsIn = (start: number, end: number): readonly PatternPart[] => {
      this.index = start;
      return this.read(end).parts;
    };
    if (++this.depth > MAX_DEPTH)
      throw malformed("this is nested too deeply", this.marked.spanOf(this.tokens[from]!.span));
    const opener = this.operator("<");
    const [name, typeArguments] = [partsIn(from + 1, nameEnd), partsIn(nameEnd, attributesFrom)];
    const attributes = outline.attributes.map((each) => ({
      name: partsIn(each.from, each.nameEnd),
      value: partsIn(each.valueFrom, each.to)[0],
    }));
    const children = partsIn(childrenFrom, childrenEnd);
    const inAttributes = attributes.flatMap((each) => [...each.name, ...(each.value ? [each.value] : [])]);
    const inside = { parts: [opener, ...name, ...typeArguments, ...inAttributes, ...children], trailing: "" };
    const span = opener.span.join(this.marked.spanOf(this.tokens[to - 1]!.span));
    this.index = to;
    this.depth--;
    return { kind: "element", gap: opener.gap, span, name, typeArguments, attributes, children, inside };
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

  private next(end = this.tokens.length): PatternPart[] {
    const { index } = this;
    const [token, mark, gap] = [this.tokens[index]!, this.markAt(index), this.gap()];
    const span = this.marked.spanOf(token.span);
    if (token.type === "Punct") return [this.operator(this.texts[index]!.slice(0, end - index))];
    this.index++;
    if (mark?.kind === "count") throw new StrayCount(mark.span);
    if (mark?.kind === "variable") return [{ ...mark, kind: "variable", gap, place: this.markup.places[index] }];
    if (mark) return [this.repetition(mark, gap)];
    if (token.type === "Group") return [{ kind: "group", gap, span, group: token, inside: this.inside(token) }];
    return isMarkupText(token) ? this.children(token) : [{ kind: "token", gap, span, token }];
  }

  private inside(group: Group): Sequence {
    return new SequenceReader(this.marked, group.stream, this.isPattern).read();
  }

  private operator(text: string): PatternPart {
    const gap = this.gap();
    const tokens = this.tokens.slice(this.index, (this.index += text.length));
    return { kind: "operator", gap, span: this.marked.spanOf(tokens[0]!.span.join(tokens.at(-1)!.span)), text, tokens };
  }

  /** The text between two tags, cut at the variables in it. */
  private children({ span, lexicon }: TokenTree): PatternPart[] {
    const parts: PatternPart[] = [];
    let position = span.start;
    const addText = (end: number): void => {
      const own = new Span(span.source, position, end);
      if (end > position)
        parts.push({ kind: "token", gap: "", span: this.marked.spanOf(own), token: markupText(lexicon, own.text) });
    };
    for (const [start, mark] of this.marked.marks) {
      if (start < span.start || start >= span.end) continue;
      if (mark.kind !== "variable") {
        const help = "use `$c:children`, or a function for each child";
        throw malformed("a repetition cannot stand between tags", mark.span, help);
      }
      addText(start - (mark.isPadded ? 1 : 0));
      parts.push({ ...mark, kind: "variable", gap: "", place: "child" });
      position = start + `${STAND_IN} `.length;
    }
    addText(span.end);
    return parts;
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
      const startsWithCount = this.countAt(this.index) !== undefined;
      const isSeparator = this.countAt(this.index + text.length) && !(startsWithCount && text.length === 1);
      const length = isSeparator ? text.length : startsWithCount ? 0 : text.length - 1;
      if (length > 0) separator = this.operator(text.slice(0, length));
    } else if (first && first.type !== "Group" && !this.markAt(this.index)) {
      [separator] = this.next();
    }
    const count = this.countAt(this.index++);
    if (!count) throw new MissingCount(span);
    if (count === "?" && separator) {
      const help = "put the separator inside it, as in `$(, … )?`";
      throw malformed("a repetition with `?` takes no separator", separator.span, help);
    }
    return { kind: "repetition", gap, span, inside, separator, count };
  }
}

/** The variables in a sequence at any depth, in order. Those that a `${concat(…)}` joins stand in its place. */
export function variablesIn({ parts }: Sequence): PartOf<"variable">[] {
  return parts.flatMap((part) => {
    if (part.kind !== "variable") return "inside" in part ? variablesIn(part.inside) : [];
    const names = part.pieces?.filter((piece) => piece.startsWith("$"));
    return names?.map((name) => ({ ...part, name: name.slice(1), pieces: undefined })) ?? [part];
  });
}
