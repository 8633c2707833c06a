import { newlineOf, Span } from "../../source";
import {
  Group,
  isPunct,
  laidOutStream,
  type Layout,
  LayoutBuilder,
  operand,
  Punct,
  rewrite,
  settleOperands,
  type TokenStream,
  type TokenTree,
  touching,
  withContents,
} from "../../tokens";
import type { InputLevel } from "../input/input-level";
import { asCaptured, eventsUpTo, type Extent } from "../search/bindings";
import type { Found } from "../search/search";
import { isSingleToken, roleOf } from "../text/fragments";
import type { Variable } from "../text/pattern-text";
import { lostComments } from "./comments";
import { deletionOf, kindOf, needsComma, refuseStatements } from "./place";
import { Reconciler } from "./reconcile";

/** The parts of one match, each with its own matches already replaced. */
export interface MatchParts {
  readonly valueOf: (extent: Extent, variable: Variable) => TokenTree | TokenStream;
  /** The group in the match whose contents are this level. The replacement takes it with its layout unchanged. */
  readonly groupOf: (inside: InputLevel) => Group;
}

/** Gives what replaces a match, or `undefined` to leave it. */
export type Replacer = (found: Found, parts: MatchParts) => Layout | undefined;

/** What takes the place of the tokens from one index up to `to`. */
interface Change {
  readonly to: number;
  readonly piece: TokenTree | Layout;
}

/** The changes to one level. Changes that start at the same index are listed with the innermost first. */
class LevelChanges {
  readonly byStart = new Map<number, Change[]>();
  /** The indexes of the groups that have changes somewhere inside. */
  readonly groups = new Set<number>();
}

/** Replaces matches from the inside out, so that the matches in a capture are already replaced when it is used. */
export class Rewriting {
  private readonly changes = new Map<InputLevel, LevelChanges>();
  /** The groups that have been rebuilt with all their changes, by the levels inside them. */
  private readonly finished = new Map<InputLevel, Group>();

  /** What the input's lines end with. */
  private readonly newline: string;

  constructor(private readonly top: InputLevel) {
    const { text } = top.level.stream.span.source;
    this.newline = newlineOf(text);
  }

  /** Gives the input with the matches replaced. They must be in the order of the text, and outer before nested. */
  run(matches: readonly Found[], replacer: Replacer): TokenStream {
    for (const found of innermostFirst(matches)) this.replace(found, replacer);
    const { stream } = this.top.level;
    if (this.changes.size === 0) return stream;
    const layout = this.whole(this.top);
    [layout.preamble, layout.ends] = [
      stream.layout.preamble,
      layout.trailing === stream.layout.trailing ? stream.layout.ends : undefined,
    ];
    return settleOperands(laidOutStream(layout), { rule: stream.lexicon.grammar?.file, trustsMacros: true });
  }

  private replace(match: Found, replacer: Replacer): void {
    const events = eventsUpTo(match.events);
    let lacksSemicolon = false;
    /** The captures, by their levels and the indexes at which they start. */
    const captured = new Map<InputLevel, Map<number, Change>>();
    const values = new Map<Extent, TokenTree | TokenStream>();
    const shared = new Set<TokenStream>();
    const leniency = { skipped: new Set<TokenTree>(), lacksComma: false, impliedAt: new Set<number>() };
    for (const event of events) {
      if (event.kind === "implied") {
        lacksSemicolon ||= event.input === match.input && event.to === match.to;
        const { span } = event.input.level.tokens[event.from - 1]!;
        if (span !== Span.none) leniency.impliedAt.add(span.end);
      }
      if (event.kind === "skip") {
        for (const token of event.input.level.tokens.slice(event.from, event.to)) leniency.skipped.add(token);
        leniency.lacksComma ||= event.from === event.to;
      }
      if (event.kind !== "capture") continue;
      const { input, from, to, variable } = event;
      const stream =
        from === to ? input.level.slice(from, to) : asCaptured(laidOutStream(this.render(event)), variable);
      const isOneToken = isSingleToken(variable.fragment) && stream.length === 1;
      values.set(event, isOneToken ? stream.tokens[0]! : stream);
      shared.add(stream);
      const isOperand = roleOf(variable.fragment) !== undefined;
      if (!isOperand) for (const token of stream) if (token.type === "Group") shared.add(token.stream);
      const byStart = captured.get(input) ?? captured.set(input, new Map()).get(input)!;
      if (from < to) byStart.set(from, { to, piece: isOperand ? operand(stream) : stream.layout });
    }

    const groupOf = (inside: InputLevel): Group => {
      const { outer, index } = inside;
      const group = this.changes.has(inside) ? this.finish(inside) : (outer!.level.tokens[index] as Group);
      shared.add(group.stream);
      (captured.get(outer!) ?? captured.set(outer!, new Map()).get(outer!)!).set(index, {
        to: index + 1,
        piece: group,
      });
      return group;
    };
    let given = replacer(match, { valueOf: (extent) => values.get(extent)!, groupOf });
    if (!given) return;
    // If the match only implied its `;`, the replacement does not write one either.
    if (lacksSemicolon && isPunct(given.tokens.at(-1), ";")) given = given.slice(0, given.length - 1);
    const found = given.length === 0 ? deletionOf(match) : match;
    const fresh = this.newline === "\n" ? given : withCrlf(given, shared);
    const old = this.withCaptures(found, captured);
    const reconciler = new Reconciler(leniency, shared);
    const draft = reconciler.reconcile(old, fresh);
    if (draft === old) return;
    const comments = lostComments(old, draft, shared, leniency, this.newline);
    const layout = comments ? reconciler.reconcile(old, fresh, 0, "if-same", comments) : draft;
    refuseStatements(found, layout);
    const kind = kindOf(found, layout);
    if (!kind) return this.record(found, layout);
    const piece = new Group("None", laidOutStream(layout)).asOperand(kind);
    this.record(found, needsComma(found, layout) ? touching(layout.lexicon, piece, new Punct(",")).layout : piece);
  }

