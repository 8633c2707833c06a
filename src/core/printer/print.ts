import { onOneLine } from "../layout/gap-builder";
import { type Gap, Layout } from "../layout/layout";
import { compose, type Shift, shiftBetween, shifted } from "../layout/shift";
import { Atom, type Dialect } from "../lexer/dialect";
import { DELIMITER_TEXT } from "../lexer/kinds";
import { docCommentLength } from "../tokens/doc-comments";
import type { Group } from "../tokens/group";
import type { Literal } from "../tokens/literal";
import type { TokenStream } from "../tokens/stream";
import type { TokenTree } from "../tokens/tree";
import { type TokenObserver, Writer } from "./writer";

/** How to print tokens that go into the middle of another text. */
export interface Placement {
  /** The indentation of the line that they start on. */
  readonly indent: string;
  /** What lines end with there. */
  readonly newline: string;
  readonly observer: TokenObserver | undefined;
}

interface Level {
  readonly group: Group | undefined;
  readonly tokens: readonly TokenTree[];
  readonly layout: Layout;
  readonly shift: Shift | undefined;
  readonly closer: string;
  index: number;
}

const isJsxBoundary = (token: TokenTree | undefined, angle: string): boolean =>
  (token?.type === "Punct" && token.kind === angle) ||
  (token?.type === "Group" && token.delimiter === "Brace") ||
  (token?.type === "Literal" && token.kind === "JsxText");

/** Walks the trees without recursion, and tells the writer what it meets. */
class Printer {
  private readonly writer: Writer;
  private readonly outer: Level[] = [];
  private level: Level;
  private afterJsxText = false;

  constructor(
    layout: Layout,
    private readonly dialect: Dialect,
    private readonly placement: Placement | undefined,
  ) {
    const indent = placement?.indent ?? layout.indent;
    this.writer = new Writer(dialect, indent, placement?.newline, placement?.observer);
    const shift = shiftBetween(layout.indent, indent);
    this.level = { group: undefined, tokens: layout.tokens, layout, shift, closer: "", index: 0 };
    const { preamble } = layout;
    if (preamble && !placement) this.writer.comment(preamble, undefined, preamble !== "\ufeff");
  }

  print(): string {
    const { writer } = this;
    for (;;) {
      const { level } = this;
      const index = level.index++;
      writer.addGap(this.afterJsxText ? "" : this.gapAt(level, index));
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
  }

  private gapAt({ group, layout, tokens, shift }: Level, index: number): Gap {
    const gap = shifted(layout.gaps[index], shift);
    if (group?.delimiter === "Template") return "";
    if (index > 0 && index < tokens.length) return gap;
    if (!group) return gap ?? "";
    if (group.delimiter === "None") {
      // Only its comments count: the space around it is that of the group's own place.
      const comments = index > 0 ? gap?.trimEnd() : tokens.length > 0 ? gap?.trimStart() : gap?.trim();
      return !comments ? undefined : this.dialect.lineBreaksMatter ? onOneLine(this.dialect, comments) : comments;
    }
    const isBuiltBlock = group.delimiter === "Brace" && group.entry < 0 && tokens.length > 0;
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
        return writer.comment(comment, token, comment.startsWith("//"));
      }
      case "Literal":
        return this.literal(token, index);
      case "Group":
        return this.group(token, compose(level.layout.shifts?.[index], level.shift));
    }
  }

  private literal(token: Literal, index: number): void {
    const { writer } = this;
    const { tokens, group } = this.level;
    if (token.kind === "Int" || token.kind === "Float") return writer.atom(Atom.Number, token.text, token);
    if (token.kind === "TemplateText" && group?.delimiter === "Template") return writer.verbatim(token.text, token);

    const previous = index > 0 ? tokens[index - 1] : undefined;
    const next = tokens[index + 1];
    if (token.kind === "JsxText" && isJsxBoundary(previous, ">")) {
      this.afterJsxText = next ? isJsxBoundary(next, "<") : previous!.precedes(token);
      if (this.afterJsxText) return writer.verbatim(token.text, token);
    }
    // Away from its template or tag, such text would be read as code.
    const isStray =
      token.kind === "TemplateText" || token.kind === "JsxText" || (token.isJsxString && !previous?.precedes(token));
    writer.atom(Atom.Quoted, isStray ? this.dialect.spellString(token.value as string)! : token.text, token);
  }

  private group(group: Group, shift: Shift | undefined): void {
    const { tape, entry, delimiter } = group;
    const isStray = delimiter === "Substitution" && this.level.group?.delimiter !== "Template";
    const [opener, closer] = DELIMITER_TEXT[isStray ? "Parenthesis" : delimiter];
    const isLexed = entry >= 0 && !tape.isDocComment(entry);
    if (delimiter !== "None") this.writer.atom(Atom.Delimiter, opener, group);
    if (isLexed && group.isAsLexed && !shift && !isStray && !this.placement) {
      return this.writer.verbatim(tape.text.slice(tape.innerStart(entry), tape.end(entry)), undefined);
    }
    const { layout } = group.stream;
    this.outer.push(this.level);
    const isUnclosed = isLexed && tape.isUnclosed(entry);
    this.level = { group, tokens: layout.tokens, layout, shift, closer: isUnclosed ? "" : closer, index: 0 };
  }
}

/** A stream as source text. */
export function printStream(stream: TokenStream): string {
  const { dialect, wholeTape } = stream;
  const text = wholeTape?.text ?? stream.layout.text ?? new Printer(stream.layout, dialect, undefined).print();
  const start = text.startsWith("\ufeff") ? 1 : 0;
  if (dialect.shebangLength(text, start) === 0) return text;
  // Tokens that happen to start with `#!` must not become a shebang.
  const preambleLength = wholeTape?.lexed.preambleLength ?? stream.layout.preamble.length;
  return preambleLength > start ? text : `${text.slice(0, start)} ${text.slice(start)}`;
}

/** A group as source text. */
export function printGroup(group: Group): string {
  return new Printer(Layout.natural(group.dialect, [group]), group.dialect, undefined).print();
}

/** A layout as text for a place in the middle of another. */
export function printPlaced(layout: Layout, placement: Placement): string {
  return new Printer(layout, layout.dialect, placement).print();
}
