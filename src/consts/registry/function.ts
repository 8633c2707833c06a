import { identName, spellWord } from "../../languages/rust";
import { printable } from "../../source";
import { type Callable, ObjectType } from "../values/object-type";
import type { ConstResult } from "../values/plain";
import { type Arguments, Param, type Params, RestParam } from "./param";

/** The name under which the lexer will deliver `written`. `what` says whose name it is, for the error. */
export function checkedName(written: string, what: () => string): string {
  if (typeof written !== "string") throw new TypeError(`the name of ${what()} must be a string`);
  if (written !== "_" && spellWord(written, false) !== undefined) return identName(written);
  const advice = written.includes("::") ? "; nest objects to make a path" : "";
  throw new RangeError(`\`${printable(written)}\` cannot name ${what()}: it is not an identifier${advice}`);
}

/** Checks what was given to `fn` or `method`. */
function callableOf(params: Params, callback: (...args: never) => unknown): Callable {
  if (!Array.isArray(params)) throw new TypeError("parameters must be given as an array, such as [param.string]");
  if (typeof callback !== "function") throw new TypeError("the callback must be a function");
  const last: unknown = params.at(-1);
  const rest = last instanceof RestParam ? last.type : undefined;
  const fixed = Array.from(rest ? params.slice(0, -1) : params, (item) => Param.typeOf(item));
  return { fixed, rest, callback: callback as Callable["callback"] };
}

/** A function of the constants language, as `fn` makes it. */
export class ConstFunction {
  readonly #callable: Callable;

  /** @internal */
  constructor(callable: Callable) {
    this.#callable = callable;
  }

  /** @internal */
  get callable(): Callable {
    return this.#callable;
  }
}

/** Declares a function. Its arguments are checked against `params`, which also give the callback its types. */
export function fn<const P extends Params>(params: P, callback: (...args: Arguments<P>) => ConstResult): ConstFunction {
  return new ConstFunction(callableOf(params, callback));
}

/** A type of object that is still being given its methods. */
export class ObjectTypeBuilder<State extends object> {
  readonly #name: string;
  readonly #methods = new Map<string, Callable>();
  #sealed: ObjectType<State> | undefined;

  /** @internal */
  constructor(name: string) {
    this.#name = checkedName(name, () => "an object type");
  }

  /** Adds a method that only reads the state. */
  method<const P extends Params>(
    name: string,
    params: P,
    callback: (self: Readonly<State>, ...args: Arguments<P>) => ConstResult,
  ): this {
    return this.#add(name, { ...callableOf(params, callback), isReadOnly: true });
  }

  /** Adds a method that may change the state. Returning `self` gives the object again, so that calls can be chained. */
  methodMut<const P extends Params>(
    name: string,
    params: P,
    callback: (self: State, ...args: Arguments<P>) => ConstResult | State,
  ): this {
    return this.#add(name, callableOf(params, callback));
  }

  /** Ends the definition, and gives the type that makes instances. */
  seal(): ObjectType<State> {
    return (this.#sealed ??= new ObjectType(this.#name, this.#methods));
  }

  #add(written: string, method: Callable): this {
    if (this.#sealed) throw new TypeError(`\`${this.#name}\` is sealed, so no method can be added to it`);
    const name = checkedName(written, () => `a method of \`${this.#name}\``);
    if (this.#methods.has(name)) throw new RangeError(`\`${this.#name}\` already has a method \`${name}\``);
    this.#methods.set(name, method);
    return this;
  }
}

/** Starts a type of object whose instances each hold a `State`. `name` is what messages call it. */
export function objectType<State extends object>(name: string): ObjectTypeBuilder<State> {
  return new ObjectTypeBuilder(name);
}
