import * as ours from "tokentree";
import { d, decode } from "tokentree/decode";
import { expand } from "tokentree/expand";
import { parse, token } from "tokentree/parse";

let other!: typeof ours;
jest.isolateModules(() => (other = jest.requireActual("tokentree")));

const { Group, ident, join, lex, quote, quoteSpanned, TokenError, TokenStream } = ours;
const stream = other.lex("a");
const name = stream.tokens[0]!;

test.each([
  () => quote`${stream}`,
  () => quote`${[name]}`,
  () => quote`get_${name}`,
  () => quote`${{ toTokens: () => stream }}`,
  () => quote`${other.join([1], ",")}`,
  () => quote`${join([1, 2], name)}`,
  () => quoteSpanned(name.span),
  () => ident("a", name.span),
  () => new TokenStream(stream),
  () => new Group("Brace", stream),
  () => new Group("Brace", lex("")).withStream(stream),
  () => new TokenError("wrong", name),
  () => new TokenError("wrong", name.span),
  () => lex("a").concat(name),
  () => lex("a").transform(() => stream),
  () => lex("a").equals(stream),
  () => ident("a").equals(name),
  () => parse(stream, token.ident),
  () => decode(stream, d.string),
])("%s names the cause", (use) => expect(use).toThrow(/second copy of tokentree/));

test.each([[stream], [name]])("so does a macro's fault", async (output) => {
  await expect(expand("m!()", { macros: { m: () => output } })).rejects.toThrow(/second copy of tokentree/);
});

test("a token of this copy in the place of a stream is not blamed on one", () => {
  expect(() => new Group("Brace", ident("a") as never)).toThrow(/must be a TokenStream/);
});
