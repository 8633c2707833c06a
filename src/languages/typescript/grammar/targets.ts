// Only a variable, a member, or a pattern of those can be assigned to. All of them are read as expressions, so the
// check comes when an operator such as `=` shows that one was a target.
import { Binding, listOf, optional, RowReader, type Rule } from "../../../grammar";
import { skipExpression, skipSequence } from "./expression";
import { skipObjectMember } from "./members";
import { ScriptBinding } from "./precedence";

const VALUES: ReadonlySet<string> = new Set(["false", "null", "this", "true"]);

/** Counts a compile error unless the expression that was read last can be assigned to. */
export function noteTarget(reader: RowReader): void {
  const { nodes, row } = reader;
  const [start, last] = [nodes.start(nodes.count - 1), reader.index - 1];
  const pattern = start === last ? PATTERNS.get(row.texts[start]!) : undefined;
  if (pattern) reader.insides[start] = pattern;
  if (!(pattern && row.texts[start] !== "(") && !isSimpleTarget(reader)) reader.compileErrors++;
}

/** Whether the expression that was read last is a variable or a member, apart from parentheses and types. */
function isSimpleTarget(outermost: RowReader): boolean {
  for (let reader = outermost, node = reader.nodes.count - 1; ;) {
    const { nodes, row } = reader;
    const [start, end, binding] = [nodes.start(node), nodes.end(node), nodes.binding(node)];
    const last = new RowReader(row, end - 1);
    if (binding < Binding.Atom) {
      node = assertedIn(reader, node);
      if (node < 0) return false;
    } else if (last.peek() === "!") {
      node--;
    } else if (end === start + 1 && last.peek() === "(") {
      reader = new RowReader(row.contentsAt(start));
      if (!skipSequence(reader)) return false;
      node = reader.nodes.count - 1;
    } else {
      return end > start + 1 ? last.isWord() || last.peek() === "[" : last.isWord() && !VALUES.has(last.peek());
    }
  }
}

/** The node of the `a` in `<T>a`, `a as T` or `a satisfies T`. For any other operation it is -1. */
function assertedIn({ nodes, row: { texts } }: RowReader, node: number): number {
  const start = nodes.start(node);
  if (nodes.binding(node) === Binding.Prefix)
    return texts[start] === "<" && node > 0 && nodes.end(node - 1) === nodes.end(node) ? node - 1 : -1;
  // A node comes after all that it holds, so its first operand is the latest other node that starts with it.
  let operand = node - 1;
  while (operand >= 0 && nodes.start(operand) > start) operand--;
  return operand >= 0 && ["as", "satisfies"].includes(texts[nodes.end(operand)]!) ? operand : -1;
}

/** Steps over a target in a pattern, with its default. The `=` of a default has checked its left side already. */
function skipTarget(reader: RowReader): boolean {
  if (!skipExpression(reader)) return false;
  if (reader.nodes.binding(reader.nodes.count - 1) !== ScriptBinding.Assignment) noteTarget(reader);
  return true;
}

const PATTERNS: ReadonlyMap<string, Rule> = new Map([
  ["(", skipTarget],
  ["[", listOf((reader) => reader.peek() === "," || (optional(reader.eat("...")) && skipTarget(reader)))],
  ["{", listOf((reader) => skipObjectMember(reader, skipTarget))],
]);
