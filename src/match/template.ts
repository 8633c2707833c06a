import { closest } from "../parse";
import { lastIndentation, printable } from "../source";
import {
  isCapturedOperand,
  laidOutStream,
  type Layout,
  LayoutBuilder,
  operand,
  TokenError,
  type TokenStream,
  type TokenTree,
  toPiece,
} from "../tokens";
import type { Bound, Extent } from "./bindings";
import {
  dollar,
  malformed,
  MissingCount,
  type PatternPart,
  readSequence,
  type Sequence,
  variablesIn,
} from "./elements";
import { FRAGMENT_NAMES, type FragmentName } from "./fragments";
import { type Variable, withoutFragment } from "./pattern-text";
import type { Program, Repetition } from "./program";

/** Reads and checks the template that a pattern's matches are replaced by. */
export function readTemplate(text: string, patternText: string, { lexicon, variables }: Program): Sequence {
  try {
    const sequence = readSequence(lexicon, text, "<template>", (mark) => {
      const { name, fragment, span } = mark;
      if (variables.has(name) && !FRAGMENT_NAMES.includes(fragment as FragmentName)) return withoutFragment(mark);
      if (variables.has(name)) throw malformed("a template takes no fragments", span, `write just ${dollar(name)}`);
      // What is a plain name in the pattern is one here too.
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

/** Fills a template with the captures of one match. */
export class TemplateFiller {
  /** The indentation of the template's line that is being filled. */
  private indent = "";

  constructor(
    private readonly program: Program,
    private readonly valueOf: (extent: Extent, variable: Variable) => TokenTree | TokenStream,
    private readonly match: Extent,
  ) {}

  fill({ parts, trailing }: Sequence, bindings: ReadonlyMap<Variable, Bound>): Layout {
    const builder = new LayoutBuilder(this.program.lexicon, lastIndentation(parts[0]?.gap) ?? this.indent);
    for (const part of parts) this.add(builder, part, bindings, part.gap);
    builder.gap(trailing);
    this.indent = lastIndentation(trailing) ?? this.indent;
    return builder.finish();
  }

  private add(
    builder: LayoutBuilder,
    part: PatternPart,
    bindings: ReadonlyMap<Variable, Bound>,
    gap: string | undefined,
  ): void {
    builder.gap(gap);
    this.indent = lastIndentation(gap) ?? this.indent;
    // The template's own tokens point at the match, as its text is gone once it has been read.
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
      case "group":
        return builder.piece(own(part.group.refilled(laidOutStream(this.fill(part.inside, bindings)))));
      case "variable": {
        const variable = this.program.variables.get(part.name)!;
        const value = this.valueOf(bindings.get(variable) as Extent, variable);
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
    const line = [inside.parts[0]?.gap, gap].map(lastIndentation).find((indent) => indent !== undefined);
    const isListed = !separator || [",", ";"].includes(separator.span.text);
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
