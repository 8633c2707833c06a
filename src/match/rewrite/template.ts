import { continuesStatement } from "../../grammar";
import { hasLineBreak, lastIndentation, type Span } from "../../source";
import {
  type Ident,
  identIn,
  isCapturedOperand,
  isMarkupText,
  laidOutStream,
  type Layout,
  LayoutBuilder,
  lineBreaksAround,
  markupText,
  operand,
  operandOf,
  type TokenTree,
  toPiece,
  toStream,
} from "../../tokens";
import type { InputLevel } from "../input/input-level";
import type { Program, Repetition } from "../program/program";
import type { Bound, Extent } from "../search/bindings";
import { dollar, isComma, malformed, type PartOf, type PatternPart, type Sequence, variablesIn } from "../text/parts";
import type { Variable } from "../text/pattern-text";
import { docPlacesIn } from "./doc-places";
import type { MatchParts } from "./match-parts";

/** Whether an empty capture was a whole element of its list, as in `[, b]`. Its comma then counts a place. */
function isHole({ input, from }: Extent, match: Extent): boolean {
  const { texts } = input.level.row;
  return texts[from] === "," && (from === (input === match.input ? match.from : 0) || texts[from - 1] === ",");
}

/** The fragments that can capture whole lines of a block. */
const HOLDS_LINES: ReadonlySet<string> = new Set(["any", "item", "stmt", "tt"]);

const isDefined = (value: string | undefined): boolean => value !== undefined;

/** Whether no two captures start on one line. */
function haveLineEach(turns: readonly Bound[]): boolean {
  const lines = turns.map((turn) => ("input" in turn ? turn.input.level.spanAt(turn.from).line : 0));
  return new Set(lines).size === lines.length;
}

/** Fills a template with the captures of one match. */
export class TemplateFiller {
  /** The indentation of the template's line that is being filled. */
  private indent = "";
  /** How many levels of the template are being filled. */
  private depth = 0;
  private docPlaces: ReturnType<typeof docPlacesIn> = new Map();

  constructor(
    private readonly program: Program,
    private readonly parts: MatchParts,
    private readonly match: Extent,
    /** What each name is bound to. In a repetition, that is its capture in the turn that is being filled. */
    private bindings: ReadonlyMap<Variable, Bound>,
  ) {}

  fill(template: Sequence): Layout {
    if (this.parts.hasDocs) this.docPlaces = docPlacesIn(template);
    return this.level(this.inLines(template, false));
  }

  private level({ parts, trailing }: Sequence): Layout {
    const builder = new LayoutBuilder(this.program.lexicon, lastIndentation(parts[0]?.gap) ?? this.indent);
    this.depth++;
    for (let index = 0, isFirst = true; index < parts.length; index++) {
      const part = parts[index]!;
      // An empty capture is dropped together with the comma after it, so that the list is left without a gap.
      const startsElement: boolean = isFirst || isComma(parts[index - 1]);
      if (startsElement && isComma(parts[index + 1]) && this.isEmpty(part)) {
        index++;
        continue;
      }
      if (part.kind === "variable" && part.place === "attribute" && this.isEmpty(part)) continue;
      this.add(builder, part, isFirst ? parts[0]!.gap : part.gap, parts.slice(index + 1, index + 3));
      isFirst = false;
    }
    this.depth--;
    builder.gap(trailing);
    this.indent = lastIndentation(trailing) ?? this.indent;
    return builder.finish();
  }

  private get site(): Span {
    return this.match.input.level.spanOf(this.match.from, this.match.to);
  }

  private get startsLine(): boolean {
    const { input, from } = this.match;
    return (from === 0 && !input.outer) || input.level.stream.layout.gaps[from]?.includes("\n") === true;
  }

  /** What the names in a part are bound to. */
  private boundIn(part: PatternPart): Bound[] {
    const names = variablesIn({ parts: [part], trailing: "" });
    return names.map(({ name }) => this.bindings.get(this.program.variables.get(name)!)!);
  }

  private isEmpty(part: PatternPart): boolean {
    if (part.kind !== "variable" && part.kind !== "repetition") return false;
    return this.boundIn(part).some((bound) =>
      "input" in bound
        ? part.kind === "variable" && bound.from === bound.to && !isHole(bound, this.match)
        : bound.length === 0,
    );
  }

