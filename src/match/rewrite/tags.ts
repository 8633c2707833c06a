// A tag of a replacement is put together from the template and from captures. It is then laid out as the tag of the match
// that it stands for. Its attributes also get that tag's order, since a later one overrides what a spread before it gives.
import { attributeAround, type AttributeOutline, type ElementOutline, markupIn } from "../../grammar";
import type { Tape } from "../../lexer";
import { lastIndentation, printable } from "../../source";
import { misplaced } from "../../splice";
import {
  type Gap,
  isGroup,
  laidOutStream,
  Layout,
  LayoutBuilder,
  rewrite,
  rowOf,
  Stretch,
  stringValueOf,
  type TokenTree,
} from "../../tokens";
import type { MatchParts } from "./match-parts";
import { keyOfToken, mapLevels, type TokenKey } from "./own-levels";
import { TagGaps } from "./tag-gaps";

type SourceElement = MatchParts["elements"][number];

/** An attribute of a replacement. */
interface NewAttribute {
  readonly outline: AttributeOutline;
  /** Its name, which is `""` for a spread. */
  readonly name: string;
  /** The attribute of the match whose place it takes. */
  slot: AttributeOutline | undefined;
  /** Whether it is an attribute of the match that was captured whole. */
  readonly isCaptured: boolean;
}

const layoutAround = ({ input }: SourceElement): Layout => input.level.stream.layout;
const textOf = (tokens: readonly TokenTree[], from: number, to: number): string => tokens.slice(from, to).join("");

/** The elements of a match, and which of them each captured token comes from. */
class Sources {
  /** By the keys of its first token and of the captures in its value: an attribute, with its element. */
  readonly attributes = new Map<TokenKey, readonly [SourceElement, AttributeOutline]>();
  /** By its key, the element of each captured run of children. */
  readonly children = new Map<TokenKey, SourceElement>();

  constructor(
    readonly parts: MatchParts,
    readonly tape: Tape,
  ) {
    for (const { extent, piece, stream } of [...parts.inElements, ...parts.captures]) {
      // A capture inside the braces of a value belongs to that value.
      const { input, from } =
        extent.input.markup.owners[extent.from] || !extent.input.outer
          ? extent
          : { input: extent.input.outer, from: extent.input.index };
      const source = parts.elements.find((each) => each.input === input && each.outline === input.markup.owners[from]);
      const key = piece instanceof Layout ? piece.tokens[0] && keyOfToken(piece.tokens[0], tape) : stream;
      const attribute = source && attributeAround(source.outline, from);
      if (attribute && key !== undefined) this.attributes.set(key, [source, attribute]);
      const parent = parts.elements.find(
        (each) => each.input === extent.input && each.outline.childrenFrom === extent.from,
      );
      if (parent && stream.layout.isMarkup) this.children.set(stream, parent);
    }
  }

  /** The attribute of the match that some tokens of the replacement have a capture from. */
  originOf(tokens: readonly TokenTree[], depth = 0): readonly [SourceElement, AttributeOutline] | undefined {
    for (const token of tokens) {
      const isOwnGroup = token.type === "Group" && !token.isAsLexed && !this.parts.shared.has(token.stream);
      const origin =
        this.attributes.get(keyOfToken(token, this.tape)) ??
        (isOwnGroup && depth < MAX_DEPTH ? this.originOf(token.stream.tokens, depth + 1) : undefined);
      if (origin) return origin;
    }
    return undefined;
  }
}

/** Captures that lie deeper in a value than this are not looked for. */
const MAX_DEPTH = 10;

/** One element of a replacement, and the element of the match that it stands for. */
class TagEditor {
  readonly source: SourceElement | undefined;
  /** How much speaks for that source. Each source gives its layout only to the element with the most. */
  readonly score: number;
  /** The element of the match that has this one's name. Type arguments belong to a name, so they come from there. */
  private readonly namesake: SourceElement | undefined;
  private readonly origins: ReturnType<Sources["originOf"]>[];

