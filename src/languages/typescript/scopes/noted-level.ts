import { type RangeNote, read, type Row, type Rule } from "../../../grammar";
import type { TokenTree } from "../../../tokens";
import { Noted } from "../grammar/notes";

/** The first words of the statements for which the compiler writes no code. */
const ERASED: ReadonlySet<string> = new Set([";", "import", "interface", "module", "namespace", "type"]);

/** One level of tokens, with what the grammar has noted about it in the order of the text. */
export class NotedLevel {
  readonly tokens: readonly TokenTree[];
  /** By index: the note about the word there. */
  readonly words: (Noted | undefined)[];
  /** By index: the rule for the inside of the group there. */
  readonly insides: readonly (Rule | undefined)[] = [];
  /** By the index at which a declarator starts: its last token. */
  readonly declaratorEnds: (TokenTree | undefined)[] = [];
  /** The index of the token that is next. */
  index = 0;
  /** The ranges that have not begun yet. The last begins first, and holds any others that begin with it. */
  private readonly ranges: RangeNote[] = [];
  private readonly statementStarts: readonly number[] = [];

  /** Without a rule, nothing is noted. */
  constructor(
    readonly row: Row,
    readonly rule: Rule | undefined,
  ) {
    this.tokens = this.row.items as TokenTree[];
    this.words = new Array<Noted | undefined>(this.row.length);
    if (!rule) return;
    const notes: RangeNote[] = [];
    const { insides, unread, parts } = read(this.row, rule, notes);
    this.insides = insides;
    this.statementStarts = parts;
    for (const [from, to] of unread) notes.push({ kind: Noted.Unread, from, to });
    for (const note of notes) {
      if (note.kind < Noted.Block) this.words[note.from] = note.kind;
      else if (note.kind === Noted.Declarator) this.declaratorEnds[note.from] = this.tokens[note.to - 1];
      else if (note.from < note.to) this.ranges.push(note);
    }
    this.ranges.sort((a, b) => b.from - a.from || a.to - b.to);
  }

  /** Takes the outermost range that begins at the next token, if one is left. */
  takeRange(): RangeNote | undefined {
    return this.ranges.at(-1)?.from === this.index ? this.ranges.pop() : undefined;
  }

  /** Whether these statements, apart from any namespaces among them, make the namespace around them a value. */
  get hasCode(): boolean {
    const { texts } = this.row;
    return this.statementStarts.some((start) => {
      while (texts[start] === "export" || texts[start] === "declare") start++;
      return !ERASED.has(texts[start]!);
    });
  }

  /** Whether the function that is noted from the next token on is `async`. */
  startsAsync(isArrow: boolean): boolean {
    const { texts } = this.row;
    if (isArrow) return texts[this.index] === "async" && texts[this.index + 1] !== "=>";
    // The note begins after the name. Of a function that has none, `*` or `function` is passed in its place.
    let before = this.index - 2;
    while (texts[before] === "#" || texts[before] === "*" || texts[before] === "function") before--;
    return texts[before] === "async";
  }
}
