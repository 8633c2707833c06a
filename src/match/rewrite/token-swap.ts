// Most rewrites swap one run of fixed tokens for another, as `$x.unwrap()` to `$x?` does, and leave the captures where
// they are. Such a run is replaced in the text, and the result is lexed and read. If it has the same tree as before around
// the runs, there was nothing to fit or to lay out. In any other case the general way takes over, which gives the same
// text for several times the work.
import { Code, type Grammar, Reading, Role, type Row, type RowReader } from "../../grammar";
import { countBelow } from "../../source";
import { faultsIn } from "../../splice";
import { type Group, openedRowOf, type TokenStream, type TokenTree } from "../../tokens";
import type { InputLevel } from "../input/input-level";
import { readScattered } from "../input/node-index";
import type { Program } from "../program/program";
import { eventsUpTo, type Extent } from "../search/bindings";
import type { Found } from "../search/search";
import { type PatternPart, type Sequence, variablesIn } from "../text/parts";
import { isShorthand } from "./place";
import { isLike } from "./reconcile";
import { type TextChange, withChanges } from "./text-changes";
import { isTranslatingTemplate } from "./translation";

/** The run in which a pattern or its template differs from the other. */
interface FixedRun {
  readonly text: string;
  /** The space before it. */
  readonly gap: string;
  readonly tokens: readonly TokenTree[];
}

/** The place of a run in the input, and what is written there. Its offsets are those of the tape. */
type Swap = Extent & TextChange;

function tokensOf(part: PatternPart): readonly TokenTree[] {
  if (part.kind === "operator") return part.tokens;
  return part.kind === "token" ? [part.token] : part.kind === "group" ? [part.group] : [];
}

/** Whether there are only tokens, groups and captures, on one line and without comments. */
function isPlain({ parts, trailing }: Sequence): boolean {
  const isPlainPart = (part: PatternPart): boolean =>
    part.kind === "group" ? isPlain(part.inside) : part.kind === "variable" ? !part.pieces : tokensOf(part).length > 0;
  return /^ *$/.test(trailing) && parts.every((part) => /^ *$/.test(part.gap) && isPlainPart(part));
}

/** A text that is the same for a part of a pattern and a part of a template that gives it back. */
function keyOf(part: PatternPart): string {
  if (part.kind === "group") return JSON.stringify([part.group.delimiter, ...part.inside.parts.map(keyOf)]);
  return part.kind === "variable" ? `variable ${part.name}` : `token ${part.span.text}`;
}

/** Gives `undefined` if the parts are not the same text for every match. */
function runOf(parts: readonly PatternPart[]): FixedRun | undefined {
  const { text } = parts[0]!.span.join(parts.at(-1)!.span);
  const isFixed = variablesIn({ parts, trailing: "" }).length === 0 && !/[$\r\n]/.test(text);
  return isFixed ? { text, gap: parts[0]!.gap, tokens: parts.flatMap(tokensOf) } : undefined;
}

function offsetsOf({ input, from, to }: Extent): { start: number; end: number } {
  const { tokens, stream } = input.level;
  return { start: stream.tape.start(tokens[from]!.entry), end: stream.tape.end(tokens[to - 1]!.entry) };
}

/** After an attribute, and among tokens that the grammar cannot read, code that an operator could split is put in parentheses. */
function mayNeedParentheses({ input, from, to }: Extent): boolean {
  const { row, stream } = input.level;
  const isExposed = !input.reading.isWhole || row.texts[from - 1] === "[";
  return isExposed && new Code(stream.lexicon.grammar!, row.slice(from, to)).isLoose(Role.Expression);
}

/** A rewrite that changes one run of fixed tokens. */
export class TokenSwap {
  private constructor(
    /** The parts of the pattern before the run. */
    private readonly lead: readonly PatternPart[],
    private readonly old: FixedRun,
    private readonly fresh: FixedRun,
  ) {}

  /** Gives `undefined` if the template does anything else. */
  static of(program: Program, template: Sequence): TokenSwap | undefined {
    const [old, fresh] = [program.sequence.parts, template.parts];
    const shorter = Math.min(old.length, fresh.length);
    if (program.roles.length === 0 || program.hasReferences || shorter === 0) return undefined;
    if (!isPlain(program.sequence) || !isPlain(template) || isTranslatingTemplate(template, program)) return undefined;
    let [head, tail] = [0, 0];
    while (head < shorter - 1 && keyOf(old[head]!) === keyOf(fresh[head]!)) head++;
    while (head + tail < shorter - 1 && keyOf(old.at(-1 - tail)!) === keyOf(fresh.at(-1 - tail)!)) tail++;
    const [before, after] = [old, fresh].map((parts) => runOf(parts.slice(head, parts.length - tail)));
    const isSpacedAlike = tail === 0 || old.at(-tail)!.gap === fresh.at(-tail)!.gap;
    return before && after && isSpacedAlike ? new TokenSwap(old.slice(0, head), before, after) : undefined;
  }

  /**
   * The changes for all the matches in a lexed level, or `undefined` if one of them needs more than a swap. `lex` gives
   * the tokens of that level's new text, unless it has a fault.
   */
  changesFor(
    top: InputLevel,
    matches: readonly Found[],
    lex: (text: string) => TokenStream | undefined,
  ): TextChange[] | undefined {
    const swaps = matches.map((match) => this.swapFor(match));
    if (!swaps.every((swap) => swap !== undefined) || !areNestedInCaptures(matches)) return undefined;
    swaps.sort((a, b) => a.start - b.start);
    const { tape, entry } = top.level.stream;
    const result = lex(withChanges(tape.text, swaps, tape.innerStart(entry), tape.innerEnd(entry)));
    if (!result || !this.keepsTree(top, result, swaps)) return undefined;
    const { offset } = tape.lexed;
    return swaps.map(({ start, end, text }) => ({ start: offset + start, end: offset + end, text, isChecked: true }));
  }

