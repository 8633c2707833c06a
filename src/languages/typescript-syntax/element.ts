import { type AttributeOutline, type ElementOutline, markupIn, type MarkupOutline } from "../../grammar";
import { type Level, type ParseStream, syntax, type TokenParser, tokenParser } from "../../parse";
import { asCapturedOperand, type Group, isGroup, isPunct, unpairedTag } from "../../tokens";
import type { JsxAttribute, JsxElement } from "./nodes";

const outlineOf = ({ stream, row }: Level): MarkupOutline => markupIn(stream.lexicon.grammar, row);
const nameIn = ({ tokens }: Level, from: number, to: number): string => tokens.slice(from, to).join("");

function attributeOf(level: Level, { from, nameEnd, valueFrom, to }: AttributeOutline): JsxAttribute {
  const [isSpread, first] = [nameEnd === from, level.tokens[valueFrom]];
  const written = valueFrom < to && isGroup(first, "Brace") ? first.stream : level.slice(valueFrom, to);
  const value = valueFrom < to ? asCapturedOperand(written.slice(isSpread ? "...".length : 0)) : undefined;
  return syntax(level.slice(from, to), { name: isSpread ? undefined : nameIn(level, from, nameEnd), value });
}

/** The children are made when they are first read, so that elements may nest to any depth. */
function elementOf(level: Level, element: ElementOutline): JsxElement {
  const { from, nameEnd, attributes, to } = element;
  const { starts } = outlineOf(level);
  const childAt = (index: number): JsxElement["children"][number] =>
    starts[index] ? elementOf(level, starts[index]) : (level.tokens[index] as Group);
  let children: JsxElement["children"] | undefined;
  const node = syntax(level.slice(from, to), {
    name: nameIn(level, from + 1, nameEnd),
    attributes: attributes.map((attribute) => attributeOf(level, attribute)),
    children: [],
  });
  const get = (): JsxElement["children"] => (children ??= element.children.map(childAt));
  return Object.defineProperty(node, "children", { get });
}

function readElement(input: ParseStream): JsxElement {
  const { level } = input;
  const { starts, elements } = outlineOf(level);
  const found = starts[input.index]!;
  for (let at = found.firstInside; elements[at - 1] !== found; at++) {
    if (!elements[at]!.isPaired) throw unpairedTag(elements[at]!, (from, to) => level.spanOf(from, to));
  }
  input.index = found.to;
  return elementOf(level, found);
}

/** Reads one element. */
export const element: TokenParser<JsxElement> = tokenParser(
  "JSX element",
  (level, index) => isPunct(level.tokens[index], "<") && outlineOf(level).starts[index] !== undefined,
  readElement,
);
