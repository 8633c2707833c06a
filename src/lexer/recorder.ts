import { type Diagnostic, hasLineBreak, type Label, printable, type Source, Span } from "../source";
import { charTable } from "./ascii";
import type { Marks } from "./kinds";
import type { Lexicon } from "./lexicon";
import { Refusal } from "./refusal";
import { Entry, SlotWriter, Tag, tagAt, Word } from "./slots";
import { Tape } from "./tape";

/** A lexical fault, at offsets in the lexed range. */
export interface Fault {
  readonly code: string;
  readonly message: string;
  readonly start: number;
  readonly end: number;
  readonly help?: string | undefined;
  readonly labels?: readonly Label[];
}

/** By `Tag`. */
export const OPENERS = ["(", "[", "{", "`", "${"];
/** By `Tag`. */
export const CLOSERS = [")", "]", "}", "`", "}"];

/** How many open groups a stray closing delimiter may close. The bound keeps recovery linear. */
const RECOVERY_DEPTH = 32;

/**
 * The character that keeps the place of a token that the library will supply, such as a host's `${…}`. It starts no
 * token in any dialect, so every scanner hands it to `reject`, and none has to know of it.
 */
export const STAND_IN = "\x01";

/** By byte: the group that a bracket belongs to. */
export const GROUP_TAGS = /* @__PURE__ */ charTable(["()", Tag.Parenthesis], ["[]", Tag.Bracket], ["{}", Tag.Brace]);

/** Whether a closing bracket matches the innermost of the open groups. */
export function closesInnermost(slots: Int32Array, openGroups: readonly number[], bracket: number): boolean {
  return openGroups.length > 0 && tagAt(slots, openGroups[openGroups.length - 1]!) === GROUP_TAGS[bracket];
}

/** What a scanner writes to: it stores tokens, matches delimiters, and throws or collects faults. */
export class Recorder {
  readonly tokens: SlotWriter;
  preambleLength = 0;
  /** In a template of `quote`: what stands for a hole, and so counts as a letter. */
  hole = "";
  private marks: Map<number, Marks> | undefined;
  unread: Map<number, number> | undefined;
  unclosed: Set<number> | undefined;
  /** The positions at which a `STAND_IN` is recorded as a word. Anywhere else it is a stray character. */
  standIns: ReadonlySet<number> | undefined;
  /** By its first token, the entry past each JSX element; `Infinity` while it is open. */
  elementEnds: Map<number, number> | undefined;
  /** Whether brackets without a partner, and the limit on depth, are left to `repairBrackets`. */
  defersBrackets = false;
  /** With `defersBrackets`: the tag of each closing bracket that closed nothing, by its position. */
  strayClosers: Map<number, Tag> | undefined;
  /** With `defersBrackets`: whether more than `maxDepth` groups were open at once. */
  seemsTooDeep = false;
  private isOneLongLine: boolean | undefined;
  /** The entries of the open groups, from the outside in. */
  readonly openGroups: number[] = [];

  constructor(
    readonly lexicon: Lexicon,
    readonly source: Source,
    readonly text: string,
    readonly offset: number,
    readonly maxDepth: number,
    /** Where faults are collected. Without it, the first is thrown. */
    private readonly diagnostics: Diagnostic[] | undefined,
  ) {
    this.tokens = new SlotWriter(text.length);
  }

  /** The entry of the innermost open group, or `Entry.Root`. */
  get innermost(): number {
    const { openGroups } = this;
    return openGroups.length === 0 ? Entry.Root : openGroups[openGroups.length - 1]!;
  }

  span(start: number, end: number): Span {
    return new Span(this.source, this.offset + start, this.offset + end);
  }

  /** Starts a group, and gives its entry. */
  open(tag: Exclude<Tag, Tag.Punct>, start: number): number {
    if (this.openGroups.length >= this.maxDepth && !this.seemsTooDeep) this.exceedDepth(start);
    const entry = this.tokens.add(tag, 0, start, start);
    this.openGroups.push(entry);
    return entry;
  }

  /** Ends a group with the delimiter at `position`. Gives its entry, or `Entry.None` if there is none to end. */
  close(tag: Tag, position: number): number {
    const group = this.innermost;
    if (group === Entry.Root || this.tokens.tag(group) !== tag) return this.closeMismatched(tag, position);
    this.openGroups.pop();
    this.tokens.seal(group, position + 1);
    return group;
  }

  /** Starts a template or a substitution whose marks are the dialect's own. */
  openMarked(tag: Tag.Template | Tag.Substitution, start: number, marks: Marks): void {
    this.open(tag, start);
    (this.marks ??= new Map()).set(start, marks);
  }

  /** Ends the innermost group, whose closing mark stands at `position`, and gives the end of that. */
  closeMarked(position: number): number {
    const group = this.openGroups.pop()!;
    const end = position + this.marksOf(group)[1].length;
    this.tokens.seal(group, end);
    return end;
  }

  /** What opened a group, and what must close it. */
  marksOf(group: number): Marks {
    const tag = this.tokens.tag(group);
    return this.marks?.get(this.tokens.start(group)) ?? [OPENERS[tag]!, CLOSERS[tag]!];
  }

  /** Ends the innermost group where its closing delimiter is missing. */
  abandon(end: number): void {
    const group = this.openGroups.pop()!;
    (this.unclosed ??= new Set()).add(this.tokens.start(group));
    this.tokens.seal(group, end);
  }