  /** The inside of a pair of braces in the match, if this sequence is only a capture of all that they hold. */
  private blockOf({ parts, trailing }: Sequence): InputLevel | undefined {
    const [only] = parts;
    if (!only || parts.length > 1 || (only.gap + trailing).trim() !== "") return undefined;
    const isTrees = only.kind === "repetition" && !only.separator && only.inside.parts.length === 1;
    const capture = isTrees ? only.inside.parts[0]! : only;
    if (capture.kind !== "variable" || capture.pieces) return undefined;
    const extents = [this.boundIn(only)[0]!].flat() as Extent[];
    const input = extents[0]?.input;
    if (!input || input === this.match.input || extents.at(-1)!.to !== input.length) return undefined;
    const isAll = extents.every((each, index) => each.input === input && each.from === (extents[index - 1]?.to ?? 0));
    return isAll && input.outer!.level.row.texts[input.index] === "{" ? input : undefined;
  }

  /** Adds one part. `next` are the one or two that follow it. */
  private add(
    builder: LayoutBuilder,
    part: PatternPart,
    gap: string | undefined,
    next: readonly PatternPart[] = [],
  ): void {
    builder.gap(this.addDocs(builder, part, gap));
    this.indent = lastIndentation(gap) ?? this.indent;
    // The template's own tokens get the span of the match, because a span in the template would point at no file.
    const own = (token: TokenTree): TokenTree => token.withSpan(this.site);
    switch (part.kind) {
      case "token":
        if (isMarkupText(part.token)) this.indent = lastIndentation(part.token.text) ?? this.indent;
        return builder.piece(own(part.token));
      case "operator":
        return part.tokens.forEach((token, index) => {
          if (index > 0) builder.gap("");
          builder.piece(own(token));
        });
      case "group": {
        // Reusing the original braces keeps the body's line breaks, and the comments at its start and end.
        const block = part.group.delimiter === "Brace" ? this.blockOf(part.inside) : undefined;
        if (block) return builder.splice(this.parts.groupOf(block), this.indent);
        const inside = part.group.delimiter === "Brace" ? this.inLines(part.inside, true) : this.withoutEmptyEnd(part);
        return builder.piece(own(part.group.refilled(laidOutStream(this.level(inside)))));
      }
      case "variable":
        return this.addCapture(builder, part, next);
      case "repetition":
        return this.repeat(builder, part);
    }
  }

  private addCapture(builder: LayoutBuilder, part: PartOf<"variable">, next: readonly PatternPart[]): void {
    if (part.pieces) return builder.piece(this.joinedName(part.pieces));
    const variable = this.program.variables.get(part.name)!;
    const extent = this.bindings.get(variable) as Extent;
    const value = this.parts.valueOf(extent);
    const text = part.place === "child" ? this.textOfMatch(extent) : undefined;
    if (text) return builder.piece(operand(text));
    if (isCapturedOperand(value)) return builder.splice(operand(value), this.indent);
    if (variable.fragment === "stmt" && this.mayRunInto(extent, next)) {
      // A stream of its own lets the statement's tokens be recognised as those of the match, with their comments.
      const statement = laidOutStream(toStream(value).layout);
      return builder.splice(operandOf(statement, { kind: "statement" }), this.indent);
    }
    // How anything is written as a child or as an attribute's value is decided when operands are settled.
    const isInMarkup = part.place === "child" || part.place === "value";
    const piece = isInMarkup ? operandOf(toStream(value), { kind: "code" }) : toPiece(value, builder.lexicon);
    return builder.splice(piece, this.indent);
  }

  /**
   * Whether a statement must be fitted. It is captured without its `;`, so other code than came next in the input could
   * continue it, and an `if` in it would take an `else`.
   */
  private mayRunInto({ input, to }: Extent, [first, second]: readonly PatternPart[]): boolean {
    const word = first?.kind === "operator" && first.text === ";" ? second : first;
    if (word?.kind === "token" && continuesStatement(this.program.lexicon.grammar!, String(word.token)))
      return input.level.row.texts[to] !== String(word.token);
    if (!first || first.kind === "operator" || first.kind === "repetition") return false;
    const [bound] = first.kind === "variable" ? this.boundIn(first) : [];
    const next = bound && "input" in bound && bound.input === input ? bound : undefined;
    if (next?.from === to) return false;
    // In a repetition of the statement alone, the capture that comes next is the one that did.
    return input.level.row.texts[to] === ";" || (input.impliesSemicolonAt(to) && next?.to !== to);
  }

