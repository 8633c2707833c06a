import type { Parser } from "../parse";
import type { Span } from "../source";
import type { TokenStream } from "../tokens";
import { AnySchema } from "./data/datum";
import { toSchema } from "./data/standard";
import type { Infer, Schema, SchemaLike } from "./reading/schema";
import { MapSchema } from "./schemas/map";
import { type BigNumber, FLOATS, INTEGERS, type SmallNumber } from "./schemas/numbers";
import { OptionSchema } from "./schemas/option";
import { ParsedSchema, TokensSchema } from "./schemas/raw";
import { BoolSchema, BytesSchema, CharSchema, FlagSchema, StringSchema, UnitSchema } from "./schemas/scalars";
import { ArraySchema, TupleSchema } from "./schemas/sequences";
import { StructSchema } from "./schemas/struct";
import { nameOption, shapeOf, type StructOptions, type StructShape } from "./schemas/struct-shape";
import { EnumSchema, VariantsSchema } from "./schemas/variants";
import { LazySchema, SpannedSchema, UnionSchema } from "./schemas/wrappers";

/** What `d.spanned` gives. */
export interface Spanned<T> {
  value: T;
  /** The value's tokens. For an absent field, the struct that lacks it; for a bare key, the key. */
  span: Span;
}

/** Options of `d.enum` and `d.variants`. */
export interface VariantOptions {
  /** The name that the input must use if it names the enum: `Name::Variant`. Without this, any name will do. */
  readonly name?: string | undefined;
}

type Schemas = Readonly<Record<string, SchemaLike>>;

// This is a type alias rather than an interface, so that the compiler can write it out in the declarations of a user's
// library.
type Builders = Readonly<Record<SmallNumber, Schema<number>> & Record<BigNumber, Schema<bigint>>> & {
  /** A string literal or a bare word. */
  readonly string: Schema<string>;
  /** A character literal. In TypeScript, a string of one code point. */
  readonly char: Schema<string>;
  /** `true` or `false`. */
  readonly bool: Schema<boolean>;
  /** A byte string, or a list of `u8`. */
  readonly bytes: Schema<Uint8Array>;
  /** `()` or `null`. As a variant's payload, nothing. */
  readonly unit: Schema<null>;
  /** A field that is `true` as a bare key and `false` when absent. It also takes `true` and `false`. */
  readonly flag: Schema<boolean>;
  /** Whatever is there, as plain data. */
  readonly any: Schema<unknown>;
  /** The tokens up to the next comma that is no part of a type or an expression. */
  readonly tokens: Schema<TokenStream>;

  /** `x` or `Some(x)`. Gives `undefined` for `None`, `null` or an absent field. */
  option<S extends SchemaLike>(schema: S): Schema<Infer<S> | undefined>;
  /** As `option`, but gives a copy of `value` in place of `undefined`. */
  withDefault<S extends SchemaLike>(schema: S, value: NoInfer<Infer<S>>): Schema<Infer<S>>;
  /** `[a, b, …]` */
  array<S extends SchemaLike>(item: S): Schema<Infer<S>[]>;
  /** `(a, b)`, and in TypeScript `[a, b]`. */
  tuple<Items extends SchemaLike[]>(...items: Items): Schema<{ [I in keyof Items]: Infer<Items[I]> }>;
  /** Named fields. One that is unknown, repeated or missing is a fault. */
  struct<Fields extends Schemas>(
    fields: Fields,
    options?: StructOptions<NoInfer<keyof Fields & string>>,
  ): Schema<{ -readonly [K in keyof Fields]: Infer<Fields[K]> }>;
  /** Entries with keys of any schema. A repeated key is a fault. */
  map<K extends SchemaLike, V extends SchemaLike>(key: K, value: V): Schema<Map<Infer<K>, Infer<V>>>;
  /** As `map`, but gives the pairs in order, and keeps repeated keys. */
  entries<K extends SchemaLike, V extends SchemaLike>(key: K, value: V): Schema<[Infer<K>, Infer<V>][]>;
  /** One of these names: `A` or `Enum::A`. */
  enum<const Name extends string>(variants: readonly Name[], options?: VariantOptions): Schema<Name>;
  /** One of these names with its payload: `A` for `d.unit`, `B(x)`, `C(x, y)` for a tuple, `D { … }` for a struct. */
  variants<Payloads extends Schemas>(
    payloads: Payloads,
    options?: VariantOptions,
  ): Schema<{ [K in keyof Payloads]: { variant: K; value: Infer<Payloads[K]> } }[keyof Payloads]>;
  /** The first member that fits. If none does, the faults are those of the one that got furthest. */
  union<Members extends SchemaLike[]>(...members: Members): Schema<Infer<Members[number]>>;
  /** A schema that is looked up on first use, so that it can hold itself. */
  lazy<S extends SchemaLike>(get: () => S): Schema<Infer<S>>;
  /** Whatever `parser` reads, such as `token.type`. */
  parsed<T>(parser: Parser<T>): Schema<T>;
  /** The value together with its span, for faults that are found later. */
  spanned<S extends SchemaLike>(schema: S): Schema<Spanned<Infer<S>>>;
};

