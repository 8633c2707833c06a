import { followsAttribute, isGroup, isPunct, type Tokens, wordOf } from "./shapes";

const MODIFIERS = /^(?:abstract|async|auto|const|declare|default|export|pub|unsafe)$/;
const BRACED_ITEMS = {
  rust: /^(?:enum|extern|fn|impl|macro|macro_rules|mod|struct|trait|union)$/,
  typescript: /^(?:class|enum|function|global|interface|module|namespace)$/,
};
/** The head of an item is short, and the bound keeps a long list of groups from being searched again and again. */
const MAX_HEAD = 1000;

/** The first word, modifiers aside, of the item or statement that the braces at `index` belong to. */
function leadingWord(tokens: Tokens, index: number): string {
  const isBoundary = (at: number): boolean =>
    isPunct(tokens[at - 1], ";") ||
    followsAttribute(tokens, at) ||
    // Braces in a head, as in `Array<{ N }>` or `f(): { a: A } {`, are not followed by a word.
    (isGroup(tokens[at - 1], "Brace") && tokens[at]!.type === "Ident");
  let start = index;
  while (start > 0 && index - start < MAX_HEAD && !isBoundary(start)) start--;
  while (MODIFIERS.test(wordOf(tokens[start])))
    start += wordOf(tokens[start]) === "pub" && isGroup(tokens[start + 1], "Parenthesis") ? 2 : 1;
  const isForeignFunction =
    wordOf(tokens[start]) === "extern" && [1, 2].some((ahead) => wordOf(tokens[start + ahead]) === "fn");
  return isForeignFunction ? "fn" : wordOf(tokens[start]);
}

/** Whether the Rust braces at `index` hold items rather than statements or fields. */
export function holdsItems(tokens: Tokens, index: number): boolean {
  return /^(?:extern|impl|mod|trait)$/.test(leadingWord(tokens, index));
}

/** Whether the tokens end with an item or declaration that its braces close, so that no `;` belongs after them. */
export function endsWithBracedItem(tokens: Tokens, dialect: "rust" | "typescript"): boolean {
  return isGroup(tokens.at(-1), "Brace") && BRACED_ITEMS[dialect].test(leadingWord(tokens, tokens.length - 1));
}