  /** If a capture is all of a match that is a text, that text without the line breaks at its ends, which stay outside. */
  private textOfMatch({ input, from, to }: Extent): TokenTree | undefined {
    const { match } = this;
    const token = input.level.tokens[from];
    if (input !== match.input || from !== match.from || to !== match.to || to > from + 1 || !isMarkupText(token))
      return undefined;
    const [before, after] = lineBreaksAround(token.text);
    const text = token.text.slice(before.length, token.text.length - after.length);
    return text === "" ? undefined : markupText(token.lexicon, text, token.span);
  }

  /** The inside of a group without a last capture that was an empty list, and without the comma before that. */
  private withoutEmptyEnd({ inside, span }: PartOf<"group">): Sequence {
    const [comma, last] = inside.parts.slice(-2);
    const [bound] = last?.kind === "variable" && isComma(comma) ? this.boundIn(last) : [];
    // Parentheses that touch no name may be a tuple, which needs its comma.
    const mayBeTuple =
      !/[\w!>]/.test(span.source.text.charAt(span.start - 1)) && !this.program.lexicon.data.hasBracketTuples;
    return bound && "input" in bound && bound.input.length === 0 && !mayBeTuple
      ? { ...inside, parts: inside.parts.slice(0, -2) }
      : inside;
  }

  /** The name that a `${concat(…)}` makes. */
  private joinedName(pieces: readonly string[]): Ident {
    const { lexicon, variables } = this.program;
    const textOf = (piece: string): string => {
      if (!piece.startsWith("$")) return piece;
      const { input, from } = this.bindings.get(variables.get(piece.slice(1))!) as Extent;
      return (input.level.tokens[from] as Ident).name;
    };
    return identIn(lexicon, pieces.map(textOf).join(""), true, this.site);
  }

  /** The indentation of a block's lines relative to its braces, if a part is or holds a capture of such lines. */
  private stepOfLines(part: PatternPart): string | undefined {
    if (part.kind === "group" && part.group.delimiter !== "Brace") return undefined;
    if (part.kind === "group") return part.inside.parts.map((inner) => this.stepOfLines(inner)).find(isDefined);
    const [variable] = variablesIn({ parts: [part], trailing: "" });
    if (!variable || !HOLDS_LINES.has(this.program.variables.get(variable.name)!.fragment)) return undefined;
    const [first] = [this.boundIn(part)[0]!].flat(1);
    if (!first || !("input" in first) || first.from === first.to) return undefined;
    return lastIndentation(first.input.level.stream.layout.gaps[first.from]) === undefined
      ? undefined
      : this.stepAt(first);
  }

  /** The same for a repetition of things that had a line each in braces. */
  private stepOfList(part: PatternPart): string | undefined {
    const turns = part.kind === "repetition" ? (this.boundIn(part)[0] as readonly Bound[]) : [];
    const [first] = turns;
    if (!first || !("input" in first) || !hasLineBreak(first.input.level.stream.layout.leading)) return undefined;
    return haveLineEach(turns) ? this.stepAt(first) : undefined;
  }

  /** How much further than its braces the line of a capture is indented, if those braces are in the match. */
  private stepAt({ input, from }: Extent): string | undefined {
    const { outer, index, level } = input;
    if (input === this.match.input || outer!.level.row.texts[index] !== "{") return undefined;
    return level.stream.layout.indentAt(from).slice(outer!.level.stream.layout.indentAt(index).length);
  }

