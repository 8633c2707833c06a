// The `export`, `pub` or `#[cfg]` before a match stays where it is, and so holds for the first statement of the replacement.
import { Reading, RowReader } from "../../grammar";
import { shown } from "../../source";
import { conditionsAt, misplaced, quoted, type WholePart } from "../../splice";
import { isAttributeAt, isCapturedOperand, openedRowOf, type TokenStream, type TokenTree } from "../../tokens";
import type { Extent } from "../search/bindings";
import type { MatchParts } from "./match-parts";

/** A name that the match has captured, and that the replacement first has in a declaration after its first statement. */
function displacedName({ input }: Extent, code: TokenStream, { captures }: MatchParts): TokenTree | undefined {
  const grammar = code.lexicon.grammar!;
  const row = openedRowOf(code);
  const { parts } = Reading.of(grammar, row, input.setting).notes;
  if (parts.length < 2) return undefined;
  const names = new Set(
    captures.flatMap(({ stream }) => (stream.length === 1 && !isCapturedOperand(stream) ? stream.tokens : [])),
  );
  for (const [at, start] of parts.entries()) {
    const end = parts[at + 1] ?? row.length;
    const own = (row.items.slice(start, end) as TokenTree[]).filter(
      (token) => token.type === "Ident" && names.delete(token),
    );
    if (at > 0 && own.length > 0 && grammar.others.item?.(new RowReader(row, start, end))) return own[0];
  }
  return undefined;
}

/** Throws if what stands before some matched statements would come to hold for other code than it did. */
export function checkModifiers(match: Extent, part: WholePart, code: TokenStream, parts: MatchParts): void {
  const { input, from, to } = match;
  const { stream, tokens } = input.level;
  if (part.from === from || part.run?.separator !== ";") return;
  const help = "make the pattern take in what stands before it, or change this place by hand";
  const site = input.level.spanOf(from, to);
  if (input.partAt(from)[1] < to && conditionsAt(stream, part.from).length > 0)
    throw misplaced("these statements cannot be replaced together, as only the first has a condition", site, help);
  const name = isAttributeAt(tokens, from - 2) ? undefined : displacedName(match, code, parts);
  if (!name) return;
  const modifiers = quoted(stream.slice(part.from, from));
  throw misplaced(
    `${modifiers} would hold for the first new statement alone, and not for ${shown(String(name))}`,
    site,
    help,
  );
}
