// A match that is only a run of tokens may begin or end in the middle of an expression, as `return g($x:expr)` does in
// `return g(a) * 2`. The operator beside it must not take a part of what the replacement has at that edge.
import { type Grammar, Reading, readsAs, Role, type Row, RowReader, UNKNOWN } from "../../grammar";
import { laidOutStream, LayoutBuilder, operand, rowOf, type TokenStream } from "../../tokens";
import { NodeIndex } from "../input/node-index";
import type { Extent } from "../search/bindings";

/** Where the operand starts with which a match ends, if that is the start of a longer expression. */
function openTailOf({ input: { nodes }, from, to }: Extent): number | undefined {
  for (let start = from; start < to; start++) {
    if (nodes.has(Role.Expression, start, to) && nodes.endsAt(Role.Expression, start).at(-1)! > to) return start;
  }
  return undefined;
}

/** Whether a match starts with a whole expression of several tokens, which an operator before it may have as its operand. */
function hasOpenHead({ input, from, to }: Extent): boolean {
  const end = input.nodes.endsAt(Role.Expression, from).at(-1) ?? Infinity;
  return end > from + 1 && end < to && input.partAt(from)[0] < from;
}

/** Where the longest operand starts with which some code ends. The code may lack the `;` of its statement. */
function tailOf(row: Row, grammar: Grammar): number | undefined {
  const [reading] = [row, row.ended()].flatMap((each) => Reading.all(grammar, each, UNKNOWN).next().value ?? []);
  const nodes = reading?.notes.nodes;
  for (let node = (nodes?.count ?? 0) - 1; nodes && node >= 0; node--) {
    const isLast = nodes.role(node) === Role.Expression && nodes.end(node) === row.length;
    if (isLast && readsAs(row.slice(nodes.start(node), row.length), grammar.operand)) return nodes.start(node);
  }
  return undefined;
}

function withOperand({ layout, lexicon }: TokenStream, from: number, to: number): TokenStream {
  const builder = new LayoutBuilder(lexicon, layout.indent);
  for (let index = 0; index < layout.length; index = index === from ? to : index + 1) {
    builder.gap(layout.gaps[index]);
    if (index === from) builder.splice(operand(laidOutStream(layout.slice(from, to))), layout.indentAt(from));
    else builder.piece(layout.tokens[index]!, layout.shifts?.[index]);
  }
  builder.gap(layout.gaps[layout.length]);
  return laidOutStream(builder.finish());
}

/** The replacement for a run, with an operand at each edge where the run had one. */
export function withEdgesAsOperands(match: Extent, code: TokenStream): TokenStream {
  const { grammar } = code.lexicon;
  if (!grammar || code.length < 2) return code;
  const { input, to } = match;
  const row = rowOf(code.layout);
  const oldTail = openTailOf(match);
  // A word that stays last is meant to go on as it did, as when `= $f:ident` becomes `= new $f` before its arguments.
  const keepsLastWord = oldTail === to - 1 && String(code.tokens.at(-1)) === String(input.level.tokens[oldTail]);
  const tail = (oldTail === undefined || keepsLastWord ? undefined : tailOf(row, grammar)) ?? row.length;
  const withTail = tail < row.length - 1 ? withOperand(code, tail, row.length) : code;
  if (!hasOpenHead(match)) return withTail;
  const head = new RowReader(row, 0, tail);
  // The reading may fail further on, as at the `?` of `a || b ?`, and has still found the operand.
  grammar.operand(head);
  const headEnd = new NodeIndex(row, code.lexicon).add(head.nodes).endsAt(Role.Expression, 0).at(-1) ?? 0;
  return headEnd > 1 && headEnd < tail ? withOperand(withTail, 0, headEnd) : withTail;
}
