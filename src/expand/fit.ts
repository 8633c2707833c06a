import type { Lexicon } from "../lexer";
import {
  Group,
  laidOutStream,
  LayoutBuilder,
  Punct,
  TokenError,
  type TokenStream,
  type TokenTree,
  toPiece,
} from "../tokens";
import { conditionsAt, underConditions } from "./cfg";
import { endsWithBracedItem } from "./items";
import { needsParentheses } from "./precedence";
import { isAttributeAt, isGroup, isPunct, wordOf } from "./shapes";
import type { CallSite } from "./sites";
import { Surroundings } from "./surroundings";

/** An expansion as it goes into its place. */
export interface Fitted {
  readonly output: TokenStream;
  /** The first token that it replaces, which may be an attribute before the invocation. */
  readonly from: number;
  /** Past the last token that it replaces, which may be the `;` after the invocation. */
  readonly to: number;
}

const TYPESCRIPT_STATEMENT = /^(?:break|const|continue|do|export|for|if|let|return|switch|throw|try|var|while)$/;

/** The parts in a row, with no space between them or around them. */
function touching(lexicon: Lexicon, ...parts: (TokenTree | TokenStream)[]): TokenStream {
  const builder = new LayoutBuilder(lexicon, "");
  for (const part of parts) {
    builder.gap("");
    builder.splice(toPiece(part, lexicon), "");
  }
  return laidOutStream(builder.finish());
}

/** Refuses statements, or nothing at all, where only an expression can stand. */
function checkExpression({ name }: CallSite, around: Surroundings, { tokens }: TokenStream): void {
  const refuse = (what: string, help: string): never => {
    const message = `\`${name}\` expands to ${what}, but an expression is needed here`;
    throw new TokenError(message, undefined, { code: "misplaced-expansion", help });
  };
  if (around.followsOperator && tokens.some((token) => isPunct(token, ";"))) {
    refuse("statements", around.isRust ? "have the macro put them in a block" : "invoke it as a statement");
  }
  if (tokens.length === 0 && /=>?$/.test(around.operatorBefore) && (!around.next || isPunct(around.next, ",;"))) {
    refuse("nothing", `have the macro give \`${around.isRust ? "()" : "undefined"}\``);
  }
}

function fitRust(site: CallSite, around: Surroundings, expansion: TokenStream): Fitted {
  const { stream, to } = site;
  const last = expansion.tokens.at(-1);
  const isOpen = last !== undefined && !isPunct(last, ";,") && !isGroup(last, "Brace");
  let { from } = site;
  while (isAttributeAt(stream.tokens, from - 2)) from -= 2;

  let output = underConditions(expansion, conditionsAt(stream, from), true);
  if (needsParentheses(around, expansion.tokens)) output = parenthesized(expansion);
  if (isOpen && around.endsStatementItself) output = touching(stream.lexicon, output, new Punct(";"));
  const isClosed =
    !last || isPunct(last, ";") || (site.isAmongItems ? !isOpen : endsWithBracedItem(expansion.tokens, "rust"));
  const dropsSemicolon = isClosed && around.startsStatement && isPunct(around.next, ";");
  // With nothing to stand before, the invocation's attributes would pass to whatever comes next.
  return { output, from: last ? site.from : from, to: to + (dropsSemicolon ? 1 : 0) };
}

function fitTypeScript(
  { stream: { lexicon }, from, to }: CallSite,
  around: Surroundings,
  expansion: TokenStream,
): Fitted {
  const { tokens, layout } = expansion;
  const hasSemicolon = isPunct(around.next, ";");
  const isStatement = TYPESCRIPT_STATEMENT.test(wordOf(tokens[0])) || tokens.some((token) => isPunct(token, ";"));
  if (around.isBody && !around.isOperand) {
    const mayBeSeveral = isStatement || layout.gaps.slice(1, -1).some((gap) => gap?.includes("\n"));
    if (tokens.length === 0 ? !hasSemicolon : mayBeSeveral) {
      const block = new Group("Brace", touching(lexicon, expansion));
      return { output: touching(lexicon, block), from, to: to + (hasSemicolon ? 1 : 0) };
    }
  }

  let output = !isStatement && needsParentheses(around, tokens) ? parenthesized(expansion) : expansion;
  const [first] = output.tokens;
  const continuesLine = first?.type === "Group" ? first.delimiter !== "Brace" : /^[-+/<*]/.test(String(first));
  if (around.followsImpliedSemicolon && continuesLine) output = touching(lexicon, new Punct(";"), output);
  const isClosed = first
    ? isPunct(tokens.at(-1), ";") || endsWithBracedItem(tokens, "typescript")
    : !around.followsImpliedSemicolon;
  // The next statement must not become part of an open one.
  const isRunOn = around.next && !hasSemicolon && (around.endsStatementItself ? !around.endsLine : isStatement);
  if (first && !isClosed && around.startsStatement && isRunOn) output = touching(lexicon, output, new Punct(";"));
  return { output, from, to: to + (isClosed && around.startsStatement && hasSemicolon ? 1 : 0) };
}

function parenthesized(expansion: TokenStream): TokenStream {
  const { lexicon } = expansion;
  return touching(lexicon, new Group("Parenthesis", touching(lexicon, expansion)));
}

/** Makes a call's expansion mean in its place what it means alone: by brackets, and by a `;` more or less. */
export function fit(site: CallSite, expansion: TokenStream): Fitted {
  const around = new Surroundings(site);
  checkExpression(site, around, expansion);
  return (around.isRust ? fitRust : fitTypeScript)(site, around, expansion);
}
