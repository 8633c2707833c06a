import { Group, Punct, type TokenStream, type TokenTree } from "../core";
import { LayoutBuilder } from "../core/layout/layout-builder";
import type { Dialect } from "../core/lexer/dialect";
import { STREAMS, toPiece } from "../core/tokens/stream";
import { endsWithBracedItem } from "./items";
import { isGroup, isPathSeparatorAt, isPunct, type Tokens, wordOf } from "./shapes";
import type { CallSite } from "./sites";
import { operatorBefore, Surroundings } from "./surroundings";

/** An expansion as it goes into its place. */
export interface Fitted {
  readonly output: TokenStream;
  /** Past the last token that it replaces, which may be the `;` after the invocation. */
  readonly to: number;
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

function needsParentheses(site: CallSite, around: Surroundings, output: Tokens): boolean {
  const [first] = output;
  if (!first) return false;
  if (!around.isRust && isGroup(first, "Brace") && operatorBefore(around.tokens, site.from) === "=>") return true;
  const isNumber = output.length === 1 && first.type === "Literal" && (first.kind === "Int" || first.kind === "Float");
  if (isNumber) return isPunct(around.tokens[site.to], ".") && (!around.isRust || first.text.endsWith("."));
  return around.isOperand && !isAtomic(output, around.isRust);
}

/** The parts in a row, with no space between them or around them. */
function touching(dialect: Dialect, ...parts: (TokenTree | TokenStream)[]): TokenStream {
  const builder = new LayoutBuilder(dialect, "");
  for (const part of parts) {
    builder.gap("");
    builder.splice(toPiece(part, dialect), "");
  }
  return STREAMS.laidOut(builder.finish());
}

/** Makes a call's expansion mean in its place what it means alone: by parentheses, and by a `;` more or less. */
export function fit(site: CallSite, expansion: TokenStream): Fitted {
  const around = new Surroundings(site);
  const { tokens } = expansion;
  const last = tokens.at(-1);
  const { dialect } = site.stream;

  let output = expansion;
  if (needsParentheses(site, around, tokens))
    output = touching(dialect, new Group("Parenthesis", touching(dialect, expansion)));
  const [first] = output.tokens;
  const continuesLine = first?.type === "Group" ? first.delimiter !== "Brace" : /^[-+/<*]/.test(String(first));
  if (around.followsImpliedSemicolon && continuesLine) output = touching(dialect, new Punct(";"), output);

  const isOpen = last !== undefined && !isPunct(last, ";,") && !isGroup(last, "Brace");
  if (around.isRust && isOpen && around.endsStatementItself) output = touching(dialect, output, new Punct(";"));
  const isClosed =
    !last ||
    isPunct(last, ";") ||
    (site.isAmongItems && around.isRust ? !isOpen : endsWithBracedItem(tokens, dialect.name));
  const dropsSemicolon = isClosed && around.startsStatement && isPunct(around.tokens[site.to], ";");
  return { output, to: site.to + (dropsSemicolon ? 1 : 0) };
}
