export {
  comment,
  docComment,
  ident,
  lex,
  lexTolerant,
  quote,
  quoteSpanned,
  safeIdent,
  tsx,
  typescript,
} from "./dialect";
export { skipDeclaration, skipDecorators } from "./grammar/declaration";
export { CLASS_BODY, skipClassMember, skipEnumMember, skipTypeMember, TYPE_BODY } from "./grammar/members";
export type { DeclarationOutline, MemberOutline, TypeParameterOutline } from "./grammar/outline";
export { skipType, skipTypeParameter } from "./grammar/type";
export { TYPESCRIPT, type TypeScriptLexOptions } from "./lexicon";
export { Meaning, MEANINGS, type Mention, type LexicalScope, type ScopedVariable } from "./scopes/model";
export { entriesNaming } from "./scopes/name-filter";
export { Scopes } from "./scopes/scopes";
export { VisibleVariables } from "./scopes/visible";
export { CONTEXT_WORDS } from "./scopes/word-notes";
export { spellNumber, spellString } from "./spelling";
export { templateInput } from "./template-input";
export { value } from "./value";
