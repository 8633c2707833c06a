import { markupIn, type MarkupOutline } from "../../grammar";
import { Atom, DELIMITER_TEXT, entryAfter, type Lexicon, type Marks, type TemplateForm } from "../../lexer";
import { compose, type Shift, shiftBetween, shifted } from "../../source";
import { onOneLine } from "../layout/gap-builder";
import { type Gap, Layout, type Piece } from "../layout/layout";
import { docCommentLength } from "../model/doc-comments";
import type { Group } from "../model/group";
import type { Literal } from "../model/literal";
import { stringValueOf } from "../model/markup-text";
import { laidOutStream, type TokenStream } from "../model/stream";
import { lexedMarks, substitutionMarks, templateFormOf, templateTextAt, unspellable } from "../model/template-forms";
import { isSymbol, type TokenTree } from "../model/token";
import { rowOf } from "../reading/token-row";
import { settleOperands } from "../splicing/settle";
import { type TokenObserver, Writer } from "./writer";

/** How to print tokens that go into the middle of another text. */
interface Placement {
  /** The indentation of the line that they start on. */
  readonly indent: string;
  /** What lines end with there, if not with what they do in the layout. */
  readonly newline?: string | undefined;
  readonly observer?: TokenObserver | undefined;
}

interface PrintFrame {
  readonly group: Group | undefined;
  readonly tokens: readonly TokenTree[];
  readonly layout: Layout;
  readonly shift: Shift | undefined;
  readonly closer: string;
  /** Set inside a template. */
  readonly form?: TemplateForm | undefined;
  /** The level's elements, once a token has needed them. */
  markup?: MarkupOutline;
  index: number;
}

/**
 * Whether this is a gap of a text with lexical faults, and still stands before the token that followed it there. Such a
 * gap may hold unreadable text, in which `//` opens no comment, or it may end in a comment where a closing delimiter is
 * missing.
 */
function isTolerantGap({ group, layout, tokens }: PrintFrame, index: number, gap: Gap, isWholeText: boolean): boolean {
  if (!gap) return false;
  const next = tokens[index];
  const tape = (next ?? layout.ends)?.tape;
  // Any but the plainest spaces may be unreadable too, as a no-break space or a stray byte-order mark is in Rust.
  if (!tape || !(tape.lexed.unread ?? tape.lexed.unclosed) || !/[^ \t\r\n]/.test(gap)) return false;
  if (next) return next.hasOwnGap && tape.text.slice(next.previousEnd, tape.start(next.entry)) === gap;
  return group ? group.tape === tape && group.entry === layout.ends!.entry : isWholeText;
}

/** Walks the trees without recursion, and tells the writer what it meets. */
class Printer {
  private readonly writer: Writer;
  private readonly outer: PrintFrame[] = [];
  private level: PrintFrame;
  private afterJsxText = false;
  /** Whether the last gap holds text that tolerant lexing skipped. */
  private afterFault = false;
  private hasMetOperand = false;

  constructor(
    layout: Layout,
    private readonly lexicon: Lexicon,
    private readonly placement: Placement | undefined,
  ) {
    const indent = placement?.indent ?? layout.indent;
    const lineStart = (layout.ends?.tape.newline ?? "\n") + indent;
    this.writer = new Writer(lexicon, lineStart, placement?.newline, placement?.observer);
    const shift = shiftBetween(layout.indent, indent);
    this.level = { group: undefined, tokens: layout.tokens, layout, shift, closer: "", index: 0 };
    const { preamble } = layout;
    if (preamble && !placement) this.writer.comment(preamble, undefined, preamble !== "\ufeff");
  }

  /** The text, or `undefined` if the tokens hold an operand, whose parentheses must be decided first. */
  print(): string | undefined {
    const { writer } = this;
    while (!this.hasMetOperand) {
      const { level } = this;
      const index = level.index++;
      const gap = this.afterJsxText && index < level.tokens.length ? "" : this.gapAt(level, index);
      this.afterFault = isTolerantGap(level, index, gap, !this.placement);
      writer.addGap(gap, this.afterFault);
      this.afterJsxText = false;
      if (index < level.tokens.length) {
        this.token(level.tokens[index]!, index);
      } else if (level.group) {
        if (level.group.delimiter !== "None") writer.close(level.group, level.closer);
        this.level = this.outer.pop()!;
      } else {
        return writer.finish(this.placement !== undefined);
      }
    }
    return undefined;
  }

  private gapAt({ group, layout, tokens, shift }: PrintFrame, index: number): Gap {
    const gap = shifted(layout.gaps[index], shift);
    if (group?.delimiter === "Template") return "";
    if (index > 0 && index < tokens.length) return gap;
    if (!group) return gap ?? "";
    if (group.delimiter === "None") {
      // At the edge of a `None` group only comments are printed. The space there comes from the gaps around the group.
      const comments = index > 0 ? gap?.trimEnd() : tokens.length > 0 ? gap?.trimStart() : gap?.trim();
      return !comments ? undefined : this.lexicon.lineBreaksMatter ? onOneLine(this.lexicon, comments) : comments;
    }
    const isBuiltBlock = group.delimiter === "Brace" && group.entry < 0 && tokens.length > 0 && !layout.wasInBraces;
    return gap || (isBuiltBlock ? " " : "");
  }

