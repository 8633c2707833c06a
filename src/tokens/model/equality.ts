import type { Lexicon } from "../../lexer";
import type { Ident } from "./ident";
import type { Literal } from "./literal";
import { stringValueOf } from "./markup-text";
import { operatorBonds } from "./operator-runs";
import type { TokenTree } from "./token";

type TokenList = readonly TokenTree[];

function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && a.every((byte, index) => byte === b[index]);
}

function sameLiteral(a: Literal, b: Literal): boolean {
  if (a.kind !== b.kind || a.suffix !== b.suffix) return false;
  // The indentation in text between tags is layout.
  if (a.kind === "JsxText" && stringValueOf(a) === stringValueOf(b)) return true;
  if ((a.namedForm?.isDistinct || b.namedForm?.isDistinct) && a.form !== b.form) return false;
  return typeof a.value === "object" ? sameBytes(a.value, b.value as Uint8Array) : Object.is(a.value, b.value);
}

function sameIdent(a: Ident, b: Ident): boolean {
  if (a.raw !== b.raw) return false;
  if (a.name === b.name) return true;
  return !a.raw && a.lexicon.ignoresCase && b.lexicon.ignoresCase && a.name.toLowerCase() === b.name.toLowerCase();
}

/** Compares two lists of tokens and all that they hold. Spacing counts where it makes an operator in either dialect. */
export function areEqual(first: TokenList, second: TokenList, ...lexicons: Lexicon[]): boolean {
  const pending: [TokenList, TokenList][] = [[first, second]];
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    const [left, right] = pair;
    if (left.length !== right.length) return false;
    let spacingDiffers = false;
    for (let index = 0; index < left.length; index++) {
      const [a, b] = [left[index]!, right[index]!];
      if (a === b) continue;
      switch (a.type) {
        case "Ident":
          if (b.type !== "Ident" || !sameIdent(a, b)) return false;
          break;
        case "Punct":
          if (b.type !== "Punct" || a.kind !== b.kind) return false;
          spacingDiffers ||= a.spacing !== b.spacing;
          break;
        case "Literal":
          if (b.type !== "Literal" || !sameLiteral(a, b)) return false;
          break;
        case "Group":
          if (b.type !== "Group" || a.delimiter !== b.delimiter) return false;
          pending.push([a.stream.tokens, b.stream.tokens]);
      }
    }
    const sameOperators = (lexicon: Lexicon): boolean =>
      sameBytes(operatorBonds(left, lexicon), operatorBonds(right, lexicon));
    if (spacingDiffers && !lexicons.every(sameOperators)) return false;
  }
  return true;
}
