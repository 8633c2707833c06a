import { jointRun } from "../core/tokens/operator-runs";
import { followsAttribute, isGroup, isPunct, type Tokens, wordOf } from "./shapes";
import type { CallSite } from "./sites";

/** What can stand before a whole expression, type, pattern or item, and binds to no part of it. */
const LOOSE_WORD_BEFORE = /^(?:case|default|else|export|for|impl|let|pub|return|throw|where)$/;
const LOOSE_OPERATOR_BEFORE = /(?:^|[^:]):$|[,;]$|[-=]>$|(?:^|[^=!<>.]|<<|>>)=$/;
const LOOSE_OPERATOR_AFTER = /^(?:[,;]|:(?!:)|=(?!=))/;
const BINDS_TO_NEXT_LINE = /^(?:as|await|delete|extends|in|instanceof|new|of|satisfies|typeof|void)$/;

/** The last few characters of the punctuation that ends before the index. */
export function operatorBefore(tokens: Tokens, index: number): string {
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
  readonly tokens: Tokens;
  readonly isRust: boolean;

  constructor(private readonly site: CallSite) {
    this.tokens = site.stream.tokens;
    this.isRust = site.stream.dialect.name === "rust";
  }

  /** Whether it starts a statement only thanks to the line break before it. */
  get followsImpliedSemicolon(): boolean {
    const { from } = this.site;
    const previous = this.tokens[from - 1];
    if (!previous || !this.breaksLineAt(from) || BINDS_TO_NEXT_LINE.test(wordOf(previous))) return false;
    const opensBody =
      /^(?:do|else)$/.test(wordOf(previous)) ||
      (isGroup(previous, "Parenthesis") && /^(?:await|for|if|while|with)$/.test(wordOf(this.tokens[from - 2])));
    return previous.type === "Punct" ? /^(?:\+\+|--)$/.test(operatorBefore(this.tokens, from)) : !opensBody;
  }

  get startsStatement(): boolean {
    const { tokens } = this;
    const { from } = this.site;
    const isAfterStatement = isPunct(tokens[from - 1], ";") || isGroup(tokens[from - 1], "Brace");
    const isAfterModifier = /^(?:export|pub)$/.test(wordOf(tokens[from - 1]));
    return (
      from === 0 ||
      isAfterStatement ||
      isAfterModifier ||
      followsAttribute(tokens, from) ||
      this.followsImpliedSemicolon
    );
  }

  /** Whether the next statement starts right after it, with no `;`. */
  get endsStatementItself(): boolean {
    const { tokens } = this;
    const { to } = this.site;
    const next = tokens[to];
    if (!next || !this.startsStatement) return false;
    if (this.isRust) return isGroup(tokens[to - 1], "Brace") && !isPunct(next, ".?;,");
    return this.breaksLineAt(to) && this.startsNewStatement(to);
  }

  get isOperand(): boolean {
    const { tokens } = this;
    const { from, to } = this.site;
    const [previous, next] = [tokens[from - 1], tokens[to]];
    const before = operatorBefore(tokens, from);
    const isLooseBefore =
      this.startsStatement ||
      LOOSE_OPERATOR_BEFORE.test(before) ||
      LOOSE_WORD_BEFORE.test(wordOf(previous)) ||
      isGroup(previous, "Parenthesis");
    const endsHead = /^(?:for|where)$/.test(wordOf(next)) || (isGroup(next, "Brace") && this.isRust);
    const isLooseAfter =
      !next ||
      endsHead ||
      this.endsStatementItself ||
      LOOSE_OPERATOR_AFTER.test(jointRun(tokens, to)) ||
      (this.breaksLineAt(to) && this.startsNewStatement(to));
    return !isLooseBefore || !isLooseAfter;
  }

  private breaksLineAt(index: number): boolean {
    return !this.isRust && /[\n\r\u2028\u2029]/.test(this.site.stream.layout.gaps[index] ?? "");
  }

  private startsNewStatement(index: number): boolean {
    const token = this.tokens[index]!;
    return token.type === "Ident"
      ? !/^(?:in|instanceof)$/.test(token.name)
      : token.type === "Literal" || isPunct(token, "@!~");
  }
}
