// What tree-sitter reads in an item, as the lines of text that `rust-items-ours.ts` writes.
import type { NapiConfig, SgNode } from "@ast-grep/napi";

type Part = SgNode | null | undefined;

const kindOf = (node: Part): string => String(node?.kind());
const textOf = (node: Part): string => node?.text() ?? "";
const childOf = (node: SgNode, kind: string): Part => node.children().find((child) => child.kind() === kind);
const isLayout = (node: SgNode): boolean => /comment$|attribute_item$|^visibility_modifier$/.test(kindOf(node));

/** The elements of a list in brackets. In `A<>`, tree-sitter makes up one without text. */
function elementsOf(list: Part): SgNode[] {
  const inner = list?.children().slice(1, -1) ?? [];
  return inner.filter((node) => node.kind() !== "," && node.text() !== "" && !isLayout(node));
}

/** The segments of a path, unless it starts with `<T as Trait>` or the like. */
function segmentsOf(node: SgNode): string[] | undefined {
  const kind = kindOf(node);
  if (/^(?:type_identifier|primitive_type|identifier|self|super|crate)$/.test(kind)) return [`${node.text()}<>`];
  if (kind.startsWith("scoped_")) {
    const before = node.field("path") ? segmentsOf(node.field("path")!) : [];
    return before && [...before, `${textOf(node.field("name"))}<>`];
  }
  const segments = kind.startsWith("generic_type") ? segmentsOf(node.field("type")!) : undefined;
  // The bounds of `Item: Clone` are a node beside the name.
  const list = elementsOf(node.field("type_arguments")).flatMap((argument, at, all) =>
    kindOf(argument) === "trait_bounds" ? [] : kindOf(all[at + 1]) === "trait_bounds" ? "Other" : shapeOf(argument),
  );
  return segments?.with(-1, `${segments.at(-1)!.slice(0, -1)}${list}>`);
}

function shapeOf(node: Part): string {
  if (!node) return "";
  const kind = kindOf(node);
  if (kind === "reference_type" || kind === "pointer_type") {
    const isMutable = childOf(node, "mutable_specifier") !== undefined;
    return `${kind === "pointer_type" ? "Pointer" : "Reference"}(${isMutable},${shapeOf(node.field("type"))})`;
  }
  if (kind === "array_type") {
    const [element, length] = [shapeOf(node.field("element")), node.field("length")];
    return length ? `Array(${element},${length.text()})` : `Slice(${element})`;
  }
  if (kind === "tuple_type" || kind === "unit_type") {
    const elements = elementsOf(node).map(shapeOf);
    // tree-sitter has no node for a type in parentheses, and calls it a tuple.
    return elements.length === 1 && !childOf(node, ",") ? elements[0]! : `Tuple(${elements})`;
  }
  const segments = node.text() === "_" ? undefined : segmentsOf(node);
  return segments ? `Path(${segments.join("::")})` : "Other";
}

const typed = (type: Part): string => `${textOf(type)} = ${shapeOf(type)}`;

function functionFacts(node: SgNode): string[] {
  const inputs = elementsOf(node.field("parameters"));
  const isReceiver = kindOf(inputs[0]) === "self_parameter" || kindOf(inputs[0]?.field("pattern")) === "self";
  const receiver = isReceiver ? inputs.shift() : undefined;
  const head = `fn ${textOf(childOf(node, "function_modifiers"))} ${textOf(node.field("name"))} (${textOf(receiver)})`;
  const parameters = inputs.map((input) => {
    if (kindOf(input) === "variadic_parameter") return "parameter ...";
    // The `mut` of a binding is beside its pattern, so the pattern is all before the colon.
    const before = input.children().slice(
      0,
      input.children().findIndex((child) => child.kind() === ":"),
    );
    const last = before.findLast((child) => !isLayout(child));
    const pattern = input.text().slice(0, (last?.range().end.index ?? 0) - input.range().start.index);
    return `parameter ${pattern}: ${typed(input.field("type"))}`;
  });
  return [`${head} -> ${typed(node.field("return_type"))} ${textOf(node.field("body")).length}`, ...parameters];
}