  /** A level that is written on one line, but holds lines of the input, gets a line for each of its statements. */
  private inLines(sequence: Sequence, hasBraces: boolean): Sequence {
    const { parts, trailing } = sequence;
    const isList = hasBraces && parts.length === 1;
    const steps = parts.map((part) => this.stepOfLines(part) ?? (isList ? this.stepOfList(part) : undefined));
    const step = steps.find(isDefined);
    const isOneLine = [trailing, ...parts.map(({ gap }) => gap)].every(
      (gap) => gap.trim() === "" && !hasLineBreak(gap),
    );
    if (step === undefined || !isOneLine || !(hasBraces || this.startsLine)) return sequence;
    const line = `\n${this.indent}${hasBraces ? step : ""}`;
    const isLines = (index: number): boolean => steps[index] !== undefined && parts[index]!.kind !== "group";
    const startsLine = (part: PatternPart, index: number): boolean => {
      const previous = parts[index - 1];
      if (!previous) return hasBraces;
      if (previous.kind === "operator") return previous.text === ";" || (hasBraces && previous.text === ",");
      return isLines(index) ? previous.kind !== "token" : isLines(index - 1) && part.kind !== "operator";
    };
    return {
      parts: parts.map((part, index) => (startsLine(part, index) ? { ...part, gap: line } : part)),
      trailing: hasBraces ? `\n${this.indent}` : trailing,
    };
  }

  /** Statements that replace a line get a line each. So do items with a block, if their captures had that. */
  private takesLineEach(last: PatternPart, turns: readonly Bound[]): boolean {
    if (this.depth > 1 || !this.startsLine) return false;
    const isBlock =
      last.kind === "group"
        ? last.group.delimiter === "Brace"
        : last.kind === "variable" && this.program.variables.get(last.name)?.fragment === "block";
    return isBlock ? haveLineEach(turns) : last.kind === "operator" && last.text === ";";
  }

  private repeat(builder: LayoutBuilder, { inside, separator, gap }: Repetition): void {
    const lists = variablesIn(inside)
      .map(({ name }) => this.program.variables.get(name)!)
      .map((variable) => [variable, this.bindings.get(variable)!] as const)
      .filter((entry): entry is [Variable, readonly Bound[]] => !("input" in entry[1]));
    const [first, turns] = lists[0]!;
    const other = lists.find(([, list]) => list.length !== turns.length);
    if (other) {
      const message = `${dollar(first.name)} repeats ${turns.length} times here, but ${dollar(other[0].name)} ${other[1].length} times`;
      throw malformed(message, this.site, "give each a repetition of its own in the template");
    }
    const isListed = !separator || [",", ";"].includes(separator.span.text);
    const takesLines = !separator && this.takesLineEach(inside.parts.at(-1)!, turns);
    const line =
      [inside.parts[0]?.gap, gap].map(lastIndentation).find((indent) => indent !== undefined) ??
      (takesLines ? this.indent : undefined);
    const between = line !== undefined ? `\n${line}` : isListed ? (separator ? " " : undefined) : separator.gap;
    const outer = this.bindings;
    for (let turn = 0; turn < turns.length; turn++) {
      if (turn > 0 && separator) this.add(builder, separator, separator.gap);
      const current = new Map(outer);
      for (const [variable, list] of lists) current.set(variable, list[turn]!);
      this.bindings = current;
      const lead = turn > 0 ? between : undefined;
      const following = [...inside.parts, ...(turn + 1 < turns.length ? [separator ?? inside.parts[0]!] : [])];
      inside.parts.forEach((part, index) =>
        this.add(builder, part, index > 0 ? part.gap : lead, following.slice(index + 1, index + 3)),
      );
    }
    this.bindings = outer;
  }

  /** Writes the doc comments that go before a part, after a gap. Gives the gap that the part is left with. */
  private addDocs(builder: LayoutBuilder, part: PatternPart, gap: string | undefined): string | undefined {
    const captures = this.docPlaces
      .get(part.span)
      ?.map((name) => this.bindings.get(this.program.variables.get(name)!)!);
    for (const { input, from, to } of captures?.flatMap((capture) => this.parts.takeDocs(capture as Extent)) ?? []) {
      const line = `\n${lastIndentation(gap) ?? this.indent}`;
      builder.gap(!builder.isEmpty && !hasLineBreak(gap) ? (gap ?? "").trimEnd() + line : gap);
      builder.splice(input.level.stream.layout.slice(from, to), this.indent);
      gap = line;
    }
    return gap;
  }
}