  private swapFor(match: Found): Swap | undefined {
    const { input } = match;
    const events = eventsUpTo(match.events);
    const isPlainMatch = events.every(({ kind }) => kind === "capture") && !input.markup.owners[match.from];
    if (!isPlainMatch || isShorthand(match) || mayNeedParentheses(match)) return undefined;
    const captures = (events as Extent[]).filter((capture) => capture.input === input);
    let from = match.from;
    for (const part of this.lead) from = part.kind === "variable" ? captures.shift()!.to : from + tokensOf(part).length;
    const to = from + this.old.tokens.length;
    // What stands before the first token of a part of a file is not read again.
    if (to > match.to || (from === 0 && !input.outer)) return undefined;
    const { start, end } = offsetsOf({ input, from, to });
    const { text } = input.level.stream.tape;
    if (text.slice(start, end) !== this.old.text) return undefined;
    const gapStart = from === match.from ? start : offsetsOf({ input, from: from - 1, to: from }).end;
    const gap = text.slice(gapStart, start);
    if (to < match.to && text.slice(end, offsetsOf({ input, from: to, to: to + 1 }).start).trim() !== "")
      return undefined;
    if (from === match.from || gap === this.fresh.gap) return { input, from, to, start, end, text: this.fresh.text };
    // A last step that had a line of its own, as `.unwrap()` may, gives it up for a sign that touches its operand.
    const closesUp = this.fresh.gap === "" && to === match.to && !isLike(this.old.tokens[0], this.fresh.tokens[0]);
    return closesUp && gap.trim() === "" ? { input, from, to, start: gapStart, end, text: this.fresh.text } : undefined;
  }

  /** Whether each level with a swap reads in the result as it did before. */
  private keepsTree(top: InputLevel, result: TokenStream, swaps: readonly Swap[]): boolean {
    const starts = new Map<InputLevel, number[]>();
    for (const { input, from } of swaps) (starts.get(input) ?? starts.set(input, []).get(input)!).push(from);
    const [oldLength, freshLength] = [this.old.tokens.length, this.fresh.tokens.length];
    // The lexer's limit on nesting bounds this recursion.
    const twinOf = ({ outer, index }: InputLevel): TokenStream | undefined => {
      if (!outer) return result;
      const moved = index + countBelow(starts.get(outer) ?? [], index) * (freshLength - oldLength);
      return (twinOf(outer)?.tokens[moved] as Group | undefined)?.stream;
    };
    return [...starts].every(([input, froms]) => {
      const twin = twinOf(input);
      if (twin?.length !== input.length + froms.length * (freshLength - oldLength)) return false;
      const grammar = twin.lexicon.grammar!;
      const readingOf = (row: Row): Reading => Reading.of(grammar, row, input.setting);
      // The search has added its guesses to a reading that is not whole.
      const before = input.reading.isWhole ? input.reading : readingOf(input.level.row);
      const after = readingOf(openedRowOf(twin));
      const movedFroms = froms.map((from, at) => from + at * (freshLength - oldLength));
      const newTokens = movedFroms.flatMap((from) => this.fresh.tokens.map((_, at) => from + at));
      if (after.rule !== before.rule || faultsIn(after.notes, newTokens) > before.notes.unread.length) return false;
      const old = outlineOf(grammar, before.notes, froms, oldLength);
      const fresh = outlineOf(grammar, after.notes, movedFroms, freshLength);
      return old.length === fresh.length && old.every((fact, at) => fact === fresh[at]);
    });
  }
}

/** Whether each match inside another stands in one of its captures. Any other is not replaced. */
function areNestedInCaptures(matches: readonly Found[]): boolean {
  const open: Found[] = [];
  return matches.every((match) => {
    const { start, end } = offsetsOf(match);
    while (open.length > 0 && offsetsOf(open.at(-1)!).end <= start) open.pop();
    const outer = open.at(-1);
    open.push(match);
    const holds = (capture: Extent): boolean =>
      capture.from < capture.to && offsetsOf(capture).start <= start && end <= offsetsOf(capture).end;
    return !outer || (eventsUpTo(outer.events) as Extent[]).some(holds);
  });
}

/** All that a reading says of a row, with each run of `length` tokens from one of `starts` taken as one unknown token. */
function outlineOf(grammar: Grammar, notes: RowReader, starts: readonly number[], length: number): unknown[] {
  const { row, insides, parts, unread } = notes;
  const facts: unknown[] = [];
  /** By index: how many tokens and runs stand before it. There is none inside a run. */
  const ranks = new Array<number | undefined>(row.length + 1);
  for (let index = 0, rank = 0, next = 0; index <= row.length; rank++) {
    ranks[index] = rank;
    if (index === starts[next]) {
      index += length;
      next++;
    } else {
      facts.push(row.sorts[index], row.texts[index], insides[index]);
      index++;
    }
  }
  for (const { nodes } of [notes, ...unread.map(([from, to]) => readScattered(grammar, row, from, to))]) {
    for (let node = 0; node < nodes.count; node++) {
      const start = ranks[nodes.start(node)];
      const end = ranks[nodes.end(node)];
      if (start !== undefined && end !== undefined) facts.push(start, end, nodes.role(node), nodes.binding(node));
    }
  }
  return facts.concat(parts.concat(unread.flat()).map((index) => ranks[index]));
}
