import fc from "fast-check";
import { Group, Ident, Literal, lex, Punct, PunctKind, quote, TokenStream, type TokenTree } from "tokentree";
import * as typescript from "tokentree/typescript";

type Quote = typeof quote;

/** The tokens without their `None` groups, which is what printing keeps. */
export function visible(stream: TokenStream): TokenStream {
  return new TokenStream(
    stream.tokens.flatMap((token): readonly TokenTree[] => {
      if (token.type !== "Group") return [token];
      const inside = visible(token.stream);
      return token.delimiter === "None" ? inside.tokens : [new Group(token.delimiter, inside)];
    }),
  );
}

/** Streams that are put together in every way there is from the given leaves. */
function streamsOf(leaves: fc.Arbitrary<TokenStream>, tag: Quote): fc.Arbitrary<TokenStream> {
  const delimiter = fc.constantFrom("Parenthesis", "Bracket", "Brace", "None" as const);
  const ways: ((a: TokenStream, b: TokenStream) => TokenStream)[] = [
    (a, b) => a.concat(b),
    (a, b) => new TokenStream([...a, ...b]),
    (a, b) => tag`${a}${b}`,
    (a, b) => tag`${a} ${b}`,
    (a, b) => tag`${a}.${b}`,
    (a, b) => tag`x<${a}>=${b};`,
    (a, b) => tag`${[a.tokens, b.tokens]}`,
    (a, b) => tag`
      f(${a}) { // note
          ${[b, a]}
      }
    `,
    (a, b) => a.flatMap((token, index) => (index === 1 && !isLifetimePart(a.tokens, index) ? b : token)),
    (a, b) => a.filter((_, index) => index % 3 !== 1 || isLifetimePart(a.tokens, index)).concat(b),
    (a, b) => a.transform((token) => (token.type === "Literal" && token.kind !== "TemplateText" ? b : undefined)),
  ];
  return fc.letrec<{ stream: TokenStream }>((tie) => ({
    stream: fc.oneof(
      { maxDepth: 4 },
      leaves,
      fc.tuple(fc.constantFrom(...ways), tie("stream"), tie("stream")).map(([way, a, b]) => way(a, b)),
      fc.tuple(fc.constantFrom(...ways), leaves, leaves).map(([way, a, b]) => way(a, b)),
      fc.tuple(delimiter, tie("stream")).map(([kind, inside]) => new TokenStream([new Group(kind, inside)])),
    ),
  })).stream;
}

/** A `'` without its name is the one thing that cannot be printed. */
function isLifetimePart(tokens: readonly TokenTree[], index: number): boolean {
  return [tokens[index], tokens[index - 1]].some((token) => token?.type === "Punct" && token.kind === "'");
}

function slicesOf(streams: readonly TokenStream[]): fc.Arbitrary<TokenStream> {
  return fc.tuple(fc.constantFrom(...streams), fc.nat(12), fc.nat(4)).map(([stream, start, length]) => {
    const cutsLifetime = [start, start + length - 1].some((index) => isLifetimePart(stream.tokens, index));
    return length === 0 || cutsLifetime ? stream : stream.slice(start, start + length);
  });
}

function punctOf(kinds: readonly PunctKind[]): fc.Arbitrary<Punct> {
  const spacing = fc.constantFrom("Joint", "Alone" as const);
  return fc.tuple(fc.constantFrom(...kinds), spacing).map(([kind, joint]) => new Punct(kind, joint));
}

const anyText = fc.string({ unit: "binary", maxLength: 4 });
const builtLiteral = fc.oneof(
  anyText.map(Literal.str),
  fc.string({ unit: "binary", minLength: 1, maxLength: 1 }).map(Literal.char),
  fc.nat(255).map(Literal.byte),
  fc.uint8Array({ maxLength: 3 }).map(Literal.byteStr),
  fc.uint8Array({ maxLength: 3, min: 1 }).map(Literal.cStr),
  fc.tuple(fc.nat(99), fc.constantFrom("", "", "u8", "e", "px")).map(([value, suffix]) => Literal.int(value, suffix)),
  fc.double({ min: 0, noNaN: true, noDefaultInfinity: true }).map((value) => Literal.float(value)),
);
const builtIdent = fc.constantFrom("a", "b", "c", "r", "br", "e", "_", "é", "r#fn").map((text) => new Ident(text));
const puncts = Object.values(PunctKind).filter((kind) => kind !== "'");

/** Arbitrary Rust streams: built, lexed, cut up and spliced. */
export const rustStream = streamsOf(
  fc.oneof(
    fc
      .array(fc.oneof(builtIdent, builtLiteral, punctOf(puncts), punctOf(puncts)), { maxLength: 4 })
      .map((tokens) => new TokenStream(tokens)),
    slicesOf(
      [
        "#!/bin/run\na // end",
        "\ufeff/* start */ 1.x 2. 1e+a 0x1..=2",
        "Vec<Vec<u8>>=x/ /*c*/y",
        "/// doc\n//! inner\nr/** d */b",
        "&'a 'r k'c' sql\"x\" a#b r#\"x\"#",
        "#![a] {\r\n  b // c\r\n}",
        "// only",
      ].map((text) => lex(text)),
    ),
  ),
  quote,
);

/** The same for TypeScript, without the `/`, whose meaning depends on the grammar around it. */
export const typescriptStream = streamsOf(
  fc.oneof(
    fc
      .array(
        fc.oneof(
          builtIdent,
          builtLiteral.filter((token) => !/^(e|px)$/.test(token.suffix)),
          punctOf(puncts.filter((kind) => !"/$".includes(kind))),
        ),
        { maxLength: 4 },
      )
      .map((tokens) => typescript.quote`${new TokenStream(tokens)}`),
    slicesOf(
      [
        "#!/bin/run\na // end",
        "/** start */ 1..x .5 5. 010.x 1n...5",
        "A<B<C<d>>>=e?.f??g++\n--h",
        "this.#p `a${b}c` 'q' \\u0061",
        "return // c\u2028x",
      ].map((text) => typescript.lex(text)),
    ),
  ),
  typescript.quote,
);
