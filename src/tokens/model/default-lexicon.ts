import { LITERAL_TEXT, RUST, spellCompileError } from "../../languages/rust";
import type { Lexicon } from "../../lexer";

// The public constructors and the functions of the root entry point make Rust tokens. No other file knows that.

/** The lexicon of what is built without naming a dialect. */
export const DEFAULT_LEXICON: Lexicon = RUST;

/** How `Literal.str` and its siblings spell their values. */
export const DEFAULT_LITERAL_TEXT = LITERAL_TEXT;

/** Source text that makes the default dialect's compiler report a message. */
export const spellReport: (message: string) => string = spellCompileError;
