import { type Replacement, TokenStream } from "../model/stream";
import { Token, type TokenTree, type ToTokens } from "../model/token";
import { describeValue, isIterable } from "../quoting/scalars";

/** Converts the result of a user's callback to a stream. A list of tokens passes through `read` first. */
export function givenTokens(output: Replacement | ToTokens, read = (list: Iterable<TokenTree>) => list): TokenStream {
  const tokens: unknown =
    typeof output === "object" && output !== null && "toTokens" in output ? output.toTokens() : output;
  if (tokens instanceof Token) return new TokenStream([tokens as TokenTree]);
  if (tokens instanceof TokenStream) return tokens;
  if (isIterable(tokens)) return new TokenStream(read(tokens as Iterable<TokenTree>));
  throw new TypeError(`it must return tokens, such as those of \`quote\` or \`lex\`, not ${describeValue(tokens)}`);
}
