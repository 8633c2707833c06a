import type { Schema } from "../reading/schema";
import { ownEntry } from "./plain";

/** What a struct knows of one of its fields. */
export interface FieldShape {
  /** The property of the result. */
  readonly key: string;
  /** What the input calls it. */
  readonly name: string;
  /** The name and its aliases. */
  readonly spellings: readonly string[];
  readonly schema: Schema<unknown>;
  readonly isFlattened: boolean;
}

/** A struct's fields and options, checked and indexed. */
export interface StructShape {
  readonly name: string | undefined;
  readonly fields: readonly FieldShape[];
  /** The field that takes each name. A flattened struct takes all names of its own. */
  readonly indexes: ReadonlyMap<string, number>;
  /** The names that messages offer. */
  readonly names: readonly string[];
  /** The flattened field that takes every other name. */
  readonly rest: number | undefined;
  readonly flattens: boolean;
  readonly ignoresUnknown: boolean;
}

/** Options of `d.struct`, whose fields are `Key`. */
export interface StructOptions<Key extends string = string> {
  /** The name that the input must use if it names the struct: `Name { … }`. Without this, any name will do. */
  readonly name?: string | undefined;
  /** What the input calls the fields, where that is not their key: by field, or as a function of the key. */
  readonly rename?: { readonly [K in Key]?: string } | ((key: Key) => string) | undefined;
  /** Further names for fields. */
  readonly aliases?: { readonly [K in Key]?: readonly string[] } | undefined;
  /**
   * Fields whose entries stand among this struct's own. A struct takes the names it has; one map, `d.entries`, `d.any`
   * or Standard Schema takes all others.
   */
  readonly flatten?: readonly Key[] | undefined;
  /** With `"ignore"`, an unknown field is passed over and is no fault. */
  readonly unknown?: "error" | "ignore" | undefined;
}

/** The `name` option, as identifiers spell it. */
export function nameOption(name: string | undefined): string | undefined {
  if (name !== undefined && typeof name !== "string") throw new TypeError("the `name` option must be a string");
  return name?.normalize("NFC");
}

function checkOptions(keys: ReadonlySet<string>, { rename, aliases, flatten, unknown }: StructOptions): void {
  if (unknown !== undefined && unknown !== "error" && unknown !== "ignore") {
    throw new TypeError('the `unknown` option must be "error" or "ignore"');
  }
  if (flatten !== undefined && !Array.isArray(flatten)) throw new TypeError("`flatten` must be a list of fields");
  if (rename !== undefined && typeof rename !== "object" && typeof rename !== "function") {
    throw new TypeError("`rename` must be an object of names by field, or a function");
  }
  const renamed = typeof rename === "function" ? [] : Object.keys(rename ?? {});
  const mentioned: string[] = [...renamed, ...Object.keys(aliases ?? {}), ...((flatten as string[]) ?? [])];
  const stray = mentioned.find((key) => !keys.has(key));
  if (stray !== undefined) throw new TypeError(`the struct's options mention \`${stray}\`, which is not a field`);
}

function fieldOf(key: string, schema: Schema<unknown>, { rename, aliases, flatten }: StructOptions): FieldShape {
  const name = typeof rename === "function" ? rename(key) : (ownEntry(rename, key) ?? key);
  const others: unknown = ownEntry(aliases, key) ?? [];
  if (!Array.isArray(others) || ![name, ...(others as unknown[])].every((text) => typeof text === "string")) {
    throw new TypeError(`the name of \`${key}\` must be a string, and its aliases a list of strings`);
  }
  const isFlattened = flatten?.includes(key) ?? false;
  if (isFlattened && !schema.collect) {
    throw new TypeError(`\`${key}\` cannot be flattened: it is no struct, map, entries, any or Standard Schema`);
  }
  // Identifiers are normalized, and quoted keys are not.
  const spellings = new Set([name, ...(others as string[])].flatMap((text) => [text, text.normalize("NFC")]));
  return { key, name, spellings: [...spellings], schema, isFlattened };
}

/** `shapeWithin` gives the shape of a schema that is a struct. */
export function shapeOf(
  schemas: ReadonlyMap<string, Schema<unknown>>,
  options: StructOptions,
  shapeWithin: (schema: Schema<unknown>) => StructShape | undefined,
): StructShape {
  checkOptions(new Set(schemas.keys()), options);
  const fields = Array.from(schemas, ([key, schema]) => fieldOf(key, schema, options));
  const indexes = new Map<string, number>();
  const names: string[] = [];
  let rest: number | undefined;
  fields.forEach((field, index) => {
    const inner = field.isFlattened ? shapeWithin(field.schema) : undefined;
    if (field.isFlattened && (inner === undefined || inner.rest !== undefined)) {
      if (rest !== undefined) throw new TypeError("only one flattened field can take the unknown names");
      rest = index;
    }
    for (const name of field.isFlattened ? (inner?.indexes.keys() ?? []) : field.spellings) {
      if (indexes.has(name)) throw new TypeError(`two fields of the struct are called \`${name}\``);
      indexes.set(name, index);
    }
    names.push(...(field.isFlattened ? (inner?.names ?? []) : [field.name]));
  });
  const flattens = fields.some((field) => field.isFlattened);
  const ignoresUnknown = options.unknown === "ignore";
  return { name: nameOption(options.name), fields, indexes, names, rest, flattens, ignoresUnknown };
}
