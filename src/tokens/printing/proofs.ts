import { Atom, type Delimiter, type Lexicon, type Probe, type Sighting, STAND_IN, Tag } from "../../lexer";
import { MAX_PRINT_ROUNDS } from "../../source";
import { isSymbol, type TokenTree } from "../model/token";
import { escapeEnd } from "./spacing";

// A defined dialect's rules can match any text, so no table can say which of its tokens would fuse. Instead the printer
// asks the scanner how it reads each printed token, and changes the layout around those that it misreads.

/** A change to the layout on the two sides of a stretch of text. */
interface Fix {
  readonly before: string;
  /** `undefined` takes the space away. */
  readonly after: string | undefined;
}

const NO_FIX: Fix = { before: "", after: "" };

/** A token, an operator, a delimiter or a comment, as it was printed. */
interface PrintedPiece {
  readonly gap: string;
  readonly text: string;
  /** Tests whether the scanner read it correctly. A part of a template has no test, as only the whole can tell. */
  reads: ((scanned: Sighting) => boolean) | undefined;
  /** The index of the piece at which that test starts: this one, or for a template's closer, its opener. */
  from: number;
  /** The closing mark of the substitution that directly holds it, if one does. */
  closer: string | undefined;
  /** Whether it follows a part of a template, so that any layout before it would be text. */
  readonly isInText: boolean;
  /** Whether it is a host's code, which this dialect's scanner is never given. */
  isHidden: boolean;
  /** How many fixes were tried. */
  attempts: number;
}

interface OpenGroup {
  readonly delimiter: Delimiter;
  readonly closer: string;
  readonly opener: number;
}

const isComment = ({ tag, isFaulty }: Sighting): boolean => tag === undefined && !isFaulty;
const isBracket = ({ tag }: Sighting): boolean => tag !== undefined && tag < Tag.Template;
const isOperator = ({ tag }: Sighting): boolean => tag === Tag.Punct;
const isWord = ({ tag }: Sighting): boolean => tag === Tag.Ident;
// A template that has lost its substitutions reads as a string.
const isTemplate = ({ tag }: Sighting): boolean => tag === Tag.Template || tag === Tag.Literal;

/** How many characters on each side of an excerpt are there for rules that look behind or ahead. */
const CONTEXT = 64;

/**
 * Scans the tokens of a printed text again, in linear time. A misread token may run on to the end of the text, and so
 * may each one after it, as SQL's strings do on lines of their own. Once that has cost as much as reading the text, the
 * rest are scanned in excerpts. The last round finds no misread token, so it always scans the text itself.
 */
class Rereader {
  private readonly probe: Probe;
  private overrun = 0;

  constructor(
    private readonly probeOf: (text: string) => Probe,
    private readonly text: string,
  ) {
    this.probe = probeOf(text);
  }

  /** Scans the token that was printed from `start` to `end`. `nextEnd` gives the end of the token after it. */
  scan(start: number, end: number, closer: string | undefined, nextEnd: () => number): ReturnType<Probe> {
    if (this.overrun <= this.text.length + CONTEXT) {
      const found = this.probe(start, closer);
      this.overrun += Math.max(0, found.end - end);
      return found;
    }
    const offset = Math.max(0, start - CONTEXT);
    const found = this.probeOf(this.text.slice(offset, nextEnd() + CONTEXT))(start - offset, closer);
    return { ...found, end: found.end + offset };
  }
}

/** Printed text that is yet to be read back and corrected. */
export class Proofs {
  private readonly pieces: PrintedPiece[] = [];
  private readonly groups: OpenGroup[] = [];

  constructor(
    private readonly lexicon: Lexicon,
    private readonly probeOf: (text: string) => Probe,
  ) {}

  /** Adds what the writer wrote. */
  add(gap: string, atom: Atom, text: string, token: TokenTree | undefined): void {
    const last = this.pieces.at(-1);
    if (last?.reads && !last.isInText) gap = escapeEnd(this.lexicon, last.text, gap) + gap;
    const space = gap === "" || gap === " " ? gap : this.addComments(gap);
    if (atom === Atom.Punctuation) {
      this.addPunctuation(space, text);
    } else if (atom === Atom.Delimiter && !isSymbol(token)) {
      this.push(space, text, undefined);
    } else if (token?.type === "Literal") {
      const form = token.text === text ? token.formCode : undefined;
      this.push(space, text, ({ tag, detail }) => tag === Tag.Literal && detail === (form ?? detail));
      // Whether a symbol ends a substitution depends on those before it, so only the test of the whole template tells.
      if (atom === Atom.Delimiter) this.pieces.at(-1)!.closer = undefined;
    } else {
      this.push(space, text, isWord);
    }
  }

  /** Says that the latest text is a host's code. Its neighbours are read back as `lexInside` would read them. */
  hideLatest(): void {
    this.pieces.at(-1)!.isHidden = true;
  }

  /** Says that the latest text opened a group. */
  opened(delimiter: Delimiter, closer: string): void {
    const opener = this.pieces.length - 1;
    if (delimiter !== "Template" && delimiter !== "Substitution") this.pieces[opener]!.reads = isBracket;
    this.groups.push({ delimiter, closer, opener });
  }

