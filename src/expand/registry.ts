import { Entry, WordFinder } from "../lexer";
import { printable } from "../source";
import type { TokenStream } from "../tokens";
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
  /** Finds the last segment of every name. */
  private readonly words: WordFinder;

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
    this.words = new WordFinder(names.map((name) => name.split("::").at(-1)!));
  }

  /** False if no registered name stands anywhere in the stream. Its tokens are then never made. */
  mayBeInvokedIn(stream: TokenStream): boolean {
    return stream.entry === Entry.None || this.words.isIn(stream.tape, stream.entry);
  }
}
