import { DEFAULT_NAME } from "../lexer";
import { forgetLastMatch, Source } from "../source";
import { inputText } from "../tokens";
import { Expander } from "./expander";
import { hygienicEdits } from "./hygiene/hygiene";
import { FileImports } from "./imports/file-imports";
import { FileModules } from "./imports/modules";
import { hostDialectOf, lexFile } from "./macros/dialect";
import type { ExpandOptions, HostOptions } from "./macros/options";
import { finishAtOnce, finishWaiting, type Pausable, type WaitForMacro } from "./macros/pausable";
import { Registry } from "./macros/registry";
import { edited, editsFor, type FileEdit } from "./placing/edits";
import type { Expansion } from "./placing/fitting";
import { importEditsOf } from "./placing/import-edits";
import { type SourceMap, sourceMapOf } from "./placing/source-map";

/** What `expand` gives. */
export interface ExpandResult {
  /** The text with every invocation replaced. */
  readonly code: string;
  /** From `code` back to the input. It is made when it is first read. */
  readonly map: SourceMap;
  /** The paths that the macros gave to `context.addDependency`, each once. */
  readonly dependencies: readonly string[];
}

/** The input as text. Decoding drops a UTF-8 byte-order mark, so it is put back for the output to keep. */
function textWithMark(input: string | Uint8Array, options: ExpandOptions): string {
  const text = inputText(input, options);
  return input[0] === 0xef && input[1] === 0xbb && input[2] === 0xbf ? `\ufeff${text}` : text;
}

function resultOf(source: Source, edits: readonly FileEdit[], dependencies: Set<string>): ExpandResult {
  const code = edited(source.text, edits);
  forgetLastMatch();
  let map: SourceMap | undefined;
  return {
    code,
    dependencies: [...dependencies],
    get map(): SourceMap {
      map ??= sourceMapOf(source, edits, code);
      forgetLastMatch();
      return map;
    },
  };
}

/** The modules that a file may import macros from, if its language has imports. */
function modulesOf(options: HostOptions): FileModules | undefined {
  const modules = options.imports ? new FileModules(options.imports) : undefined;
  return hostDialectOf(options).lexicon.grammar!.macros.areBindings ? modules : undefined;
}

function* expansionOf(
  registry: Registry,
  input: string | Uint8Array,
  options: HostOptions,
  dependencies: Set<string>,
  modules = modulesOf(options),
  mayImport = options.mayImport,
): Pausable<ExpandResult> {
  const text = textWithMark(input, options);
  if (modules && mayImport && !registry.mayBeInvokedInText(text) && !mayImport(text)) {
    const { lineBreak } = hostDialectOf(options).lexicon;
    return resultOf(new Source(options.name ?? DEFAULT_NAME, text, lineBreak), [], dependencies);
  }
  const stream = lexFile(text, options);
  const imports = modules && new FileImports(stream, modules, [...registry.macros.keys()], options.isMacroModule);
  let expansions: Expansion[];
  try {
    expansions = yield* new Expander(registry, imports, stream, options, dependencies).expandFile();
  } finally {
    forgetLastMatch();
  }

  const { source } = stream.wholeTape!.lexed;
  const edits =
    expansions.length === 0 ? [] : editsFor(expansions, source, stream.lexicon, imports?.authors !== undefined);
  if (!imports) return resultOf(source, edits, dependencies);
  for (const name of imports.macroNames) options.importedNames?.add(name);
  // The sort is stable, so added imports stay before an expansion that starts where they go.
  const all = [...importEditsOf(imports, mayImport ?? modules.mayBeImportedIn), ...edits].sort(
    (a, b) => a.start - b.start,
  );
  const { authors } = imports;
  return resultOf(source, authors ? hygienicEdits(stream, all, authors, options) : all, dependencies);
}

/** Checks the macros, and expands a file. */
function checkedExpansionOf(input: string | Uint8Array, options: ExpandOptions): Pausable<ExpandResult> {
  const modules = modulesOf(options);
  return expansionOf(new Registry(options), input, options, new Set(), modules, modules?.mayBeImportedIn);
}

/** Like `expand`, but takes macros that are already checked. `dependencies` is filled even if there is a fault. */
export function expandWith(
  registry: Registry,
  input: string | Uint8Array,
  options: HostOptions,
  dependencies: Set<string>,
  wait?: WaitForMacro,
): Promise<ExpandResult> {
  return finishWaiting(expansionOf(registry, input, options, dependencies), wait);
}

/** Like `expandWith`, but gives the result at once. A macro that gives a promise is a fault. */
export function expandSyncWith(...args: Parameters<typeof expansionOf>): ExpandResult {
  return finishAtOnce(expansionOf(...args));
}

/**
 * Runs the registered and imported macros over a file, one after another in the order of the text.
 * The faults of all invocations are thrown as one `TokenError`.
 *
 * @example
 * ```ts
 * import { quote } from "tokentree";
 * import { expand } from "tokentree/expand";
 *
 * const { code } = await expand("const SIX: u8 = two!() * 3;", { macros: { two: () => quote`1 + 1` } });
 * console.log(code); // const SIX: u8 = (1 + 1) * 3;
 * ```
 */
export async function expand(input: string | Uint8Array, options: ExpandOptions = {}): Promise<ExpandResult> {
  return finishWaiting(checkedExpansionOf(input, options));
}

/** Like `expand`, but gives the result at once. A macro that gives a promise is an `async-macro` fault. */
export function expandSync(input: string | Uint8Array, options: ExpandOptions = {}): ExpandResult {
  return finishAtOnce(checkedExpansionOf(input, options));
}