  private record({ input, from, to }: Extent, piece: Change["piece"]): void {
    const changesOf = (level: InputLevel): LevelChanges =>
      this.changes.get(level) ?? this.changes.set(level, new LevelChanges()).get(level)!;
    const { byStart } = changesOf(input);
    if (!byStart.get(from)?.push({ to, piece })) byStart.set(from, [{ to, piece }]);
    for (let level = input; level.outer && !changesOf(level.outer).groups.has(level.index); level = level.outer) {
      changesOf(level.outer).groups.add(level.index);
    }
  }

  /** The tokens of an extent with the outermost changes that lie wholly in it. */
  private render(extent: Extent, hasEdges = false): Layout {
    const { input, to: limit } = extent;
    const changes = this.changes.get(input);
    return layoutOf(extent, hasEdges, (index) => {
      const here = changes?.byStart.get(index);
      const change = here?.findLast(({ to }) => to <= limit);
      return change ?? (changes?.groups.has(index) ? this.finish(input.child(index)) : undefined);
    });
  }

  private whole(input: InputLevel): Layout {
    return this.render({ input, from: 0, to: input.length }, true);
  }

  /**
   * Rebuilds a group with all the changes in it. This loops from the innermost group out, since built streams can nest
   * too deeply for recursion.
   */
  private finish(input: InputLevel): Group {
    const unfinished = this.finished.has(input) ? [] : [input];
    for (const level of unfinished) {
      for (const index of this.changes.get(level)!.groups)
        if (!this.finished.has(level.child(index))) unfinished.push(level.child(index));
    }
    for (const level of unfinished.reverse()) {
      this.finished.set(level, withContents(level.outer!.level.tokens[level.index] as Group, this.whole(level)));
    }
    return this.finished.get(input)!;
  }

  /**
   * The tokens of a match, in which each capture is the same piece as in the replacement, so that the two can be
   * compared. The recursion is safe because it goes no deeper than the pattern.
   */
  private withCaptures(
    extent: Extent,
    captured: ReadonlyMap<InputLevel, ReadonlyMap<number, Change>>,
    hasEdges = false,
  ): Layout {
    const { input } = extent;
    const holders = new Set<number>();
    for (let level of captured.keys()) {
      while (level.outer && level !== input && level.outer !== input) level = level.outer;
      if (level.outer === input) holders.add(level.index);
    }
    return layoutOf(extent, hasEdges, (index) => {
      const change = captured.get(input)?.get(index);
      if (change || !holders.has(index)) return change;
      const inside = input.child(index);
      const layout = this.withCaptures({ input: inside, from: 0, to: inside.length }, captured, true);
      return (input.level.tokens[index] as Group).refilled(laidOutStream(layout));
    });
  }
}

/**
 * The layout of an extent, with what `changeAt` gives in place of some tokens. A `Change` is indented to fit its line,
 * whereas a `Group` keeps the indentation of the group that it replaces.
 */
function layoutOf(
  { input, from, to }: Extent,
  hasEdges: boolean,
  changeAt: (index: number) => Change | Group | undefined,
): Layout {
  const { layout } = input.level.stream;
  const { tokens, gaps, shifts, lexicon } = layout;
  let indent = hasEdges ? layout.indent : layout.indentAt(from);
  const builder = new LayoutBuilder(lexicon, indent);
  for (let index = from; index < to;) {
    if (hasEdges || index > from) builder.gap(gaps[index]);
    indent = layout.indentAt(index);
    const change = changeAt(index);
    if (change && "piece" in change) builder.splice(change.piece, indent);
    else builder.piece(change ?? tokens[index]!, shifts?.[index]);
    index = change && "piece" in change ? change.to : index + 1;
  }
  if (hasEdges) builder.gap(gaps[to]);
  return builder.finish();
}

/** A replacement whose own lines end in CRLF. The captures in it stay as they are. */
function withCrlf(layout: Layout, shared: ReadonlySet<TokenStream>): Layout {
  return rewrite(laidOutStream(layout), {
    lexicon: layout.lexicon,
    isDeep: true,
    replace: (token) => (token.type === "Group" && !shared.has(token.stream) ? undefined : token),
    mapGap: (gap) => gap.replace(/\r?\n/g, "\r\n"),
  }).layout;
}

/** The same matches, each after those that it holds, and otherwise still in the order of the text. */
function innermostFirst(matches: readonly Found[]): Found[] {
  const ordered: Found[] = [];
  const open: Found[] = [];
  /**
   * For each level that leads to the latest match, the index of the group that holds the match, or of the match itself.
   */
  const path = new Map<InputLevel, number>();
  const levels: InputLevel[] = [];
  for (const found of matches) {
    const entered: InputLevel[] = [];
    let level: InputLevel | undefined = found.input;
    for (; level && !path.has(level); level = level.outer) entered.push(level);
    while (levels.length > 0 && levels.at(-1) !== level) path.delete(levels.pop()!);
    for (const inner of entered.reverse()) {
      if (inner.outer) path.set(inner.outer, inner.index);
      levels.push(inner);
    }
    path.set(found.input, found.from);
    while (open.length > 0 && (path.get(open.at(-1)!.input) ?? Infinity) >= open.at(-1)!.to) ordered.push(open.pop()!);
    open.push(found);
  }
  return ordered.concat(open.reverse());
}
