import { Tag } from "../../../lexer";

/** A token as the tracker sees it: an operator is one lexeme, and so is a group or a JSX element. */
export interface Lexeme {
  readonly tag: Tag;
  /** The word or operator; `""` for anything else. */
  readonly text: string;
  readonly startsLine: boolean;
  readonly entry: number;
}

/** The text of a lexeme that is a whole JSX element. */
export const JSX_ELEMENT = "<>";

/** What the inside of a group is. */
export const enum Ground {
  Statements,
  /** An expression, or a list of parameters or arguments. */
  Expression,
  /** The members of an object literal, a binding pattern or an enum. */
  Object,
  Class,
  Type,
}

/** Which of `await` and `yield` are operators. */
export interface FunctionKind {
  /** `undefined` outside all functions, where it depends on whether the file turns out to be a module. */
  readonly isAsync: boolean | undefined;
  readonly isGenerator: boolean;
}

/** All that a group needs to know of its surroundings. */
export interface Surrounding {
  readonly ground: Ground;
  readonly within: FunctionKind;
  readonly isTaggedTemplate?: boolean;
}

/** A set of words that are written with spaces between them. */
export function wordSet(words: string): ReadonlySet<string> {
  return new Set(words.split(" "));
}

/** Whether the lexeme is a group. */
export function isGroup({ tag }: Lexeme): boolean {
  return tag < Tag.Ident;
}
