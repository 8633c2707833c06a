import type { Delimiter, LitKind, PunctKind, Spacing } from "../../lexer";
import type { SpanJSON } from "../../source";
import type { Literal } from "./literal";
import type { TokenTree } from "./token";

/** A token as plain data. An `Int`'s value, and a `Float`'s that is not finite, is a string; bytes are an array. */
export type TokenJSON = { span: SpanJSON | null } & (
  | { type: "Group"; delimiter: Delimiter; stream: TokenJSON[] }
  | { type: "Ident"; name: string; raw: boolean }
  | { type: "Punct"; kind: PunctKind; spacing: Spacing }
  | { type: "Literal"; kind: LitKind; value: string | number | number[]; suffix: string; text: string; form?: string }
);

function plainValue({ value }: Literal): string | number | number[] {
  if (typeof value === "object") return Array.from(value);
  return typeof value === "bigint" || (typeof value === "number" && !Number.isFinite(value)) ? String(value) : value;
}

/** Tokens and all that they hold, as plain data. */
export function toJSON(tokens: readonly TokenTree[]): TokenJSON[] {
  const result: TokenJSON[] = [];
  const pending: [readonly TokenTree[], TokenJSON[]][] = [[tokens, result]];
  const convert = (token: TokenTree): TokenJSON => {
    const span = token.span.toJSON();
    switch (token.type) {
      case "Ident":
        return { type: "Ident", name: token.name, raw: token.raw, span };
      case "Punct":
        return { type: "Punct", kind: token.kind, spacing: token.spacing, span };
      case "Literal": {
        const { kind, suffix, text, form } = token;
        return { type: "Literal", kind, value: plainValue(token), suffix, text, ...(form !== "" && { form }), span };
      }
      case "Group": {
        const stream: TokenJSON[] = [];
        pending.push([token.stream.tokens, stream]);
        return { type: "Group", delimiter: token.delimiter, stream, span };
      }
    }
  };
  for (let level = pending.pop(); level; level = pending.pop()) {
    for (const token of level[0]) level[1].push(convert(token));
  }
  return result;
}
