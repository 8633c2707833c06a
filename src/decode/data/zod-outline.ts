import { ownEntry } from "../schemas/plain";
import { ANYTHING, listedWords, orNull, type Outline, remembering } from "./outline";

/** A schema of Zod 4 or `zod/mini`, with the properties that Zod offers to libraries. */
export interface ZodNode {
  readonly _zod: {
    readonly def: ZodDefinition;
    /** Set if an object may lack a field with this schema. */
    readonly optin?: string;
    readonly values?: ReadonlySet<unknown>;
    /** What a lazy schema stands for. */
    readonly innerType?: ZodNode;
  };
}

type Nested = "innerType" | "in" | "element" | "rest" | "catchall" | "keyType" | "valueType" | "left" | "right";

interface ZodDefinition extends Readonly<Partial<Record<Nested, ZodNode>>> {
  readonly type: string;
  readonly coerce?: boolean;
  readonly shape?: Readonly<Record<string, ZodNode>>;
  readonly items?: readonly ZodNode[];
  readonly options?: readonly ZodNode[];
}

const SCALARS = new Set("string number bigint boolean null undefined date enum literal template_literal".split(" "));

/** The outline of a schema of Zod. `zod/mini` has no Standard JSON Schema to read it from. */
export const zodOutline: (node: ZodNode | undefined) => Outline = remembering(({ _zod: zod }: ZodNode): Outline => {
  const { def } = zod;
  const { type, shape = {} } = def;
  const inner = def.innerType ?? def.in;
  if (type === "nullable") return orNull(() => zodOutline(inner));
  if (inner) return zodOutline(inner);
  switch (type) {
    case "object":
    case "record": {
      const fields = Object.keys(shape);
      const part = (key: string): Outline => zodOutline(ownEntry(shape, key) ?? def.catchall ?? def.valueType);
      const required = fields.filter((key) => !shape[key]!._zod.optin);
      return { kind: "object", fields: [...fields, ...listedWords(zodOutline(def.keyType))], required, part };
    }
    case "array":
    case "tuple":
      return { kind: "list", part: (index) => zodOutline(def.items?.[Number(index)] ?? def.element ?? def.rest) };
    case "union":
      return { kind: "union", members: () => def.options!.map(zodOutline), isOrdered: true };
    case "intersection":
      return { kind: "all", members: () => [def.left, def.right].map(zodOutline) };
    case "lazy":
      return { kind: "all", members: () => [zodOutline(zod.innerType)] };
    default:
      if (!SCALARS.has(type)) return ANYTHING;
      return { kind: "scalar", type, values: zod.values && [...zod.values], coerces: def.coerce };
  }
});
