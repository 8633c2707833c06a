import type { Mention } from "../../languages/typescript";
import type { Span } from "../../source";
import { TokenError } from "../../tokens";
import type { Author } from "../macros/authors";
import type { Clash } from "./clashes";

/** The fault for a clash. `placeOf` gives where the user has written a mention, or the invocation that has. */
export function faultOfClash(
  { reason, mention, other }: Clash,
  authors: readonly Author[],
  placeOf: (mention: Mention) => Span,
): TokenError {
  const name = `\`${mention.token.name}\``;
  const [own, rival] = mention.author === 0 ? [other, mention] : [mention, other];
  const macro = `\`${authors[own.author]!.name}\``;
  const fault = (code: string, message: string, at: Mention, label: string, help: string): TokenError => {
    const labels = [{ span: placeOf(at === mention ? other : mention), message: label }];
    return new TokenError(message, placeOf(at), { code, labels, help });
  };
  if (reason === "unread") {
    const message = `cannot tell what ${name} means, because the code around it cannot be read`;
    return fault("unreadable-code", message, mention, `another ${name} comes from here`, "mend the syntax here");
  }
  if (reason === "hidden") {
    const message = `${macro} needs the global ${name}, which is hidden here`;
    return fault("hidden-global", message, own, "this hides it", "give the declaration another name");
  }
  if (rival.meaning !== 0 && !rival.variable) {
    const help = "if the macro declares it for its caller, it must make the name with `context.callSite`";
    return fault(
      "name-clash",
      `this ${name} is not the one that ${macro} declares`,
      rival,
      "that is the macro's own",
      help,
    );
  }
  const message = `${macro} declares ${name} a second time, and an export or a property cannot be renamed`;
  return fault("name-clash", message, own, "the other is here", "give one of them another name");
}
