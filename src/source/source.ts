import { Lines } from "./lines";

/** A named text that spans point into. */
export class Source {
  /** The file name in messages. */
  readonly name: string;
  /** The whole text, also when only a range of it was lexed. */
  readonly text: string;
  readonly #lineBreak: RegExp;
  #lines: Lines | undefined;

  /** @internal */
  constructor(name: string, text: string, lineBreak: RegExp = /\n/g) {
    this.name = name;
    this.text = text;
    this.#lineBreak = lineBreak;
  }

  /** @internal */
  get lineBreak(): RegExp {
    return this.#lineBreak;
  }

  /** @internal */
  get lines(): Lines {
    return (this.#lines ??= new Lines(this.text, this.#lineBreak));
  }

  /** @internal Two ranges of one file, lexed apart, still have the same source. */
  isSameAs(other: Source): boolean {
    return this === other || (this.name === other.name && this.text === other.text);
  }
}

/** A slot that can be emptied to free an evicted source at once, which a weak reference alone would not ensure. */
interface Holder {
  source: Source | undefined;
}

/** How many host files keep their index of lines while a program switches between them. */
const CAPACITY = 32;

const recent: WeakRef<Holder>[] = [];
/** A holder lives for as long as a span refers to its source, and no longer. */
const holders = new WeakMap<Source, Holder>();

/**
 * The source for a text of which only a range is lexed. The DSL strings of a host file are lexed one by one, and
 * would take quadratic time if each built its own index of the file's lines, so they share one source.
 */
export function hostSource(name: string, text: string, lineBreak: RegExp): Source {
  const fresh = new Source(name, text, lineBreak);
  for (let index = recent.length - 1; index >= 0; index--) {
    const known = recent[index]!.deref()?.source;
    if (known?.lineBreak === lineBreak && known.isSameAs(fresh)) return known;
  }
  const holder = { source: fresh };
  holders.set(fresh, holder);
  const oldest = recent.push(new WeakRef(holder)) > CAPACITY ? recent.shift()!.deref() : undefined;
  if (oldest) oldest.source = undefined;
  return fresh;
}
