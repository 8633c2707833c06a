import { lastIndentation } from "../source";
import { laidOutStream, LayoutBuilder, type TokenStream } from "../tokens";
import { attributeName, isAttributeAt, isGroup, isPunct, type Tokens, wordOf } from "./shapes";

/** The `#[cfg(…)]` among the attributes that start at `from`. */
export function conditionsAt(stream: TokenStream, from: number): TokenStream[] {
  const conditions: TokenStream[] = [];
  for (let at = from; isAttributeAt(stream.tokens, at); at += 2) {
    if (attributeName(stream.tokens[at + 1]!) === "cfg") conditions.push(stream.slice(at, at + 2));
  }
  return conditions;
}

/** Whether an item or statement starts at an index other than the first. */
function startsStatement(tokens: Tokens, index: number): boolean {
  const token = tokens[index]!;
  if (isPunct(tokens[index - 1], ";")) return !isPunct(token, ";");
  if (!isGroup(tokens[index - 1], "Brace")) return false;
  return isAttributeAt(tokens, index) || (token.type === "Ident" && !/^(?:as|else|in|where)$/.test(wordOf(token)));
}

/**
 * Rust output with the conditions on each of its items or statements that lacks them. rustc decides `#[cfg]`
 * before it runs a macro; as that cannot be done here, all that the macro makes must depend on it.
 */
export function underConditions(
  output: TokenStream,
  conditions: readonly TokenStream[],
  skipsFirst: boolean,
): TokenStream {
  if (conditions.length === 0) return output;
  const { tokens, layout, lexicon } = output;
  const builder = new LayoutBuilder(lexicon, layout.indent);
  tokens.forEach((token, index) => {
    const gap = layout.gaps[index];
    builder.gap(gap);
    if (index === 0 ? !skipsFirst : startsStatement(tokens, index)) {
      const own = conditionsAt(output, index);
      const indent = lastIndentation(gap) ?? (index === 0 ? layout.indent : undefined);
      for (const condition of conditions.filter((wanted) => !own.some((present) => present.equals(wanted)))) {
        builder.splice(condition.layout, indent ?? layout.indent);
        builder.gap(indent === undefined ? " " : `\n${indent}`);
      }
    }
    builder.piece(token, layout.shifts?.[index]);
  });
  builder.gap(layout.trailing);
  return laidOutStream(builder.finish());
}
