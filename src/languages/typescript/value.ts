import { Span } from "../../source";
import { describeValue, lexSpelled, type TokenStream } from "../../tokens";
import { TYPESCRIPT } from "./lexicon";
import { spellNumber, spellString } from "./spelling";
import { isWord } from "./words";

const WIDTH = 100;
/** Deeper levels are not indented further, so that the text stays linear in the data. */
const MAX_INDENT_LEVEL = 20;
/** Stands for a place in a sparse array that has no element. */
const HOLE = Symbol("hole");

/** An object that is being spelled. */
interface Container {
  readonly source: object;
  readonly open: string;
  readonly close: string;
  readonly items: readonly unknown[];
  /** What goes before each item, for an object. */
  readonly keys?: readonly string[];
  readonly spelled: string[];
}

function spellPrimitive(data: unknown): string {
  if (data === HOLE) return "";
  if (typeof data === "string") return spellString(data);
  if (typeof data === "number" || typeof data === "bigint") {
    return data < 0 || Object.is(data, -0) ? `-${spellNumber(-data)}` : spellNumber(data);
  }
  if (typeof data === "boolean" || data === null || data === undefined) return String(data);
  return refuse(describeValue(data));
}

/** As a plain key, `__proto__` would set the prototype. */
function spellKey(key: string): string {
  return key === "__proto__" ? '["__proto__"]: ' : `${isWord(key) ? key : spellString(key)}: `;
}

function refuse(what: string): never {
  throw new TypeError(`\`value\` takes plain data, not ${what}`);
}

/**
 * Whether `source` was made by the built-in class `name` itself, which has `depth` prototypes. Data may come from
 * another realm, where `instanceof` fails.
 */
function isExactly(source: object, name: string, depth: number): boolean {
  let prototype = source as object | null;
  for (let level = 0; level < depth; level++) prototype &&= Object.getPrototypeOf(prototype) as object | null;
  const maker = (Object.getPrototypeOf(source) as { constructor?: { name?: unknown } } | null)?.constructor;
  return prototype !== null && Object.getPrototypeOf(prototype) === null && maker?.name === name;
}

function openObject(source: object): Container {
  const hasPrototype = Object.getPrototypeOf(source) !== null;
  if (hasPrototype && !isExactly(source, "Object", 1)) refuse(describeInstance(source));
  const [keys, items] = [Object.keys(source).map(spellKey), Object.values(source) as unknown[]];
  const brackets = { source, open: "{", close: "}", spelled: [] };
  return hasPrototype
    ? { ...brackets, keys, items }
    : { ...brackets, keys: ["__proto__: ", ...keys], items: [null, ...items] };
}

function describeInstance(source: object): string {
  const description = describeValue(source);
  return description === "a plain object" ? "an object that inherits from another" : description;
}

/** Refuses an object of a built-in kind that has more to it than its items: a subclass, or properties of its own. */
function checkBuiltIn(source: object, tag: string): void {
  const isTyped = ArrayBuffer.isView(source);
  // Node's `Buffer` adds only methods to its bytes.
  if (!isExactly(source, tag, isTyped ? 3 : 2) && !(isTyped && isExactly(source, "Buffer", 4))) {
    refuse(describeInstance(source));
  }
  // Indexes come before all other keys, so the last key tells whether there is any other.
  const key = Object.keys(source).at(-1);
  const isIndex = (isTyped || tag === "Array") && String(Number(key) >>> 0) === key && Number(key) < 2 ** 32 - 1;
  if (key !== undefined && !isIndex) refuse(`${describeValue(source)} with the property ${spellString(key)}`);
}

function openContainer(source: object): Container {
  const hasSymbolKey = Object.getOwnPropertySymbols(source).some((key) => ({}).propertyIsEnumerable.call(source, key));
  if (hasSymbolKey) refuse("an object with a symbol as a key");
  const tag = Array.isArray(source) ? "Array" : {}.toString.call(source).slice("[object ".length, -1);
  if (!/^(?:Array|Map|Set|Date|RegExp)$/.test(tag) && !(ArrayBuffer.isView(source) && tag.endsWith("Array"))) {
    return openObject(source);
  }
  checkBuiltIn(source, tag);
  const list = (open: string, items: unknown[], close: string): Container => {
    return { source, open, close, items, spelled: [] };
  };
  if (Array.isArray(source)) {
    const items = Array.from(source, (item, index): unknown => (index in source ? item : HOLE));
    return list("[", items, "]");
  }
  if (tag === "Date") return list("new Date(", [(source as Date).getTime()], ")");
  if (tag === "RegExp") return list("new RegExp(", [(source as RegExp).source, (source as RegExp).flags], ")");
  return list(`new ${tag}([`, Array.from(source as Iterable<unknown>), "])");
}

/**
 * Lays out a container on one line if it fits. Otherwise each item gets a line, but numbers share theirs as far as they
 * fit.
 */
function layOut({ open, close, items, keys, spelled }: Container, level: number): string {
  if (spelled.length === 0) return open + close;
  const indent = "  ".repeat(Math.min(level, MAX_INDENT_LEVEL));
  const length = spelled.reduce((sum, item) => sum + item.length + 2, indent.length + open.length + close.length);
  if (length <= WIDTH && !spelled.some((item) => item.includes("\n"))) {
    const padding = keys ? " " : "";
    return open + padding + spelled.join(", ") + (items.at(-1) === HOLE ? "," : padding) + close;
  }
  const fills = !keys && items.every((item) => typeof item === "number" || typeof item === "bigint");
  let text = open;
  let column = Infinity;
  for (const item of spelled) {
    const startsLine = !fills || column + item.length + 2 > WIDTH;
    text += `${startsLine ? `\n${indent}  ` : " "}${item},`;
    column = (startsLine ? indent.length + 1 : column) + item.length + 2;
  }
  return `${text}\n${indent}${close}`;
}

function spell(data: unknown): string {
  const top: Container = { source: {}, open: "", close: "", items: [data], spelled: [] };
  const stack = [top];
  const inProgress = new Set<object>();
  const add = (text: string): void => {
    const { keys, spelled } = stack.at(-1)!;
    spelled.push((keys?.[spelled.length] ?? "") + text);
  };
  while (top.spelled.length === 0) {
    const { items, spelled, source } = stack.at(-1)!;
    const item = items[spelled.length];
    if (spelled.length === items.length) {
      inProgress.delete(source);
      add(layOut(stack.pop()!, stack.length - 1));
    } else if (typeof item !== "object" || item === null) {
      add(spellPrimitive(item));
    } else {
      if (inProgress.has(item)) throw new TypeError("`value` cannot spell data that holds itself");
      inProgress.add(item);
      stack.push(openContainer(item));
    }
  }
  return top.spelled[0]!;
}

/**
 * An expression that evaluates to `data`: primitives, arrays, plain objects, `Map`, `Set`, `Date`, `RegExp` and
 * typed arrays, nested to any depth. Anything else, a subclass too, is a `TypeError`.
 *
 * @example
 * ```ts
 * import { quote, value } from "tokentree/typescript";
 *
 * console.log(String(quote`const ports = ${value([80, 443])};`)); // const ports = [80, 443];
 * ```
 */
export function value(data: unknown): TokenStream {
  const text = spell(data);
  const stream = lexSpelled(TYPESCRIPT, text, Span.none);
  if (text[0] === "-" || text[0] === "{") stream.layout.fragility = text[0] === "-" ? "negative" : "object";
  return stream;
}
