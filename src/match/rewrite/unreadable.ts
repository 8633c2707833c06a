import { FOREIGN, read, type Rule } from "../../grammar";
import type { Span } from "../../source";
import { rowOf, type TokenStream } from "../../tokens";

/** The stretches of a file that its grammar cannot read, outside the arguments of macros. */
export function unreadableIn(file: TokenStream): Span[] {
  const spans: Span[] = [];
  const { grammar } = file.lexicon;
  const pending: [TokenStream, Rule][] = grammar ? [[file, grammar.file]] : [];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [{ tokens, layout }, rule] = next;
    const { unread, insides } = read(rowOf(layout), rule);
    for (const [from, to] of unread)
      spans.push(from < to ? tokens[from]!.span.join(tokens[to - 1]!.span) : next[0].span);
    insides.forEach((inside, index) => {
      const token = tokens[index]!;
      if (inside && inside !== FOREIGN && token.type === "Group") pending.push([token.stream, inside]);
    });
  }
  return spans.sort((a, b) => a.start - b.start);
}
