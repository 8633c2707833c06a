export { docComment, ident, lex, lexTolerant, quote, quoteSpanned, typescript } from "./dialect";
export { TYPESCRIPT, type TypeScriptLexOptions } from "./lexicon";
export { spellNumber, spellString } from "./spelling";
export { templateInput } from "./template-input";
export { value } from "./value";
