import { addSegment, GenMapping, setSourceContent, toEncodedMap } from "@jridgewell/gen-mapping";
import type { Source } from "../core";
import { Lines } from "../core/source/lines";
import type { Edit } from "./edits";

/** A version 3 source map, as plain data. */
export interface SourceMap {
  version: 3;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}

/** Where a word or any other mark begins. Mapping each keeps the columns of untouched text exact. */
const MARK = /[\w$]+|\S/gu;

/** The line and column of an offset as source maps count: from 0, in UTF-16 units. */
function locator(text: string, lineBreak: RegExp): (offset: number) => [line: number, column: number] {
  const lines = new Lines(text, lineBreak);
  return (offset) => {
    const line = lines.lineAt(offset);
    return [line - 1, line === 1 ? offset : offset - lines.startOf(line)];
  };
}

/** @internal Maps untouched text and spliced tokens to where they were written, and the rest to its invocation. */
export function sourceMapOf(source: Source, edits: readonly Edit[], code: string, lineBreak: RegExp): SourceMap {
  const { name, text } = source;
  const map = new GenMapping();
  const [inCode, inText] = [locator(code, lineBreak), locator(text, lineBreak)];
  const link = (generated: number, original: number): void =>
    addSegment(map, ...inCode(generated), name, ...inText(original));
  let [position, growth] = [0, 0];
  const linkUntouched = (end: number): void => {
    for (const { index } of text.slice(position, end).matchAll(MARK)) link(position + index + growth, position + index);
  };

  setSourceContent(map, name, text);
  for (const edit of edits) {
    linkUntouched(edit.start);
    // Comments at the start of an expansion are no tokens, but belong to the invocation too.
    if (edit.text.startsWith("/")) link(edit.start + growth, edit.start);
    edit.locateTokens((token, offset, isCloser) => {
      const span = isCloser && token.type === "Group" ? token.spanClose : token.span;
      link(edit.start + growth + offset, span.source.isSameAs(source) ? span.start : edit.start);
    });
    growth += edit.text.length - (edit.end - edit.start);
    position = edit.end;
  }
  linkUntouched(text.length);
  return { version: 3, sources: [name], sourcesContent: [text], names: [], mappings: toEncodedMap(map).mappings };
}
