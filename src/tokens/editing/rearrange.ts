import type { PunctKind } from "../../lexer";
import { hasLineBreak, lastIndentation, shiftBetween, shifted, withNewline } from "../../source";
import { originFinder } from "../layout/alignment";
import { indentedAs } from "../layout/closing-up";
import { divideGap, joinTails } from "../layout/comment-owners";
import type { Layout } from "../layout/layout";
import { LayoutBuilder } from "../layout/layout-builder";
import { Punct } from "../model/punct";
import { laidOutStream, type Replacement, TokenStream, toStream } from "../model/stream";
import { isGroup, isPunct } from "../model/token";
import { TokenError } from "../model/token-error";
import { describeValue, isIterable } from "../quoting/scalars";
import { ListSyntax } from "./piece-bounds";
import { type ListPiece, PieceList, type PieceSpacing } from "./piece-list";

/** A piece of the new list. */
interface PlacedPiece extends ListPiece {
  /** The index of the old piece that it was made from. */
  readonly origin: number | undefined;
}

const NO_COMMENTS: Omit<ListPiece, "code" | "separator"> = { head: "", margin: undefined, beside: "", tail: "" };

const countLines = ({ before, after }: PieceSpacing): number => (before + after).split("\n").length;

/** Writes the pieces that a user chose, in the style of the list that they came from. */
class Rearranger {
  private readonly old: Layout;
  private readonly newline: string;
  private readonly syntax: ListSyntax;
  private readonly list: PieceList;
  private readonly builder: LayoutBuilder;
  /** The indentation of the line that is being written. */
  private indent: string;
  /** Whether the pieces are lines, which hold any separators of their own. */
  private readonly isLines: boolean;
  /** The separator that each of those lines but the last ends with, or `""`. */
  private readonly lineEnding: string;
  /** The separator for a piece that has none, as the list spells it. */
  private readonly usualSeparator: Layout | undefined;

  constructor(
    private readonly stream: TokenStream,
    private readonly separator: string,
  ) {
    const old = (this.old = stream.layout);
    this.newline = (old.ends ?? old.tokens[0])?.tape.newline ?? "\n";
    this.indent = old.indent;
    this.syntax = new ListSyntax(old, separator);
    this.list = new PieceList(old, this.syntax, separator, this.lineStart);
    this.builder = new LayoutBuilder(old.lexicon, old.indent);
    const { pieces } = this.list;
    this.isLines = separator === "\n";
    this.lineEnding = this.isLines && pieces.length > 1 ? this.commonEnding() : "";
    this.usualSeparator = pieces.find((piece) => piece.separator)?.separator;
  }

  private get lineStart(): string {
    return this.newline + this.indent;
  }

  private commonEnding(): string {
    const lines = this.list.pieces.map(({ code }) => code);
    const last = lines.pop()!;
    // The grammar knows better which statements need a `;`, and one after a block may be a fault.
    const endings = this.syntax.terminator || isGroup(last.tokens.at(-1), "Brace") ? [","] : [",", ";"];
    return endings.find((ending) => lines.every((line) => endsIn(line, ending))) ?? "";
  }

  run(arrange: (pieces: TokenStream[]) => Iterable<Replacement>): TokenStream {
    const { old, list } = this;
    const streams = list.pieces.map(({ code }) => laidOutStream(code));
    const result: unknown = arrange([...streams]);
    if (!isIterable(result) || result instanceof TokenStream) {
      throw new TypeError(`the function of \`rearrange\` must return a list of pieces, not ${describeValue(result)}`);
    }
    const chosen = Array.from(result as Iterable<Replacement>, toStream);
    if (chosen.length === streams.length && chosen.every((piece, index) => piece === streams[index]))
      return this.stream;
    const [placed, lastComments] = this.placed(chosen);
    this.write(placed, lastComments);
    const layout = this.builder.finish();
    this.checkApart(layout, placed);
    layout.preamble = old.preamble;
    // A list that was empty has no style to keep, so `withStream` is left to lay it out.
    if (old.length > 0) layout.descendFrom(old);
    return laidOutStream(layout);
  }

