import { DELIMITER_TEXT, Entry, type Marks, Origin, STAND_IN } from "../../lexer";
import { LayoutBuilder } from "../layout/layout-builder";
import { lexSpelled } from "../lex";
import { Group } from "../model/group";
import { HostValue, readLiteral, type TextLiteral } from "../model/host-value";
import { createLiteral, type Literal, literalIn } from "../model/literal";
import { refuseSecondCopy } from "../model/second-copy";
import { laidOutStream, TokenStream } from "../model/stream";
import { lexedMarks, templateFormOf } from "../model/template-forms";
import type { TokenTree } from "../model/token";
import { TokenError } from "../model/token-error";
import { hostOf } from "../reading/lex-inside";
import { HostSpeller, type Spelled } from "./host-speller";
import { keptPositions } from "./kept-text";
import { rewrite } from "./rewrite";

/** A DSL's text, with a `STAND_IN` for each of the host's substitutions. */
type DslText = Pick<HostValue, "text" | "substitutions">;

/** How a value was written, by position in it. Characters that stand for themselves are left out. */
interface OldSpelling {
  readonly escapes: Map<number, Spelled>;
  /** What adds nothing to the value, such as a continued line. */
  readonly silent: Map<number, string>;
}

/** Prints a stream. To learn where its substitutions are, each is printed around a word that is nowhere else. */
function dslTextOf(stream: TokenStream): DslText {
  const printed = String(stream);
  let word = "hole";
  while (printed.includes(word)) word += `x${word.length}`;
  const groups: Group[] = [];
  const replace = (token: TokenTree): Group | undefined =>
    token.type === "Group" && token.original !== token
      ? token.refilled(lexSpelled(token.stream.lexicon, `${word}_${groups.push(token) - 1}_`, token.span))
      : undefined;
  const marked = rewrite(stream, { lexicon: stream.lexicon, isDeep: true, replace });
  const [first, ...rest] = String(marked).split(`${word}_`);
  const substitutions = new Map<number, Group>();
  const texts = [first!];
  let length = 0;
  for (const part of rest) {
    const group = groups[parseInt(part)]!;
    const [open, close] = group.holdsHostCode
      ? (lexedMarks(group.original) ?? DELIMITER_TEXT.Substitution)
      : DELIMITER_TEXT.Parenthesis;
    const before = texts.pop()!.slice(0, -open.length);
    substitutions.set(length + before.length, group);
    length += before.length + STAND_IN.length;
    texts.push(before, part.slice(part.indexOf("_") + 1 + close.length));
  }
  return { text: texts.join(STAND_IN), substitutions };
}

function oldSpellingOf(host: TextLiteral | Group, isRaw: boolean): OldSpelling {
  const spelling: OldSpelling = { escapes: new Map(), silent: new Map() };
  let position = 0;
  for (const part of host.type === "Group" ? host.stream.tokens : [host]) {
    if (part.type !== "Literal") {
      position += STAND_IN.length;
      continue;
    }
    const { value, readings } = readLiteral(part as TextLiteral, isRaw);
    const start = position;
    let end = readings[0]![1];
    for (const [length, from, to] of readings) {
      const meant = value.slice(position - start, position - start + length);
      const written = part.text.slice(from, to);
      const silent = part.text.slice(end, length === 0 ? to : from);
      if (silent !== "") spelling.silent.set(position, (spelling.silent.get(position) ?? "") + silent);
      if (length > 0 && meant !== written) spelling.escapes.set(position, { value: meant, written });
      position += length;
      end = to;
    }
  }
  return spelling;
}

/** How to write the texts around the substitutions. What was kept from the old value is written as it was. */
function writtenTexts(old: DslText, edited: DslText, { escapes, silent }: OldSpelling, speller: HostSpeller): string[] {
  const kept = keptPositions(old.text, edited.text);
  const texts: Spelled[][] = [[]];
  // The old position after the latest character, unless that was new.
  let following = 0;
  const add = (next: Spelled, position: number): void => {
    const text = texts.at(-1)!;
    const wereNeighbours = position >= 0 && position === following;
    text.push(...(text.length === 0 || wereNeighbours ? [next] : speller.joined(text.pop()!, next)));
    following = position < 0 ? -1 : position + next.value.length;
  };
  const addSilentUpTo = (next: number): void => {
    for (const position of [following, next]) {
      if (silent.has(position)) add({ value: "", written: silent.get(position)! }, position);
      silent.delete(position);
    }
  };
  for (let at = 0; at < edited.text.length;) {
    const position = kept[at]!;
    const value = String.fromCodePoint(edited.text.codePointAt(at)!);
    addSilentUpTo(position);
    if (edited.substitutions.has(at)) {
      texts.push([]);
      following = position < 0 ? -1 : position + STAND_IN.length;
      at += STAND_IN.length;
      continue;
    }
    const isNew = position < 0 || old.substitutions.has(position);
    const spelled = isNew ? speller.spell(value) : (escapes.get(position) ?? { value, written: value });
    add(spelled, isNew ? -1 : position);
    at += spelled.value.length;
  }
  addSilentUpTo(old.text.length);
  return texts.map((text) => text.map(({ written }) => written).join(""));
}

