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
  "match",
  "decode",
  "consts",
  "expand",
  "plugin",
  "cli",
  "entries",
];

module.exports = { LAYERS };
