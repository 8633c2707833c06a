import { inTextOrder, type Shift, shiftBetween, type Span } from "../../source";
import { misplaced } from "../../splice";
import {
  type Gap,
  type Group,
  isMarkupText,
  laidOutStream,
  type Layout,
  LayoutBuilder,
  printPlaced,
  TokenError,
  type TokenStream,
  type TokenTree,
  withContents,
} from "../../tokens";
import type { InputLevel } from "../input/input-level";
import type { Found } from "../search/search";
import { type Changes, groupOf } from "./changes";
import { fitChanges } from "./fitting";
import { placeChanges, type PlacedChange, remainderOf } from "./seams";

/** A level that has outermost changes, or leads to one that has. */
interface ChangedLevel {
  readonly input: InputLevel;
  readonly placed: readonly PlacedChange[];
  /** The indexes of the groups that stay, but hold changes. */
  readonly groups: readonly number[];
}

/** An edit whose match is still as the search found it. */
interface FoundEdit {
  readonly span: Span;
  readonly text: string;
  readonly match: Found;
}

/** The outermost changes to an input, fitted and checked. They can be had as a new stream, or as edits of the text. */
export class RewriteResult {
  /** The levels, each before those inside it. */
  private readonly levels: ChangedLevel[] = [];

  /** Throws the faults of all the changes that would break the code, as one error. */
  constructor(top: InputLevel, all: Changes, newline: string) {
    const faults: TokenError[] = [];
    const inputs = [top];
    for (const input of inputs) {
      const { changes, groups } = all.within({ input, from: 0, to: input.length });
      const placed = changes.length === 0 ? [] : placeChanges(input, fitChanges(input, changes, faults), newline);
      for (const change of placed) if (strandsDirective(input, change)) faults.push(strandedFault(change));
      this.levels.push({ input, placed, groups });
      for (const index of groups) inputs.push(input.child(index));
    }
    if (faults.length > 0) throw TokenError.from(inTextOrder(faults.flatMap(({ diagnostics }) => diagnostics)));
  }

  stream(): TokenStream {
    const top = this.levels[0]!;
    const { stream } = top.input.level;
    if (top.placed.length + top.groups.length === 0) return stream;
    const rebuilt = new Map<InputLevel, Group>();
    for (const level of this.levels.slice(1).reverse())
      rebuilt.set(level.input, withContents(groupOf(level.input), changedLayout(level, rebuilt)));
    const layout = changedLayout(top, rebuilt);
    layout.preamble = stream.layout.preamble;
    layout.ends = layout.trailing === stream.layout.trailing ? stream.layout.ends : undefined;
    return laidOutStream(layout);
  }

  /** The edits, in the order of the text. */
  edits(): FoundEdit[] {
    const edits = this.levels.flatMap(({ input, placed }) => placed.map((change) => editOf(input, change)));
    return edits.sort((a, b) => a.span.start - b.span.start);
  }
}

function changedLayout({ input, placed, groups }: ChangedLevel, rebuilt: ReadonlyMap<InputLevel, Group>): Layout {
  const { tokens, gaps, shifts, lexicon, indent } = input.level.stream.layout;
  const builder = new LayoutBuilder(lexicon, indent);
  /** The text since the last token, which is `undefined` as long as it is left to the printer. */
  let gap: Gap;
  const addText = (text: Gap): void => void (gap = gap === undefined ? text : gap + (text ?? ""));
  const addPiece = (piece: Layout | TokenTree, shift: Shift | undefined): void => {
    builder.gap(gap);
    builder.piece(piece, shift);
    gap = undefined;
  };
  for (let index = 0, nextChange = 0, nextGroup = 0, taken = 0; ;) {
    const change = placed[nextChange]?.from === index ? placed[nextChange++] : undefined;
    addText(gaps[index] && remainderOf(gaps[index], taken, change?.takenBefore ?? 0));
    if (index === tokens.length) break;
    if (change) {
      addText(change.lead || undefined);
      if (change.core.length > 0) addPiece(change.core, shiftBetween(change.core.indent, change.indent));
      addText(change.trail || undefined);
    } else {
      const isRebuilt = groups[nextGroup] === index;
      addPiece(isRebuilt ? rebuilt.get(input.child(groups[nextGroup++]!))! : tokens[index]!, shifts?.[index]);
    }
    [index, taken] = [change?.to ?? index + 1, change?.takenAfter ?? 0];
  }
  builder.gap(gap);
  return builder.finish();
}

/** The text of new tokens in their level. Directly in a template literal, code is put in a substitution. */
function textOf(input: InputLevel, { core, indent, from }: PlacedChange): string {
  if (core.length === 0) return "";
  const group = input.outer && groupOf(input);
  core.isMarkup = input.markup.owners[from] !== undefined;
  if (group?.delimiter !== "Template") return printPlaced(core, { indent });
  return String(withContents(group, core)).slice(group.spanOpen.text.length, -group.spanClose.text.length);
}

function editOf(input: InputLevel, change: PlacedChange): FoundEdit {
  const { tokens } = input.level;
  const [first, last] = [tokens[change.from]!, tokens[change.to - 1]!];
  const { tape } = first;
  const text = change.lead + textOf(input, change) + change.trail;
  // Of text between tags that has changed only at its end, the edit leaves the rest alone.
  const kept = change.from < change.match.from && isMarkupText(first) ? first.text : "";
  let same = 0;
  while (same < text.length && text[same] === kept[same]) same++;
  const span = tape.span(tape.start(first.entry) - change.takenBefore + same, tape.end(last.entry) + change.takenAfter);
  return { span, text: text.slice(same), match: change.match };
}

/** Whether a change has had to put a comment such as `// @ts-expect-error` on one line with the code that was below it. */
function strandsDirective(input: InputLevel, change: PlacedChange): boolean {
  const { stream } = input.level;
  const directive = stream.lexicon.grammar?.strandedDirective;
  if (!directive || !stream.isLexed || !input.level.spanOf(change.from, change.to).text.includes("//")) return false;
  const { span, text } = editOf(input, change);
  return (text.match(directive)?.length ?? 0) > (span.text.match(directive)?.length ?? 0);
}

function strandedFault({ match: { input, from, to } }: PlacedChange): TokenError {
  const message =
    "this cannot be replaced, as a comment in it would no longer stand above the line that it is meant for";
  return misplaced(message, input.level.spanOf(from, to), "change this place by hand");
}
