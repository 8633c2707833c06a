import { jointRun, type TokenTree } from "../tokens";
import { followsAttribute, isGroup, isPunct, type Tokens, wordOf } from "./shapes";
import type { CallSite } from "./sites";

/** What can stand before a whole expression, type, pattern or item, and binds to no part of it. */
const LOOSE_WORD_BEFORE = /^(?:case|default|do|else|export|for|impl|let|pub|return|throw|where)$/;
const LOOSE_OPERATOR_BEFORE = /(?:^|[^:]):$|[,;]$|[-=]>$|(?:^|[^=!<>.]|<<|>>)=$/;
const LOOSE_OPERATOR_AFTER = /^(?:[,;]|:(?!:)|=(?!=))/;
const BINDS_TO_NEXT_LINE = /^(?:as|await|delete|extends|in|instanceof|new|of|satisfies|typeof|void)$/;

/** The last few characters of the punctuation that ends before the index. */
function punctuationBefore(tokens: Tokens, index: number): string {
  let run = "";
  for (let at = index - 1; at >= index - 3; at--) {
    const token = tokens[at];
    if (token?.type !== "Punct" || (run !== "" && token.spacing === "Alone")) break;
    run = token.kind + run;
  }
  return run;
}

/** Where an invocation stands, as its neighbours tell. */
export class Surroundings {
  readonly isRust: boolean;
  readonly previous: TokenTree | undefined;
  readonly next: TokenTree | undefined;
  readonly operatorBefore: string;
  private readonly tokens: Tokens;

  constructor(private readonly site: CallSite) {
    this.tokens = site.stream.tokens;
    this.isRust = site.stream.lexicon.name === "rust";
    this.previous = this.tokens[site.from - 1];
    this.next = this.tokens[site.to];
    this.operatorBefore = punctuationBefore(this.tokens, site.from);
  }

  /** Whether it starts the body of a TypeScript `if`, `else` or loop that has no braces. */
  get isBody(): boolean {
    const { previous, tokens, site } = this;
    if (this.isRust || !isGroup(previous, "Parenthesis")) return !this.isRust && /^(?:do|else)$/.test(wordOf(previous));
    const keywordAt = site.from - (wordOf(tokens[site.from - 2]) === "await" ? 3 : 2);
    return /^(?:for|if|while|with)$/.test(wordOf(tokens[keywordAt])) && !isPunct(tokens[keywordAt - 1], ".");
  }

  /** Whether it starts a statement only thanks to the line break before it. */
  get followsImpliedSemicolon(): boolean {
    const { previous } = this;
    if (!previous || !this.breaksLineAt(this.site.from) || BINDS_TO_NEXT_LINE.test(wordOf(previous))) return false;
    return previous.type === "Punct" ? /^(?:\+\+|--)$/.test(this.operatorBefore) : !this.isBody;
  }

  get startsStatement(): boolean {
    const { previous } = this;
    if (!previous || isPunct(previous, ";") || isGroup(previous, "Brace")) return true;
    const followsModifier = /^(?:export|pub)$/.test(wordOf(previous));
    return followsModifier || followsAttribute(this.tokens, this.site.from) || this.followsImpliedSemicolon;
  }

  /** Whether what comes before surely wants an expression. A `:` may end a label, and a `>` or `!` a line. */
  get followsOperator(): boolean {
    const isOperator = /[^:;,>!]$|=>$/.test(this.operatorBefore) || wordOf(this.previous) === "return";
    return isOperator && !this.startsStatement;
  }

  /** Whether a line break in TypeScript follows it. */
  get endsLine(): boolean {
    return this.breaksLineAt(this.site.to);
  }

  /** Whether the next statement starts right after it, with no `;`. */
  get endsStatementItself(): boolean {
    const { next } = this;
    if (!next || !(this.startsStatement || this.isBody)) return false;
    const isBraced = isGroup(this.tokens[this.site.to - 1], "Brace");
    return this.isRust ? isBraced && !isPunct(next, ".?;,") : (isBraced || this.endsLine) && this.precedesStatement;
  }

  /** Whether an operator on either side could bind to a part of it. */
  get isOperand(): boolean {
    const { previous, next, operatorBefore } = this;
    const isLooseBefore =
      this.startsStatement ||
      LOOSE_OPERATOR_BEFORE.test(operatorBefore) ||
      LOOSE_WORD_BEFORE.test(wordOf(previous)) ||
      isGroup(previous, "Parenthesis");
    // Braces end a type, but after the `=` of an `if let` they end an expression that is not all loose.
    const precedesBlock = this.isRust && isGroup(next, "Brace") && !operatorBefore.endsWith("=");
    const isLooseAfter =
      !next ||
      precedesBlock ||
      /^(?:for|where)$/.test(wordOf(next)) ||
      this.endsStatementItself ||
      LOOSE_OPERATOR_AFTER.test(jointRun(this.tokens, this.site.to)) ||
      (this.endsLine && this.precedesStatement);
    return !isLooseBefore || !isLooseAfter;
  }

  private get precedesStatement(): boolean {
    const next = this.next!;
    if (next.type === "Ident") return !/^(?:in|instanceof)$/.test(next.name);
    return (
      next.type === "Literal" ||
      isGroup(next, "Brace") ||
      /^(?:[@~]|!(?!=)|\+\+|--)/.test(jointRun(this.tokens, this.site.to))
    );
  }

  private breaksLineAt(index: number): boolean {
    return !this.isRust && /[\n\r\u2028\u2029]/.test(this.site.stream.layout.gaps[index] ?? "");
  }
}
