import type { Expression } from "../../examples/cel/syntax";

/** A node of `@marcbachmann/cel-js`. */
interface PeerNode {
  readonly op: string;
  readonly args: unknown;
}

function constantOf(value: unknown): Expression {
  if (ArrayBuffer.isView(value)) return { kind: "bytes", value: Uint8Array.from(value as Uint8Array) };
  if (typeof value === "object" && value !== null) return { kind: "unsigned", value: value.valueOf() as bigint };
  return { kind: "value", value: value as null | boolean | number | bigint | string };
}

const treesOf = (nodes: unknown): Expression[] => (nodes as PeerNode[]).map(treeOf);

/** A tree of cel-js, in the form that the CEL example gives. */
export function treeOf({ op, args }: PeerNode): Expression {
  if (op === "value") return constantOf(args);
  if (op === "id") return { kind: "name", name: args as string };
  if (op === "list") return { kind: "list", items: treesOf(args) };
  if (op === "!_" || op === "-_") return { kind: "call", name: op[0]!, args: treesOf([args]) };
  if (op === "map") return { kind: "map", entries: (args as unknown[]).map(treesOf) as [Expression, Expression][] };
  const [first, second, third] = args as unknown[];
  if (op === ".") return { kind: "field", target: treeOf(first as PeerNode), name: second as string };
  if (op === "call") return { kind: "call", name: first as string, args: treesOf(second) };
  if (op !== "rcall") return { kind: "call", name: op, args: treesOf(args) };
  return { kind: "method", target: treeOf(second as PeerNode), name: first as string, args: treesOf(third) };
}
