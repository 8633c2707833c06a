import { closest } from "../../parse";
import { lastIndentation, printable } from "../../source";
import {
  isCapturedOperand,
  laidOutStream,
  type Layout,
  LayoutBuilder,
  operand,
  TokenError,
  type TokenTree,
  toPiece,
} from "../../tokens";
import type { InputLevel } from "../input/input-level";
import type { Program, Repetition } from "../program/program";
import type { Bound, Extent } from "../search/bindings";
import { FRAGMENT_NAMES, type FragmentName } from "../text/fragments";
import {
  dollar,
  malformed,
  MissingCount,
  type PatternPart,
  readSequence,
  type Sequence,
  variablesIn,
} from "../text/parts";
import { type Variable, withoutFragment } from "../text/pattern-text";
import type { MatchParts } from "./replace";

/** Reads and checks the template that a pattern's matches are replaced by. */
export function readTemplate(text: string, patternText: string, { lexicon, variables }: Program): Sequence {
  try {
    const sequence = readSequence(lexicon, text, "<template>", (mark) => {
      const { name, fragment, span } = mark;
      if (variables.has(name) && !FRAGMENT_NAMES.includes(fragment as FragmentName)) return withoutFragment(mark);
      if (variables.has(name)) throw malformed("a template takes no fragments", span, `write just ${dollar(name)}`);
      // A `$name` that the pattern uses as an ordinary identifier is an ordinary identifier in the template too.
      if (name !== "_" && patternText.split(/(?=\$)|(?<=\w)\b/).includes(`$${name}`)) return undefined;
      const similar = closest(name, [...variables.keys()]);
      const help = similar
        ? `did you mean ${dollar(similar)}?`
        : `for a plain ${dollar(name)}, write \`$$${printable(name)}\``;
      throw malformed(`the pattern binds no ${dollar(name)}`, withoutFragment(mark).span, help);
    });
    checkDepths(sequence, 0, variables);
    return sequence;
  } catch (error) {
    throw error instanceof MissingCount ? error.toTokenError() : error;
  }
}

function checkDepths({ parts }: Sequence, depth: number, variables: Program["variables"]): void {
  const depthOf = ({ name }: { readonly name: string }): number => variables.get(name)!.repetitions.length;
  for (const part of parts) {
    if (part.kind === "variable" && depthOf(part) > depth) {
      const { count, separator } = variables.get(part.name)!.repetitions[depth]!;
      const help = `write \`$($${printable(part.name)})${printable(separator?.span.text ?? "")}${count}\``;
      throw malformed(`${dollar(part.name)} is still repeating here`, part.span, help);
    }
    if (part.kind === "repetition" && !variablesIn(part.inside).some((variable) => depthOf(variable) > depth)) {
      throw malformed(
        "nothing in this repetition repeats at this depth",
        part.span,
        "use a name in it that the pattern repeats, or take away the `$( … )`",
      );
    }
    if ("inside" in part) checkDepths(part.inside, depth + (part.kind === "repetition" ? 1 : 0), variables);
  }
}

const isComma = (part: PatternPart | undefined): boolean => part?.kind === "operator" && part.text === ",";

/** Whether an empty capture was a whole element of its list, as in `[, b]`. Its comma then counts a place. */
function isHole({ input, from }: Extent, match: Extent): boolean {
  const { texts } = input.level.row;
  return texts[from] === "," && (from === (input === match.input ? match.from : 0) || texts[from - 1] === ",");
}

/** Fills a template with the captures of one match. */
export class TemplateFiller {
  /** The indentation of the template's line that is being filled. */
  private indent = "";
  /** How many levels of the template are being filled. */
  private depth = 0;

  constructor(
    private readonly program: Program,
    private readonly parts: MatchParts,
    private readonly match: Extent,
  ) {}

  fill({ parts, trailing }: Sequence, bindings: ReadonlyMap<Variable, Bound>): Layout {
    const builder = new LayoutBuilder(this.program.lexicon, lastIndentation(parts[0]?.gap) ?? this.indent);
    this.depth++;
    for (let index = 0, isFirst = true; index < parts.length; index++) {
      const part = parts[index]!;
      // An empty capture is dropped together with the comma after it, so that the list is left without a gap.
      const startsElement: boolean = isFirst || isComma(parts[index - 1]);
      if (startsElement && isComma(parts[index + 1]) && this.isEmpty(part, bindings)) {
        index++;
        continue;
      }
      this.add(builder, part, bindings, isFirst ? parts[0]!.gap : part.gap);
      isFirst = false;
    }
    this.depth--;
    builder.gap(trailing);
    this.indent = lastIndentation(trailing) ?? this.indent;
    return builder.finish();
  }

  private get startsLine(): boolean {
    const { input, from } = this.match;
    return (from === 0 && !input.outer) || input.level.stream.layout.gaps[from]?.includes("\n") === true;
  }

