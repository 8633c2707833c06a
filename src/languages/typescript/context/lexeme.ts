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
export const enum GroupKind {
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

/** All that must be known of a group to follow the tokens in it. */
export interface GroupInfo {
  readonly kind: GroupKind;
  readonly functionKind: FunctionKind;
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
