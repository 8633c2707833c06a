import type { TokenRow, TokenShape } from "./grammar";
import type { Delimiter } from "./kinds";

/**
 * Steps over one piece of syntax, and says whether there was one. Rules report failure by their result because
 * failing is routine here, and they loop rather than recurse, so that no input is too deep for them.
 */
export type Rule = (scanner: RowReader) => boolean;

/** The cursor that rules move. It builds nothing, and never looks inside a group. */
export class RowReader {
  readonly level: TokenRow;
  index: number;
  /** What the rule that failed last was looking for. */
  expected = "";

  constructor(level: TokenRow, index: number) {
    this.level = level;
    this.index = index;
  }

  token(ahead = 0): TokenShape | undefined {
    return this.level.tokens[this.index + ahead];
  }

  /** The word that is next, or `""`. A raw identifier is never a keyword, so it gives `""` too. */
  word(ahead = 0): string {
    const token = this.token(ahead);
    return token?.type === "Ident" && !token.raw ? token.name : "";
  }

  operator(ahead = 0): string {
    return this.level.operatorAt(this.index + ahead);
  }

  isIdent(ahead = 0): boolean {
    return this.token(ahead)?.type === "Ident";
  }

  isLiteral(ahead = 0): boolean {
    return this.token(ahead)?.type === "Literal";
  }

  isLifetime(ahead = 0): boolean {
    return this.level.isLifetime(this.index + ahead);
  }

  /** Whether a group is next: one with this delimiter, if one is given. */
  isGroup(delimiter?: Delimiter, ahead = 0): boolean {
    const token = this.token(ahead);
    return token?.type === "Group" && (delimiter === undefined || token.delimiter === delimiter);
  }

  /** Whether `text` is next, even as the start of a longer operator. */
  isPunct(text: string, ahead = 0): boolean {
    return this.level.startsWith(this.index + ahead, text);
  }

  skip(count = 1): true {
    this.index += count;
    return true;
  }

  /** Steps over one token, operator or lifetime. */
  skipAny(): true {
    return this.skip(this.level.widthAt(this.index));
  }

  eatWord(word: string): boolean {
    return this.word() === word && this.skip();
  }

  eatPunct(text: string): boolean {
    return this.isPunct(text) && this.skip(text.length);
  }

  eatOperator(text: string): boolean {
    return this.operator() === text && this.skip(text.length);
  }

  eatLifetime(): boolean {
    return this.isLifetime() && this.skip(2);
  }

  eatGroup(delimiter?: Delimiter): boolean {
    return this.isGroup(delimiter) && this.skip();
  }

  /** Steps from a `<` past its `>`, if it has one. */
  eatAngles(): boolean {
    const close = this.isPunct("<") ? this.level.closingAngle(this.index) : undefined;
    return close !== undefined && this.skip(close + 1 - this.index);
  }

  /** Steps over the `<…>` that must be next. */
  angles(): boolean {
    return this.eatAngles() || this.fail(this.isPunct("<") ? UNCLOSED_ANGLE : "`<`");
  }

  /** Steps over the `{…}` that must be next. */
  block(): boolean {
    return this.eatGroup("Brace") || this.fail("curly braces");
  }

  fail(expected: string): false {
    this.expected = expected;
    return false;
  }
}

const UNCLOSED_ANGLE = "a `>` to close this `<`";
