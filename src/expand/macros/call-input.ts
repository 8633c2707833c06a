import { templateInput } from "../../languages/typescript";
import type { LexOptions } from "../../lexer";
import type { Span } from "../../source";
import { type Group, isGroup, TokenError, type TokenStream } from "../../tokens";
import type { Macro, TemplateMacro } from "./options";

/** What a macro is given for the group that ends its invocation. */
export function inputOf(macro: Macro | TemplateMacro, group: Group, invocation: Span, limits: LexOptions): TokenStream {
  const isTagged = group.delimiter === "Template";
  if (typeof macro === "function") return isTagged ? templateInput(group, invocation, limits) : group.stream;

  const [text, extra] = isTagged ? [group] : group.stream.tokens;
  const isText = isGroup(text, "Template") || (text?.type === "Literal" && text.kind === "Str");
  if (!isText || extra) {
    throw new TokenError("expected one string or template", (isText ? extra : text) ?? group, {
      code: "unexpected-token",
    });
  }
  if (macro.dialect !== "text") return macro.dialect.lexInside(text, limits);
  return (text.type === "Group" ? text : group).stream;
}
