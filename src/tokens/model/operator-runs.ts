import type { Lexicon } from "../../lexer";
import { isSymbol, type TokenTree } from "./token";

/** The punctuation from `index` up to the first character that is Alone. Empty if no Punct stands there. */
export function jointRun(tokens: readonly TokenTree[], index: number): string {
  let run = "";
  for (let token = tokens[index]; token?.type === "Punct"; token = tokens[++index]) {
    run += token.kind;
    if (token.spacing === "Alone") break;
  }
  return run;
}

/** For each token, whether it forms an operator together with the one after it. */
export function operatorBonds(tokens: readonly TokenTree[], lexicon: Lexicon): Uint8Array {
  const bonds = new Uint8Array(tokens.length);
  for (let index = 0; index < tokens.length;) {
    const run = jointRun(tokens, index);
    for (let from = 0; from < run.length;) {
      const end = from + lexicon.operators.lengthAt(run, from);
      if (!lexicon.operators.splits(run.slice(from, end))) bonds.fill(1, index + from, index + end - 1);
      from = end;
    }
    index += Math.max(run.length, 1);
  }
  return bonds;
}

/**
 * Changes `tokens` in place. A Joint Punct becomes Alone if it would form an operator with a token that did not follow
 * it in its source.
 */
export function releaseStaleJoints(tokens: TokenTree[], lexicon: Lexicon): void {
  for (let index = 1; index < tokens.length; index++) {
    const [left, right] = [tokens[index - 1]!, tokens[index]!];
    if (left.type !== "Punct" || right.type !== "Punct" || left.spacing === "Alone") continue;
    if (!left.joins(right) && lexicon.operators.canBond(left.kind, right.kind)) tokens[index - 1] = left.alone();
  }
}

/** The ranges of `tokens` between the separators, each a word, a symbol or a run of punctuation. */
export function rangesBetween(tokens: readonly TokenTree[], separator: string, lexicon: Lexicon): [number, number][] {
  const isWord = lexicon.spellWord(separator, false) === separator;
  const isListed = lexicon.symbols?.has(separator) === true;
  if (!isWord && !isListed && !/^[-+*/%^!&|=<>@.,;:#$?~]+$/.test(separator)) {
    throw new RangeError("a separator is a run of punctuation, such as `,` or `=>`, or a word");
  }
  const bonds = operatorBonds(tokens, lexicon);
  const width = isWord || isListed ? 1 : separator.length;
  const folded = (word: string): string => (lexicon.ignoresCase ? word.toLowerCase() : word);
  const isAt = (index: number): boolean => {
    const token = tokens[index]!;
    if (isListed) return isSymbol(token, separator);
    if (isWord) return token.type === "Ident" && folded(token.toString()) === folded(separator);
    if (token.type !== "Punct" || token.kind !== separator[0] || bonds[index - 1] || bonds[index + width - 1])
      return false;
    return jointRun(tokens.slice(index, index + width), 0) === separator;
  };
  const ranges: [number, number][] = [];
  let start = 0;
  for (let index = 0; index < tokens.length; index++) {
    if (!isAt(index)) continue;
    ranges.push([start, index]);
    start = index + width;
    index = start - 1;
  }
  if (start < tokens.length) ranges.push([start, tokens.length]);
  return ranges;
}
