import { type Lexicon, Tag, type Tape } from "../../lexer";
import type { Stencil } from "../../quote";
import { compose, lastIndentation, type Shift, shiftBetween, shifted } from "../../source";
import { isMarkupText } from "../model/markup-text";
import { releaseStaleJoints } from "../model/operator-runs";
import type { TokenTree } from "../model/token";

/** The space and comments between two tokens, or `undefined` to leave the choice to the printer. */
export type Gap = string | undefined;

/** A token, or all the tokens of another layout without its two outer gaps. */
export type Piece = TokenTree | Layout;

/**
 * A gap, split into its comments and the space around them. A layout keeps its first and last gap in this form too, so
 * that a loop which appends comments to a stream does not scan them all again at each step.
 */
export interface GapParts {
  /** The space before the first comment. */
  readonly before: string;
  /** From the first comment to the last. */
  readonly comments: string;
  /** The space after the last comment, or all the space if there is none. */
  readonly after: string;
  readonly endsInLineComment: boolean;
}

/** The parts of a gap with nothing in it. */
const NO_GAP: GapParts = { before: "", comments: "", after: "", endsInLineComment: false };

/** Takes a gap apart. */
export function partsOf(lexicon: Lexicon, gap: string | undefined): GapParts {
  if (!gap) return NO_GAP;
  const body = gap.trimEnd();
  const comments = body.trimStart();
  const before = body.slice(0, body.length - comments.length);
  return {
    before,
    comments,
    after: gap.slice(body.length),
    endsInLineComment: lexicon.comments.endsInLineComment(comments),
  };
}

/** The parts with their new lines shifted. */
export function shiftedParts(parts: GapParts, shift: Shift | undefined): GapParts {
  if (!shift) return parts;
  const { before, comments, after } = parts;
  return { ...parts, before: shifted(before, shift), comments: shifted(comments, shift), after: shifted(after, shift) };
}

/** Puts a gap together again. */
export function joinParts({ before, comments, after }: GapParts): string {
  return before + comments + after;
}

/** The lexed stream that a layout was made from, if the layout after its last token is unchanged. */
interface Ends {
  readonly tape: Tape;
  readonly entry: number;
}

/** A template's text, and the value in each of its holes. The value is `undefined` if it was empty or a list. */
interface FilledStencil {
  readonly stencil: Stencil;
  readonly fillings: readonly (Piece | undefined)[];
}

/**
 * Tokens with the gaps around them: `gaps[i]` stands before `pieces[i]`, and one more after the last.
 * Copying the tokens of a spliced stream would make growing a stream in a loop quadratic. So a layout refers to
 * the layouts it was made from, and is flattened once, when its tokens are first needed.
 */
export class Layout {
  /** The byte-order mark and shebang, which are printed only at the start of a text. */
  preamble = "";
  /** Where the comments in the last gap were lexed, if they still stand as they did there. */
  ends: Ends | undefined;
  /** Set for the result of `quote`, which can often be printed from its template's text. */
  filled: FilledStencil | undefined;
  /** Set for a value that a hole must put in parentheses in some places, to keep its meaning. */
  fragility: "negative" | "object" | undefined;
  /** Set if the tokens are children of an element, so that text among them is printed as it is and not as a string. */
  isMarkup = false;
  /** Whether the tokens and gaps are exactly those of the lexed stream that `ends` refers to. */
  isAsLexed = false;
  /** A marker that a layout shares with all the layouts that were made by editing it. */
  private family: object | undefined;
  private isFlat = false;
  private knownLeading: GapParts | undefined;
  private knownTrailing: GapParts | undefined;
  private lineIndents: string[] | undefined;

  constructor(
    readonly lexicon: Lexicon,
    private pieces: Piece[],
    public gaps: Gap[],
    /** For each piece, how the lines inside it are re-indented. */
    public shifts: (Shift | undefined)[] | undefined,
    /** The number of tokens. */
    readonly length: number,
    /** The indentation of the first token's line, which the lines after it are relative to. */
    readonly indent: string,
  ) {}

  /** The default layout of a list of tokens. Tokens that were lexed side by side keep the gap that was between them. */
  static natural(lexicon: Lexicon, tokens: readonly TokenTree[]): Layout {
    const indent = tokens[0] ? indentationOf(tokens[0]) : "";
    const gaps: Gap[] = [];
    let shifts: (Shift | undefined)[] | undefined;
    let shift: Shift | undefined;
    tokens.forEach((token, index) => {
      const gap = index > 0 ? lexedGap(tokens[index - 1], token, lexicon) : undefined;
      gaps.push(shifted(gap, shift));
      if (gap === undefined && index > 0) shift = shiftBetween(indentationOf(token), indent);
      if (shift) (shifts ??= [])[index] = shift;
    });
    gaps.push(undefined);
    const layout = new Layout(lexicon, tokens as TokenTree[], gaps, shifts, tokens.length, indent);
    layout.isFlat = true;
    return layout;
  }

  /** The layout of the inside of a lexed group, or of a whole text. */
  static lexed(tape: Tape, entry: number, tokens: readonly TokenTree[]): Layout {
    const gaps: Gap[] = [];
    let position = tape.innerStart(entry);
    for (const token of tokens) {
      // The tokens of a doc comment after its `#` cover no text of their own.
      gaps.push(!token.hasOwnGap ? undefined : tape.text.slice(position, tape.start(token.entry)));
      if (token.entry >= 0) position = tape.end(token.entry);
    }
    gaps.push(tape.text.slice(position, tape.innerEnd(entry)));
    const indent = tape.indentationAt(tokens[0] ? tape.start(tokens[0].entry) : position + gaps[0]!.search(/\S|$/));
    const layout = new Layout(tape.lexicon, tokens as TokenTree[], gaps, undefined, tokens.length, indent);
    layout.isFlat = true;
    layout.ends = { tape, entry };
    layout.isAsLexed = true;
    if (entry < 0) layout.preamble = tape.text.slice(0, tape.lexed.preambleLength);
    return layout;
  }

