import type { TokenStream, TokenTree } from "tokentree";

function outlineToken(token: TokenTree): string {
  switch (token.type) {
    case "Ident":
      return token.raw ? `r#${token.name}` : token.name;
    case "Punct":
      return token.spacing === "Joint" ? `${token.kind}‿` : token.kind;
    case "Literal":
      return `${token.kind}«${token.text}»`;
    case "Group":
      return `${token.delimiter}⟨${outline(token.stream)}⟩`;
  }
}

/** Tokens on one line: a Joint punct ends in `‿`. */
export function outline(stream: TokenStream): string {
  return stream.tokens.map(outlineToken).join(" ");
}

/** Every literal, at any depth. */
export function literalsOf(stream: TokenStream) {
  return [...stream.walk()].filter((token) => token.type === "Literal");
}
