import { Binding, Role, type RowReader, StandIn } from "../../../grammar";
import { callArguments } from "./expression";
import { typeArguments } from "./type";

/** Steps over an element whose tags balance. Anything else that begins with `<` is a type assertion. */
export function eatJsxElement(reader: RowReader): boolean {
  const checkpoint = reader.checkpoint();
  const open: number[] = [];
  do {
    const start = reader.index;
    const isClosing = reader.isPunct("/", 1);
    if (!reader.eatAngles(tagContents)) break;
    if (!isClosing) open.push(start);
    if (isClosing || reader.isPunct("/", -2)) {
      const element = open.pop();
      if (element === undefined) break;
      if (open.length === 0) return true;
      reader.node(element, Role.Expression, Binding.Prefix);
    }
    while (reader.eatGroup("{", callArguments) || reader.eat(StandIn.JsxText));
  } while (open.length > 0);
  return reader.rewind(checkpoint);
}

function tagContents(reader: RowReader): boolean {
  while (!reader.atEnd) {
    const hasTypeArguments = reader.isWord(-1) && reader.eatAngles(typeArguments);
    if (!hasTypeArguments && !reader.eatGroup("{", callArguments)) reader.skip();
  }
  return true;
}
