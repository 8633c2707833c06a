// The words and operators that `LevelTracker` tells apart, by what they say of their neighbours.
import { JSX_ELEMENT, wordSet } from "./lexeme";

export const BEFORE_OPERAND = wordSet("case default delete extends in instanceof new return throw typeof void");
export const BEFORE_CONDITION = wordSet("catch for if switch while with");
export const BEFORE_STATEMENT = wordSet("do else export finally try");
export const BEFORE_BINDING = wordSet("const let using var");
export const JUMPS = wordSet("break continue debugger");
export const BEFORE_MODULE_NAME = wordSet("from import module");
export const INFIX_WORDS = wordSet("extends implements in instanceof");
export const STARTS_STATEMENT = wordSet("! # ++ -- @ ~");
export const CONTINUES_DECLARATION = wordSet(", : = => ? )");
export const TWO_WORD_STARTS = wordSet("async break continue debugger import interface type");
export const NEVER_IN_TYPES = wordSet(`as await class function in instanceof satisfies yield ${JSX_ELEMENT}`);
export const IN_TYPE_ARGUMENTS = wordSet(", - . & | => < << >");

/** The words after which an operand may be due. Directly after any other word, a `/` or `<` is an operator. */
export const SPECIAL_WORDS: ReadonlySet<string> = new Set([
  ...[BEFORE_OPERAND, BEFORE_CONDITION, BEFORE_STATEMENT, JUMPS].flatMap((words) => [...words]),
  ...wordSet("as await of satisfies yield"),
]);
