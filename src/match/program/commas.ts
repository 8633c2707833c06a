import { isComma, type PatternPart, type Sequence } from "../text/parts";

/** Whether a part is a variable of the fragment `any`. */
export const isAny = (part: PatternPart | undefined): boolean => part?.kind === "variable" && part.fragment === "any";

/** Whether these parts have a fixed token before their first `any` or comma. */
function startsFixed(parts: readonly PatternPart[]): boolean {
  const first = parts.find((part) => part.kind !== "variable" || isAny(part));
  if (first?.kind === "repetition") return startsFixed(first.inside.parts);
  return first !== undefined && !isAny(first) && !isComma(first);
}

/**
 * The commas of a pattern that the input need not have, in a dialect in which they mean nothing. That is all but those
 * which alone tell where an `any` ends, as in `$a:any, $b:any`.
 */
export function spareCommasIn({ parts }: Sequence): PatternPart[] {
  return parts.flatMap((part, index) => {
    if (isComma(part)) return !isAny(parts[index - 1]) || startsFixed(parts.slice(index + 1)) ? [part] : [];
    if (!("inside" in part)) return [];
    const inside = part.inside.parts;
    const separator = part.kind === "repetition" ? part.separator : undefined;
    const isSpare = isComma(separator) && (!isAny(inside.at(-1)) || startsFixed(inside));
    return [...(isSpare ? [separator!] : []), ...spareCommasIn(part.inside)];
  });
}
