import { templateInput } from "../../languages/typescript";
import type { LexOptions } from "../../lexer";
import type { Span } from "../../source";
import {
  type Group,
  isGroup,
  isPunct,
  lexSpelled,
  literalIn,
  readLiteral,
  TokenError,
  type TokenStream,
  type TokenTree,
} from "../../tokens";
import type { MacroDefinition } from "./options";

/** A call's arguments without a comma after the last. A formatter adds one to a long call, and it means nothing. */
export function withoutTrailingComma(group: Group): Group {
  const { stream, delimiter } = group;
  if (delimiter !== "Parenthesis" || !isPunct(stream.tokens.at(-1), ",")) return group;
  return group.refilled(stream.filter((_, index) => index < stream.length - 1));
}

/** What a macro is given for the group that ends its invocation. */
export function inputOf(macro: MacroDefinition, group: Group, invocation: Span, limits: LexOptions): TokenStream {
  const isTagged = group.delimiter === "Template";
  if (typeof macro === "function") return isTagged ? templateInput(group, invocation, limits) : group.stream;

  const [text, extra] = isTagged ? [group] : group.stream.tokens;
  const isText = isGroup(text, "Template") || (text?.type === "Literal" && text.kind === "Str");
  if (!isText || extra) {
    throw new TokenError("expected one string or template", (isText ? extra : text) ?? group, {
      code: "unexpected-token",
    });
  }
  if (macro.dialect !== "text") return macro.dialect.lexInside(text, macro.raw ? { ...limits, raw: true } : limits);
  const { stream } = text.type === "Group" ? text : group;
  return macro.raw ? stream.flatMap(withRawValue) : stream;
}

/** A string or a template's text whose value is what was written in the given one. Other tokens stay as they are. */
function withRawValue(token: TokenTree): TokenTree {
  if (token.type !== "Literal" || (token.kind !== "Str" && token.kind !== "TemplateText")) return token;
  if (!token.text.includes("\\")) return token;
  const { value } = readLiteral(token, true);
  const { lexicon, span } = token;
  if (token.kind === "Str") return lexSpelled(lexicon, lexicon.spellString(value)!, span).tokens[0]!;
  return literalIn(lexicon, token.formCode, lexicon.templates[0]!.spellText(value)!, span);
}
