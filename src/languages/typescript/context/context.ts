import { Bond, Char, Entry, type Recorder, type SlotWriter, Tag } from "../../../lexer";
import { hasLineBreak } from "../../../source";
import { OPERATORS } from "../grammar/operators";
import { LevelTracker } from "./level-tracker";
import { type GroupInfo, GroupKind, JSX_ELEMENT } from "./lexeme";
import { SPECIAL_WORDS } from "./word-sets";

/** How far the tokens of one open group have been followed. */
interface FollowedGroup {
  readonly group: number;
  readonly tracker: LevelTracker;
  /** The last token that was followed, or `Entry.None`. */
  last: number;
  /** The first token of the JSX element that is being passed over, or `Entry.None`. */
  element: number;
}

const TOP: GroupInfo = { kind: GroupKind.Statements, functionKind: { isAsync: undefined, isGenerator: false } };
const MAY_END_OPERAND = "!+->";

/**
 * Tells a regular expression from division, and a JSX tag from `<`. That takes grammar, but the scanner seldom needs to
 * ask, so nothing is tracked while it runs. Each question reads the stored tokens of the open groups from where the
 * last one left off, so no token is read twice.
 */
export class Context {
  private readonly tokens: SlotWriter;
  private readonly text: string;
  private readonly levels: FollowedGroup[] = [];

  constructor(private readonly recorder: Recorder) {
    this.tokens = recorder.tokens;
    this.text = recorder.text;
  }

  /** Whether the `/` or `<` at `position` starts an operand. */
  startsOperand(position: number): boolean {
    const { tokens, text } = this;
    const previous = tokens.before(tokens.limit);
    // The token before usually settles the question, if at most one space comes between.
    if (previous >= 0 && tokens.end(previous) >= position - (text.charCodeAt(position - 1) === Char.Space ? 1 : 0)) {
      const tag = tokens.tag(previous);
      if (tag === Tag.Literal || (tag === Tag.Ident && !SPECIAL_WORDS.has(this.textOf(previous)))) return false;
      if (tag === Tag.Punct && text[position] === "/" && !MAY_END_OPERAND.includes(this.textOf(previous))) return true;
    }
    const { tracker, last } = this.catchUp();
    const startsLine = last === Entry.None || hasLineBreak(text, tokens.end(last), position);
    return tracker.expectsOperand(startsLine, text.slice(position, position + 2));
  }

  /** Whether the template literal that is being scanned has a tag. */
  isInTaggedTemplate(): boolean {
    return this.catchUp().tracker.info.isTaggedTemplate ?? false;
  }

  /** Notes that the tokens from `first` up to `end` are one JSX element. */
  markElement(first: number, end: number): void {
    (this.recorder.elementEnds ??= new Map()).set(first, end);
  }

  private textOf(entry: number): string {
    return this.text.slice(this.tokens.start(entry), this.tokens.end(entry));
  }

  /** Follows every open group up to the end of the stored tokens, and gives the innermost. */
  private catchUp(): FollowedGroup {
    const { levels } = this;
    const { openGroups } = this.recorder;
    if (levels.length === 0) this.enter(Entry.Root, TOP);
    while (levels.length > 1 && levels.at(-1)!.group !== openGroups[levels.length - 2]) levels.pop();
    while (levels.length <= openGroups.length) {
      const group = openGroups[levels.length - 1]!;
      this.enter(group, this.follow(levels.at(-1)!, this.tokens.after(group))!);
    }
    this.follow(levels.at(-1)!, this.tokens.limit);
    return levels.at(-1)!;
  }

  private enter(group: number, info: GroupInfo): void {
    const tracker = new LevelTracker(info, (parentheses) => this.holdsParameters(parentheses));
    this.levels.push({ group, tracker, last: Entry.None, element: Entry.None });
  }

  /** Feeds a level's tokens before `limit` to its tracker. Tells what is inside the last of them. */
  private follow(level: FollowedGroup, limit: number): GroupInfo | undefined {
    const { tokens, elementEnds } = this.recorder;
    const { tracker, group } = level;
    const first = group === Entry.Root ? tokens.first : tokens.after(group);
    let info: GroupInfo | undefined;
    for (let entry = level.last === Entry.None ? first : tokens.skip(level.last); entry < limit;) {
      const startsLine =
        level.last !== Entry.None && hasLineBreak(this.text, tokens.end(level.last), tokens.start(entry));
      const tag = tokens.tag(entry);
      level.last = entry;
      if (entry < (elementEnds?.get(level.element) ?? 0)) {
        info = { kind: GroupKind.Expression, functionKind: tracker.functionKind };
      } else if (elementEnds?.has(entry)) {
        level.element = entry;
        tracker.step({ tag: Tag.Literal, text: JSX_ELEMENT, startsLine, entry });
      } else {
        const text =
          tag === Tag.Punct
            ? this.storedOperatorAt(entry, limit, tracker)
            : tag === Tag.Ident
              ? this.textOf(entry)
              : "";
        for (let rest = tag === Tag.Punct ? text.length - 1 : 0; rest > 0; rest--)
          level.last = tokens.after(level.last);
        info = tracker.step({ tag, text, startsLine, entry });
      }
      entry = tokens.skip(level.last);
    }
    return info;
  }

  /** The operator that starts at a stored Punct. While the scanner runs, there are no token objects to ask. */
  private storedOperatorAt(first: number, limit: number, tracker: LevelTracker): string {
    const { tokens } = this;
    let run = this.textOf(first);
    if (run === ">" && tracker.isInAngles) return run;
    for (let entry = first; run.length < OPERATORS.longest && tokens.bond(entry) === Bond.Joint;) {
      entry = tokens.after(entry);
      if (entry >= limit || tokens.tag(entry) !== Tag.Punct) break;
      run += this.textOf(entry);
    }
    return run.slice(0, OPERATORS.lengthAt(run, 0));
  }

  /**
   * Whether parentheses in a type hold the parameters of a function. TypeScript says so for `()`, `(...`, `(a)`, and a
   * name or pattern that is followed by `:`, `,`, `?` or `=`.
   */
  private holdsParameters(group: number): boolean {
    const { tokens } = this;
    const [first, end] = [tokens.after(group), tokens.skip(group)];
    if (first === end || tokens.tag(first) === Tag.Punct) return first === end || this.textOf(first) === ".";
    if (tokens.tag(first) === Tag.Parenthesis || tokens.tag(first) === Tag.Literal) return false;
    const second = tokens.skip(first);
    if (second === end) return tokens.tag(first) === Tag.Ident && !/^(void|null|true|false)$/.test(this.textOf(first));
    return tokens.tag(second) === Tag.Punct && ":,?=".includes(this.textOf(second));
  }
}
