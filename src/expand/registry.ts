import type { Group } from "../core";
import { Tag, type Tape, Word } from "../core/lexer/tape";
import { countBelow } from "../core/source/lines";
import { printable } from "../core/source/terminal-text";
import type { AttributeMacro, DeriveFunction, Macro, Macros } from "./options";

/** A derive in its long form. */
export interface Derive {
  readonly attributes: readonly string[];
  readonly expand: DeriveFunction;
}

const PATH = /^[\p{ID_Start}$_][\p{ID_Continue}$]*(?:::[\p{ID_Start}_]\p{ID_Continue}*)*$/u;

/** Only own keys count, so `toString!()` is no macro. */
function table<Given, T>(
  option: string,
  given: Readonly<Record<string, Given>> | undefined,
  check: (entry: Given) => T | undefined,
): Map<string, T> {
  if (given !== undefined && (typeof given !== "object" || given === null || Symbol.iterator in given)) {
    throw new TypeError(`\`${option}\` must be an object with a key for each name`);
  }
  return new Map(
    Object.entries(given ?? {}).map(([name, entry]) => {
      if (!PATH.test(name)) throw new RangeError(`\`${printable(name)}\` in \`${option}\` is not a name or a path`);
      const checked = check(entry);
      if (checked === undefined) throw new TypeError(`\`${option}.${name}\` is not a macro`);
      return [name, checked];
    }),
  );
}

const ifFunction = <T>(entry: T): T | undefined => (typeof entry === "function" ? entry : undefined);

/** The macros of one run. */
export class Registry {
  readonly macros: ReadonlyMap<string, Macro>;
  readonly attributes: ReadonlyMap<string, AttributeMacro>;
  readonly derives: ReadonlyMap<string, Derive>;
  /** The last segment of every name. */
  private readonly words: ReadonlySet<string>;
  /** Indexed by length: a bit for the first character of each word, to pass over others without making a string. */
  private readonly initials: number[] = [];
  private readonly mentions = new Map<Tape, number[]>();

  constructor({ macros, attributes, derives }: Macros) {
    this.macros = table("macros", macros, ifFunction);
    this.attributes = table("attributes", attributes, ifFunction);
    this.derives = table("derives", derives, (entry) => {
      if (typeof entry === "function") return { attributes: [], expand: entry };
      const helpers = entry?.attributes ?? [];
      if (!ifFunction(entry?.expand) || !Array.isArray(helpers)) return undefined;
      return { attributes: helpers, expand: (item, context) => entry.expand(item, context) } satisfies Derive;
    });
    const names = [...this.macros.keys(), ...this.attributes.keys(), ...this.derives.keys()];
    this.words = new Set(names.map((name) => name.split("::").at(-1)!));
    for (const word of this.words)
      this.initials[word.length] = (this.initials[word.length] ?? 0) | (1 << word.charCodeAt(0));
  }

  /** False if no registered name stands anywhere in the group. Its tokens are then never made. */
  mayBeInvokedIn(group: Group): boolean {
    if (!group.isAsLexed) return true;
    const { tape, entry } = group;
    const entries = this.mentionsOn(tape);
    return (entries[countBelow(entries, entry)] ?? Infinity) < tape.skip(entry);
  }

  /** The entries, in order, of the identifiers that are a registered word. */
  mentionsOn(tape: Tape): number[] {
    let entries = this.mentions.get(tape);
    if (entries) return entries;
    this.mentions.set(tape, (entries = []));
    const { text, limit } = tape;
    for (let entry = tape.first; entry < limit; entry = tape.after(entry)) {
      if (tape.tag(entry) !== Tag.Ident) continue;
      const start = tape.start(entry);
      const isPlain = tape.detail(entry) === Word.Plain;
      if (isPlain && !((this.initials[tape.end(entry) - start] ?? 0) & (1 << text.charCodeAt(start)))) continue;
      if (this.words.has(isPlain ? tape.textOf(entry) : tape.dialect.identName(tape.textOf(entry))))
        entries.push(entry);
    }
    return entries;
  }
}