  constructor(
    private readonly layout: Layout,
    private readonly element: ElementOutline,
    private readonly sources: Sources,
  ) {
    const { tokens } = layout;
    const { elements } = sources.parts;
    this.origins = element.attributes.map(({ from, to }) => sources.originOf(tokens.slice(from, to)));
    const name = textOf(tokens, element.from + 1, element.nameEnd);
    const namesakes = elements.filter(
      ({ input, outline }) => textOf(input.level.tokens, outline.from + 1, outline.nameEnd) === name,
    );
    const [byName] = namesakes;
    const byAttribute = this.origins.find((origin, at) => origin && this.isCaptured(at)) ?? this.origins.find(Boolean);
    const byChildren = element.children
      .map((child) => sources.children.get(keyOfToken(tokens[child]!, sources.tape)))
      .find(Boolean);
    this.source = byAttribute?.[0] ?? byName ?? byChildren ?? (elements.length === 1 ? elements[0] : undefined);
    this.namesake = namesakes.find((each) => each === this.source) ?? byName;
    const evidence = [byChildren, byName, byName, ...this.origins.map((origin) => origin?.[0])];
    this.score = evidence.filter((each) => each === this.source).length;
  }

  /** What replaces the tokens from the end of the name to the end of the first tag, or of all the element. */
  edit(takesLayout: boolean): Stretch {
    const { layout, element } = this;
    const source = this.source!;
    const old = layoutAround(source);
    const { attributesEnd, childrenFrom, to } = source.outline;
    let indent = layout.indentAt(element.from);
    const gaps = takesLayout ? new TagGaps(old, source.outline, indent) : undefined;
    const builder = new LayoutBuilder(layout.lexicon, indent);
    const add = (gap: Gap, piece: Layout): void => {
      builder.gap(gap);
      indent = lastIndentation(gap) ?? indent;
      builder.splice(piece, indent);
    };
    add("", layout.slice(element.nameEnd - 1, element.attributesFrom));
    const typed = element.nameEnd === element.attributesFrom && (this.namesake ?? (takesLayout && source));
    if (typed) add("", layoutAround(typed).slice(typed.outline.nameEnd, typed.outline.attributesFrom));
    const ordered = this.inOrder();
    ordered.forEach(({ outline, slot }, at) => {
      const own = layout.gaps[outline.from] || " ";
      add(gaps?.before(own, slot, ordered[at - 1]?.slot) ?? own, layout.slice(outline.from, outline.to));
    });
    const [closedItself, closesItself] = [childrenFrom === to, element.childrenFrom === element.to];
    const staysClosed = closedItself && !closesItself && this.hasOnlyEmptyCapture;
    const gap =
      gaps?.atEnd(closedItself === (closesItself || staysClosed), ordered.length > 0) ??
      (staysClosed ? " " : layout.gaps[element.attributesEnd]);
    add(gap, staysClosed ? old.slice(attributesEnd, to) : layout.slice(element.attributesEnd, element.childrenFrom));
    return new Stretch(builder.finish(), (staysClosed ? element.to : element.childrenFrom) - element.nameEnd + 1);
  }

  private get hasOnlyEmptyCapture(): boolean {
    const captures = this.element.children
      .map((child) => this.layout.tokens[child]!)
      .filter((token) => stringValueOf(token) !== "");
    return captures.length > 0 && captures.every((token) => isGroup(token, "None") && token.stream.length === 0);
  }

  private isCaptured(at: number): boolean {
    const first = this.layout.tokens[this.element.attributes[at]!.from]!;
    const origin = this.sources.attributes.get(keyOfToken(first, this.sources.tape));
    return origin !== undefined && !origin[0].named.has(origin[1]);
  }

  /** The attributes, each with the place that it takes: by being that attribute, by its name, by a capture or by its side. */
  private withSlots(): NewAttribute[] {
    const { input, named } = this.source!;
    const slotOf = (at: number): AttributeOutline | undefined =>
      this.origins[at]?.[0] === this.source ? this.origins[at]![1] : undefined;
    const all = this.element.attributes.map((outline, at): NewAttribute => {
      const slot = this.isCaptured(at) ? slotOf(at) : undefined;
      const name = textOf(this.layout.tokens, outline.from, outline.nameEnd);
      return { outline, name, slot, isCaptured: slot !== undefined };
    });
    const free = new Set(named.keys());
    for (const each of all) {
      each.slot ??= [...free].find(
        ({ from, nameEnd }) => each.name !== "" && textOf(input.level.tokens, from, nameEnd) === each.name,
      );
      free.delete(each.slot!);
    }
    all.forEach((each, at) => {
      if (!each.slot && free.delete(slotOf(at)!)) each.slot = slotOf(at);
    });
    // One that is still new, and stands where the pattern has one that is gone, is that one under another name.
    const firstCaptured = all.findIndex(({ isCaptured }) => isCaptured);
    all.forEach((each, at) => {
      const isOnSameSide = (old: AttributeOutline): boolean =>
        firstCaptured < 0 || named.get(old) === at > firstCaptured;
      if (each.name !== "") each.slot ??= [...free].find((old) => old.nameEnd > old.from && isOnSameSide(old));
      free.delete(each.slot!);
    });
    return all;
  }

