/**
 * What another library's schema accepts at one place, as far as its description tells: objects, lists or neither. The
 * parts are found on demand, since a schema may be recursive.
 */
export type Outline =
  | { readonly kind: "anything" }
  | {
      readonly kind: "scalar";
      /** Such as `"string"`. */
      readonly type?: unknown;
      readonly values?: readonly unknown[] | undefined;
      /** Whether it converts any value to its type. */
      readonly coerces?: boolean | undefined;
    }
  | { readonly kind: "list"; readonly part: (index: string) => Outline }
  | {
      readonly kind: "object";
      readonly fields: readonly string[];
      readonly required: readonly string[];
      readonly part: (key: string) => Outline;
    }
  | { readonly kind: "all"; readonly members: (value: unknown) => readonly Outline[] }
  | {
      readonly kind: "union";
      readonly members: (value: unknown) => readonly Outline[];
      /** Whether the first member that takes a value gets it, even if a later one suits it better. */
      readonly isOrdered: boolean;
    };

/** The outline of a schema that takes any value, or that says nothing of itself. */
export const ANYTHING: Outline = { kind: "anything" };

/** The outline of a schema that also takes `null`. */
export function orNull(outline: () => Outline): Outline {
  return { kind: "union", members: () => [outline(), { kind: "scalar", values: [null] }], isOrdered: false };
}

/** The outlines that these are made of for `value`, with unions, intersections and references opened up. */
export function plainOutlines(outlines: Iterable<Outline>, value?: unknown): Outline[] {
  const all = new Set(outlines);
  for (const outline of all) if ("members" in outline) for (const member of outline.members(value)) all.add(member);
  return [...all].filter((outline) => !("members" in outline));
}

/** The strings that an outline names as its values, as the schema for the keys of a record may. */
export function listedWords(outline: Outline): string[] {
  const values = plainOutlines([outline]).flatMap((each) => (each.kind === "scalar" && each.values) || []);
  return values.filter((value) => typeof value === "string");
}

/** Makes a function give the same outline whenever it is given the same description. */
export function remembering<Node extends object>(
  outline: (node: Node) => Outline,
): (node: Node | undefined) => Outline {
  const known = new WeakMap<Node, Outline>();
  return (node) => {
    if (typeof node !== "object" || node === null) return ANYTHING;
    if (!known.has(node)) known.set(node, outline(node));
    return known.get(node)!;
  };
}