  /** Throws if a `<` in one piece has come to pair with a `>` in another, as in `d < e, b > (c)`, which is one call. */
  private checkApart(layout: Layout, placed: readonly PlacedPiece[]): void {
    const { separator } = this;
    if (separator !== "," || !layout.tokens.some((token) => isPunct(token, "<"))) return;
    const { pieces } = new PieceList(layout, new ListSyntax(layout, separator), separator, this.lineStart);
    if (pieces.length >= placed.length) return;
    const joined = placed.find(({ code }, at) => code.length < (pieces[at]?.code.length ?? 0)) ?? placed[0]!;
    const message = "in this order, a `<` here would pair with a `>` in a later piece";
    const help = "put the comparison in parentheses";
    throw new TokenError(message, laidOutStream(joined.code), { code: "misplaced-expansion", help });
  }

  /** The new pieces with the comments that they own, and any comments that were given after the last. */
  private placed(chosen: readonly TokenStream[]): [PlacedPiece[], string] {
    const { lexicon } = this.old;
    const ownersOf = this.ownerFinder();
    const taken = new Set<number>();
    const placed: PlacedPiece[] = [];
    let head = "";
    for (const stream of chosen) {
      const owners = ownersOf(stream);
      const given = stream.inLexicon(lexicon).layout;
      const { comments, after } = given.leadingParts;
      const isEmpty = given.length === 0 && (owners.length === 0 || this.list.pieces[owners[0]!]!.code.length > 0);
      head += comments && comments + (isEmpty ? this.newline + given.indent : after);
      if (isEmpty) continue;
      const piece = { ...this.withoutSeparator(given), origin: owners[0], ...NO_COMMENTS };
      for (const owner of owners) {
        const own = this.list.pieces[owner]!;
        piece.separator ??= own.separator;
        if (taken.has(owner)) continue;
        taken.add(owner);
        if (piece.head === "") piece.margin = own.margin;
        piece.head += shifted(own.head, shiftBetween(own.code.indent, given.indent));
        piece.beside += own.beside;
        piece.tail = joinTails(lexicon, piece.tail, own.tail, this.lineStart);
      }
      const { before, comments: last } = given.trailingParts;
      piece.tail = joinTails(lexicon, piece.tail, last && (before || " ") + last, this.lineStart);
      piece.head += head;
      head = "";
      placed.push(piece);
    }
    return [placed, head];
  }

  /** Makes a function that gives the old pieces which a stream was edited from, or has tokens of. */
  private ownerFinder(): (stream: TokenStream) => number[] {
    const { pieces } = this.list;
    const byFamily = new Map(pieces.map(({ code }, index) => [code.lineage, index]));
    const byToken = pieces.flatMap(({ code }, index) => code.tokens.map(() => index));
    const find = originFinder(pieces.flatMap(({ code }) => code.tokens));
    return ({ layout }) => {
      const owners = new Set<number>();
      const layouts = [layout];
      for (const inner of layouts) {
        const relative = byFamily.get(inner.lineage);
        if (relative !== undefined) owners.add(relative);
        for (const token of inner.tokens) {
          const place = find(token);
          if (place !== undefined) owners.add(byToken[place]!);
          else if (token.type === "Group") layouts.push(token.stream.layout);
        }
      }
      return [...owners];
    };
  }

  /** A new piece may come with its separator, as `use a;` does. */
  private withoutSeparator(given: Layout): Pick<ListPiece, "code" | "separator"> {
    const { length } = given;
    const hasOne = /^[,;]$/.test(this.separator) && endsIn(given, this.separator) && !given.gaps[length - 1]?.trim();
    if (!hasOne) return { code: given.slice(0, length), separator: undefined };
    return { code: given.slice(0, length - 1), separator: given.slice(length - 1, length) };
  }

