import { Code, fit, type Misfit, Role } from "../../grammar";
import { rowOf, TokenError, type TokenStream, writtenAs } from "../../tokens";
import { rowWithHoles, type SiteLevel, type TokenRange } from "../sites/level";
import type { Invocation } from "../sites/sites";

/**
 * An invocation and its fully expanded output. The range may be wider than the invocation, to take in the attributes
 * before it or the `;` after it.
 */
export interface Expansion extends TokenRange {
  readonly site: Invocation;
  readonly output: TokenStream;
  /** The comments right after the replaced tokens, if `output` has taken them over. */
  readonly movedComments?: string;
}

const NEEDS = ["an expression", "a type", "a pattern"];

function misplaced({ name }: Invocation, code: Code, { place: { role, run } }: Misfit): TokenError {
  const { grammar, row } = code;
  const isWhole = (separator: ";" | ",", rule = grammar.file): boolean => code.asRun({ rule, separator }) !== undefined;
  const other = [Role.Expression, Role.Type].find((possible) => possible !== role && code.as(possible));
  const [what, help] = code.isEmpty
    ? ["nothing", role === Role.Expression ? `have the macro give \`${grammar.nothing}\`` : undefined]
    : other !== undefined
      ? [NEEDS[other], undefined]
      : row.texts.includes(";") || isWhole(";")
        ? ["statements", grammar.impliesSemicolons ? "invoke it as a statement" : "have the macro put them in a block"]
        : [row.texts.includes(",") ? "a list" : "incomplete or other code", undefined];
  const need =
    role === undefined || run?.separator === ";" ? "that cannot stand here" : `${NEEDS[role]} is needed here`;
  return new TokenError(`\`${name}\` expands to ${what}, but ${need}`, undefined, {
    code: "misplaced-expansion",
    help,
  });
}

/**
 * Adds brackets, and adds or drops a `;`, so that the code around an expansion cannot change how it is read. An
 * expansion that cannot be made to fit is replaced by its fault.
 */
export function fitted(expansions: readonly Expansion[]): (Expansion | TokenError)[] {
  const results: (Expansion | TokenError)[] = [...expansions];
  const byLevel = new Map<SiteLevel, number[]>();
  expansions.forEach(({ site: { kind, level } }, position) => {
    if ((kind === "call" || kind === "closure") && !byLevel.get(level)?.push(position)) byLevel.set(level, [position]);
  });
  for (const [{ stream, syntax }, positions] of byLevel) {
    const calls = positions.map((position) => expansions[position]!);
    const { row, tokenIndexes } = rowWithHoles(stream, calls);
    let index = 0;
    const fillings = calls.map(({ from, output }) => ({
      index: (index = tokenIndexes.indexOf(from, index)),
      code: new Code(syntax.grammar, rowOf(output.layout)),
      staysOne: false,
    }));
    fit(syntax.grammar, row, syntax.setting, fillings, { avoidsAwkward: true }).forEach((spelling, at) => {
      const { site, from, to, output } = calls[at]!;
      results[positions[at]!] =
        "place" in spelling
          ? misplaced(site, fillings[at]!.code, spelling)
          : { site, from, to: to + (spelling.separator === "dropped" ? 1 : 0), output: writtenAs(spelling, output) };
    });
  }
  return results;
}
