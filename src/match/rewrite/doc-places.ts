// A doc comment that matching has passed over is about the field or the item after it. That is known by its
// captures, so the comment goes to the start of an element of the template that has one of them.
import type { Span } from "../../source";
import type { PatternPart, Sequence } from "../text/parts";

const isSeparator = (part: PatternPart): boolean => part.kind === "operator" && [",", ";"].includes(part.text);

/** The runs between separators, at the top and in braces. Parameters and arguments take no doc comments. */
function elementsOf({ parts }: Sequence): PatternPart[][] {
  const own: PatternPart[][] = [[]];
  const inner: PatternPart[][] = [];
  for (const part of parts) {
    const holdsMore = part.kind === "repetition" || (part.kind === "group" && part.group.delimiter === "Brace");
    if (holdsMore) inner.push(...elementsOf(part.inside));
    if (part.kind !== "repetition" && !isSeparator(part)) own.at(-1)!.push(part);
    if (holdsMore || isSeparator(part)) own.push([]);
  }
  return [...own, ...inner].filter(({ length }) => length > 0);
}

const namesIn = (element: readonly PatternPart[]): string[] =>
  element.flatMap((part) => (part.kind === "variable" && !part.pieces ? part.name : []));

const known = new WeakMap<Sequence, ReadonlyMap<Span, readonly string[]>>();

/**
 * By the span of the first part of an element: the names whose doc comments go before it. Of several elements with a name, the one
 * with the most captures and the least else is the likeliest to declare what the match did.
 */
export function docPlacesIn(template: Sequence): ReadonlyMap<Span, readonly string[]> {
  if (known.has(template)) return known.get(template)!;
  const elements = elementsOf(template).sort((a, b) => namesIn(b).length - namesIn(a).length || a.length - b.length);
  const placed = new Set<string>();
  const places = new Map<Span, string[]>();
  for (const element of elements) {
    const names = namesIn(element).filter((name) => !placed.has(name));
    for (const name of names) placed.add(name);
    places.set(element[0]!.span, names);
  }
  return known.set(template, places).get(template)!;
}
