import { Entry, WordFinder } from "../../lexer";
import { printable } from "../../source";
import type { TokenStream, TokenTree } from "../../tokens";
import { derivedPaths, nameOf } from "../syntax/attributes";
import { DERIVE_TAG, mayHoldTag } from "../syntax/derive-tags";
import { DEFINITION_FORMS, definitionOf, isDefinition } from "./definition";
import type {
  AttributeMacro,
  DeclarationDerive,
  DeriveFunction,
  DeriveMacro,
  Macro,
  Macros,
  TemplateMacro,
} from "./options";

/** A derive in its long form. */
export interface Derive {
  readonly attributes: readonly string[];
  readonly expand: DeriveFunction;
}

const DEFAULT_MAX_WORK = 5_000_000;

const PATH = /^[\p{ID_Start}$_][\p{ID_Continue}$]*(?:::[\p{ID_Start}_]\p{ID_Continue}*)*$/u;

/** What an entry of each option must be. */
const FORMS = {
  macros: DEFINITION_FORMS,
  attributes: "a function",
  derives: "a function or `{ attributes, expand }` for Rust, or `{ declaration }` for TypeScript",
};

/** Checks the entries of one option, and gives them by name. Only own keys count, so `toString!()` is no macro. */
function table<Given, T>(
  option: keyof typeof FORMS,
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
      if (checked === undefined)
        throw new TypeError(`\`${option}.${name}\` is not a macro: it must be ${FORMS[option]}`);
      return [name, checked];
    }),
  );
}

const ifFunction = <T>(entry: T): T | undefined => (typeof entry === "function" ? entry : undefined);

function checkedMacro(entry: Macro | TemplateMacro): Macro | TemplateMacro | undefined {
  if (definitionOf(entry)) throw new TypeError("what `macro` makes must be imported, and cannot be registered by name");
  return isDefinition(entry) ? entry : undefined;
}

/** What one derive does for items, for declarations, or for both. */
interface DeriveForms {
  readonly item: Derive | undefined;
  readonly declaration: DeclarationDerive | undefined;
}

function checkedDerive(given: DeriveMacro | DeclarationDerive): DeriveForms | undefined {
  if (typeof given === "function") return { item: { attributes: [], expand: given }, declaration: undefined };
  const entry = given as Partial<Derive & DeclarationDerive> | null | undefined;
  const attributes = entry?.attributes ?? [];
  const forms = [entry?.expand, entry?.declaration].filter((form) => form !== undefined);
  if (!entry || forms.length === 0 || !forms.every(ifFunction) || !Array.isArray(attributes)) return undefined;
  return {
    item: entry.expand && { attributes, expand: (item, context) => entry.expand!(item, context) },
    declaration: entry.declaration && (entry as DeclarationDerive),
  };
}

/** What may follow a macro's name in an invocation: the start of its arguments, or of a comment before them. */
const AFTER_NAME = /\s*[!`</]/y;
const IN_NAME = /[\w$]/;

/** The checked macros of one run, with quick tests for whether a text or a stream may invoke any of them. */
export class Registry {
  readonly macros: ReadonlyMap<string, Macro | TemplateMacro>;
  readonly attributes: ReadonlyMap<string, AttributeMacro>;
  readonly derives = new Map<string, Derive>();
  readonly declarationDerives = new Map<string, DeclarationDerive>();
  /** The names of the derives of both kinds. */
  readonly deriveNames: readonly string[];
  /** How many tokens one invocation in a file may lead to, over all its steps. */
  readonly maxWork: number;
  private readonly macroNames: readonly string[];
  private readonly lastSegments: ReadonlySet<string>;
  private finder: WordFinder | undefined;

  constructor({ macros, attributes, derives, maxWork = DEFAULT_MAX_WORK }: Macros) {
    if (typeof maxWork !== "number" || !(maxWork >= DEFAULT_MAX_WORK)) {
      throw new RangeError(`\`maxWork\` must be a number of at least ${DEFAULT_MAX_WORK.toLocaleString("en-US")}`);
    }
    this.maxWork = maxWork;
    this.macros = table("macros", macros, checkedMacro);
    this.macroNames = [...this.macros.keys()];
    this.attributes = table("attributes", attributes, ifFunction);
    for (const [name, { item, declaration }] of table("derives", derives, checkedDerive)) {
      if (item) this.derives.set(name, item);
      if (declaration) this.declarationDerives.set(name, declaration);
    }
    this.deriveNames = [...this.derives.keys(), ...this.declarationDerives.keys()];
    const names = [...this.macros.keys(), ...this.attributes.keys(), ...this.derives.keys()];
    this.lastSegments = new Set(names.map((name) => name.split("::").at(-1)!));
  }

  /** Finds the last segments of the registered names. A text that is not lexed never needs it. */
  get words(): WordFinder {
    return (this.finder ??= new WordFinder(this.lastSegments));
  }

  /** Whether the token is the last segment of a registered name. */
  readonly isName = (token: TokenTree): boolean => token.type === "Ident" && this.lastSegments.has(token.name);

  /** Which kind of macro an attribute such as `derive(A)` or `route("/")` invokes, if any. */
  kindOf(meta: TokenStream): "attribute" | "derive" | undefined {
    if (derivedPaths(meta).some((path) => this.derives.has(nameOf(path)))) return "derive";
    return this.attributes.has(nameOf(meta)) ? "attribute" : undefined;
  }

  /** Whether a stream may hold an invocation. A lexed stream is searched without making its tokens. */
  mayBeInvokedIn(stream: TokenStream): boolean {
    return stream.entry === Entry.None || this.words.isIn(stream.tape, stream.entry) || this.mayBeTaggedIn(stream);
  }

  /** Whether a doc comment in a stream may invoke a derive. That is possible only in a language without attributes. */
  mayBeTaggedIn(stream: TokenStream): boolean {
    if (!this.hasDerives || stream.lexicon.grammar?.macros.deriveTag !== DERIVE_TAG) return false;
    return stream.entry === Entry.None || mayHoldTag(stream);
  }

  /**
   * Whether a text in a language without attributes may hold an invocation. If not, it need not be lexed. With
   * `orCalled`, a plain call of a macro's name counts too, which is what a compiler leaves of `m!()`.
   */
  mayBeInvokedInText(text: string, orCalled = false): boolean {
    for (const name of this.macroNames) {
      for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + name.length)) {
        AFTER_NAME.lastIndex = at + name.length;
        const mayBeUse = (orCalled && text[at + name.length] === "(") || AFTER_NAME.test(text);
        if (mayBeUse && !IN_NAME.test(text.charAt(at - 1))) return true;
      }
    }
    return this.hasDerives && text.includes(DERIVE_TAG);
  }

  /** If no derive is registered, `@derive` is left alone, since it may belong to another tool. */
  private get hasDerives(): boolean {
    return this.deriveNames.length > 0;
  }
}
