/** The folders of src/, from the lowest up. Each may import only those before it. */
const LAYERS = [
  "source",
  "grammar",
  "lexer",
  "quote",
  "languages/rust",
  "tokens",
  "parse",
  "languages/rust-syntax",
  "languages/typescript",
  "languages/typescript-syntax",
  "languages/defined",
  "splice",
  "match",
  "decode",
  "consts",
  "expand",
  "plugin",
  "eslint",
  "cli",
  "entries",
];

/**
 * The layers whose folders may import each other. A stream has methods that print and edit it, and printing and editing
 * make streams, so the parts of `tokens` cannot be put in an order.
 */
const LAYERS_WITH_PEER_FOLDERS = ["tokens"];

module.exports = { LAYERS, LAYERS_WITH_PEER_FOLDERS };
