// Markup, such as JSX, is a flat run of tokens in a row. Its outline says how they nest, and all that needs to know asks
// the outline: the grammar, the printer, the matcher and the edits.
import type { Rule } from "./reader";
import type { Row } from "./row";

/** Where an attribute stands. A spread has no name, and so `nameEnd` is `from`. Without a value, `valueFrom` is `to`. */
export interface AttributeOutline {
  readonly from: number;
  readonly nameEnd: number;
  readonly valueFrom: number;
  to: number;
}

/** Where the parts of an element stand in its row. The name follows the `<` at `from`, and a fragment's is empty. */
export interface ElementOutline {
  readonly from: number;
  readonly nameEnd: number;
  /** Between the name and this stand the type arguments, if there are any. */
  readonly attributesFrom: number;
  readonly attributes: AttributeOutline[];
  /** The index of the `>` or the `/>` that ends the first tag. */
  attributesEnd: number;
  /** Where each child starts. It ends where the next starts, and the last at `childrenEnd`. */
  readonly children: number[];
  /** The children follow the first tag. In an element that closes itself, both of these are `to`. */
  childrenFrom: number;
  childrenEnd: number;
  to: number;
  /** False if the closing tag has another name. */
  isPaired: boolean;
  /** The position, among the outline's elements, of the first one that lies in this one. That may be this one itself. */
  readonly firstInside: number;
}

/** What starts at a token of an element. All of a name but its first token is `in-name`. */
export type MarkupPlace = "name" | "in-name" | "attribute" | "value" | "child";

/** All the elements of one row. */
export interface MarkupOutline {
  /** Each element comes after those inside it. */
  readonly elements: readonly ElementOutline[];
  /** By index: the element that starts there. */
  readonly starts: readonly (ElementOutline | undefined)[];
  /** By index: the innermost element that holds the token. The `<` of an element belongs to the one around it. */
  readonly owners: readonly (ElementOutline | undefined)[];
  readonly places: readonly (MarkupPlace | undefined)[];
}

/** The outline of a row without elements. */
export const NO_MARKUP: MarkupOutline = { elements: [], starts: [], owners: [], places: [] };

/** Between tags, the compiler takes two characters more for white space than JavaScript does. */
export const MARKUP_SPACE = /[\s\u0085\u200b]/;

/** A language's markup. */
export interface Markup {
  readonly outline: (row: Row) => MarkupOutline;
  /** Reads a run of children that has no tags around it. */
  readonly children: Rule;
  /** Reads the inside of the braces of a child, and of an attribute's value. */
  readonly childInBraces: Rule;
  readonly valueInBraces: Rule;
  /** What the compiler makes of text between tags, and of the text between an attribute's quotes. */
  readonly valueOfText: (text: string) => string;
  readonly valueOfString: (text: string) => string;
}

/** The elements of a row, in a language that may have none. The row must be complete, as the answer is kept. */
export function markupIn(grammar: { readonly markup: Markup | undefined } | undefined, row: Row): MarkupOutline {
  return (row.markup ??= grammar?.markup?.outline(row) ?? NO_MARKUP);
}

/** Where the child or the value that starts at an index ends. */
export function endOfChild({ starts }: MarkupOutline, index: number): number {
  return starts[index]?.to ?? index + 1;
}

/** The attribute of an element that holds the token at an index. */
export function attributeAround(element: ElementOutline | undefined, index: number): AttributeOutline | undefined {
  const attributes = element?.attributes ?? [];
  let [low, high] = [0, attributes.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (attributes[middle]!.to <= index) low = middle + 1;
    else high = middle;
  }
  return (attributes[low]?.from ?? Infinity) <= index ? attributes[low] : undefined;
}
