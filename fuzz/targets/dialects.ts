import assert from "node:assert/strict";
import fc from "fast-check";
import { type Dialect, Group, rust, TokenError, TokenStream, type TokenTree } from "tokentree";
import { css, defineDialect, type DialectSpec, sql } from "tokentree/dialects";
import { typescript } from "tokentree/typescript";
import { DSL_PIECES } from "../support/dsl-text";
import { checkLexers } from "../support/lexer-laws";
import { piecesFor, randomSpec } from "../support/specs";
import { soup } from "../support/text";

/** What `action` gives, or `undefined` if it is refused with an error of this class and message. */
function unlessRefused<T>(action: () => T, refusal: new (...args: never[]) => Error, message: RegExp): T | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof refusal && message.test(error.message)) return undefined;
    throw error;
  }
}

/** The same trees in groups that were built, and with every token taken from its neighbours. */
function rebuilt(tokens: readonly TokenTree[], dialect: Dialect): TokenStream {
  const trees = tokens.map((token) =>
    token.type === "Group" && token.delimiter !== "Template"
      ? new Group(token.delimiter, rebuilt(token.stream.tokens, dialect))
      : token,
  );
  return trees.reduceRight((rest, tree) => dialect.quote`${tree}${rest}`, dialect.quote``);
}

function checkPrinting(stream: TokenStream, dialect: Dialect): void {
  const text = unlessRefused(() => String(stream), RangeError, /cannot be written here/);
  if (text === undefined) return;
  const { stream: lexed, diagnostics } = dialect.lexTolerant(text);
  assert.ok(diagnostics.length === 0 && lexed.equals(stream), JSON.stringify(text));
}

function checkEditing(a: TokenStream, b: TokenStream, dialect: Dialect): void {
  const { quote } = dialect;
  const streams = [
    a.concat(b),
    quote`${a}${b}`,
    quote`[ ${a} ]${b}`,
    quote`
      ${[a, b, a]}
    `,
    rebuilt(a.tokens, dialect),
    new TokenStream([...a.tokens.toReversed(), ...b.tokens.toReversed()]),
    a.filter((_, index) => index % 2 === 0),
    a.flatMap((token, index) => (index === 1 ? b : token)),
    a.transform((token) => (token.type === "Ident" ? b.filter((own) => own.type !== "Punct") : undefined)),
  ];
  for (const stream of streams) checkPrinting(stream, dialect);
}

function checkHoles(value: string, dialect: Dialect): void {
  const quoted = unlessRefused(() => dialect.quote`a ${value}${value} a`, RangeError, /string cannot hold/);
  if (quoted) {
    const values = dialect.lex(String(quoted)).tokens.map((token) => token.type === "Literal" && token.value);
    assert.deepEqual(values, [false, value, value, false]);
  }
  const ident = unlessRefused(() => dialect.ident(value), RangeError, /not a valid/);
  if (!ident) return;
  assert.equal(ident.name, value);
  checkPrinting(new TokenStream([ident, ident]), dialect);
}

function checkRespelling(stream: TokenStream, to: Dialect): void {
  // What a `/` means in TypeScript depends on the grammar around it.
  if (to === typescript && [...stream.walk()].some((token) => token.type === "Punct" && token.kind === "/")) return;
  const respelled = unlessRefused(() => to.quote`(${stream})`, TokenError, /no counterpart/);
  if (respelled) checkPrinting(respelled, to);
}

const withTexts = (spec: DialectSpec, pieces: readonly string[]) =>
  fc.record({ spec: fc.constant(spec), texts: fc.array(soup(pieces, 6), { minLength: 4, maxLength: 4 }) });

const cases = fc.oneof(
  { weight: 4, arbitrary: randomSpec.chain((spec) => withTexts(spec, piecesFor(spec))) },
  withTexts(sql.spec, DSL_PIECES.sql),
  withTexts(css.spec, DSL_PIECES.css),
);

export default fc.property(cases, fc.constantFrom<Dialect>(rust, typescript, sql, css), ({ spec, texts }, other) => {
  const dialect = unlessRefused(() => defineDialect(spec), RangeError, /^`(?:comments|strings|words|operators)\b/);
  if (!dialect) return;
  const streams: TokenStream[] = [];
  for (const text of texts) {
    checkLexers(dialect, text, "input");
    checkHoles(text, dialect);
    const { stream, diagnostics } = dialect.lexTolerant(text);
    if (diagnostics.length === 0) streams.push(stream);
    const foreign = other.lexTolerant(text);
    if (foreign.diagnostics.length === 0) checkRespelling(foreign.stream, dialect);
  }
  streams.forEach((stream, index) => {
    checkEditing(stream, streams.at(index - 1)!, dialect);
    checkRespelling(stream, other);
  });
});