  /** The attributes in the order of the match. A new one keeps its side of each spread and captured attribute. */
  private inOrder(): NewAttribute[] {
    const all = this.withoutOverridden(this.withSlots());
    const ordered = all.filter(({ slot }) => slot).sort((a, b) => a.slot!.from - b.slot!.from);
    const isFixed = ({ slot, isCaptured, name }: NewAttribute): boolean =>
      slot !== undefined && (isCaptured || name === "");
    all.forEach((each, at) => {
      if (each.slot) return;
      const [before, after] = [new Set(all.slice(0, at).filter(isFixed)), new Set(all.slice(at + 1).filter(isFixed))];
      const earliest = ordered.findLastIndex((other) => before.has(other)) + 1;
      const latest = after.size > 0 ? ordered.findIndex((other) => after.has(other)) : ordered.length;
      ordered.splice(Math.max(earliest, Math.min(ordered.indexOf(all[at - 1]!) + 1, latest)), 0, each);
    });
    return ordered;
  }

  /** A tag cannot have one name twice. Of a new attribute and a captured one, the later would win, so only that stays. */
  private withoutOverridden(all: NewAttribute[]): NewAttribute[] {
    const captured = new Map(
      all.flatMap((each) => (each.isCaptured && each.name !== "" ? [[each.name, each] as const] : [])),
    );
    const overridden = new Set<NewAttribute>();
    for (const each of all) {
      const twin = each.isCaptured ? undefined : captured.get(each.name);
      if (!twin) continue;
      const { input } = this.source!;
      if (each.slot) {
        const message = `the replacement would have \`${printable(each.name)}\` twice, as this element has it already`;
        throw misplaced(message, input.level.spanOf(twin.slot!.from, twin.slot!.to), "change this place by hand");
      }
      const wins = each.outline.from > twin.outline.from;
      overridden.add(wins ? twin : each);
      // The new value must also win over any spread that comes after the old one.
      if (wins && !all.some(({ name, slot }) => name === "" && (slot?.from ?? 0) > twin.slot!.from))
        each.slot = twin.slot;
    }
    return all.filter((each) => !overridden.has(each));
  }
}

/** The replacement, with each of its own tags laid out and ordered as the one of the match that it stands for. */
export function withTagsOfMatch(fresh: Layout, parts: MatchParts): Layout {
  const [first] = parts.elements;
  if (!first) return fresh;
  const { tape } = first.input.level.tokens[first.from]!;
  const sources = new Sources(parts, tape);
  const editorsIn = (layout: Layout): Map<number, TagEditor> => {
    const own = markupIn(layout.lexicon.grammar, rowOf(layout)).elements.filter(
      ({ from, nameEnd }) => layout.tokens[from]!.tape !== tape && nameEnd > from + 1,
    );
    const editors = own.map((element) => [element.nameEnd - 1, new TagEditor(layout, element, sources)] as const);
    return new Map(editors.filter(([, { source }]) => source));
  };
  const levels = new Map<readonly TokenTree[], Map<number, TagEditor>>();
  mapLevels(fresh, parts.shared, ({ layout }) => void levels.set(layout.tokens, editorsIn(layout)));
  const best = new Map<SourceElement | undefined, TagEditor>();
  for (const editor of [...levels.values()].flatMap((editors) => [...editors.values()])) {
    if (editor.score > (best.get(editor.source)?.score ?? -1)) best.set(editor.source, editor);
  }
  return rewrite(laidOutStream(fresh), {
    lexicon: fresh.lexicon,
    isDeep: true,
    replace(token, index, siblings) {
      const editor = levels.get(siblings)?.get(index);
      if (editor) return editor.edit(best.get(editor.source) === editor);
      return token.type === "Group" && levels.has(token.stream.tokens) ? undefined : token;
    },
  }).layout;
}
