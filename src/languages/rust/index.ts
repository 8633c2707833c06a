export { skipAttributesAndVisibility, skipVisibility } from "./grammar/attribute";
export { skipExpression } from "./grammar/expression";
export { skipConstArgument } from "./grammar/generics";
export { findKeyword, type ItemOutline, skipFieldQualifier, skipItemBody } from "./grammar/item";
export { skipBounds, skipType } from "./grammar/type";
export { RUST } from "./lexicon";
export { LITERAL_TEXT } from "./literal-text";
export { spellCharacter, spellCompileError, spellFloat, spellString } from "./spelling";
export { identName, spellWord } from "./words";
