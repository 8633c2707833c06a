import { createToken, Lexer } from "chevrotain";

// The tokens of `sql`, as a flat set. It matches no delimiters, checks no escape, and its comments do not nest.

const SKIPPED = [/[ \t\r\n\f\v]+/, /--[^\n\r]*/, /\/\*[^]*?\*\//];
const CONTINUED = String.raw`'[ \t]*[\n\r]\s*'`;

const TOKENS = [
  new RegExp(String.raw`[eE]'[^'\\]*(?:(?:''|\\[^]|${CONTINUED})[^'\\]*)*'`),
  new RegExp(`(?:[bBxX]|[uU]&)?'[^']*(?:(?:''|${CONTINUED})[^']*)*'`),
  /(?:[uU]&)?"[^"]*(?:""[^"]*)*"/,
  /\$\d+/,
  /(\$(?:[A-Za-z_]\w*)?\$)[^]*?\1/,
  /[A-Za-z_\x80-\uffff][\w$\x80-\uffff]*/,
  /0[xXoObB][\da-fA-F_]+|(?:\d[\d_]*(?:\.(?!\.)[\d_]*)?|\.\d[\d_]*)(?:[eE][+-]?\d+)?/,
  "::",
  ":=",
  "..",
  /[-+*/<>=]*[~!@#%^&|?][-+*/<>=~!@#%^&|?]*|[-+*/<>=]+[*/<>=]/,
  ..."(),.:;[]{}<>=*-+/$",
];

/** Chevrotain at its best: offsets only, layout skipped, and its fast path for tokens of one character. */
export const sqlLexer = new Lexer(
  [
    ...SKIPPED.map((pattern, index) => createToken({ name: `Layout${index}`, pattern, group: Lexer.SKIPPED })),
    ...TOKENS.map((pattern, index) => createToken({ name: `Token${index}`, pattern })),
  ],
  { positionTracking: "onlyOffset", ensureOptimizations: true },
);