/** The words of a path. One that starts with `::` has `""` first. */
function wordsOf(path: Part): string[] {
  if (!path) return [""];
  if (kindOf(path) !== "scoped_identifier") return [path.text().replace(/^r#/, "")];
  return [...wordsOf(path.field("path")), ...wordsOf(path.field("name"))];
}

function importFacts(node: SgNode, outer: readonly string[]): string[] {
  const kind = kindOf(node);
  if (kind === "use_list") return elementsOf(node).flatMap((tree) => importFacts(tree, outer));
  if (kind === "scoped_use_list") return importFacts(node.field("list")!, [...outer, ...wordsOf(node.field("path"))]);
  if (kind === "use_wildcard") {
    const [first] = node.children();
    const own = kindOf(first) === "*" ? [] : kindOf(first) === "::" ? ["", ""] : wordsOf(first);
    return [`import ${[...outer, ...own].join("::")} as *`];
  }
  const path = [...outer, ...wordsOf(kind === "use_as_clause" ? node.field("path") : node)];
  if (path.length > 1 && path.at(-1) === "self") path.pop();
  return [`import ${path.join("::")} as ${kind === "use_as_clause" ? wordsOf(node.field("alias")) : path.at(-1)}`];
}

function fieldFacts(list: Part): string[] {
  return elementsOf(list).map((field) =>
    kindOf(field) === "field_declaration"
      ? `field ${textOf(field.field("name"))}: ${typed(field.field("type"))}`
      : `field : ${typed(field)}`,
  );
}

function boundsOf(node: SgNode): string {
  const parts =
    node
      .field("bounds")
      ?.children()
      .slice(1)
      .filter((part) => !isLayout(part)) ?? [];
  const start = node.range().start.index;
  return parts.length === 0
    ? ""
    : node.text().slice(parts[0]!.range().start.index - start, parts.at(-1)!.range().end.index - start);
}

const nameOf = (node: SgNode): string => textOf(node.field("name"));
const itemsIn = (node: SgNode): string[] => node.field("body")?.children().flatMap(theirFacts) ?? [];
const constantFacts = (node: SgNode) => [
  `constant ${nameOf(node)}: ${typed(node.field("type"))} = ${textOf(node.field("value"))}`,
];
const aliasFacts = (node: SgNode) => [`alias ${nameOf(node)} = ${typed(node.field("type"))}`];

const FACTS: Record<string, (node: SgNode) => string[]> = {
  function_item: functionFacts,
  function_signature_item: functionFacts,
  impl_item: (node) => [
    `impl ${childOf(node, "!") ? "!" : ""}${textOf(node.field("trait"))} for ${typed(node.field("type"))}`,
    ...itemsIn(node),
  ],
  trait_item: (node) => [`trait ${nameOf(node)}: ${boundsOf(node)}`, ...itemsIn(node)],
  mod_item: itemsIn,
  foreign_mod_item: itemsIn,
  use_declaration: (node) => importFacts(node.field("argument")!, []),
  const_item: constantFacts,
  static_item: constantFacts,
  type_item: aliasFacts,
  associated_type: aliasFacts,
  struct_item: (node) => fieldFacts(node.field("body")),
  union_item: (node) => fieldFacts(node.field("body")),
  enum_item: (node) => elementsOf(node.field("body")).flatMap((variant) => fieldFacts(variant.field("body"))),
};

/** Finds the items that are statements of a block. */
export const BLOCK_ITEMS: NapiConfig = {
  rule: { any: Object.keys(FACTS).map((kind) => ({ kind })), inside: { kind: "block" } },
};

/** Whether tree-sitter had to pass over a token. */
export function hasErrors(root: SgNode): boolean {
  return root.find({ rule: { kind: "ERROR" } }) !== null;
}

/** The lines for a node, if it is an item. */
export function theirFacts(node: SgNode): string[] {
  return FACTS[kindOf(node)]?.(node) ?? [];
}
