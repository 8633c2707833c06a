import { Binding, listOf, Role, type RowReader } from "../../../grammar";
import { skipDecorators } from "./declaration";
import { Allowance, skipExpression } from "./expression";
import { skipKey } from "./members";
import { Noted, skipNoted } from "./notes";
import { RESERVED, skipAnnotation } from "./type";

const PARAMETER_MODIFIERS = new Set(["override", "private", "protected", "public", "readonly"]);

/** Whether a name or a destructuring pattern can start here. */
export function startsBinding(reader: RowReader, ahead = 0): boolean {
  const text = reader.peek(ahead);
  return text === "{" || text === "[" || (reader.isWord(ahead) && !RESERVED.has(text));
}

/** Steps over a name or a destructuring pattern. */
export function skipBinding(reader: RowReader): boolean {
  const start = reader.index;
  if (!startsBinding(reader)) return reader.fail("pattern");
  if (!reader.eatGroup("{", objectPattern) && !reader.eatGroup("[", arrayPattern)) skipNoted(reader, Noted.NewValue);
  return reader.node(start, Role.Pattern, Binding.Atom);
}

/** Steps over a `=` and a value, if they are next. */
export function skipInitializer(reader: RowReader, allowance = Allowance.Assignment): boolean {
  return !reader.eat("=") || skipExpression(reader, allowance);
}

/** Steps over what follows `const`, `let` or `var`, up to the end of the last value. */
export function skipDeclarators(reader: RowReader, allowance: Allowance): boolean {
  const start = reader.index;
  const needsValues = reader.peek(-1) === "const" && reader.peek(-2) !== "declare";
  do {
    const declarator = reader.index;
    if (!skipBinding(reader)) return false;
    const bindingEnd = reader.index;
    if (reader.peek(1) === ":") reader.eat("!");
    if (!skipAnnotation(reader) || !skipInitializer(reader, allowance)) return false;
    // A constant with only a type may be in an ambient namespace, which cannot be seen from here.
    const isBare = reader.index === bindingEnd && reader.peek() !== "in" && reader.peek() !== "of";
    if (isBare && needsValues) reader.compileErrors++;
    reader.noteRange(Noted.Declarator, declarator);
  } while (reader.eat(","));
  return reader.row.texts[start - 1] !== "var" || reader.noteRange(Noted.Hoisted, start);
}

const objectPattern = listOf((reader) => {
  if (reader.eat("...")) return skipBinding(reader);
  if (reader.peek(1) !== ":") reader.noteName(Noted.NewShorthand);
  return skipKey(reader) && (!reader.eat(":") || skipBinding(reader)) && skipInitializer(reader);
});

const arrayPattern = listOf((reader) => {
  reader.eat("...");
  return reader.peek() === "," || (skipBinding(reader) && skipInitializer(reader));
});

/** Reads the inside of the parentheses of a function. */
export const parameters = listOf(
  (reader) => {
    const start = reader.index;
    while (PARAMETER_MODIFIERS.has(reader.peek()) && startsBinding(reader, 1)) reader.skip();
    const isProperty = reader.index > start;
    reader.eat("...");
    if (!skipBinding(reader)) return false;
    if (isProperty) reader.noteName(Noted.NewProperty, reader.index - 1);
    reader.eat("?");
    return skipAnnotation(reader) && skipInitializer(reader);
  },
  { before: skipParameterDecorators },
);

function skipParameterDecorators(reader: RowReader): boolean {
  const start = reader.index;
  return skipDecorators(reader) && (reader.index === start || reader.noteRange(Noted.Outside, start));
}
