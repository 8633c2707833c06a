import fc from "fast-check";
import {
  docComment,
  Group,
  ident,
  lex,
  lexTolerant,
  quote,
  quoteSpanned,
  type TokenStream,
  type TokenTree,
} from "tokentree";
import * as ts from "tokentree/typescript";

function described(stream: TokenStream, depth = 0, skips: (token: TokenTree) => boolean = () => false): unknown[] {
  return stream.tokens.flatMap((token) => {
    const kind = token.type === "Group" ? token.delimiter : token.type === "Ident" ? undefined : token.kind;
    const own = [token.type, kind, token.span.start, token.span.end, depth];
    return [own, ...(token.type === "Group" && !skips(token) ? described(token.stream, depth + 1, skips) : [])];
  });
}

const RUST = '//! inner\n/// outer\nfn r#f<\'a>(x: [u8; 2], y: ()) { g(((1.5)), "s") /** last */ } /// end';
const lexed = lex(RUST);

const STREAMS: Record<string, () => TokenStream> = {
  "lexed Rust": () => lex(RUST),
  "lexed TypeScript": () => ts.lex("f(`a${b`${c}`}d`, /x/g, <a b='c'>t{1}</a>)", { jsx: true }),
  "a range of a text": () => lex("skip (a [b]) skip", { start: 5, end: 12 }),
  "the inside of a group": () => (lex("a { b (c) /// d\n} e").tokens[1] as Group).stream,
  "the inside of a doc comment": () => (lex("/// a").tokens[1] as Group).stream,
  "unclosed groups": () => lexTolerant("a ( b [ € c").stream,
  "a slice": () => lexed.slice(1, -1),
  "a template": () => quote`a(${lexed}, [${ident("b")}], ()) ${new Group("None", lex("(c) d"))} ${docComment("e")}`,
  "a template with a span": () => quoteSpanned(lexed.span)`a(b [c]) ${1}`,
  "a transformed stream": () => lex(RUST).transform((token) => (String(token) === "g" ? lex("h(i)") : undefined)),
  nothing: () => lex(" "),
};

describe.each(Object.entries(STREAMS))("a cursor over %s", (_, make) => {
  test("tells what the tokens would, before they are made", () => {
    const seen = [];
    for (const at = make().cursor(); at.next();) seen.push([at.type, at.kind, at.start, at.end, at.depth]);
    expect(seen).toEqual(described(make()));
  });

  test("gives the very objects of `walk`, whichever of them are asked for", () => {
    const property = fc.property(fc.infiniteStream(fc.boolean()), (asks) => {
      const stream = make();
      const taken: (TokenTree | undefined)[] = [];
      for (const at = stream.cursor(); at.next();) taken.push(asks.next().value ? at.token : undefined);
      const walked = [...stream.walk()];
      expect(taken.length).toBe(walked.length);
      taken.forEach((token, index) => expect(token ?? walked[index]).toBe(walked[index]));
    });
    fc.assert(property, { seed: 1, numRuns: 20 });
  });

  test("`is` holds for the token's text alone", () => {
    for (const at = make().cursor(); at.next();) {
      if (at.type === "Ident" || at.type === "Literal") expect(at.text).toBe(String(at.token));
      expect([at.is(at.text), at.is(`${at.text} `), at.is(at.text.slice(0, -1))]).toEqual([true, false, false]);
    }
  });

  test.each(["Parenthesis", "Bracket", "Brace", "None", "Substitution"])(
    "skips the contents of each %s group",
    (delimiter) => {
      const seen = [];
      for (const at = make().cursor(); at.next();) {
        if (at.type !== "Group" || at.kind === delimiter) at.skip();
        seen.push([at.type, at.kind, at.start, at.end, at.depth]);
      }
      expect(seen).toEqual(described(make(), 0, (token) => (token as Group).delimiter === delimiter));
    },
  );

  test("is at no token before the first step and after the last", () => {
    const at = make().cursor();
    at.skip();
    expect(() => at.token).toThrow(RangeError);
    let count = 0;
    while (at.next()) count++;
    expect([count, at.next()]).toEqual([[...make().walk()].length, false]);
    expect(() => at.type).toThrow("the cursor is at no token");
  });
});

test("a token's text is as it is written", () => {
  const texts = [];
  for (const at = lex("r#if ( 0x1F /* c */ ) /// d").cursor(); at.next();) texts.push(at.text);
  expect(texts).toEqual(["r#if", "( 0x1F /* c */ )", "0x1F", "#", '[doc = " d"]', "doc", "=", '" d"']);
});

test("no depth overflows the stack", () => {
  const depth = 50_000;
  let built = lex("x");
  for (let level = 0; level < depth; level++) built = quote`(${built})`;
  for (const stream of [built, lex(`${"(".repeat(depth)}x${")".repeat(depth)}`, { maxDepth: depth })]) {
    const at = stream.cursor();
    while (at.next() && !at.is("x"));
    expect([at.depth, String(at.token)]).toEqual([depth, "x"]);
  }
});
