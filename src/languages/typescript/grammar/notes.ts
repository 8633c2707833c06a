import type { RowReader } from "../../../grammar";

/** What the rules note about names. The kinds below `Block` are about one word, and the others about a range. */
export const enum Noted {
  /** A word that an earlier note took for a name. */
  Nothing,

  Value,
  /** The `a` of `{ a }`, in an object or in the target of an assignment. */
  ShorthandValue,
  /** The `a` of `export default a` or `import b = a.c`, which may be a value, a type or a namespace. */
  Aliased,
  Type,
  /** The `a` of the type `a.B`. */
  Qualifier,
  /** The `a` of the type `typeof a` or `a is B`. */
  ValueInType,
  Tag,
  /** The `a` of `export { a as b }`. */
  ExportedAs,
  /** The `a` of `export { a }`. */
  ShorthandExport,
  /** The `b` of `export { a as b }`, which only other modules see. */
  ExportedName,
  /** The label after `break` or `continue`. */
  Jump,
  /** A word such as `this` or `await`, whose meaning depends on the function around it. */
  Context,

  /** A variable, a parameter or a function. */
  NewValue,
  /** The `a` of the pattern `{ a }`. */
  NewShorthand,
  /** The `a` of `constructor(private a)`, which is a property too. */
  NewProperty,
  NewEnumMember,
  NewClass,
  NewEnum,
  NewNamespace,
  NewType,
  /** The `A` of `infer A`. */
  NewInferred,
  NewImport,
  /** The `a` of `import { a }`. */
  NewShorthandImport,
  NewLabel,

  /** A scope of no special kind. The braces of a block need no note, since their rule tells what they are. */
  Block,
  /** From the parameters to the end of the body. A field's initializer and a static block are functions too. */
  Function,
  Arrow,
  Catch,
  /** All that follows the name of a namespace or an enum. */
  Members,
  /** Code that stands in a scope but does not see its names, as a parameter's decorator does. */
  Outside,
  /** The like for the type after the `extends` of a conditional type, where `infer` declares those names. */
  Inferring,
  /** One name or pattern after `const`, `let` or `var`, with its type and its value. */
  Declarator,
  /** What follows `var`. */
  Hoisted,
  /** A declaration after `export`. */
  Exported,
  /** A declaration with `declare`. */
  Ambient,
  Unread,
}

/** Steps over the next token, and notes what it is. A note about a token that is no word is ignored. */
export function skipNoted(reader: RowReader, note: Noted): true {
  return reader.noteName(note) && reader.skip();
}

/** Steps over the word that must be next, and notes what it is. */
export function notedName(reader: RowReader, note: Noted): boolean {
  return reader.noteName(note) && reader.name();
}
