import { forgetLastMatch } from "../source";
import { inputText } from "../tokens";
import { lexFile } from "./dialect";
import { edited, editsFor } from "./edits";
import { Expander } from "./expander";
import type { ExpandOptions } from "./options";
import { Registry } from "./registry";
import { type SourceMap, sourceMapOf } from "./source-map";

/** What `expand` gives. */
export interface ExpandResult {
  /** The text with every invocation replaced. */
  readonly code: string;
  /** From `code` back to the input. It is made when it is first read. */
  readonly map: SourceMap;
}

/** Decoding drops a UTF-8 byte-order mark, but it is among the bytes that must stay as they are. */
function textWithMark(input: string | Uint8Array, options: ExpandOptions): string {
  const text = inputText(input, options);
  return input[0] === 0xef && input[1] === 0xbb && input[2] === 0xbf ? `\ufeff${text}` : text;
}

/**
 * Runs the registered macros over a file, one after another in the order of the text.
 * The faults of all invocations are thrown as one `TokenError`.
 */
export async function expand(input: string | Uint8Array, options: ExpandOptions = {}): Promise<ExpandResult> {
  const registry = new Registry(options);
  const stream = lexFile(textWithMark(input, options), options);
  const expander = new Expander(registry, stream, options);
  const expansions = await expander.expandFile().finally(forgetLastMatch);

  const { source } = stream.wholeTape!.lexed;
  const edits = expansions.length === 0 ? [] : editsFor(expansions, source, stream.lexicon);
  const code = edited(source.text, edits);
  forgetLastMatch();
  let map: SourceMap | undefined;
  return {
    code,
    get map(): SourceMap {
      map ??= sourceMapOf(source, edits, code);
      forgetLastMatch();
      return map;
    },
  };
}