  /** The tokens. Reading this flattens the layout, after which `gaps` and `shifts` have an entry for each token. */
  get tokens(): readonly TokenTree[] {
    if (!this.isFlat) this.flatten();
    return this.pieces as TokenTree[];
  }

  get leading(): Gap {
    return this.gaps[0];
  }

  get trailing(): Gap {
    return this.gaps[this.gaps.length - 1];
  }

  /** Whether this is a plain list of tokens, with no gap before the first or after the last. */
  get isBare(): boolean {
    return this.leading === undefined && this.trailing === undefined;
  }

  /** What this shares with the layouts that it is related to by edits, and with no other. */
  get lineage(): object {
    return (this.family ??= {});
  }

  /** Notes that this was made by editing `old`. */
  descendFrom(old: Layout): void {
    this.family = old.lineage;
  }

  /** Whether one of the two came from editing the other, or both from editing a third. */
  isRelatedTo(other: Layout): boolean {
    return this.family !== undefined && this.family === other.family;
  }

  /** The indentation that the lines inside a token are relative to, once it is shifted to its place here. */
  placedIndentation(index: number): string {
    const own = indentationOf(this.tokens[index]!);
    const shift = this.shifts?.[index];
    return shift ? shift.indent + own.slice(shift.strip) : own;
  }

  /** Whether the tokens were lexed between braces, so that the outer gaps are those that their author wanted there. */
  get wasInBraces(): boolean {
    const { ends } = this;
    return ends !== undefined && ends.entry >= 0 && ends.tape.tag(ends.entry) === Tag.Brace;
  }

  get leadingParts(): GapParts {
    return (this.knownLeading ??= partsOf(this.lexicon, this.leading));
  }

  get trailingParts(): GapParts {
    return (this.knownTrailing ??= partsOf(this.lexicon, this.trailing));
  }

  /** Stores the parts of the first and last gap, if the caller has them, to spare working them out again. */
  knowParts(leading: GapParts | undefined, trailing: GapParts | undefined): void {
    this.knownLeading = leading;
    this.knownTrailing = trailing;
  }

  /** The tokens from `from` up to `to`, with the gaps between them. */
  slice(from: number, to: number): Layout {
    const tokens = this.tokens.slice(from, to);
    const gaps = tokens.length === 0 ? [undefined] : [undefined, ...this.gaps.slice(from + 1, to), undefined];
    return new Layout(this.lexicon, tokens, gaps, this.shifts?.slice(from, to), tokens.length, this.indentAt(from));
  }

  /** The indentation of the line that the token at an index stands on. `tokens` must have been read. */
  indentAt(index: number): string {
    return (this.lineIndents ??= this.findLineIndents())[index]!;
  }

  private findLineIndents(): string[] {
    let indent = this.indent;
    return this.gaps.map((gap, index) => {
      // Text between tags breaks lines as a gap does.
      const previous = this.pieces[index - 1] as TokenTree | undefined;
      const text = isMarkupText(previous) ? shifted(previous.text, this.shifts?.[index - 1]) : undefined;
      indent = lastIndentation(gap) ?? lastIndentation(text) ?? indent;
      return indent;
    });
  }

  private flatten(): void {
    if (this.pieces.some((piece) => piece instanceof Layout)) this.inlineLayouts();
    const tokens = this.pieces as TokenTree[];
    releaseStaleJoints(tokens, this.lexicon);
    for (let index = 1; index < tokens.length; index++) {
      // When neighbouring slices are joined again, the gap between them is restored. In `return⏎x`, that line break has
      // a meaning.
      this.gaps[index] ??= shifted(lexedGap(tokens[index - 1], tokens[index]!, this.lexicon), this.shifts?.[index]);
    }
    this.isFlat = true;
  }

  private inlineLayouts(): void {
    const tokens: TokenTree[] = [];
    const gaps: Gap[] = [this.leading];
    let shifts: (Shift | undefined)[] | undefined;
    const stack = [{ layout: this as Layout, index: 0, shift: undefined as Shift | undefined }];
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const { layout } = top;
      const index = top.index++;
      if (index === layout.pieces.length) {
        stack.pop();
        continue;
      }
      if (index > 0) gaps.push(shifted(layout.gaps[index], top.shift));
      const piece = layout.pieces[index]!;
      const shift = compose(layout.shifts?.[index], top.shift);
      if (piece instanceof Layout) stack.push({ layout: piece, index: 0, shift });
      else if (tokens.push(piece) && shift) (shifts ??= [])[tokens.length - 1] = shift;
    }
    gaps.push(this.trailing);
    [this.pieces, this.gaps, this.shifts] = [tokens, gaps, shifts];
  }
}

/** What stood between two tokens, if they were lexed side by side in this dialect. */
function lexedGap(left: TokenTree | undefined, right: TokenTree, lexicon: Lexicon): Gap {
  const { tape } = right;
  return left?.precedes(right) && tape.lexicon === lexicon
    ? tape.text.slice(right.previousEnd, tape.start(right.entry))
    : undefined;
}

/** The indentation that the lines inside a token are relative to. */
export function indentationOf(token: TokenTree): string {
  if (token.entry >= 0) return token.tape.indentationAt(token.tape.start(token.entry));
  if (token.type !== "Group") return "";
  const { layout } = token.stream;
  return token.delimiter === "None" ? layout.indent : (lastIndentation(layout.trailing) ?? layout.indent);
}