function schemasIn(table: Schemas, builder: string): Map<string, Schema<unknown>> {
  if (typeof table !== "object" || table === null || Array.isArray(table)) {
    throw new TypeError(`d.${builder} takes an object of schemas`);
  }
  return new Map(Object.entries(table).map(([key, schema]) => [key, toSchema(schema)]));
}

function shapeWithin(schema: Schema<unknown>): StructShape | undefined {
  return schema instanceof StructSchema ? schema.shape : undefined;
}

/** One schema for each function, so that `d.lazy(build)` inside `build` refers to itself, and unfolds no further. */
const lazySchemas = new WeakMap<() => SchemaLike, Schema<never>>();

/**
 * The schemas, and the functions that build them. Each takes a Standard Schema wherever it takes one of its own.
 *
 * @example
 * ```ts
 * import { d, decode } from "tokentree/decode";
 *
 * console.log(decode("Green", d.enum(["Red", "Green"]))); // Green
 * ```
 */
export const d: Builders = Object.freeze<Builders>({
  ...INTEGERS,
  ...FLOATS,
  string: new StringSchema(),
  char: new CharSchema(),
  bool: new BoolSchema(),
  bytes: new BytesSchema(),
  unit: new UnitSchema(),
  flag: new FlagSchema(),
  any: new AnySchema(),
  tokens: new TokensSchema(),
  option: (schema) => new OptionSchema(toSchema(schema), undefined, false),
  withDefault: (schema, value) => new OptionSchema(toSchema(schema), value, true),
  array: (item) => new ArraySchema(toSchema(item)),
  tuple: (...items) => new TupleSchema(items.map(toSchema)),
  struct: (fields, options = {}) => new StructSchema(shapeOf(schemasIn(fields, "struct"), options, shapeWithin)),
  map: (key, value) => new MapSchema(toSchema(key), toSchema(value), false),
  entries: (key, value) => new MapSchema(toSchema(key), toSchema(value), true),
  enum: (variants, options) => {
    if (!Array.isArray(variants) || !variants.every((variant) => typeof variant === "string")) {
      throw new TypeError("d.enum takes a list of names; for variants with payloads, use d.variants");
    }
    return new EnumSchema([...new Set<string>(variants)], nameOption(options?.name));
  },
  variants: (payloads, options) => new VariantsSchema(schemasIn(payloads, "variants"), nameOption(options?.name)),
  union: (...members) => new UnionSchema(members.map(toSchema)),
  lazy: (get) => {
    if (typeof get !== "function") throw new TypeError("d.lazy takes a function that gives a schema");
    if (!lazySchemas.has(get)) lazySchemas.set(get, new LazySchema<never>(() => toSchema(get())));
    return lazySchemas.get(get)!;
  },
  parsed: (parser) => {
    if (typeof parser !== "function") throw new TypeError("d.parsed takes a parser, such as `token.type`");
    return new ParsedSchema(parser);
  },
  spanned: (schema) => new SpannedSchema(toSchema(schema)),
});
