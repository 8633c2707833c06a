// Deletes or adds one bracket in a real file, and judges what tolerant lexing makes of it.
import fc from "fast-check";
import type { Dialect, TokenStream, TokenTree } from "tokentree";

/** A text without faults, and a name that says whether it has JSX. */
export interface Sample {
  readonly name: string;
  readonly text: string;
}

/** How the slips in some samples fared. */
export interface SlipTally {
  tried: number;
  /** A line for each slip that cost more than one message, or spoiled another definition. */
  readonly failures: string[];
}

interface Slip {
  readonly at: number;
  /** The bracket to add. Without one, the character at `at` is deleted. */
  readonly added: string;
}

/** A definition starts in the first column, after a block, a `;` or a blank line. */
function definitionStarts({ tokens }: TokenStream, text: string): number[] {
  const follows = (previous: TokenTree | undefined, start: number): boolean =>
    !previous || /^[};]|\n\s*\n/.test(text.slice(previous.span.end - 1, start));
  return tokens
    .map(({ span }) => span.start)
    .filter((start, index) => text[start - 1] === "\n" && follows(tokens[index - 1], start));
}

/** Where the brackets stand, with the `}` of each `${…}`, and where a token of code starts or ends. */
function placesIn(stream: TokenStream): { brackets: number[]; edges: number[] } {
  const [brackets, edges]: [number[], number[]] = [[], []];
  for (const token of stream.walk()) {
    const { start, end, text } = token.span;
    if (token.type === "Group" && token.delimiter === "Substitution") brackets.push(end - 1);
    else if (token.type === "Group" && /^[([{]/.test(text)) brackets.push(start, end - 1);
    const isText = token.type === "Literal" && token.kind.endsWith("Text");
    if (!isText && !/^(\$\{|\/[/*])/.test(text)) edges.push(start, end);
  }
  return { brackets, edges };
}

/** What is wrong with the recovery from a slip: `""` if nothing is, and `undefined` if the slip made no fault. */
function judge(dialect: Dialect, { name, text }: Sample, starts: number[], { at, added }: Slip): string | undefined {
  const shift = added ? 1 : -1;
  const slipped = text.slice(0, at) + added + text.slice(added ? at : at + 1);
  const { stream, diagnostics } = dialect.lexTolerant(slipped, { name });
  if (String(stream) !== slipped) return "text is lost";
  if (diagnostics.length !== 1) return diagnostics.length === 0 ? undefined : `${diagnostics.length} messages`;
  const later = starts.filter((start) => start > at).map((start) => start + shift);
  const { start, line } = diagnostics[0]!.span;
  const own = starts.findLast((start) => start <= at) ?? 0;
  if (start < own || start >= (later[0] ?? Infinity)) return `the message is in another definition, on line ${line}`;
  const top = new Set(stream.tokens.map(({ span }) => span.start));
  return later.every((start) => top.has(start)) ? "" : "a later definition is buried";
}

/** Makes `count` slips in each sample, one at a time. Half delete a bracket, and half add one of the six. */
export function trySlips(dialect: Dialect, samples: readonly Sample[], count: number, seed: number): SlipTally {
  const tally: SlipTally = { tried: 0, failures: [] };
  for (const [index, sample] of samples.entries()) {
    const stream = dialect.lex(sample.text, { name: sample.name });
    const starts = definitionStarts(stream, sample.text);
    const { brackets, edges } = placesIn(stream);
    if (brackets.length === 0) continue;
    const anyOf = (places: number[]) => fc.nat(places.length - 1).map((place) => places[place]!);
    const slips = fc.oneof(
      fc.record({ at: anyOf(brackets), added: fc.constant("") }),
      fc.record({ at: anyOf(edges), added: fc.constantFrom(..."()[]{}") }),
    );
    for (const slip of fc.sample(slips, { numRuns: count, seed: seed + index, unbiased: true })) {
      const verdict = judge(dialect, sample, starts, slip);
      if (verdict !== undefined) tally.tried++;
      if (!verdict) continue;
      const lines = sample.text.slice(0, slip.at).split("\n");
      const [line, column] = [lines.length, lines.at(-1)!.length + 1];
      const change = slip.added ? `adding \`${slip.added}\`` : `deleting \`${sample.text[slip.at]}\``;
      tally.failures.push(`${sample.name}:${line}:${column}: after ${change}, ${verdict}`);
    }
  }
  return tally;
}