  private token(token: TokenTree, index: number): void {
    const { writer, level } = this;
    switch (token.type) {
      case "Ident":
        return writer.word(token, token.toString());
      case "Punct": {
        const length = token.kind === "#" ? docCommentLength(level.tokens, index) : 0;
        if (length === 0) return writer.punct(token);
        level.index = index + length;
        const comment = token.tape.textOf(token.entry);
        return writer.comment(comment, token, this.lexicon.comments.isLineComment(comment));
      }
      case "Literal":
        return this.literal(token, index);
      case "Group":
        return this.group(token, compose(level.layout.shifts?.[index], level.shift));
    }
  }

  private literal(token: Literal, index: number): void {
    const { writer } = this;
    const { tokens, group, form } = this.level;
    if (token.kind === "Int" || token.kind === "Float") return writer.atom(Atom.Number, token.text, token);
    // Like a bracket, a symbol may touch any neighbour, unless reading the text back shows otherwise.
    if (isSymbol(token)) return writer.atom(Atom.Delimiter, token.text, token);
    if (token.kind === "TemplateText" && group?.delimiter === "Template") {
      // After tolerant lexing, a template may end with its line.
      const isAsWritten = !form || this.level.closer === "";
      return writer.verbatim(isAsWritten ? token.text : templateTextAt(tokens, index, form), token);
    }

    const isInMarkup = (token.kind === "JsxText" || token.isJsxString) && this.isInMarkup(token, index);
    if (isInMarkup && token.kind === "JsxText") {
      const { layout, shift } = this.level;
      this.afterJsxText = true;
      return writer.verbatim(shifted(token.text, compose(layout.shifts?.[index], shift)), token);
    }
    // Away from its template or tag, such text would be read as code.
    const isStray = !isInMarkup && (token.kind === "TemplateText" || token.kind === "JsxText" || token.isJsxString);
    const text = isStray ? this.lexicon.spellString(stringValueOf(token) ?? (token.value as string)) : token.text;
    if (text === undefined) throw unspellable(token);
    writer.atom(Atom.Quoted, text, token);
  }

  /**
   * A lexed group is normally copied as text, unless its line endings must change. In a defined dialect a rule can
   * match past a delimiter, so the tokens inside must be checked one by one.
   */
  private get mayCopyGroups(): boolean {
    return !this.lexicon.probe && this.placement?.newline === undefined;
  }

  /** Whether JSX text or an attribute's string stands where it is read as that. */
  private isInMarkup(token: Literal, index: number): boolean {
    const { level } = this;
    const { tokens, layout } = level;
    const [previous, next] = [index > 0 ? tokens[index - 1] : undefined, tokens[index + 1]];
    // A piece of an element has no outline, but is printed as it was written.
    const isAsLexed = previous?.precedes(token) && (token.isJsxString || !next || token.precedes(next));
    // Text may also follow a `}` that recovery has taken for a stray one.
    if (isAsLexed || (this.afterFault && !token.isJsxString) || layout.isMarkup) return true;
    level.markup ??= markupIn(this.lexicon.grammar, rowOf(layout));
    return level.markup.places[index] === (token.isJsxString ? "value" : "child");
  }

  private group(group: Group, shift: Shift | undefined): void {
    const { tape, entry, delimiter } = group;
    if (group.holdsHostCode) return this.writer.hostCode(group, hostCodeText(group));
    if (delimiter === "None") this.hasMetOperand = group.isOperand;
    const isStray = delimiter === "Substitution" && this.level.group?.delimiter !== "Template";
    const shown = isStray ? "Parenthesis" : delimiter;
    const form = delimiter === "Template" ? templateFormOf(group, this.lexicon) : undefined;
    const marks: Marks =
      shown === "Substitution" ? substitutionMarks(group, this.level.form) : (form?.marks ?? DELIMITER_TEXT[shown]);
    const isLexed = entry >= 0 && !tape.isDocComment(entry);
    if (delimiter !== "None") this.writer.open(group, shown, marks);
    if (isLexed && group.isAsLexed && !shift && !isStray && this.mayCopyGroups) {
      return this.writer.verbatim(tape.text.slice(tape.innerStart(entry), tape.end(entry)), undefined);
    }
    const { layout } = group.stream;
    this.outer.push(this.level);
    const isUnclosed = isLexed && tape.isUnclosed(entry);
    this.level = { group, tokens: layout.tokens, layout, shift, closer: isUnclosed ? "" : marks[1], form, index: 0 };
  }
}

