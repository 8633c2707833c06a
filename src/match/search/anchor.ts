import { Entry, WordFinder } from "../../lexer";
import type { Ident, TokenStream, TokenTree } from "../../tokens";
import type { InputLevel } from "../input/input-level";
import type { Program } from "../program/program";
import type { PatternPart, Sequence } from "../text/parts";
import { isSameToken } from "./compare";

/** A word or a Punct that every match holds. */
interface RequiredToken {
  readonly token: TokenTree;
  /** The name of the word, or all of the operator that the Punct starts. */
  readonly text: string;
  readonly isAtTop: boolean;
}

/** The name of a bare call is no word of its own in the input. */
const isSureWord = (token: TokenTree): token is Ident =>
  token.type === "Ident" && token.name.toLowerCase() !== token.lexicon.likeness?.bareCall;

function requiredIn({ parts }: Sequence, isAtTop: boolean): RequiredToken[] {
  return parts.flatMap((part): RequiredToken[] => {
    if (part.kind === "token")
      return isSureWord(part.token) ? [{ token: part.token, text: part.token.name, isAtTop }] : [];
    if (part.kind === "operator")
      return part.text === "," || part.text === "#" || part.text === "!"
        ? []
        : [{ token: part.tokens[0]!, text: part.text, isAtTop }];
    if (part.kind === "element") return requiredIn(part.inside, isAtTop);
    if (part.kind === "group") return requiredIn(part.inside, false);
    return part.kind === "repetition" && part.count === "+" ? requiredIn(part.inside, isAtTop) : [];
  });
}

/**
 * The paths and calls of a pattern, such as `a`, `.`, `b`, `(`. In a dialect with a grammar every match has each of
 * them, with only layout between its tokens.
 */
export function pathsIn({ parts }: Sequence): string[][] {
  const paths: string[][] = [[]];
  parts.forEach((part, index) => {
    const isWord = part.kind === "token" && part.token.type === "Ident";
    if (isWord && parts[index - 1]?.kind === "token") paths.push([]);
    if (isWord) return paths.at(-1)!.push(part.token.name);
    if (part.kind === "operator" && [".", "::"].includes(part.text)) return paths.at(-1)!.push(part.text);
    if (part.kind === "group" && part.group.delimiter === "Parenthesis") paths.at(-1)!.push("(");
    return paths.push([]);
  });
  return paths.filter((path) => path.length > 1);
}

/** Whether a pattern has `#[doc`, and so means to find doc comments. */
export function namesDoc({ parts }: Sequence): boolean {
  const isDoc = (part: PatternPart | undefined): boolean => part?.kind === "token" && String(part.token) === "doc";
  return parts.some((part, index) => {
    if (!("inside" in part)) return false;
    const before = parts.slice(Math.max(index - 2, 0), index);
    const isAttribute = before.some((sign) => sign.kind === "operator" && sign.text === "#");
    return (isAttribute && isDoc(part.inside.parts[0])) || namesDoc(part.inside);
  });
}

/**
 * Guesses how rare a token is in code. Longer words are taken to be rarer, and any word to be rarer than punctuation.
 */
function rarity({ token, text, isAtTop }: RequiredToken): number {
  if (token.type !== "Ident") return [".", "::", ":", ";", "="].includes(text) ? 0 : 1;
  return (token.lexicon.isKeyword(token.name) ? 2 : 4 + token.name.length) + (isAtTop ? 0.5 : 0);
}

/**
 * The tokens that every match holds, the rarest first. There are none if the pattern looks for doc comments, whose
 * tokens are not on the tape.
 */
export function requiredTokensOf({ sequence, lexicon, instructions }: Program): RequiredToken[] {
  const all = namesDoc(sequence) ? [] : requiredIn(sequence, true);
  const written = all.filter(({ token }) => !lexicon.grammar?.impliedTokens.includes(String(token)));
  // A `>>` that closes two brackets also matches `> >`, so only its first Punct is sure.
  const isSplit = ({ token, text }: RequiredToken): boolean =>
    token.type === "Punct" &&
    instructions.some((step) => step.op === "operator" && step.splits && step.text === text[0]);
  return written
    .map((each) => (isSplit(each) ? { ...each, text: each.text[0]! } : each))
    .sort((a, b) => rarity(b) - rarity(a));
}

/**
 * The rarest token that every match must hold. A search looks for it on the tape first, and makes token objects only
 * for the groups that hold it.
 */
export class Anchor {
  private readonly finder: WordFinder;

  private constructor(
    program: Program,
    private readonly required: RequiredToken,
  ) {
    const { token, text } = required;
    this.finder = new WordFinder(
      [text],
      program.lexicon.ignoresCase || program.lexicon.likeness?.survey !== undefined,
      token.type === "Punct",
    );
  }

  /** Gives `undefined` if no token is in every match. */
  static of(program: Program): Anchor | undefined {
    const [rarest] = requiredTokensOf(program);
    return rarest && new Anchor(program, rarest);
  }

  /** Gives false if the anchor stands nowhere in a stream, at any depth. */
  mayBeIn({ entry, tape }: TokenStream): boolean {
    return entry === Entry.None || this.finder.isIn(tape, entry);
  }

  /** Whether a token of the level where a match starts is the anchor, or holds it. */
  isAt(input: InputLevel, index: number): boolean {
    const token = input.level.tokens[index]!;
    const { token: wanted, text, isAtTop } = this.required;
    if (!isAtTop) return token.type === "Group" && this.mayBeIn(token.stream);
    if (wanted.type !== "Punct") return token.type === "Ident" && isSameToken(wanted, input, index);
    return (
      token.type === "Punct" && token.kind === wanted.kind && (text.length === 1 || input.level.startsWith(index, text))
    );
  }
}