  /** Throws the fault or, when lexing tolerantly, notes it. */
  report({ code, message, start, end, help, labels = [] }: Fault): void {
    const span = this.span(start, end);
    help ??= this.lineEndingHelp;
    if (!this.diagnostics) throw new Refusal(code, message, span, help, labels);
    this.diagnostics.push({ code, message, span, labels, help });
  }

  /** Keeps text that could not be read as layout, and gives its end. */
  leaveUnread(start: number, end: number): number {
    (this.unread ??= new Map()).set(start, end);
    return end;
  }

  /** Reports a fault, leaves its text unread, and gives the end of that. */
  reject(fault: Fault): number {
    if (this.standIns?.has(fault.start)) {
      this.tokens.add(Tag.Ident, Word.Plain, fault.start, fault.start + STAND_IN.length);
      return fault.start + STAND_IN.length;
    }
    this.report(fault);
    return this.leaveUnread(fault.start, fault.end);
  }

  /** Refuses to go deeper. Limits are thrown when lexing tolerantly too. */
  refuseDepth(position: number): never {
    const message = `groups are nested more than ${this.maxDepth} deep, the \`maxDepth\` limit`;
    throw new Refusal("too-deep", message, this.span(position, position + 1));
  }

  /** Reports a group whose closing delimiter is missing at `end`. `where` describes that place. */
  reportUnclosed(group: number, end: number, where: string): void {
    const [isTemplate, start] = [this.tokens.tag(group) === Tag.Template, this.tokens.start(group)];
    const [opener, closer] = this.marksOf(group);
    this.report({
      code: isTemplate ? "unterminated-template" : "unclosed-delimiter",
      message: isTemplate ? "unterminated template literal" : `unclosed delimiter \`${printable(opener)}\``,
      start,
      end: start + opener.length,
      labels: [{ span: this.span(end, end), message: `expected \`${printable(closer)}\` ${where}` }],
    });
  }

  /** Reports the closing delimiter `found`, which stands where that of `group` should. */
  reportMismatch(group: number, position: number, found: string): void {
    const start = this.tokens.start(group);
    const [opener, closer] = this.marksOf(group);
    this.report({
      code: "mismatched-delimiter",
      message: `mismatched closing delimiter: expected \`${printable(closer)}\`, found \`${printable(found)}\``,
      start: position,
      end: position + found.length,
      labels: [{ span: this.span(start, start + opener.length), message: `\`${printable(opener)}\` was opened here` }],
    });
  }

  /** Reports a closing bracket that closes nothing. */
  reportStray(tag: Tag, start: number, isAtTop: boolean, labels: readonly Label[] = []): void {
    const message = `unexpected closing delimiter \`${CLOSERS[tag]}\``;
    const help = isAtTop ? "nothing is open here" : `no \`${OPENERS[tag]}\` is left for it to close`;
    this.report({ code: "unexpected-closing-delimiter", message, start, end: start + 1, help, labels });
  }

  /** Ends the groups that are open where the text ends. */
  closeAll(): void {
    const end = this.openGroups.length > 0 ? this.text.trimEnd().length : 0;
    while (this.openGroups.length > 0) {
      const isDeferred = this.defersBrackets && this.tokens.tag(this.innermost) < Tag.Template;
      if (!isDeferred) this.reportUnclosed(this.innermost, end, "before the input ends");
      this.abandon(this.text.length);
    }
  }

  finish(): Tape {
    this.closeAll();
    const { lexicon, source, text, offset, preambleLength, unread, unclosed, marks } = this;
    return new Tape(this.tokens.finish(), {
      lexicon,
      source,
      text,
      offset,
      preambleLength,
      unread,
      unclosed,
      marks,
      fixedSpan: undefined,
    });
  }

  /**
   * Help for a file whose only line endings are carriage returns, in a dialect that does not count them. Such a file is
   * one long line, so a line comment swallows the rest of it, and the fault alone would be baffling.
   */
  private get lineEndingHelp(): string | undefined {
    const { text, lexicon } = this;
    this.isOneLongLine ??= "\r".search(lexicon.lineBreak) < 0 && !text.includes("\n") && text.includes("\r");
    if (!this.isOneLongLine) return undefined;
    return `a carriage return alone ends no line in ${lexicon.title}; end lines with LF or CRLF`;
  }

  /** Groups that were opened on several lines may turn out to end with those lines, and so not to be nested. */
  private exceedDepth(position: number): void {
    const outermost = this.openGroups.length > 0 ? this.tokens.start(this.openGroups[0]!) : position;
    if (!this.defersBrackets || !hasLineBreak(this.text, outermost, position)) this.refuseDepth(position);
    this.seemsTooDeep = true;
  }

  private closeMismatched(tag: Tag, position: number): number {
    const { openGroups, tokens, innermost } = this;
    if (this.defersBrackets) this.strayClosers ??= new Map();
    else if (innermost === Entry.Root) this.reportStray(tag, position, true);
    else this.reportMismatch(innermost, position, CLOSERS[tag]!);
    // The search stops at a substitution, because a bracket inside one never closes a group outside it.
    const match = openGroups
      .slice(-RECOVERY_DEPTH)
      .findLast((group) => tokens.tag(group) === tag || tokens.tag(group) === Tag.Substitution);
    const closes = match !== undefined && this.marksOf(match)[1] === CLOSERS[tag];
    // Braces tell a scanner where code ends and JSX goes on, so no other bracket ends them on a mere guess.
    if (!closes || (this.defersBrackets && tokens.tag(match) < Tag.Brace)) {
      this.strayClosers?.set(position, tag);
      this.leaveUnread(position, position + 1);
      return Entry.None;
    }
    while (this.innermost !== match) this.abandon(position);
    return this.close(tokens.tag(match), position);
  }
}
