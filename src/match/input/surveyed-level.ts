import { DELIMITER_TEXT, type LevelSurvey, type Lexicon } from "../../lexer";
import type { Level } from "../../parse";
import type { Layout, TokenTree } from "../../tokens";

/** Whether a gap has white space outside its comments. */
export function hasSpace(gap: string, { comments }: Lexicon): boolean {
  if (gap === "" || gap[0] === " ") return gap !== "";
  const dropped = (): string => "";
  return comments.map(gap, dropped, (space) => space) !== "";
}

const textOf = (token: TokenTree): string =>
  token.type === "Group" ? DELIMITER_TEXT[token.delimiter][0] : String(token);

/** Whether the token at an index is a literal, and the one before it would be its sign or prefix if the two touched. */
function followsPrefix(tokens: readonly TokenTree[], index: number): boolean {
  const [prefix, literal] = [tokens[index - 1], tokens[index]];
  if (literal?.type !== "Literal") return false;
  const { hasSignedNumbers, stringPrefixes } = literal.lexicon.likeness ?? {};
  if (prefix?.type === "Ident") return literal.text[0] === "'" && stringPrefixes?.includes(String(prefix)) === true;
  const isNumber = literal.kind === "Int" || literal.kind === "Float";
  return isNumber && hasSignedNumbers === true && prefix?.type === "Punct" && "+-".includes(prefix.kind);
}

/** Whether a space before the token at an index would count in some context. */
function mayCount(tokens: readonly TokenTree[], index: number): boolean {
  const [before, after] = [tokens[index - 1], tokens[index]];
  if (!before || !after) return false;
  return (
    followsPrefix(tokens, index) || after.lexicon.likeness?.spaceMayCount?.(textOf(before), textOf(after)) === true
  );
}

/** Whether the gap before a token of a layout could not give way to another without a change of meaning. */
export function needsOwnGap({ tokens, gaps, lexicon }: Layout, index: number, other: string | undefined): boolean {
  const own = gaps[index];
  if (own === undefined || other === undefined || !mayCount(tokens, index)) return false;
  return hasSpace(own, lexicon) !== hasSpace(other, lexicon);
}

/** Where case and spaces count in one level, in a dialect in which that depends on the place. */
export class SurveyedLevel {
  private known: LevelSurvey | undefined;

  constructor(
    private readonly level: Level,
    private readonly outer: SurveyedLevel | undefined,
    /** Where its group stands in the outer level. */
    private readonly index: number,
  ) {}

  isCaseless(index: number): boolean {
    return this.survey.isCaseless[index] === true;
  }

  /** Whether an index is between a literal and its sign or prefix, which are one value. */
  isInValue(index: number): boolean {
    return followsPrefix(this.level.tokens, index) && this.gapAt(index) === "";
  }

  /** Whether there is a space before a token, or `undefined` if the printer will choose. */
  isSpaceAt(index: number): boolean | undefined {
    const gap = this.gapAt(index);
    return gap === undefined ? undefined : hasSpace(gap, this.level.stream.lexicon);
  }

  /** Whether the tokens around an index mean the same with a space between them, or with none, as they do now. */
  allows(index: number, isSpace: boolean | undefined): boolean {
    if (isSpace === undefined || (this.isSpaceAt(index) ?? isSpace) === isSpace) return true;
    const { tokens } = this.level;
    return !mayCount(tokens, index) || (!followsPrefix(tokens, index) && !this.survey.spaceCounts[index]);
  }

  private gapAt(index: number): string | undefined {
    const { tokens, stream } = this.level;
    if (index === 0 || index >= tokens.length || tokens !== stream.tokens) return undefined;
    // Working out the layout of lexed tokens would cost more than the search.
    const { tape, isLexed } = stream;
    return isLexed
      ? tape.text.slice(tape.end(tokens[index - 1]!.entry), tape.start(tokens[index]!.entry))
      : stream.layout.gaps[index];
  }

  private get survey(): LevelSurvey {
    // This loops from the outside in, since built streams can nest too deeply for recursion.
    const unknown: SurveyedLevel[] = [];
    for (let each = this as SurveyedLevel | undefined; each && !each.known; each = each.outer) unknown.push(each);
    for (const each of unknown.reverse()) {
      const { tokens, stream } = each.level;
      const context = each.outer?.known!.insides[each.index];
      each.known = stream.lexicon.likeness!.survey?.(tokens.map(textOf), context) ?? NOTHING_COUNTS;
    }
    return this.known!;
  }
}

const NOTHING_COUNTS: LevelSurvey = { isCaseless: [], spaceCounts: [], insides: [] };