  /** The spacing after each new piece but the last. */
  private spacings(pieces: readonly PlacedPiece[]): PieceSpacing[] {
    const between = this.list.spacings.slice(0, -1);
    const usual = between.reduce((a, b) => (countLines(a) < countLines(b) ? a : b), between[0] ?? this.firstSpacing());
    const origins = pieces.flatMap(({ origin }) => origin ?? []);
    const isInOrder = origins.every((origin, index) => index === 0 || origin > origins[index - 1]!);
    // Pieces that change places leave the blank lines where they are. Otherwise each stays between the same pieces.
    if (!isInOrder) return pieces.map((_, index) => between[index] ?? usual);
    let passed = origins[0] ?? 0;
    return pieces.slice(1).map(({ origin = passed }) => {
      const skipped = between.slice(passed, origin);
      passed = origin;
      return skipped.reduce((a, b) => (countLines(a) > countLines(b) ? a : b), skipped[0] ?? usual);
    });
  }

  /** The spacing for a list that has no two pieces to learn it from. */
  private firstSpacing(): PieceSpacing {
    const { separator, old, list } = this;
    const space = /^(?:\.|::)$/.test(separator) ? "" : " ";
    const takesLines =
      this.isLines || hasLineBreak(list.top.space) || (separator === ";" && hasLineBreak(old.trailing));
    if (list.opener) return { before: takesLines ? this.lineStart : space, after: list.opener.after };
    return { before: /^[,;\n]$/.test(separator) ? "" : space, after: takesLines ? this.lineStart : space };
  }

  private write(pieces: readonly PlacedPiece[], lastComments: string): void {
    const { builder, list, old } = this;
    const spacings = this.spacings(pieces);
    const end = list.spacings.at(-1) ?? { before: "", after: list.top.space };
    const bottom = lastComments + list.bottom;
    if (list.header.length > 0) {
      builder.gap(old.leading);
      builder.piece(list.header);
    }
    if (pieces.length === 0) {
      if (list.header.length === 0 && list.top.tail + bottom === "") return builder.gap("");
      return this.gap(list.top.tail, bottom === "" ? end.after : list.top.space, bottom);
    }
    const isBlank = old.length === 0 && list.top.tail === "";
    const top = list.pieces.length > 0 ? list.top.space : isBlank ? "" : this.lineStart;
    this.lead(list.top.tail, { before: top, after: list.opener?.after ?? top }, list.opener?.tokens, pieces[0]!);
    pieces.forEach((piece, index) => {
      const [next, spacing] = [pieces[index + 1], spacings[index]!];
      const code = this.withoutEnding(piece.code);
      if (code.length > 0) builder.splice(code, this.indent, this.newline);
      const separator = next ? this.separatorBetween(piece, next, spacing) : this.lastSeparator(piece);
      const { before, after } = next ? spacing : end;
      if (next && separator && hasLineBreak(before))
        return this.lead(piece.beside + piece.tail, spacing, separator, next);
      if (separator) {
        this.gap(piece.beside, before, "");
        builder.piece(separator);
      }
      const tail = separator ? piece.tail : piece.beside + piece.tail;
      const space = next && !separator && hasLineBreak(before) ? before : after;
      if (next) this.gap(tail, piece.tail === "" ? space : this.broken(space), next.head, next);
      else this.gap(tail, space, bottom);
    });
  }

  /** Writes what comes before a piece whose line starts with the separator, if there is one. */
  private lead(tail: string, { before, after }: PieceSpacing, separator: Layout | undefined, next: PlacedPiece): void {
    const isAbove = !separator || hasLineBreak(next.head);
    this.gap(tail, before, isAbove ? next.head : "", next);
    if (!separator) return;
    this.builder.piece(separator);
    this.gap("", after, isAbove ? "" : next.head);
  }

