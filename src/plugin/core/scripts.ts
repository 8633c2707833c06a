// Expands the scripts of a file: the file itself, or each `<script>` of a component.
import type { Registry, SourceMap } from "../../expand";
import { typescript } from "../../languages/typescript";
import { type CodeRange, isComponent, scriptsIn } from "../files/component-scripts";
import { composeMaps } from "../reporting/compose-maps";
import { unreachableMacro } from "../reporting/faults";
import { USE_IN_CODE } from "./missed-macros";
import type { Work } from "./work";

/** A file's code with its macros expanded. The map is made when it is first read. */
export interface ExpandedCode {
  readonly code: string;
  readonly map: SourceMap;
}

/** How one script is lexed, and where the names of the macros that it imports are noted. */
export interface Script extends Partial<CodeRange> {
  readonly jsx: boolean | undefined;
  readonly importedNames?: Set<string>;
}

/** The outcome of two expansions in a row, either of which may have changed nothing. */
export function chained(earlier: ExpandedCode | undefined, later: ExpandedCode | undefined): ExpandedCode | undefined {
  if (!earlier || !later) return earlier ?? later;
  return {
    code: later.code,
    get map(): SourceMap {
      return { ...(composeMaps(later.map, earlier.map) as SourceMap), sources: earlier.map.sources };
    },
  };
}

/** Next.js, Babel and others allow JSX in a `.js` file. Every element has a `</` or a `/>`. */
function hasJsx(code: string, name: string): true | undefined {
  if (!/\.[cm]?js$/.test(name) || !/<\/|\/>/.test(code)) return undefined;
  // With Flow's types, `<T>(a: T) => a` is no element.
  const lexes = (jsx: boolean): boolean => typescript.lexTolerant(code, { jsx }).diagnostics.length === 0;
  return lexes(true) || !lexes(false) || undefined;
}

/** Throws at the first use of a macro in some ranges of a text. */
function refuseUses(
  { text, name }: { text: string; name: string },
  ranges: readonly CodeRange[],
  isMacro: (word: string, isPlainCall: boolean) => boolean,
  [why, help]: readonly [string, string],
): void {
  for (const { start, end } of ranges) {
    for (const { 1: word, 2: path, 3: mark, index } of text.slice(start, end).matchAll(USE_IN_CODE)) {
      if (word && isMacro(word, path !== "" || mark === "("))
        throw unreachableMacro(name, text, start + index, why, help);
    }
  }
}

const IN_MARKUP = ["it is in the markup", "give its result a name in the `<script>`, and use that name here"] as const;
const IN_OTHER_SCRIPT = ["another `<script>` imports it", "import it in this script too"] as const;

/** Expands each script of a file with `expand`. A macro that a component uses anywhere else is a fault. */
export function* expandScripts(
  file: { text: string; name: string; jsx: boolean | undefined },
  registry: Registry,
  expand: (code: string, script: Script) => Work<ExpandedCode | undefined>,
): Work<ExpandedCode | undefined> {
  const { text, name, jsx } = file;
  if (!isComponent(name))
    return yield* expand(text, { jsx: /\.[cm]?ts$/.test(name) ? false : (jsx ?? hasJsx(text, name)) });
  const expressions: CodeRange[] = [];
  const scripts = scriptsIn(text, name, expressions).map((script) => ({ ...script, importedNames: new Set<string>() }));
  let expanded: ExpandedCode | undefined;
  // The last comes first, so that each script is still at its place when its turn comes.
  for (const script of scripts.toReversed())
    expanded = chained(expanded, yield* expand(expanded?.code ?? text, script));

  const isImported = (word: string): boolean => scripts.some(({ importedNames }) => importedNames.has(word));
  const isMacro = (word: string, isPlainCall: boolean): boolean =>
    isImported(word) || (!isPlainCall && registry.macros.has(word));
  refuseUses(file, expressions, isMacro, IN_MARKUP);
  for (const script of scripts)
    refuseUses(file, [script], (word) => isImported(word) && !script.importedNames.has(word), IN_OTHER_SCRIPT);
  return expanded;
}
