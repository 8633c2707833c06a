export { skipAttributes, skipAttributesAndVisibility, skipVisibility } from "./grammar/attribute";
export { skipExpression } from "./grammar/expression";
export { skipConstArgument, skipGenericArgument } from "./grammar/generics";
export {
  findKeyword,
  type ItemKeyword,
  type ItemOutline,
  type ItemPart,
  skipFieldQualifier,
  skipItemBody,
  skipParameter,
  skipUseTree,
  startsReceiver,
} from "./grammar/item";
export { startsPath } from "./grammar/path";
export { skipBounds, skipPointerMark, skipType } from "./grammar/type";
export { RUST } from "./lexicon";
export { LITERAL_TEXT } from "./literal-text";
export { spellCharacter, spellCompileError, spellFloat, spellString } from "./spelling";
export { identName, spellWord } from "./words";
export { RustBinding } from "./grammar/precedence";
export { withoutStars } from "./comments";
