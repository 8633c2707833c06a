import { type Datum, objectValue } from "./datum";
import { type Finding, type Issue, locate } from "./issues";

// Valibot and ArkType take a list for an object that has none of their keys, so `[5]` would pass an object of optional
// fields and the 5 would be lost. No schema can be asked what it wants. So it is shown the value once more, with lists
// that claim to have every field, each with a value that nothing takes. Only an object's schema then objects.

/** The libraries that need this. No other is handed a proxy. */
export const TAKES_LISTS_FOR_OBJECTS: ReadonlySet<unknown> = new Set(["arktype", "valibot"]);

const UNFIT = Symbol("unfit");
const NOT_AN_OBJECT: Issue = { message: "expected an object, found a list" };

/** The lists with items in `datum`, itself included. */
function listsIn(datum: Datum, lists: Datum[] = []): Datum[] {
  if (Array.isArray(datum.value) && datum.parts!.length > 0) lists.push(datum);
  for (const part of datum.parts ?? []) listsIn(part, lists);
  return lists;
}

/** A copy of the value, whose lists add themselves to `asked` when they are asked for a field. */
function withClaimedFields(datum: Datum, asked: Set<Datum>): unknown {
  if (datum.parts === undefined) return datum.value;
  const parts = datum.parts.map((part) => ({ key: part.key, value: withClaimedFields(part, asked) }));
  if (!Array.isArray(datum.value)) return objectValue(parts);
  const items = parts.map(({ value }) => value);
  if (items.length === 0) return items;
  const claimed = new Set<string | symbol>();
  return new Proxy(items, {
    has: (_, key) => {
      if (typeof key === "symbol" || key in items) return key in items;
      asked.add(datum);
      claimed.add(key);
      return true;
    },
    get: (_, key): unknown => (claimed.has(key) ? UNFIT : Reflect.get(items, key)),
  });
}

/** The lists in `root` that a schema has taken for objects, other than those it has `findings` about. */
export function mistakenLists(
  root: Datum,
  findings: readonly Finding[],
  issuesOf: (value: unknown) => Iterable<Issue> | undefined,
): Finding[] {
  if (listsIn(root).length === 0) return [];
  const asked = new Set<Datum>();
  let issues: Issue[];
  try {
    issues = Array.from(issuesOf(withClaimedFields(root, asked)) ?? []);
  } catch {
    // A callback could not cope with the stand-in, which says nothing about the input.
    return [];
  }
  const places = new Set(issues.map((issue) => locate(root, issue).datum));
  for (const { datum } of findings) places.delete(datum);
  // A union reports at its own value, which may be further out than the list.
  const lists = new Set(Array.from(places, (place) => listsIn(place).find((list) => asked.has(list))));
  return [...lists].flatMap((datum) => (datum ? { issue: NOT_AN_OBJECT, datum, lacks: undefined } : []));
}
