import type { Tape } from "../../lexer";
import { closest } from "../../parse";
import { countBelow, Span } from "../../source";
import { type Comment, TokenError, type TokenStream } from "../../tokens";

/** The tag of a doc comment that invokes derives, in a language that has no attributes. */
export const DERIVE_TAG = "@derive";

/** A name after the tag. */
export interface TaggedName {
  readonly name: string;
  readonly span: Span;
}

/**
 * Finds the tag at the start of a word, which is where TypeScript recognises one. Text in backticks is matched too, so
 * that a tag that is only mentioned there can be skipped.
 */
const TAG = /```[^]*?```|`[^`\n]*`|(?<=[\s*])@derive(?![\p{ID_Continue}$-])/gu;
const NAME = /[ \t]*([\p{ID_Start}$_][\p{ID_Continue}$]*(?:::\p{ID_Continue}+)*)[ \t]*/uy;
/** After a comma, the list may go on in the next line. */
const COMMA = /,[ \t]*(?:\r?\n[ \t]*(?:\*(?!\/))?)?/y;
const LIST_END = /[ \t]*(?:[\r\n@]|\*+\/$)/y;
const AT_LINE_START = /(?<=(?:^\/|[\r\n])[ \t*]*)/y;
const AFTER_SENTENCE = /(?<=[.!?][ \t]+)/y;

const offsetsByTape = new WeakMap<Tape, number[]>();

/** Whether the tag occurs anywhere in the text of a lexed stream. This is a quick test that makes no tokens. */
export function mayHoldTag({ tape, entry }: TokenStream): boolean {
  let offsets = offsetsByTape.get(tape);
  if (!offsets) {
    offsetsByTape.set(tape, (offsets = []));
    for (let at = -1; (at = tape.text.indexOf(DERIVE_TAG, at + 1)) >= 0;) offsets.push(at);
  }
  return (offsets[countBelow(offsets, tape.innerStart(entry))] ?? Infinity) < tape.innerEnd(entry);
}

function matchAt(pattern: RegExp, text: string, position: number): RegExpExecArray | null {
  pattern.lastIndex = position;
  return pattern.exec(text);
}

/** The names after one tag, and the fault that ended the list, if any. */
interface TaggedList {
  readonly names: readonly TaggedName[];
  readonly fault?: TokenError;
}

function listAfter({ text, span }: Comment, tag: number): TaggedList {
  const spanOf = (from: number, to: number): Span => (span.text === text ? span.slice(from, to) : span);
  const names: TaggedName[] = [];
  const malformed = (expected: string, position: number): TaggedList => {
    const place = matchAt(LIST_END, text, position) ? spanOf(tag, position) : spanOf(position, position + 1);
    const help = "write `@derive A, B`, with nothing after it in its line";
    return { names, fault: new TokenError(`expected ${expected}`, place, { code: "malformed-attribute", help }) };
  };
  for (let position = tag + DERIVE_TAG.length; ; position = COMMA.lastIndex) {
    const found = matchAt(NAME, text, position);
    if (!found && names.length > 0 && matchAt(LIST_END, text, position)) return { names };
    if (!found) return malformed("the name of a derive", position);
    const start = position + found[0].indexOf(found[1]!);
    names.push({ name: found[1]!, span: spanOf(start, start + found[1]!.length) });
    position += found[0].length;
    if (matchAt(LIST_END, text, position)) return { names };
    if (!matchAt(COMMA, text, position)) return malformed("`,` or the end of the line", position);
  }
}

/**
 * Whether a tag is only a word of a sentence, as in "Use @derive to add keys". What follows must read as prose, and in
 * the middle of a sentence so does any list that is malformed.
 */
function isProse(text: string, tag: number, { names, fault }: TaggedList, derives: readonly string[]): boolean {
  const isDerive = ({ name }: TaggedName): boolean =>
    !/^\p{Ll}/u.test(name) || derives.includes(name) || closest(name, derives) !== undefined;
  const namesDerive = names.some(isDerive);
  if (matchAt(AT_LINE_START, text, tag)) return fault !== undefined && names.length > 0 && !namesDerive;
  return !namesDerive || (fault !== undefined && !matchAt(AFTER_SENTENCE, text, tag));
}

function namesIn(comment: Comment, derives: readonly string[]): TaggedName[] {
  const { text } = comment;
  return Array.from(text.startsWith("/**") ? text.matchAll(TAG) : []).flatMap((tag) => {
    const list = tag[0] === DERIVE_TAG && listAfter(comment, tag.index);
    if (!list || isProse(text, tag.index, list, derives)) return [];
    if (list.fault) throw list.fault;
    return list.names;
  });
}

/** The names after `@derive` in the doc comments before the token at an index, or before the end of the stream. */
export function namesTaggedBefore(stream: TokenStream, index: number, derives: readonly string[]): TaggedName[] {
  const gap = stream.layout.gaps[index];
  if (!gap?.includes(DERIVE_TAG)) return [];
  const texts = stream.lexicon.comments.find(gap).map((range) => gap.slice(...range));
  // A comment that a macro has put before a token is in the layout alone, and has no span.
  const written = stream.tokens[index]?.comments ?? stream.trailingComments;
  return texts.flatMap((text, at) =>
    namesIn(written[at]?.text === text ? written[at] : { text, span: Span.none }, derives),
  );
}
