import { describeValue } from "../../tokens";
import { type ObjectInstance, type ObjectType, sealedType } from "../values/object-type";
import type { ConstValue } from "../values/plain";
import { PRIMITIVES, type ValueType } from "../values/types";

/** A parameter whose argument reaches the callback as a `T`. */
export class Param<T> {
  /** Never set: it carries `T` for the type checker. */
  declare protected readonly argument: T;

  /** @internal */
  constructor(
    /** @internal */
    readonly type: ValueType,
  ) {}

  /** @internal */
  static typeOf(value: unknown): ValueType {
    if (value instanceof Param) return value.type;
    if (value instanceof RestParam) throw new TypeError("`param.rest` can only be the last parameter");
    throw new TypeError(`a parameter must come from \`param\`, such as param.string, not be ${describeValue(value)}`);
  }
}

/** The last parameter of a list, which takes any number of `T`s. */
export class RestParam<T> {
  /** Never set: it carries `T` for the type checker. */
  declare protected readonly each: T;

  /** @internal */
  constructor(
    /** @internal */
    readonly type: ValueType,
  ) {}
}

/** The parameters of a function or method. */
export type Params = readonly Param<unknown>[] | readonly [...Param<unknown>[], RestParam<unknown>];

type Each<P> = { -readonly [Index in keyof P]: P[Index] extends Param<infer T> ? T : never };

/** What a callback with these parameters is called with. */
export type Arguments<P extends Params> = P extends readonly [...infer Fixed, RestParam<infer T>]
  ? [...Each<Fixed>, ...T[]]
  : Extract<Each<P>, unknown[]>;

function primitive<T>(name: string): Param<T> {
  return new Param(PRIMITIVES.get(name)!);
}

/** The types of parameter. Numbers are checked against the range of the Rust type. */
export const param = Object.freeze({
  string: primitive<string>("str"),
  bool: primitive<boolean>("bool"),
  /** One code point. */
  char: primitive<string>("char"),
  u8: primitive<number>("u8"),
  u16: primitive<number>("u16"),
  u32: primitive<number>("u32"),
  u64: primitive<bigint>("u64"),
  u128: primitive<bigint>("u128"),
  usize: primitive<number>("usize"),
  i8: primitive<number>("i8"),
  i16: primitive<number>("i16"),
  i32: primitive<number>("i32"),
  i64: primitive<bigint>("i64"),
  i128: primitive<bigint>("i128"),
  isize: primitive<number>("isize"),
  f32: primitive<number>("f32"),
  f64: primitive<number>("f64"),
  /** Any value, tokens and objects too. */
  any: new Param<ConstValue | ObjectInstance>({ kind: "any" }),

  /** An array of any length. The callback gets a copy of its own. */
  array<T>(element: Param<T>): Param<T[]> {
    return new Param({ kind: "array", element: Param.typeOf(element), length: undefined });
  },

  /** An instance of a type, whose state the callback gets. In the type's own methods, write `() => TheType`. */
  object<State extends object>(type: ObjectType<State> | (() => ObjectType<State>)): Param<State> {
    if (typeof type !== "function") sealedType(type);
    return new Param({ kind: "object", type: () => sealedType(typeof type === "function" ? type() : type) });
  },

  /** Any number of further arguments, passed one by one as to `...rest`. */
  rest<T>(each: Param<T>): RestParam<T> {
    return new RestParam(Param.typeOf(each));
  },
});
