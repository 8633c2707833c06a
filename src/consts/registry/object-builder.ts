import { type Callable, ObjectType } from "../values/object-type";
import type { ConstResult } from "../values/plain";
import { callableOf } from "./function";
import { checkedName } from "./names";
import type { Arguments, Params } from "./param";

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
