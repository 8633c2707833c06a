// What tokentree reads in an item, as lines of text. `rust-items-theirs.ts` writes the same lines from tree-sitter's nodes.
import type { Span, TokenStream } from "tokentree";
import { type Field, type Item, readType } from "tokentree/parse";

const textOf = (part: { readonly span: Span } | undefined): string => part?.span.text ?? "";

/** A type with each of its levels marked. */
function shapeOf(tokens: TokenStream | undefined): string {
  if (tokens === undefined) return "";
  const type = readType(tokens);
  switch (type.kind) {
    case "Path":
      return `Path(${type.segments.map((part) => `${textOf(part.name)}<${part.arguments.map(shapeOf)}>`).join("::")})`;
    case "Reference":
    case "Pointer":
      return `${type.kind}(${type.mutable},${shapeOf(type.element)})`;
    case "Slice":
      return `Slice(${shapeOf(type.element)})`;
    case "Array":
      return `Array(${shapeOf(type.element)},${textOf(type.length)})`;
    case "Tuple":
      return `Tuple(${type.elements.map(shapeOf)})`;
    case "Other":
      return "Other";
  }
}

const typed = (type: TokenStream | undefined): string => `${textOf(type)} = ${shapeOf(type)}`;
const fieldFact = ({ name, type }: Field): string => `field ${textOf(name)}: ${typed(type)}`;

function ownFacts(item: Item): string[] {
  const name = textOf(item.name);
  switch (item.keyword) {
    case "fn":
      return [
        `fn ${textOf(item.qualifiers)} ${name} (${textOf(item.receiver)}) -> ${typed(item.output)} ${textOf(item.body).length}`,
        ...item.parameters.map(({ pattern, type }) =>
          String(type) === "..." ? "parameter ..." : `parameter ${textOf(pattern)}: ${typed(type)}`,
        ),
      ];
    case "impl":
      return [`impl ${textOf(item.trait).replace(/^!\s*/, "!")} for ${typed(item.selfType)}`];
    case "trait":
      return [`trait ${name}: ${textOf(item.supertraits)}`];
    case "use":
      return item.imports.map(
        ({ absolute, path, name }) => `import ${absolute ? "::" : ""}${path.join("::")} as ${name}`,
      );
    case "const":
    case "static":
      return [`constant ${name}: ${typed(item.type)} = ${textOf(item.value)}`];
    case "type":
      return [`alias ${name} = ${typed(item.type)}`];
    default:
      return (item.fields ?? item.variants?.flatMap(({ fields }): readonly Field[] => fields) ?? []).map(fieldFact);
  }
}

/** A line for the item and for each of its parameters, fields or imports, and then the lines of the items in it. */
export function ourFacts(item: Item): string[] {
  return [...ownFacts(item), ...(item.items ?? []).flatMap(ourFacts)];
}