  /** Writes a gap. Comments that had lines of their own keep them, and are indented with the piece that owns them. */
  private gap(tail: string, space: string, head: string, owner?: PlacedPiece): void {
    const { lexicon, ends } = this.old;
    const startsText = this.builder.isEmpty && tail === "" && (ends?.entry ?? -1) < 0;
    const isSwallowed = lexicon.comments.endsInLineComment(tail) && space + head !== "";
    const needsBreak = isSwallowed || (!startsText && divideGap(lexicon, head).tail !== "");
    const start = shifted(tail, withNewline(undefined, this.newline)) + (needsBreak ? this.broken(space) : space);
    this.indent = lastIndentation(start) ?? this.indent;
    const shift = withNewline(owner && shiftBetween(owner.code.indent, this.indent), this.newline);
    const margin = head !== "" && owner?.margin !== undefined ? shifted(`\n${owner.margin}`, shift) : "";
    this.builder.verbatim(indentedAs(start, margin) + shifted(head, shift));
  }

  private broken(space: string): string {
    return space.includes("\n") ? space : this.lineStart;
  }

  private withoutEnding(code: Layout): Layout {
    return endsIn(code, this.lineEnding) && !code.gaps.at(-2)?.trim() ? code.slice(0, code.length - 1) : code;
  }

  private endingFor(line: Layout): Layout | undefined {
    return endsIn(this.withoutEnding(line), this.lineEnding) ? undefined : this.spelled(this.lineEnding);
  }

  private separatorBetween(piece: PlacedPiece, next: PlacedPiece, spacing: PieceSpacing): Layout | undefined {
    const { syntax, list } = this;
    const { code, origin, separator } = piece;
    if (this.lineEnding !== "") return this.endingFor(code);
    if (this.isLines) {
      const isGuarded = endsIn(code, ",;") || isPunct(next.code.tokens[0], ",;");
      const staysApart = isGuarded || syntax.staysApart(code, next.code, true) !== false;
      return staysApart ? undefined : this.spelled(syntax.terminator ?? ";");
    }
    if (separator || this.endsItself(code)) return separator;
    // Where a line break has served for a separator, it goes on doing so.
    const hadNone = (origin ?? Infinity) < list.pieces.length - 1 || (!this.usualSeparator && list.pieces.length > 1);
    if (hadNone && syntax.staysApart(code, next.code, hasLineBreak(spacing.before + spacing.after))) return undefined;
    return this.usualSeparator ?? this.spelled(this.separator);
  }

  /** The list ends with a separator if it did before. One that ended in a piece which needs none has no such style. */
  private lastSeparator({ code, separator }: PlacedPiece): Layout | undefined {
    const last = this.list.pieces.at(-1);
    if (this.isLines) return last && endsIn(last.code, this.lineEnding) ? this.endingFor(code) : undefined;
    const hasStyle = last !== undefined && (last.separator !== undefined || !this.endsItself(last.code));
    const isWanted = hasStyle ? last.separator !== undefined : separator !== undefined || this.separator === ";";
    if (!isWanted && code.length > 0 && !this.syntax.needsTerminator(code)) return undefined;
    return separator ?? (this.endsItself(code) ? undefined : (this.usualSeparator ?? this.spelled(this.separator)));
  }

  private endsItself(code: Layout): boolean {
    return code.tokens.at(-1)?.type === "Group" && this.syntax.staysApart(code, code, false) === true;
  }

  private spelled(text: string): Layout {
    const { lexicon } = this.old;
    if (lexicon.spellWord(text, false) === text) return this.stream.dialect.lex(text).layout;
    const puncts = [...text].map((kind, at) => new Punct(kind as PunctKind, at + 1 < text.length ? "Joint" : "Alone"));
    return new TokenStream(puncts).inLexicon(lexicon).layout;
  }
}

function endsIn({ tokens }: Layout, characters: string): boolean {
  return isPunct(tokens.at(-1), characters);
}

/** The stream with the pieces that `arrange` gives in place of those between its separators. */
export function rearrange(
  stream: TokenStream,
  separator: string,
  arrange: (pieces: TokenStream[]) => Iterable<Replacement>,
): TokenStream {
  return new Rearranger(stream, separator).run(arrange);
}
