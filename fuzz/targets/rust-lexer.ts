import fc from "fast-check";
import * as rust from "tokentree";
import { checkLexers } from "../support/lexer-laws";
import { rustText } from "../support/text";

export default fc.property(rustText, (text) => checkLexers(rust, text, "input.rs"));
