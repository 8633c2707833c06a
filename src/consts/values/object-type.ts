import { describeValue } from "../../tokens";
import type { ValueType } from "./types";

/** A function or method as the evaluator sees it. A method's callback takes the object's state first. */
export interface Callable {
  readonly fixed: readonly ValueType[];
  readonly rest: ValueType | undefined;
  /** Set for a method that only reads its object. */
  readonly isReadOnly?: boolean;
  readonly callback: (...args: unknown[]) => unknown;
}

/** An object of the constants language. Every name that is bound to it shares its state. */
export class ObjectInstance<State extends object = object> {
  readonly #type: ObjectType<State>;
  /** What the object's methods get as `self`. */
  readonly state: State;

  /** @internal */
  constructor(type: ObjectType<State>, state: State) {
    this.#type = type;
    this.state = state;
  }

  /** The type that made it. */
  get type(): ObjectType<State> {
    return this.#type;
  }
}

/** A sealed type of object, whose methods can no longer change. */
export class ObjectType<State extends object> {
  readonly #methods: ReadonlyMap<string, Callable>;
  /** The name in messages. */
  readonly name: string;

  /** @internal */
  constructor(name: string, methods: ReadonlyMap<string, Callable>) {
    this.name = name;
    this.#methods = methods;
    Object.freeze(this);
  }

  /** An object for a callback to return. It holds `state` itself, not a copy. */
  newInstance(state: State): ObjectInstance<State> {
    if (typeof state !== "object" || state === null) {
      throw new TypeError(`the state of a \`${this.name}\` must be an object, not ${describeValue(state)}`);
    }
    return new ObjectInstance(this, state);
  }

  /** @internal */
  get methods(): ReadonlyMap<string, Callable> {
    return this.#methods;
  }
}

/** Refuses anything but a sealed type, for callers without a type checker. */
export function sealedType(type: unknown): ObjectType<object> {
  if (type instanceof ObjectType) return type as ObjectType<object>;
  throw new TypeError(`\`param.object\` takes the type that \`seal()\` gives, not ${describeValue(type)}`);
}
