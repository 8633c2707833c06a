import type { Literal, TokenStream, TokenTree } from "tokentree";
import type { TokenLabel, TokenTable } from "../messages";
import { colourOf } from "./paint";

function literalDetail({ kind, form, value, suffix }: Literal): string {
  const shown =
    typeof value === "string"
      ? JSON.stringify(value)
      : value instanceof Uint8Array
        ? `[${value.join(", ")}]`
        : String(value);
  return `${kind}${form && ` (${form})`} = ${shown}${suffix && `, suffix ${suffix}`}`;
}

function textAndDetail(token: TokenTree): [text: string, detail: string] {
  switch (token.type) {
    case "Group": {
      const [open, close] = token.inDocComment ? "[]" : [token.spanOpen.text, token.spanClose.text];
      return [`${open}${token.stream.length > 0 ? "…" : ""}${close}`, token.delimiter];
    }
    case "Ident":
      return [token.name, token.raw ? "raw" : ""];
    case "Punct":
      return [token.kind, token.spacing];
    case "Literal":
      return [token.text, literalDetail(token)];
  }
}

function labelOf(token: TokenTree): TokenLabel {
  const [text, detail] = textAndDetail(token);
  return [token.type, colourOf(token), text, detail];
}

/** Every token of a stream, as the rows of the tree. */
export function tableOf(stream: TokenStream): TokenTable {
  const count = Array.from(stream.walk()).length;
  const column = (): Int32Array => new Int32Array(count);
  const columns = { starts: column(), ends: column(), depths: column(), parents: column(), nexts: column() };
  const labelOffsets = new Int32Array(count + 1);
  const labels: string[] = [];

  // The lexer's limit on nesting keeps this recursion shallow.
  function addRows(tokens: TokenStream, parent: number, depth: number): void {
    for (const token of tokens) {
      const row = labels.push(JSON.stringify(labelOf(token))) - 1;
      labelOffsets[row + 1] = labelOffsets[row]! + labels[row]!.length;
      columns.starts[row] = token.span.start;
      columns.ends[row] = token.span.end;
      columns.depths[row] = depth;
      columns.parents[row] = parent;
      if (token.type === "Group") addRows(token.stream, row, depth + 1);
      columns.nexts[row] = labels.length;
    }
  }
  addRows(stream, -1, 0);
  return { ...columns, labels: labels.join(""), labelOffsets };
}
