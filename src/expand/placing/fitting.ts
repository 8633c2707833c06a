import { Role } from "../../grammar";
import { fitSplices, misplaced, type Splice, type TokenRange, wordsFor } from "../../splice";
import { isGroup, type Misfit, type TokenError, type TokenStream } from "../../tokens";
import type { SiteLevel } from "../sites/level";
import type { Invocation } from "../sites/sites";

/**
 * An invocation and its fully expanded output. The range may be wider than the invocation, to take in the attributes
 * before it or the `;` after it.
 */
export interface Expansion extends TokenRange {
  readonly site: Invocation;
  readonly output: TokenStream;
  /** Whether the macro gave an operand, which must stay one thing. */
  readonly wasOperand?: boolean;
  /** The comments right after the replaced tokens, if `output` has taken them over. */
  readonly movedComments?: string;
}

function faultOf({ name }: Invocation, misfit: Misfit): TokenError {
  const { what, why, help } = wordsFor(misfit);
  const { code, place } = misfit;
  const lacksValue = code.isEmpty && place.role === Role.Expression;
  const advice = lacksValue ? `have the macro give \`${code.grammar.nothing}\`` : help;
  return misplaced(`\`${name}\` expands to ${what}, but ${why}`, undefined, advice);
}

function spliceOf({ site, from, to, output, wasOperand }: Expansion): Splice {
  const kind = isGroup(site.stream.tokens[to - 1], "Brace") ? "braced" : "code";
  return { from, to, code: output, traits: { kind, wasOperand, isSettled: true } };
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
    const range = { stream, from: 0, to: stream.length, setting: syntax.setting };
    fitSplices(range, calls.map(spliceOf), { avoidsAwkward: true }).forEach(({ from, to, code, misfit }, at) => {
      const { site } = calls[at]!;
      results[positions[at]!] = misfit ? faultOf(site, misfit) : { site, from, to, output: code };
    });
  }
  return results;
}
