import { Binding, listOf, optional, Role, type RowReader } from "../../../grammar";
import { skipAttributes } from "./attribute";
import { skipExpression } from "./expression";
import { genericParameters } from "./generics";
import { eatMacroArguments, eatRepetition } from "./macros";
import { eatLifetime, isLifetime, type PathUse, skipPath, startsPath } from "./path";

const TYPE_STARTS = new Set(["(", "[", "&", "&&", "*", "!", "extern", "fn", "for", "impl", "unsafe"]);
const BOUND_STARTS = new Set(["(", "[", "?", "~", "!", "for", "use", "const"]);
const FUNCTION_TRAIT = /^(?:Async)?Fn(?:Mut|Once)?$/;

/** Whether a type can start here. */
export function startsType(reader: RowReader): boolean {
  return TYPE_STARTS.has(reader.peek()) || startsPath(reader) || startsLifetimeSum(reader);
}

/** `'static + Send` is a trait object, written without its `dyn`. */
function startsLifetimeSum(reader: RowReader): boolean {
  return isLifetime(reader) && reader.peek(2) === "+";
}

function startsBound(reader: RowReader): boolean {
  return BOUND_STARTS.has(reader.peek()) || isLifetime(reader) || (startsPath(reader) && !reader.isPunct("<"));
}

/** Steps over a type. */
export function skipType(reader: RowReader): boolean {
  const start = reader.index;
  const isObject = reader.peek() === "dyn" || reader.peek() === "impl";
  const isPointer = reader.isPunct("&") || reader.isPunct("*");
  if (!skipTerm(reader, startsLifetimeSum(reader))) return false;
  if (reader.peek() !== "+") return true;
  // The first term of a sum is a bound, and so no type of its own.
  const { nodes } = reader;
  if (nodes.count > 0 && nodes.start(nodes.count - 1) === start) nodes.truncate(nodes.count - 1);
  if (isPointer || (!isObject && reader.row.texts[start] === "fn")) reader.compileErrors++;
  return skipFurtherBounds(reader) && reader.node(start, Role.Type, Binding.Loosest);
}

/** Steps over what follows the colon in `T: Clone + 'a`, which may be nothing. */
export function skipBounds(reader: RowReader): boolean {
  return !startsBound(reader) || (skipTerm(reader, true) && skipFurtherBounds(reader));
}

function skipFurtherBounds(reader: RowReader): boolean {
  // The `+` may touch the `=` of a default, as in `T: Clone += u8`.
  while (reader.eatPunct("+") && startsBound(reader)) if (!skipTerm(reader, true)) return false;
  return true;
}

/** Steps over the type after an `as`, which has no `+`. */
export function skipCastType(reader: RowReader): boolean {
  return skipTerm(reader, false, "cast");
}

/** Steps over a type or a bound that has no `+`. Each turn of the loop takes a prefix, or a part that ends in `->`. */
function skipTerm(reader: RowReader, isBound: boolean, use: PathUse = "type"): boolean {
  /** The starts of the nested types, from the outside in. In `&*const T` there are three, and all end with the term. */
  const starts: number[] = isBound ? [] : [reader.index];
  let hasInnerObject = false;
  for (const first = reader.index; ;) {
    if (isBound && eatLifetimeOrCaptures(reader)) break;
    if (isBound && eatBoundModifier(reader)) continue;
    if (startsObject(reader)) {
      hasInnerObject ||= reader.index > first || use === "cast";
      isBound = reader.skip();
      continue;
    }
    if (eatQualifier(reader)) continue;
    const isPointer = reader.isPunct("&") || reader.isPunct("*");
    if (!(isPointer ? skipPointerMark(reader) : skipLeaf(reader, isBound, use))) return false;
    if (!isPointer && !eatResultArrow(reader)) break;
    isBound = false;
    starts.push(reader.index);
  }
  // In `impl Fn() -> dyn A + B` it is unclear whom the `+` belongs to.
  if (hasInnerObject && reader.peek() === "+") reader.compileErrors++;
  starts.reverse().forEach((start, depth) => {
    reader.node(start, Role.Type, depth === 0 && !isBound ? Binding.Atom : Binding.Prefix);
  });
  return true;
}

/** Steps over a bound that is no trait, if one is next: a lifetime, or `use<'a, T>`. */
function eatLifetimeOrCaptures(reader: RowReader): boolean {
  if (reader.peek() !== "use") return eatLifetime(reader);
  const checkpoint = reader.checkpoint();
  return (reader.skip() && reader.eatAngles(undefined)) || reader.rewind(checkpoint);
}

function startsObject(reader: RowReader): boolean {
  return reader.peek() === "impl" || (reader.peek() === "dyn" && reader.peek(1) !== "");
}

/** Steps over `&'a mut` or `*const`. */
export function skipPointerMark(reader: RowReader): boolean {
  if (reader.eatPunct("*")) return reader.eat("const") || reader.eat("mut") || reader.fail("`const` or `mut`");
  reader.skip();
  eatLifetime(reader);
  return optional(reader.eat("mut"));
}

function eatBoundModifier(reader: RowReader): boolean {
  if (reader.peek() === "[" && reader.isWord(1)) return reader.skip();
  if (reader.eatPunct("?") || reader.eatPunct("~") || reader.eatPunct("!")) return true;
  return reader.eat("const") || reader.eat("async");
}

/** Steps over a qualifier of `fn`, such as `unsafe`, if one is next. A `for<'a>` may also stand before a trait. */
function eatQualifier(reader: RowReader): boolean {
  if (reader.eat("extern")) return reader.skip(reader.isLiteral() ? 1 : 0);
  if (reader.eat("unsafe")) return optional(reader.eatAngles(genericParameters));
  if (reader.peek() !== "for") return false;
  const checkpoint = reader.checkpoint();
  return (reader.skip() && reader.eatAngles(genericParameters)) || reader.rewind(checkpoint);
}

function skipLeaf(reader: RowReader, isBound: boolean, use: PathUse): boolean {
  if (reader.eatGroup("(", isBound ? skipBounds : types) || reader.eatGroup("[", skipArrayType)) return true;
  if (reader.eatPunct("!")) return true;
  if (reader.eat("fn")) return reader.parentheses(functionParameters);
  if (reader.eat("for")) return reader.angles(undefined);
  if (!startsPath(reader)) return reader.fail(isBound ? "trait or lifetime" : "type");
  if (!skipPath(reader, use)) return false;
  if (eatMacroArguments(reader) || reader.peek() !== "(") return true;
  // The parentheses belong to the path in `Fn(A) -> B` and `T::run(..)`, and else to whatever follows the type.
  if (isBound || FUNCTION_TRAIT.test(reader.peek(-1))) return reader.eatGroup("(", types);
  return reader.row.contentsAt(reader.index).texts.join() !== "..,." || reader.skip();
}

/** Steps over a `->`, if parentheses were just read that hold parameters, and are not a tuple or a macro's. */
function eatResultArrow(reader: RowReader): boolean {
  const followsName = reader.isWord(-2) && reader.peek(-2) !== "mut" && reader.peek(-2) !== "const";
  return reader.peek(-1) === "(" && followsName && reader.eat("->");
}

/** Reads types with commas between them. */
export const types = listOf(skipType, { several: eatRepetition });

function skipArrayType(reader: RowReader): boolean {
  return skipType(reader) && (!reader.eat(";") || skipExpression(reader));
}

const functionParameters = listOf(
  (reader) => {
    if (reader.isWord() && reader.peek(1) === ":") reader.skip(2);
    return reader.eat("...") || skipType(reader);
  },
  { before: skipAttributes, several: eatRepetition },
);
