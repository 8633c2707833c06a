export { skipExpression } from "./grammar/expression";
export { skipBounds, skipType, startsPath } from "./grammar/type";
export { RUST } from "./lexicon";
export { LITERAL_TEXT } from "./literal-text";
export { spellCharacter, spellCompileError, spellFloat, spellString } from "./spelling";
export { identName, spellWord } from "./words";
