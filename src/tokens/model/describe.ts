import { printable, shortened } from "../../source";
import { Walker } from "../reading/walk";
import type { TokenTree } from "./token";

const MAX_LINES = 200;

/** One token in a few words, without what it holds. */
function headline(token: TokenTree): string {
  switch (token.type) {
    case "Ident":
      return `Ident ${printable(shortened(token.toString()))}`;
    case "Punct":
      return `Punct ${token.kind}${token.spacing === "Joint" ? " Joint" : ""}`;
    case "Literal":
      return `Literal ${token.kind} ${printable(shortened(token.text))}`;
    case "Group":
      return `Group ${token.delimiter}`;
  }
}

/** Tokens as an outline, a line for each, as `console.log` shows them. */
export function describe(tokens: readonly TokenTree[], indent: string): string {
  const walker = new Walker(tokens);
  const lines: string[] = [];
  for (const token of walker) {
    const isCut = lines.length === MAX_LINES;
    lines.push(indent + "  ".repeat(walker.depthOf(token)) + (isCut ? "…" : headline(token)));
    if (isCut) break;
  }
  return lines.join("\n");
}