  /** Says that a group has ended: with the latest text, unless tolerant lexing found no `closer`. */
  closed(closer: string): void {
    const { delimiter, opener } = this.groups.pop()!;
    const last = this.pieces.at(-1)!;
    if (closer === "" || delimiter === "Substitution") return;
    last.reads = delimiter === "Template" ? isTemplate : isBracket;
    if (delimiter !== "Template") return;
    last.from = opener;
    last.closer = this.pieces[opener]!.closer;
  }

  /** The text, with gaps changed so that each token reads back as itself. A gap stays as it was if nothing helps. */
  corrected(): string {
    // The last token needs a gap after it too.
    this.push("", "", undefined);
    let fixes: readonly Fix[] = [NO_FIX];
    const hides = this.pieces.some(({ isHidden }) => isHidden);
    for (let round = 0; ; round++) {
      const { text, starts } = this.compose(fixes, hides);
      const misread = round < MAX_PRINT_ROUNDS ? this.findMisread(text, starts, fixes.length) : [];
      if (misread.length === 0) return hides ? this.compose(fixes, false).text : text;
      if (round === 0) fixes = this.fixes();
      for (const piece of misread) piece.attempts++;
    }
  }

  /** The changes to try, from the smallest to the largest. The last entry changes nothing, and means giving up. */
  private fixes(): Fix[] {
    const { comments, lineBreaksMatter } = this.lexicon;
    const comment = comments.inline("");
    const fixes: Fix[] = [
      { before: "", after: " " },
      { before: " ", after: "" },
      { before: " ", after: " " },
      { before: "", after: undefined },
    ];
    if (comment !== "") {
      fixes.push({ before: "", after: comment }, { before: " ", after: comment });
      fixes.push({ before: " ", after: ` ${comment} ` });
    }
    if (!lineBreaksMatter) fixes.push({ before: "", after: "\n" }, { before: "\n", after: "\n" });
    return [NO_FIX, ...fixes, NO_FIX];
  }

  private compose(fixes: readonly Fix[], hides: boolean): { text: string; starts: number[] } {
    const { pieces } = this;
    const gaps = pieces.map(({ gap }) => gap);
    pieces.forEach(({ attempts, from }, index) => {
      if (attempts === 0) return;
      const { before, after } = fixes[attempts]!;
      if (!pieces[from]!.isInText && !gaps[from]!.endsWith(before)) gaps[from] += before;
      const next = gaps[index + 1]!;
      if (pieces[index + 1]!.isInText) return;
      gaps[index + 1] = after === undefined ? next.replace(/^ +$/, "") : after + next;
    });
    let text = "";
    const starts = pieces.map((piece, index) => {
      const own = hides && piece.isHidden ? STAND_IN : piece.text;
      text += gaps[index]! + own;
      return text.length - own.length;
    });
    return { text, starts };
  }

  private findMisread(text: string, starts: readonly number[], fixCount: number): PrintedPiece[] {
    const rereader = new Rereader(this.probeOf, text);
    let latest = -1;
    return this.pieces.filter(({ text: own, reads, from, closer, attempts }, index) => {
      // A template is tested only once all the tokens in it are read correctly.
      if (!reads || latest >= from || (attempts > 0 && attempts === fixCount - 1)) return false;
      const end = starts[index]! + own.length;
      const scanned = rereader.scan(starts[from]!, end, closer, () => this.nextEnd(index, starts));
      if (scanned.end === end && reads(scanned)) return false;
      latest = index;
      return true;
    });
  }

  /** Where the text after the one at an index ends. A token may join the next across comments, so it looks past them. */
  private nextEnd(index: number, starts: readonly number[]): number {
    const { pieces } = this;
    let next = index + 1;
    while (pieces[index]!.reads !== isComment && pieces[next]!.reads === isComment) next++;
    return starts[next]! + pieces[next]!.text.length;
  }

  private addPunctuation(gap: string, run: string): void {
    const { operators } = this.lexicon;
    const last = this.pieces.at(-1);
    // Two of a Punct that splits mean the same when they are read back as one operator.
    if (gap === "" && last?.reads === isOperator && operators.splits(last.text + run)) {
      this.pieces.pop();
      [gap, run] = [last.gap, last.text + run];
    }
    for (let from = 0, to; from < run.length; from = to) {
      to = from + operators.lengthAt(run, from);
      this.push(from === 0 ? gap : "", run.slice(from, to), isOperator);
    }
  }

  /** Adds the comments of a gap, and gives the space after the last. */
  private addComments(gap: string): string {
    let position = 0;
    for (const [start, end] of this.lexicon.comments.find(gap)) {
      this.push(gap.slice(position, start), gap.slice(start, end), isComment);
      position = end;
    }
    return gap.slice(position);
  }

  private push(gap: string, text: string, reads: PrintedPiece["reads"]): void {
    const group = this.groups.at(-1);
    const closer = group?.delimiter === "Substitution" ? group.closer : undefined;
    const isInText = group?.delimiter === "Template";
    this.pieces.push({ gap, text, reads, from: this.pieces.length, closer, isInText, isHidden: false, attempts: 0 });
  }
}
