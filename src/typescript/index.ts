export { lex, type LexOptions, lexTolerant } from "./lex";
export { docComment, ident, quote, quoteSpanned } from "./quote";
export { value } from "./value";
