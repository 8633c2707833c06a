// Loads the modules that a file names, and tells what in them is a macro.
import { oneLine, printable, type Span } from "../../source";
import { TokenError } from "../../tokens";
import { definitionOf } from "../macros/definition";
import type { ExpandOptions } from "../macros/options";
import { CannotWait, isPromise, type Pausable } from "../macros/pausable";
import { ImportSelection, specifiersInText } from "./selection";

type Members = Readonly<Record<string, unknown>>;

/** An own property. One whose getter throws is no macro, and is left for the running program to find out about. */
export function memberOf(holder: unknown, name: string): unknown {
  try {
    return Object.hasOwn(Object(holder) as object, name) ? (holder as Members)[name] : undefined;
  } catch {
    return undefined;
  }
}

/** What a module exports under a name. The default export of a CommonJS module is the module. */
export function exportOf(module: unknown, name: string): unknown {
  const own = memberOf(module, name);
  if (name !== "default") return own ?? memberOf(memberOf(module, "default"), name);
  const isCommonJs = !memberOf(module, "__esModule") && !(Symbol.toStringTag in Object(module));
  // A module that was compiled to CommonJS, and then imported, has its default export one level further down.
  if (memberOf(own, "__esModule")) return memberOf(own, "default") ?? own;
  return own ?? (isCommonJs ? module : undefined);
}

/** The modules of one file. Each is asked for once. */
export class FileModules {
  private readonly given = new Map<string, () => unknown>();
  private readonly holders = new Map<unknown, boolean>();

  constructor(private readonly imports: NonNullable<ExpandOptions["imports"]>) {
    if (typeof imports !== "function" && (typeof imports !== "object" || Symbol.iterator in imports)) {
      throw new TypeError(
        "`imports` must be an object with the exports of each specifier, or a function that gives them",
      );
    }
  }

  /** Whether a text may name one of the modules. If not, it need not be lexed. */
  readonly mayBeImportedIn = (text: string): boolean => {
    const { imports } = this;
    if (typeof imports !== "function") return new ImportSelection(Object.keys(imports)).mayBeImportedIn(text);
    return specifiersInText(text).some((specifier) => {
      try {
        const module = this.ask(specifier);
        // The specifier may be in a comment, and then no one else would handle a rejection.
        if (module instanceof Promise) module.catch(() => {});
        return module !== undefined;
      } catch {
        return true;
      }
    });
  };

  /** A module's exports, `undefined` if it is none of these modules, or the fault that it cannot be loaded. */
  *load(specifier: string, span: Span): Pausable<unknown> {
    try {
      const module = this.ask(specifier);
      if (!isPromise(module)) return module ?? undefined;
      const loaded = (yield { promise: module, name: specifier, span, isModule: true }) ?? undefined;
      this.given.set(specifier, () => loaded);
      return loaded;
    } catch (cause) {
      const what = `cannot load the macros of \`${printable(specifier)}\``;
      if (cause instanceof CannotWait) {
        const help = "`expandSync` and Jest cannot wait; the module must not `await` at its top";
        return new TokenError(`${what} at once`, span, { code: "async-macro", help });
      }
      const reason = (cause as Partial<Error> | null | undefined)?.message ?? cause;
      return new TokenError(`${what}: ${oneLine(String(reason))}`, span, { code: "unloadable-macro", cause });
    }
  }

  /** Whether a value is a macro, or an object that leads to one, as a module's namespace does. */
  leadsToMacro(value: unknown): boolean {
    if (!this.holders.has(value)) this.holders.set(value, hasMacroWithin(value, 2));
    return this.holders.get(value)!;
  }

  private ask(specifier: string): unknown {
    const { imports, given } = this;
    if (given.has(specifier)) return given.get(specifier)!();
    try {
      if (typeof imports !== "function") return Object.hasOwn(imports, specifier) ? imports[specifier] : undefined;
      const module = imports(specifier);
      given.set(specifier, () => module);
      return module;
    } catch (error) {
      given.set(specifier, () => {
        throw error;
      });
      throw error;
    }
  }
}

function hasMacroWithin(value: unknown, depth: number): boolean {
  if (definitionOf(value)) return true;
  if (depth === 0 || typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return false;
  return Object.keys(value).some((key) => hasMacroWithin(memberOf(value, key), depth - 1));
}
