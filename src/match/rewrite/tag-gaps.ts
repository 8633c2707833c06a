import type { AttributeOutline, ElementOutline } from "../../grammar";
import { hasLineBreak, lastIndentation, newlineOf, type Shift, shiftBetween, shifted } from "../../source";
import type { Layout } from "../../tokens";
import { hasNewComment } from "./common-ends";

/** The gaps of a tag in a match, which are given out from left to right to the tag that replaces it. */
export class TagGaps {
  private readonly shift: Shift | undefined;
  /** What starts the line of an attribute, if the attributes have lines of their own. */
  private readonly line: string | undefined;
  /** By the index of a gap, the length of the comment at its start that has been given out already. */
  private readonly given = new Map<number, number>();

  constructor(
    private readonly old: Layout,
    private readonly element: ElementOutline,
    indent: string,
  ) {
    const { from, attributes, attributesFrom, attributesEnd } = element;
    this.shift = shiftBetween(old.indentAt(from), indent);
    const lines = attributes.map(({ from }) => lastIndentation(old.gaps[from])).findLast((each) => each !== undefined);
    const newline = newlineOf(old.gaps.slice(attributesFrom, attributesEnd).join(""));
    this.line = lines === undefined ? undefined : shifted(newline + lines, this.shift);
  }

  /** The gap before an attribute that has the gap `own` in the replacement, and takes the place `slot` if any. */
  before(own: string, slot: AttributeOutline | undefined, previous: AttributeOutline | undefined): string {
    if (hasNewComment(own, slot && this.old.gaps[slot.from])) return own;
    if (slot) return this.at(slot.from) || (this.line ?? own);
    if (this.line === undefined) return own;
    return (previous ? this.commentAfter(previous) : "") + this.line;
  }

  /** The gap before the end of the tag, unless it does not suit the new tag. */
  atEnd(endsAlike: boolean, hasAttributes: boolean): string | undefined {
    const gap = this.at(this.element.attributesEnd);
    return (hasLineBreak(gap) ? hasAttributes : endsAlike) ? gap : undefined;
  }

  private at(index: number): string {
    return shifted((this.old.gaps[index] ?? "").slice(this.given.get(index)), this.shift);
  }

  /** The comment that ends the line of an attribute. It stays on that line when a new attribute comes after it. */
  private commentAfter({ to }: AttributeOutline): string {
    const gap = this.old.gaps[to] ?? "";
    const [start = 0, end = 0] = this.old.lexicon.comments.find(gap)[0] ?? [];
    const comment = gap.slice(0, end).trimEnd();
    if (hasLineBreak(gap.slice(0, start)) || !/^[ \t]*\r?\n/.test(gap.slice(comment.length))) return "";
    this.given.set(to, comment.length);
    return comment;
  }
}