  /** What the names in a part are bound to. */
  private boundIn(part: PatternPart, bindings: ReadonlyMap<Variable, Bound>): Bound[] {
    const names = variablesIn({ parts: [part], trailing: "" });
    return names.map(({ name }) => bindings.get(this.program.variables.get(name)!)!);
  }

  private isEmpty(part: PatternPart, bindings: ReadonlyMap<Variable, Bound>): boolean {
    if (part.kind !== "variable" && part.kind !== "repetition") return false;
    return this.boundIn(part, bindings).some((bound) =>
      "input" in bound
        ? part.kind === "variable" && bound.from === bound.to && !isHole(bound, this.match)
        : bound.length === 0,
    );
  }

  /**
   * If this sequence is only a capture of all that a pair of braces in the match holds, gives the inside of those
   * braces.
   */
  private blockOf({ parts, trailing }: Sequence, bindings: ReadonlyMap<Variable, Bound>): InputLevel | undefined {
    const [only] = parts;
    if (!only || parts.length > 1 || (only.gap + trailing).trim() !== "") return undefined;
    const isTrees = only.kind === "repetition" && !only.separator && only.inside.parts.length === 1;
    if ((isTrees ? only.inside.parts[0]! : only).kind !== "variable") return undefined;
    const extents = [this.boundIn(only, bindings)[0]!].flat() as Extent[];
    const input = extents[0]?.input;
    if (!input || input === this.match.input || extents.at(-1)!.to !== input.length) return undefined;
    const isAll = extents.every((each, index) => each.input === input && each.from === (extents[index - 1]?.to ?? 0));
    return isAll && input.outer!.level.row.texts[input.index] === "{" ? input : undefined;
  }

  private add(
    builder: LayoutBuilder,
    part: PatternPart,
    bindings: ReadonlyMap<Variable, Bound>,
    gap: string | undefined,
  ): void {
    builder.gap(gap);
    this.indent = lastIndentation(gap) ?? this.indent;
    // The template's own tokens get the span of the match, because a span in the template would point at no file.
    const own = (token: TokenTree): TokenTree =>
      token.withSpan(this.match.input.level.spanOf(this.match.from, this.match.to));
    switch (part.kind) {
      case "token":
        return builder.piece(own(part.token));
      case "operator":
        return part.tokens.forEach((token, index) => {
          if (index > 0) builder.gap("");
          builder.piece(own(token));
        });
      case "group": {
        // Reusing the original braces keeps the body's line breaks, and the comments at its start and end.
        const block = part.group.delimiter === "Brace" ? this.blockOf(part.inside, bindings) : undefined;
        if (block) return builder.splice(this.parts.groupOf(block), this.indent);
        return builder.piece(own(part.group.refilled(laidOutStream(this.fill(part.inside, bindings)))));
      }
      case "variable": {
        const variable = this.program.variables.get(part.name)!;
        const value = this.parts.valueOf(bindings.get(variable) as Extent, variable);
        return builder.splice(isCapturedOperand(value) ? operand(value) : toPiece(value, builder.lexicon), this.indent);
      }
      case "repetition":
        return this.repeat(builder, part, bindings);
    }
  }

  private repeat(
    builder: LayoutBuilder,
    { inside, separator, gap }: Repetition,
    bindings: ReadonlyMap<Variable, Bound>,
  ): void {
    const lists = variablesIn(inside)
      .map(({ name }) => this.program.variables.get(name)!)
      .map((variable) => [variable, bindings.get(variable)!] as const)
      .filter((entry): entry is [Variable, readonly Bound[]] => !("input" in entry[1]));
    const [first, turns] = lists[0]!;
    const other = lists.find(([, list]) => list.length !== turns.length);
    if (other) {
      const message = `${dollar(first.name)} repeats ${turns.length} times here, but ${dollar(other[0].name)} ${other[1].length} times`;
      const { input, from, to } = this.match;
      throw new TokenError(message, input.level.spanOf(from, to), {
        code: "malformed-pattern",
        help: "give each a repetition of its own in the template",
      });
    }
    const isListed = !separator || [",", ";"].includes(separator.span.text);
    const last = inside.parts.at(-1)!;
    // Statements that replace a line get a line each.
    const takesLines =
      !separator && last.kind === "operator" && last.text === ";" && this.depth === 1 && this.startsLine;
    const line =
      [inside.parts[0]?.gap, gap].map(lastIndentation).find((indent) => indent !== undefined) ??
      (takesLines ? this.indent : undefined);
    const between = line !== undefined ? `\n${line}` : isListed ? (separator ? " " : undefined) : separator.gap;
    for (let turn = 0; turn < turns.length; turn++) {
      if (turn > 0 && separator) this.add(builder, separator, bindings, separator.gap);
      const current = new Map(bindings);
      for (const [variable, list] of lists) current.set(variable, list[turn]!);
      inside.parts.forEach((part, index) =>
        this.add(builder, part, current, index > 0 ? part.gap : turn > 0 ? between : undefined),
      );
    }
  }
}
