import {
  Binding,
  type ElementOutline,
  type Markup,
  markupIn,
  optional,
  Role,
  type RowReader,
  type Rule,
  Sort,
  StandIn,
} from "../../../grammar";
import { skipExpression } from "./expression";
import { outlineJsx } from "./jsx-outline";
import { valueOfString, valueOfText } from "./jsx-text";
import { Noted } from "./notes";
import { typeArguments } from "./type";

/** Steps over an element, if one is next. Anything else that begins with `<` is a type assertion. */
export function eatJsxElement(reader: RowReader): boolean {
  const { elements, starts } = markupIn({ markup: JSX }, reader.row);
  const outermost = starts[reader.index];
  if (!outermost || outermost.to > reader.limit) return false;
  for (let position = outermost.firstInside; ; position++) {
    const element = elements[position]!;
    noteParts(reader, element);
    if (element === outermost) break;
    reader.nodes.add(element.from, element.to, Role.Expression, Binding.Prefix);
  }
  reader.index = outermost.to;
  return true;
}

function noteParts(reader: RowReader, element: ElementOutline): void {
  const { nameEnd, attributesFrom, attributes, children, isPaired } = element;
  const { insides, row } = reader;
  if (!isPaired) reader.compileErrors++;
  if (reader.nameNotes) noteTags(reader, element);
  if (nameEnd < attributesFrom) reader.angled.push({ rule: typeArguments, from: nameEnd + 1, to: attributesFrom - 1 });
  for (const { from, valueFrom, to } of attributes) {
    if (valueFrom < to && row.texts[valueFrom] === "{")
      insides[valueFrom] = valueFrom === from ? spread : valueInBraces;
  }
  for (const child of children) if (row.texts[child] === "{") insides[child] = childInBraces;
}

/** Notes the variable that the tags name. `<a>`, `<A-b>` and `<A:b>` name none, but `<a.b>` does. */
function noteTags(reader: RowReader, { from, nameEnd, childrenEnd, to }: ElementOutline): void {
  const { texts } = reader.row;
  const isVariable = nameEnd === from + 2 ? !/^[a-z]/.test(texts[from + 1]!) : texts[from + 2] === ".";
  if (!isVariable) return;
  reader.noteName(Noted.Tag, from + 1);
  if (childrenEnd < to) reader.noteName(Noted.Tag, childrenEnd + 2);
}

const valueInBraces: Rule = (reader) => skipExpression(reader);

/** A hole may bring its own `...`. */
const spread: Rule = (reader) => (reader.has(Sort.Hole) || reader.need("...")) && skipExpression(reader);

const childInBraces: Rule = (reader) => {
  if (reader.has(Sort.Hole) && reader.peek(1) === "") reader.options[reader.index] = "may-be-empty";
  return reader.atEnd || (optional(reader.eat("...")) && skipExpression(reader));
};

const children: Rule = (reader) => {
  while (!reader.atEnd) {
    if (reader.has(Sort.Hole) || reader.peek() === StandIn.JsxText) reader.skip();
    else if (!reader.eatGroup("{", childInBraces) && !eatJsxElement(reader)) return reader.fail("a child");
  }
  return true;
};

/** JSX, as TypeScript reads it. */
export const JSX: Markup = { outline: outlineJsx, children, childInBraces, valueInBraces, valueOfText, valueOfString };
