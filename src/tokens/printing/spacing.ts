import { Atom, type Junction, type Lexicon } from "../../lexer";

const WORDS_BEFORE_OPERAND = /^(?:as|else|for|if|in|let|match|mut|of|return|switch|while|yield)$/;

/** Whether a reader would expect a space between two tokens that no one laid out. */
export function prefersSpace(leftAtom: Atom, left: string, right: string): boolean {
  if (left === "" || /^(?:[,;:?)\]]|\.(?!\.))/.test(right)) return false;
  if (leftAtom === Atom.Punctuation) return !/^(?:[#$!.]|#!|::)$/.test(left);
  if (leftAtom === Atom.Delimiter && /^[([]$/.test(left)) return false;
  const isApplied = right === "(" || right === "[" || right === "`" || right === "!";
  return !isApplied || (leftAtom === Atom.Word ? WORDS_BEFORE_OPERAND.test(left) : leftAtom !== Atom.Delimiter);
}

/** Whether the two would be read as something else, here or by rustc, if they touched. */
export function needsSpace(lexicon: Lexicon, junction: Junction): boolean {
  const { leftAtom, rightAtom, left, right } = junction;
  if (lexicon.probe) return lexicon.wouldFuse(junction);
  if (!junction.wereNeighbours || (leftAtom === Atom.Punctuation && rightAtom === Atom.Punctuation)) {
    if (leftAtom === Atom.Punctuation) {
      const closesGenerics = right[0] === ">" && left.endsWith(">") && !/^>+=/.test(right);
      if (!closesGenerics && lexicon.operators.canBond(left, right)) return true;
    } else if (rightAtom !== Atom.Punctuation || right[0] === "#" || right[0] === "'") {
      return true;
    }
  }
  return lexicon.wouldFuse(junction);
}

/**
 * What must stand between a token and the gap after it. An escape such as CSS's `\31` takes one space with it, and the
 * space may have a meaning, so an empty comment ends the escape first.
 */
export function escapeEnd({ probe, comments }: Lexicon, text: string, gap: string): string {
  const mayTakeSpace = probe !== undefined && text.includes("\\") && /^\s/.test(gap);
  return mayTakeSpace && probe(`${text}${gap[0]} `)(0).end === text.length + 1 ? comments.inline("") : "";
}
