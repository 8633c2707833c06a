import { Span } from "../../source";
import type { TokenRange } from "../../splice";
import {
  asCapturedOperand,
  asChildrenCapture,
  docCommentLength,
  type Group,
  isCapturedOperand,
  laidOutStream,
  type Layout,
  operand,
  type TokenStream,
  type TokenTree,
} from "../../tokens";
import type { InputLevel } from "../input/input-level";
import {
  type CapturedExtent,
  eventsUpTo,
  type Extent,
  isChildren,
  joinedAttributes,
  type MatchEvent,
} from "../search/bindings";
import type { Found } from "../search/search";
import { isSingleToken, roleOf } from "../text/fragments";
import type { Variable } from "../text/pattern-text";
import { type Changes, layoutOf, type Substitute } from "./changes";
import { continuesChain } from "./place";

/** One capture, with the matches inside it already replaced. */
export interface CapturedCode {
  readonly extent: Extent;
  readonly stream: TokenStream;
  /** What stands for the capture in a layout: an operand, or the tokens themselves. */
  readonly piece: Group | Layout;
}

/** The differences between the pattern and a match that matching has overlooked. */
export interface Leniency {
  /** The tokens of the match that the pattern lacks: trailing commas and doc comments. */
  readonly skipped: Set<TokenTree>;
  /** Whether the pattern has a trailing comma that the match lacks. */
  lacksComma: boolean;
  /** The offsets in the input at which a `;` of the pattern is only implied. */
  readonly impliedAt: Set<number>;
}

function isOuterDoc({ input: { level }, from }: Extent): boolean {
  return level.tokens[from + 1]?.type === "Group" && docCommentLength(level.tokens, from) > 0;
}

/** Whether a capture stands in the field or the item that a doc comment begins. */
function isAbout(doc: Extent, { input, from }: Extent): boolean {
  return (
    doc.input === input && !input.level.row.texts.slice(doc.to, from).some((text) => [",", ";", "{"].includes(text))
  );
}

/** The parts of one match, from which its replacement is made. */
export class MatchParts {
  readonly captures: CapturedCode[] = [];
  /** The captured streams, and the insides of captured groups. Those have a layout of their own, and move as they are. */
  readonly shared = new Set<TokenStream>();
  readonly leniency: Leniency = { skipped: new Set(), lacksComma: false, impliedAt: new Set() };
  /** The elements that the pattern has matched. */
  readonly elements: (MatchEvent & { readonly kind: "element" })[] = [];
  /** The captures that are parts of those elements. They own no comments: those of a tag stay with its attributes. */
  readonly inElements: CapturedCode[] = [];
  /** Whether the pattern ends in a `;` that the match only implies. */
  lacksSemicolon = false;
  private readonly values = new Map<Extent, TokenTree | TokenStream>();
  /** The doc comments of the field or the item that each capture is in. */
  private readonly docs = new Map<Extent, Extent[]>();
  /** The captures, by their levels and the indexes at which they start. */
  private readonly substitutes = new Map<InputLevel, Map<number, Substitute>>();

  constructor(
    match: Found,
    private readonly changes: Changes,
  ) {
    const { leniency } = this;
    /** The latest run of doc comments that were passed over. */
    let docs: Extent[] = [];
    for (const event of eventsUpTo(match.events)) {
      if (event.kind === "capture") {
        if (docs.length > 0 && isAbout(docs.at(-1)!, event)) this.docs.set(event, docs);
        else if (docs.length > 0) docs = [];
        this.capture(event, event.variable);
      } else if (event.kind === "element") {
        this.elements.push(event);
      } else if (event.kind === "skip") {
        for (const token of event.input.level.tokens.slice(event.from, event.to)) leniency.skipped.add(token);
        if (docs.at(-1)?.to !== event.from || docs.at(-1)!.input !== event.input) docs = [];
        if (isOuterDoc(event)) docs.push(event);
        leniency.lacksComma ||= event.from === event.to;
      } else if (event.kind === "implied") {
        this.lacksSemicolon ||= event.input === match.input && event.to === match.to;
        const { span } = event.input.level.tokens[event.from - 1]!;
        if (span !== Span.none) leniency.impliedAt.add(span.end);
      }
    }
  }

