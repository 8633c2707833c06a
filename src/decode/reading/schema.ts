import type { Collector } from "./entries";
import type { Reader, Site } from "./reader";

/** Where a value stands, which decides the delimiters it needs. */
export const enum Room {
  /** The value stands among other values, so it needs all of its own delimiters. */
  Closed,
  /** The `{ … }` after a variant's name, which stands in for a struct's. */
  Named,
  /** The value is alone in parentheses that can also serve as a tuple's: `Variant(a, b)`. */
  Payload,
  /** The value is at a bare root, or alone in parentheses that can serve as its delimiters, whatever its kind. */
  Open,
}

/** What was not written. */
export const enum Omission {
  /** The whole field. */
  FieldShape,
  /** The value after a key. */
  Value,
  /** The payload after a variant's name. */
  Payload,
}

/** What a schema answers for an omission that it does not allow. */
export const REQUIRED: unique symbol = Symbol("required");

/** Describes how a `T` is written. The members of `d` are schemas, or build them. */
export abstract class Schema<T> {
  /** Only carries the type: there is no such property at run time. */
  declare readonly "~output": T;

  /**
   * Reads one value and moves past it. Faults are recorded rather than thrown: the reader still moves past the value,
   * and the result then means nothing.
   * @internal
   */
  abstract read(reader: Reader, slot: Room): unknown;

  /**
   * The value that an omission at `site` stands for, or `REQUIRED`.
   * @internal
   */
  omitted?(omission: Omission, site: Site): unknown;

  /**
   * Whether it reads an enum that has a variant of this name.
   * @internal
   */
  hasVariant?(name: string, at: Reader): boolean;

  /**
   * Whether it is known to read `{ … }` in this syntax, so that a message may offer that.
   * @internal
   */
  takesBraces?(at: Reader): boolean;

  /**
   * Starts a value that is made of entries, which may stand among those of a struct that flattens it.
   * @internal
   */
  collect?(reader: Reader): Collector;
}

/** The value of something that is left out, or `REQUIRED`. */
export function whenOmitted(schema: Schema<unknown>, omission: Omission, site: Site): unknown {
  return schema.omitted ? schema.omitted(omission, site) : REQUIRED;
}

/** As much of the Standard Schema interface as decoding relies on. */
export interface StandardSchema<Output = unknown> {
  readonly "~standard": {
    readonly version: 1;
    readonly validate: (value: unknown) => unknown;
    readonly types?: { readonly output: Output } | undefined;
  };
}

/** A schema from `d`, or any Standard Schema: one of Zod, Valibot or ArkType, for example. */
export type SchemaLike<T = unknown> = Schema<T> | StandardSchema<T>;

/** The type of value that decoding with `S` gives. */
export type Infer<S extends SchemaLike> =
  S extends StandardSchema<infer Output> ? Output : S extends Schema<infer T> ? T : never;