/** A host's substitution keeps its marks, since in parentheses it could be mistaken for the DSL's own code. */
function hostCodeText({ original, stream }: Group): string {
  const [opener, closer] = lexedMarks(original) ?? DELIMITER_TEXT.Substitution;
  const { layout } = stream;
  return opener + printPlaced(layout, { indent: layout.indent }) + closer;
}

/** Whether the token is printed the same wherever it stands, and cannot fuse with what a stencil has around it. */
function isSelfContained(token: TokenTree): boolean {
  if (token.type === "Group")
    return token.delimiter !== "None" && token.delimiter !== "Substitution" && !token.tape.isDocComment(token.entry);
  if (token.type !== "Literal") return token.type === "Ident";
  return token.kind !== "TemplateText" && token.kind !== "JsxText" && !token.isJsxString;
}

/**
 * The text of the value in a stencil's hole, for a line with this indentation. Gives `undefined` if the text could
 * depend on its surroundings.
 */
function fillingText(piece: Piece | undefined, indent: string, isNested: boolean): string | undefined {
  if (!(piece instanceof Layout))
    return piece && piece.type !== "Group" && isSelfContained(piece) ? piece.toString() : undefined;
  const { tokens, ends } = piece;
  const [first, last] = [tokens[0], tokens[tokens.length - 1]];
  if (!first || piece.isMarkup || !isSelfContained(first) || !isSelfContained(last!)) return undefined;
  if (piece.leadingParts.comments + piece.trailingParts.comments !== "") return undefined;
  const shift = shiftBetween(piece.indent, indent);
  if (piece.isAsLexed) {
    const text = ends!.tape.text.slice(ends!.tape.start(first.entry), ends!.tape.end(last!.entry));
    if (!shift || !text.includes("\n")) return text;
  }
  if (piece.filled && !isNested) {
    const text = stencilledText(piece, true);
    if (text !== undefined && (!shift || !text.includes("\n"))) return text;
  }
  if (tokens.length === 1 && first.type !== "Group") return first.toString();
  return new Printer(piece.slice(0, tokens.length), piece.lexicon, { indent }).print();
}

/**
 * The text of a `quote` result, made by putting the values into the template's text, if that is safe. It recurses by
 * one level at most.
 */
function stencilledText({ filled }: Layout, isNested = false): string | undefined {
  if (!filled) return undefined;
  const { segments, indents } = filled.stencil;
  let text = segments[0]!;
  for (let hole = 0; hole < indents.length; hole++) {
    const filling = fillingText(filled.fillings[hole], indents[hole]!, isNested);
    if (filling === undefined) return undefined;
    text += filling + segments[hole + 1]!;
  }
  return text;
}

/**
 * The text of a run of punctuation that was lexed in one piece. Parsers ask for the text of every operator, so this
 * avoids the printer, except for what could start a shebang.
 */
function operatorText(tokens: readonly TokenTree[] | undefined): string | undefined {
  const first = tokens?.[0];
  if (first?.type !== "Punct" || first.entry < 0 || first.kind === "#") return undefined;
  let text: string = first.kind;
  let previous = first;
  for (let index = 1; index < tokens!.length; index++) {
    const token = tokens![index]!;
    if (token.type !== "Punct" || previous.spacing === "Alone") return undefined;
    if (token.tape !== first.tape || token.entry !== entryAfter(previous.entry)) return undefined;
    text += token.kind;
    previous = token;
  }
  return text;
}

/** A layout as text: a whole one, or with a placement a part of another. */
export function printPlaced(layout: Layout, placement?: Placement): string {
  const print = (printed: Layout): string | undefined => new Printer(printed, layout.lexicon, placement).print();
  return print(layout) ?? print(settleOperands(laidOutStream(layout)).layout)!;
}

/** A stream as source text. */
export function printStream(stream: TokenStream): string {
  return operatorText(stream.bareTokens) ?? printAsFile(stream);
}

function printAsFile(stream: TokenStream): string {
  const { lexicon, wholeTape } = stream;
  const text = wholeTape?.text ?? stencilledText(stream.layout) ?? printPlaced(stream.layout);
  const start = text.startsWith("\ufeff") ? 1 : 0;
  if (!text.startsWith("#!", start)) return text;
  const hasShebang = (wholeTape?.lexed.preambleLength ?? stream.layout.preamble.length) > start;
  if (hasShebang === lexicon.shebangLength(text, start) > 0) return text;
  // Tokens that happen to start with `#!` must not become a shebang. Nor may a shebang become tokens, as a bare `#!`
  // does in Rust once a `[` follows it.
  return text.slice(0, start) + (hasShebang ? "// " : " ") + text.slice(start);
}

/** A group as source text. */
export function printGroup(group: Group): string {
  return printPlaced(Layout.natural(group.lexicon, [group]));
}
