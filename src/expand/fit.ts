import { Group, Punct, type TokenStream } from "../core";
import { jointRun } from "../core/tokens/operator-runs";
import { endsWithBracedItem } from "./items";
import { followsAttribute, isGroup, isPathSeparatorAt, isPunct, type Tokens, wordOf } from "./shapes";
import type { CallSite } from "./sites";

/** An expansion as it goes into its place. */
export interface Fitted {
  readonly output: TokenStream;
  /** Past the last token that it replaces, which may be the `;` after the invocation. */
  readonly to: number;
}

/** What can stand before a whole expression, type, pattern or item, and binds to no part of it. */
const LOOSE_WORD_BEFORE = /^(?:case|default|else|export|for|impl|let|pub|return|throw|where)$/;
const LOOSE_OPERATOR_BEFORE = /(?:^|[^:]):$|[,;]$|[-=]>$|(?:^|[^=!<>.]|<<|>>)=$/;
const LOOSE_OPERATOR_AFTER = /^(?:[,;]|:(?!:)|=(?!=))/;
const BINDS_TO_NEXT_LINE = /^(?:as|await|delete|extends|in|instanceof|new|of|satisfies|typeof|void)$/;

/** The last few characters of the punctuation that ends before the index. */
function operatorBefore(tokens: Tokens, index: number): string {
  let run = "";
  for (let at = index - 1; at >= index - 3; at--) {
    const token = tokens[at];
    if (token?.type !== "Punct" || (run !== "" && token.spacing === "Alone")) break;
    run = token.kind + run;
  }
  return run;
}

/** The index past the generic arguments that open at `index`, or -1 if the `<` is a comparison. */
function skipGenerics(tokens: Tokens, index: number): number {
  for (let depth = 0; index < tokens.length; index++) {
    if (isPunct(tokens[index], "|?%^/") || (isPunct(tokens[index], "&") && isPunct(tokens[index + 1], "&"))) break;
    if (isPunct(tokens[index], "<")) depth++;
    if (isPunct(tokens[index], ">") && !isPunct(tokens[index - 1], "-=") && --depth === 0) return index + 1;
  }
  return -1;
}

/** Whether no operator around the tokens could bind to a part of them: `a`, `f(x).y[0]?`, `Vec<u8>`, `'a`. */
function isAtomic(tokens: Tokens, isRust: boolean): boolean {
  let expectsName = true;
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index]!;
    if (isGroup(token, "Brace") && !isPunct(tokens[index - 1], "!")) return false;
    if (isPunct(token, "'")) continue;
    if (isPathSeparatorAt(tokens, index)) [index, expectsName] = [index + 1, true];
    else if (isPunct(token, "<") && index > 0 && tokens[index - 1]!.type !== "Literal") {
      [index, expectsName] = [skipGenerics(tokens, index) - 1, false];
      if (index < 0) return false;
    } else if (token.type === "Punct") {
      if (expectsName || !isPunct(token, isRust ? ".?!" : ".")) return false;
      expectsName = token.kind === ".";
    } else if (expectsName) {
      if (/^(?:await|break|delete|return|typeof|void|yield)$/.test(wordOf(token)) && index === 0) return false;
      expectsName = false;
    } else if (token.type !== "Group") return false;
  }
  return !expectsName;
}

/** Where an invocation stands, as its neighbours tell. */
class Surroundings {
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

function needsParentheses(site: CallSite, around: Surroundings, output: Tokens): boolean {
  const [first] = output;
  if (!first) return false;
  if (!around.isRust && isGroup(first, "Brace") && operatorBefore(around.tokens, site.from) === "=>") return true;
  const isNumber = output.length === 1 && first.type === "Literal" && (first.kind === "Int" || first.kind === "Float");
  if (isNumber) return isPunct(around.tokens[site.to], ".") && (!around.isRust || first.text.endsWith("."));
  return around.isOperand && !isAtomic(output, around.isRust);
}

/** Makes a call's expansion mean in its place what it means alone: by parentheses, and by a `;` more or less. */
export function fit(site: CallSite, expansion: TokenStream): Fitted {
  const around = new Surroundings(site);
  const { tokens } = expansion;
  const last = tokens.at(-1);
  const dialect = site.stream.dialect.name;
  const semicolon = (): TokenStream => expansion.slice(0, 0).concat(new Punct(";"));

  let output = expansion;
  if (needsParentheses(site, around, tokens))
    output = expansion.slice(0, 0).concat(new Group("Parenthesis", expansion));
  const [first] = output.tokens;
  const continuesLine = first?.type === "Group" ? first.delimiter !== "Brace" : /^[-+/<*]/.test(String(first));
  if (around.followsImpliedSemicolon && continuesLine) output = semicolon().concat(output);

  const isOpen = last !== undefined && !isPunct(last, ";,") && !isGroup(last, "Brace");
  if (around.isRust && isOpen && around.endsStatementItself) output = output.concat(semicolon());
  const isClosed =
    !last || isPunct(last, ";") || (site.isAmongItems && around.isRust ? !isOpen : endsWithBracedItem(tokens, dialect));
  const dropsSemicolon = isClosed && around.startsStatement && isPunct(around.tokens[site.to], ";");
  return { output, to: site.to + (dropsSemicolon ? 1 : 0) };
}
