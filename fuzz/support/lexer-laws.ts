import assert from "node:assert/strict";
import { type lex, type lexTolerant, TokenError, type TokenStream } from "tokentree";

/** A dialect's two lexers. */
export interface Lexers {
  lex: typeof lex;
  lexTolerant: typeof lexTolerant;
}

/** Makes the printer go through every token, where an untouched stream would just give its text. */
export function retouched(stream: TokenStream): TokenStream {
  return stream.transform((token) =>
    token.type === "Ident" && token.name !== "doc" ? token.withSpan(token.span) : undefined,
  );
}

/** Checks all that must hold for any text. */
export function checkLexers({ lex, lexTolerant }: Lexers, text: string, name: string): void {
  const { stream, diagnostics } = lexTolerant(text, { name });
  assert.equal(String(stream), text);
  JSON.stringify(stream);
  for (const token of stream.walk()) assert.ok(token.comments.every((comment) => comment.span.text === comment.text));
  for (const { span } of diagnostics) assert.ok(span.start >= 0 && span.start <= span.end && span.end <= text.length);
  try {
    assert.ok(lex(text, { name }).equals(stream));
  } catch (error) {
    if (!(error instanceof TokenError)) throw error;
    assert.notEqual(diagnostics.length, 0);
    assert.doesNotMatch(TokenError.from(diagnostics).render().replaceAll("\n", ""), /\p{Cc}/u);
    return;
  }
  assert.deepEqual(diagnostics, []);
  assert.equal(String(retouched(stream)), text);
}
