import {
  type AttributeOutline,
  type ElementOutline,
  type MarkupOutline,
  type MarkupPlace,
  NO_MARKUP,
  type Row,
  Sort,
  StandIn,
} from "../../../grammar";

/**
 * Finds the elements of a row in one pass. Each `<` is tried as the start of one. A comparison or a list of types soon
 * has a token that no element can have, and the search goes on from that token.
 */
class JsxOutliner implements MarkupOutline {
  readonly elements: ElementOutline[] = [];
  readonly starts: (ElementOutline | undefined)[] = [];
  readonly owners: (ElementOutline | undefined)[] = [];
  readonly places: (MarkupPlace | undefined)[] = [];
  /** The elements that have begun, from the outside in. They wait on a stack, so that they may nest to any depth. */
  private readonly open: ElementOutline[] = [];
  private index = 0;

  constructor(private readonly row: Row) {}

  read(): MarkupOutline {
    const { open, row } = this;
    while (this.index < row.length) {
      const element = open.at(-1);
      if (!element && this.isPunct("<")) this.begin();
      else if (!element) this.index++;
      else if (!(element.childrenFrom < 0 ? this.inTag(element) : this.amongChildren(element))) open.length = 0;
    }
    return this.elements.length > 0 ? this : NO_MARKUP;
  }

  private is(sort: Sort, at = this.index): boolean {
    return (this.row.sorts[at]! & Sort.Mask) === sort;
  }

  private isPunct(characters: string, at = this.index): boolean {
    return this.is(Sort.Punct, at) && characters.includes(this.row.texts[at]![0]!);
  }

  /** Whether the next token can be all of a child or of a value: braces, a hole, or a literal of this kind. */
  private isLeaf(literal: StandIn): boolean {
    const text = this.row.texts[this.index];
    return text === "{" || text === literal || (this.row.sorts[this.index]! & Sort.Hole) !== 0;
  }

  /** Steps over a name such as `a.B` or `aria-label`, if one is next, and gives its end. */
  private name(): number {
    while (this.is(Sort.Word)) {
      const wordEnd = ++this.index;
      while (this.isPunct("-.:")) this.index++;
      if (this.index === wordEnd) break;
    }
    return this.index;
  }

  private begin(): true {
    const from = this.index++;
    const nameEnd = this.name();
    if (nameEnd > from + 1 && this.isPunct("<")) this.index = (this.row.closingAngle(nameEnd) ?? nameEnd - 1) + 1;
    this.open.push({
      from,
      nameEnd,
      attributesFrom: this.index,
      attributes: [],
      attributesEnd: -1,
      children: [],
      childrenFrom: -1,
      childrenEnd: -1,
      to: -1,
      isPaired: true,
      firstInside: this.elements.length,
    });
    return true;
  }

  /** Takes one attribute, or the end of the tag. */
  private inTag(element: ElementOutline): boolean {
    const from = this.index;
    const closesItself = this.isPunct("/") && this.isPunct(">", from + 1);
    if (closesItself || this.isPunct(">")) {
      element.attributesEnd = from;
      element.childrenFrom = this.index += closesItself ? 2 : 1;
      return !closesItself || this.finish(element, this.index);
    }
    const isSpread = this.row.texts[from] === "{";
    if (!isSpread && !this.is(Sort.Word)) return false;
    const nameEnd = this.name();
    const hasValue = isSpread || this.isPunct("=");
    if (hasValue && !isSpread) this.index++;
    const attribute: AttributeOutline = { from, nameEnd, valueFrom: this.index, to: this.index };
    element.attributes.push(attribute);
    if (!hasValue) return true;
    if (this.isPunct("<")) return this.begin();
    if (!this.isLeaf(StandIn.Quoted)) return false;
    attribute.to = ++this.index;
    return true;
  }

  /** Takes one child, or the closing tag. */
  private amongChildren(element: ElementOutline): boolean {
    const start = this.index;
    if (this.isPunct("<") && this.isPunct("/", start + 1)) {
      this.index += 2;
      const { texts } = this.row;
      const length = this.name() - (start + 2);
      if (!this.isPunct(">")) return false;
      element.isPaired = length === element.nameEnd - element.from - 1;
      for (let at = 0; at < length; at++) element.isPaired &&= texts[element.from + 1 + at] === texts[start + 2 + at];
      this.index++;
      return this.finish(element, start);
    }
    element.children.push(start);
    if (this.isPunct("<")) return this.begin();
    if (!this.isLeaf(StandIn.JsxText)) return false;
    this.index++;
    return true;
  }

  private finish(element: ElementOutline, childrenEnd: number): true {
    const { owners, places, starts } = this;
    element.childrenEnd = childrenEnd;
    element.to = this.index;
    this.open.pop();
    const outer = this.open.at(-1);
    if (outer && outer.childrenFrom < 0) outer.attributes.at(-1)!.to = element.to;
    // Filling the arrays in order keeps them plain arrays to V8.
    while (owners.length < this.row.length) for (const list of [owners, places, starts]) list.push(undefined);
    this.elements.push(element);
    for (let at = element.from + 1; at < element.to; at = starts[at]?.to ?? at + 1) owners[at] = element;
    starts[element.from] = element;
    places.fill("in-name", element.from + 1, element.nameEnd).fill("in-name", childrenEnd + 2, element.to - 1);
    if (element.nameEnd > element.from + 1) places[element.from + 1] = "name";
    if (childrenEnd + 2 < element.to - 1) places[childrenEnd + 2] = "name";
    for (const { from, nameEnd, valueFrom, to } of element.attributes) {
      places.fill("in-name", from, nameEnd);
      if (valueFrom < to) places[valueFrom] = "value";
      places[from] = "attribute";
    }
    for (const child of element.children) places[child] = "child";
    return true;
  }
}

/** The outline of the JSX in a row. */
export function outlineJsx(row: Row): MarkupOutline {
  // Every element has a `/`, and most rows have none.
  return row.texts.includes("/") ? new JsxOutliner(row).read() : NO_MARKUP;
}
