import { Entry, WordFinder } from "../lexer";
import { printable } from "../source";
import type { TokenStream, TokenTree } from "../tokens";
import { derivedPaths, nameOf } from "./attributes";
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
  private readonly lastSegments: ReadonlySet<string>;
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
    this.lastSegments = new Set(names.map((name) => name.split("::").at(-1)!));
    this.words = new WordFinder(this.lastSegments);
  }

  /** Whether the token is the last segment of a registered name. */
  readonly isName = (token: TokenTree): boolean => token.type === "Ident" && this.lastSegments.has(token.name);

  /** Which kind of macro an attribute such as `derive(A)` or `route("/")` invokes, if any. */
  kindOf(meta: TokenStream): "attribute" | "derive" | undefined {
    if (derivedPaths(meta).some((path) => this.derives.has(nameOf(path)))) return "derive";
    return this.attributes.has(nameOf(meta)) ? "attribute" : undefined;
  }

  /** False if no registered name stands anywhere in the stream. Its tokens are then never made. */
  mayBeInvokedIn(stream: TokenStream): boolean {
    return stream.entry === Entry.None || this.words.isIn(stream.tape, stream.entry);
  }
}
