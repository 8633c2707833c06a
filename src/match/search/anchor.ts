import { Entry, WordFinder } from "../../lexer";
import type { TokenStream, TokenTree } from "../../tokens";
import type { InputLevel } from "../input/input-level";
import type { Program } from "../program/program";
import type { PatternPart, Sequence } from "../text/parts";
import { isSameToken } from "./compare";

/** A word or a Punct that every match holds. */
interface RequiredToken {
  readonly token: TokenTree;
  readonly isAtTop: boolean;
}

/** The name of a bare call is no word of its own in the input. */
const isSureWord = (token: TokenTree): boolean =>
  token.type === "Ident" && token.name.toLowerCase() !== token.lexicon.likeness?.bareCall;

function requiredIn({ parts }: Sequence, isAtTop: boolean): RequiredToken[] {
  return parts.flatMap((part): RequiredToken[] => {
    if (part.kind === "token") return isSureWord(part.token) ? [{ token: part.token, isAtTop }] : [];
    if (part.kind === "operator")
      return part.text === "," || part.text === "#" || part.text === "!" ? [] : [{ token: part.tokens[0]!, isAtTop }];
    if (part.kind === "group") return requiredIn(part.inside, false);
    return part.kind === "repetition" && part.count === "+" ? requiredIn(part.inside, isAtTop) : [];
  });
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
function rarity({ token, isAtTop }: RequiredToken): number {
  if (token.type !== "Ident") return ".:;=".includes(String(token)) ? 0 : 1;
  return (token.lexicon.isKeyword(token.name) ? 2 : 4 + token.name.length) + (isAtTop ? 0.5 : 0);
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
    const { token } = required;
    this.finder = new WordFinder(
      [token.type === "Ident" ? token.name : String(token)],
      program.lexicon.ignoresCase || program.lexicon.likeness?.survey !== undefined,
      token.type === "Punct",
    );
  }

  /**
   * Gives `undefined` if no token is in every match, or if the pattern looks for doc comments, whose tokens are not on
   * the tape.
   */
  static of(program: Program): Anchor | undefined {
    const mayBeImplied = ({ token }: RequiredToken): boolean =>
      program.lexicon.grammar?.impliedTokens.includes(String(token)) === true;
    const all = namesDoc(program.sequence)
      ? []
      : requiredIn(program.sequence, true).filter((each) => !mayBeImplied(each));
    const [rarest] = all.sort((a, b) => rarity(b) - rarity(a));
    return rarest && new Anchor(program, rarest);
  }

  /** Gives false if the anchor stands nowhere in a stream, at any depth. */
  mayBeIn({ entry, tape }: TokenStream): boolean {
    return entry === Entry.None || this.finder.isIn(tape, entry);
  }

  /** Whether a token of the level where a match starts is the anchor, or holds it. */
  isAt(input: InputLevel, index: number): boolean {
    const token = input.level.tokens[index]!;
    const { token: wanted, isAtTop } = this.required;
    if (!isAtTop) return token.type === "Group" && this.mayBeIn(token.stream);
    if (wanted.type === "Punct") return token.type === "Punct" && token.kind === wanted.kind;
    return token.type === "Ident" && isSameToken(wanted, input, index);
  }
}