function isSameText(a: DslText | undefined, b: DslText): boolean {
  return a?.text === b.text && String([...a.substitutions.keys()]) === String([...b.substitutions.keys()]);
}

function unspellable(host: TokenTree, reason: string): TokenError {
  return new TokenError(`the edited text cannot be written here: ${reason}`, host, { code: "unspellable" });
}

const NO_ESCAPE = "it would end the literal or read as other text, and no escape or longer delimiter prevents that";

function rewrittenString(host: TextLiteral, edited: DslText, body: string, speller: HostSpeller): Literal {
  const { lexicon, formCode, span } = host;
  if (edited.substitutions.size > 0) throw unspellable(host, "only a template can hold a substitution");
  const otherQuote = speller.marks[0] === '"' ? "'" : '"';
  const wider: Marks | undefined = host.isJsxString
    ? [otherQuote, otherQuote]
    : lexicon.widenMarks?.(speller.marks, body);
  const marks = [speller.marks, wider].find((each) => each && isSameText(speller.read(body, each), edited));
  if (!marks) throw unspellable(host, NO_ESCAPE);
  // An attribute's string is printed as one only in the place where it was lexed.
  const entry = host.isJsxString ? host.entry : Entry.None;
  return createLiteral(formCode, marks[0] + body + marks[1], new Origin(host.tape, span), entry);
}

function rewrittenTemplate(host: Group, edited: DslText, texts: readonly string[], speller: HostSpeller): Group {
  const { lexicon, span } = host;
  const form = templateFormOf(host, lexicon)!;
  const [open, close] = form.substitutions[0]!;
  if (!isSameText(speller.read(texts.join(`${open}0${close}`)), edited)) throw unspellable(host, NO_ESCAPE);
  const groups = Array.from(edited.substitutions.values(), ({ original, stream }) => {
    if (stream.lexicon !== lexicon) return new Group("Substitution", stream.inLexicon(lexicon), original.span);
    return stream === original.stream ? original : original.refilled(stream);
  });
  const parts = new LayoutBuilder(lexicon, host.stream.layout.indent);
  texts.forEach((text, index) => {
    if (text !== "") parts.piece(literalIn(lexicon, form.textForm, text, span));
    if (groups[index]) parts.piece(groups[index]);
  });
  return host.refilled(laidOutStream(parts.finish()));
}

/**
 * The host's string or template with the text of `stream` in it: the way back from `lexInside`, with the same `raw`.
 * What did not change keeps its bytes, and new text is escaped. Text that the literal cannot hold is a `TokenError`.
 */
export function replaceInside(
  token: TokenTree,
  stream: TokenStream,
  options?: { readonly raw?: boolean | undefined },
): Literal | Group {
  const host = hostOf(token, "replaceInside");
  if (!(stream instanceof TokenStream)) {
    refuseSecondCopy(stream);
    throw new TypeError("`replaceInside` takes a TokenStream, such as an edited result of `lexInside`");
  }
  const isRaw = options?.raw ?? false;
  const [old, edited] = [new HostValue(host, isRaw), dslTextOf(stream)];
  const isKept = ([position, group]: [number, Group]): boolean =>
    old.substitutions.get(position)!.stream === group.stream;
  if (isSameText(old, edited) && [...edited.substitutions].every(isKept)) return host;
  const speller = new HostSpeller(host, isRaw);
  const texts = writtenTexts(old, edited, oldSpellingOf(host, isRaw), speller);
  // A file is saved in UTF-8, which has no bytes for half of a surrogate pair.
  if (!texts.every((text) => text.isWellFormed())) throw unspellable(host, "it has a lone surrogate");
  return host.type === "Group"
    ? rewrittenTemplate(host, edited, texts, speller)
    : rewrittenString(host, edited, texts[0]!, speller);
}