  /** The tokens of a capture. */
  readonly valueOf = (extent: Extent): TokenTree | TokenStream => this.values.get(extent)!;

  get hasDocs(): boolean {
    return this.docs.size > 0;
  }

  /** The doc comments before a capture. They are given only once, and are then the replacement's own. */
  takeDocs(capture: Extent): Extent[] {
    const docs = this.docs.get(capture)?.splice(0) ?? [];
    for (const { input, from, to } of docs)
      for (const token of input.level.tokens.slice(from, to)) this.leniency.skipped.delete(token);
    return docs;
  }

  /** The group in the match whose contents are this level. The replacement takes it with its layout unchanged. */
  groupOf(inside: InputLevel): Group {
    const group = this.changes.groupAround(inside);
    this.shared.add(group.stream);
    this.substitute({ input: inside.outer!, from: inside.index, to: inside.index + 1 }, group);
    return group;
  }

  /**
   * The tokens of an extent, in which each capture is the same piece as in the replacement, so that the two can be
   * compared. The recursion is safe because it goes no deeper than the pattern.
   */
  layoutOf(extent: Extent, hasEdges = false): Layout {
    const { input } = extent;
    const holders = new Set<number>();
    for (let level of this.substitutes.keys()) {
      while (level.outer && level !== input && level.outer !== input) level = level.outer;
      if (level.outer === input) holders.add(level.index);
    }
    return layoutOf(extent, hasEdges, (index) => {
      const substitute = this.substitutes.get(input)?.get(index);
      if (substitute || !holders.has(index)) return substitute;
      const inside = input.child(index);
      const layout = this.layoutOf({ input: inside, from: 0, to: inside.length }, true);
      return (input.level.tokens[index] as Group).refilled(laidOutStream(layout));
    });
  }

  private capture(extent: CapturedExtent, variable: Variable): void {
    const { input, from, to, form, ranges } = extent;
    const { fragment } = variable;
    const attributeAt = (range: TokenRange): Layout => this.attribute({ input, ...range });
    if (ranges?.length) return void this.values.set(extent, joinedAttributes(extent, attributeAt));
    if (from === to && !form) return void this.values.set(extent, input.level.slice(from, to));
    // What is all of the braces of a child or a value stands for those braces too, with the space and comments in them.
    const place = form === "in-braces" ? { input: input.outer!, from: input.index, to: input.index + 1 } : extent;
    const braces = place === extent ? undefined : (place.input.level.tokens[place.from] as Group);
    const stream = laidOutStream(this.changes.render(extent, braces !== undefined));
    if (isChildren(extent, variable)) asChildrenCapture(stream);
    else if (braces || roleOf(fragment) !== undefined)
      asCapturedOperand(stream, { kind: "one", continuesChain: !braces && continuesChain(extent), braces });
    this.values.set(extent, isSingleToken(fragment) && stream.length === 1 ? stream.tokens[0]! : stream);
    this.note(place, stream);
  }

  private attribute(extent: Extent): Layout {
    const stream = laidOutStream(this.changes.render(extent));
    this.note(extent, stream);
    return stream.layout;
  }

  private note(extent: Extent, stream: TokenStream): void {
    const isOperand = isCapturedOperand(stream);
    this.shared.add(stream);
    if (!isOperand) for (const token of stream) if (token.type === "Group") this.shared.add(token.stream);
    const piece = isOperand ? operand(stream) : stream.layout;
    const isInElement = extent.input.markup.owners[extent.from] !== undefined || stream.layout.isMarkup;
    (isInElement ? this.inElements : this.captures).push({ extent, stream, piece });
    if (extent.from < extent.to) this.substitute(extent, piece);
  }

  private substitute(extent: Extent, piece: Substitute["piece"]): void {
    const { input, from, to } = extent;
    if (!this.substitutes.has(input)) this.substitutes.set(input, new Map());
    this.substitutes.get(input)!.set(from, { to, piece, takenFromGap: this.changes.takenBefore(extent) });
  }
}
