import fc from "fast-check";
import * as typescript from "tokentree/typescript";
import { checkLexers } from "../support/lexer-laws";
import { typescriptText } from "../support/text";

export default fc.property(typescriptText, fc.constantFrom("input.ts", "input.tsx"), (text, name) =>
  checkLexers(typescript, text, name),
);
