/** Whether `value` is what an object literal makes. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

/** The entry of a table for a key from the input, which must not find what the table inherits. */
export function ownEntry<T>(table: Readonly<Record<string, T>> | undefined, key: string): T | undefined {
  return table && Object.hasOwn(table, key) ? table[key] : undefined;
}

/** Gives `target` an own property, even one that is called `__proto__` or that a frozen prototype has. */
export function setOwn(target: Record<string, unknown>, key: string, value: unknown): void {
  if (!(key in Object.prototype)) target[key] = value;
  else Object.defineProperty(target, key, { value, writable: true, enumerable: true, configurable: true });
}

/** A deep copy of arrays, plain objects, maps, sets and bytes, so that no two results share a default. */
export function copyOf(value: unknown, copies?: Map<unknown, unknown>): unknown {
  if (typeof value !== "object" || value === null) return value;
  copies ??= new Map();
  if (copies.has(value)) return copies.get(value);
  const remember = <T>(copy: T): T => (copies.set(value, copy), copy);
  if (Array.isArray(value)) {
    const copy = remember<unknown[]>([]);
    for (const item of value) copy.push(copyOf(item, copies));
  } else if (value instanceof Map) {
    const copy = remember(new Map<unknown, unknown>());
    for (const [key, item] of value) copy.set(key, copyOf(item, copies));
  } else if (value instanceof Set) {
    const copy = remember(new Set<unknown>());
    for (const item of value) copy.add(copyOf(item, copies));
  } else if (isPlainObject(value)) {
    const copy = remember({});
    for (const [key, item] of Object.entries(value)) setOwn(copy, key, copyOf(item, copies));
  } else {
    remember(value instanceof Uint8Array ? Uint8Array.prototype.slice.call(value) : value);
  }
  return copies.get(value);
}
