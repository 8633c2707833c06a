import { ownEntry } from "../schemas/plain";
import { ANYTHING, listedWords, orNull, type Outline, remembering } from "./outline";

/** A schema or an action of Valibot. They are plain objects, and these are documented properties. */
interface ValibotNode {
  readonly kind?: string;
  readonly type?: string;
  readonly pipe?: readonly ValibotNode[];
  readonly entries?: Readonly<Record<string, ValibotNode>>;
  readonly items?: readonly ValibotNode[];
  readonly item?: ValibotNode;
  readonly rest?: ValibotNode;
  readonly key?: ValibotNode;
  readonly value?: ValibotNode;
  readonly wrapped?: ValibotNode;
  readonly options?: readonly unknown[];
  readonly literal?: unknown;
  readonly getter?: (input: unknown) => ValibotNode;
}

const OPTIONAL = new Set(["optional", "exact_optional", "nullish"]);
const SCALARS = new Set("string number bigint boolean null undefined void nan symbol never".split(" "));

function steps(node: ValibotNode): readonly ValibotNode[] {
  return node.pipe?.flatMap(steps) ?? [node];
}

/** The schema in a pipe that is the first to look at the input as it was given. */
function firstSchema(node: ValibotNode): ValibotNode {
  const changesOrChecks = ({ kind, type }: ValibotNode): boolean =>
    kind === "transformation" || (kind === "schema" && type !== "unknown" && type !== "any");
  return steps(node).find(changesOrChecks) ?? node;
}

/** The outline of a schema of Valibot. */
export const valibotOutline: (node: ValibotNode | undefined) => Outline = remembering((piped: ValibotNode): Outline => {
  const node = firstSchema(piped);
  const { type = "", entries = {}, options = [] } = node;
  const members = (): Outline[] => (options as ValibotNode[]).map(valibotOutline);
  if (node.kind !== "schema") return ANYTHING;
  if (type === "nullable" || type === "nullish") return orNull(() => valibotOutline(node.wrapped));
  if (node.wrapped) return valibotOutline(node.wrapped);
  if (node.entries || type === "record") {
    const isRequired = (key: string): boolean => !OPTIONAL.has(entries[key]!.type!) && !("fallback" in entries[key]!);
    const part = (key: string): Outline => valibotOutline(ownEntry(entries, key) ?? node.rest ?? node.value);
    const fields = Object.keys(entries);
    const keys = listedWords(valibotOutline(node.key));
    return { kind: "object", fields: [...fields, ...keys], required: fields.filter(isRequired), part };
  }
  if (node.items ?? node.item) {
    return { kind: "list", part: (index) => valibotOutline(node.items?.[Number(index)] ?? node.item ?? node.rest) };
  }
  if (type === "union" || type === "variant") return { kind: "union", members, isOrdered: true };
  if (type === "intersect") return { kind: "all", members };
  if (type === "lazy") return { kind: "all", members: (value) => [valibotOutline(node.getter!(value))] };
  if (type === "literal") return { kind: "scalar", values: [node.literal] };
  if (type === "picklist" || type === "enum") return { kind: "scalar", values: options };
  return SCALARS.has(type) ? { kind: "scalar", type } : ANYTHING;
});
