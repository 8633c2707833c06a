import assert from "node:assert/strict";
import { type lex, type lexTolerant, TokenError, type TokenStream } from "tokentree";

/** A dialect's two lexers. */
export interface Lexers {
  lex: typeof lex;
  lexTolerant: typeof lexTolerant;
}

/**
 * The same tokens as new objects. An untouched stream or group just gives its text, so only this makes the printer
 * write every token and every gap.
 */
export function retouched(stream: TokenStream): TokenStream {
  return stream.flatMap((token) =>
    (token.type === "Group" ? token.withStream(retouched(token.stream)) : token).withSpan(token.span),
  );
}

/** Checks all that must hold for any text. */
export function checkLexers({ lex, lexTolerant }: Lexers, text: string, name: string): void {
  const { stream, diagnostics } = lexTolerant(text, { name });
  assert.equal(String(stream), text);
  assert.equal(String(retouched(stream)), text);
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
}
