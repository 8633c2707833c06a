import { forgetLastMatch } from "../source";
import { inputText } from "../tokens";
import { Expander } from "./expander";
import { lexFile } from "./macros/dialect";
import type { ExpandOptions, HostOptions } from "./macros/options";
import { Registry } from "./macros/registry";
import { edited, editsFor } from "./placing/edits";
import type { Expansion } from "./placing/fitting";
import { type SourceMap, sourceMapOf } from "./placing/source-map";
import { finishAtOnce, finishWaiting, type Pausable, type WaitForMacro } from "./running/pausable";
import { CannotWait } from "./running/step";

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

function* expansionOf(
  registry: Registry,
  input: string | Uint8Array,
  options: HostOptions,
  dependencies: Set<string>,
): Pausable<ExpandResult> {
  const stream = lexFile(textWithMark(input, options), options);
  let expansions: Expansion[];
  try {
    expansions = yield* new Expander(registry, stream, options, dependencies).expandFile();
  } finally {
    forgetLastMatch();
  }

  const { source } = stream.wholeTape!.lexed;
  const edits = expansions.length === 0 ? [] : editsFor(expansions, source, stream.lexicon);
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
  return finishAtOnce(expansionOf(...args), () => new CannotWait());
}

/**
 * Runs the registered macros over a file, one after another in the order of the text.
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
  return expandWith(new Registry(options), input, options, new Set());
}

/** Like `expand`, but gives the result at once. A macro that gives a promise is an `async-macro` fault. */
export function expandSync(input: string | Uint8Array, options: ExpandOptions = {}): ExpandResult {
  return expandSyncWith(new Registry(options), input, options, new Set());
}
