import { describeValue } from "../../tokens";
import type { Callable } from "../values/object-type";
import { checkedName, ConstFunction } from "./function";

/** Functions by name, and further namespaces to any depth: `{ a: { f } }` makes `a::f`. */
export interface Namespace {
  readonly [name: string]: ConstFunction | Namespace;
}

/** A namespace as it was when registered. Being a `Map`, it has nothing that an input could inherit. */
export type Module = Map<string, Callable | Module>;

interface Pending {
  readonly namespace: Namespace;
  readonly module: Module;
  /** `""`, or a path that ends in `::`. */
  readonly prefix: string;
}

function isNamespace(value: unknown): value is Namespace {
  return /^\[object (?:Object|Module)]$/.test(Object.prototype.toString.call(value));
}

/** Checks and copies a tree of namespaces. One that stands under several names is copied once. */
export function register(paths: Namespace): Module {
  if (!isNamespace(paths) || paths instanceof ConstFunction) {
    throw new TypeError(`a ConstEnv takes an object of functions and namespaces, not ${describeValue(paths)}`);
  }
  const modules = new Map<Namespace, Module>();
  const pending: Pending[] = [];

  function memberOf(value: unknown, path: string): Callable | Module {
    if (value instanceof ConstFunction) return value.callable;
    if (isNamespace(value)) return modules.get(value) ?? open(value, `${path}::`);
    throw new TypeError(`\`${path}\` must be made by \`fn\` or be an object of such, not ${describeValue(value)}`);
  }

  function open(namespace: Namespace, prefix: string): Module {
    const module: Module = new Map();
    modules.set(namespace, module);
    pending.push({ namespace, module, prefix });
    return module;
  }

  const root = open(paths, "");
  for (const { namespace, module, prefix } of pending) {
    for (const [key, value] of Object.entries(namespace)) {
      const name = checkedName(key, () => `a function or namespace${prefix && ` in \`${prefix.slice(0, -2)}\``}`);
      if (module.has(name)) throw new RangeError(`\`${prefix}${name}\` is registered twice`);
      module.set(name, memberOf(value, prefix + name));
    }
  }
  return root;
}
