import type { Callable } from "../values/object-type";
import type { ConstResult } from "../values/plain";
import { type Arguments, Param, type Params, RestParam } from "./param";

/** Checks what was given to `fn` or `method`. */
export function callableOf(params: Params, callback: (...args: never) => unknown): Callable {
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
