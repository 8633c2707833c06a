import { Group, ident, lex, Punct, quote, TokenStream, type TokenTree } from "tokentree";

const named = (name: string) => (token: TokenTree) => token.type === "Ident" && token.name === name;
const without = (text: string, name: string) =>
  String(lex(text).transform((token) => (named(name)(token) ? [] : undefined)));

test("slice keeps the layout between its tokens", () => {
  for (const stream of [lex("a /* x */ b\n  c d"), quote`a ${lex("/* x */ b\n  c")} d`]) {
    expect([stream.slice(0, 2), stream.slice(-3, -1), stream.slice(9)].map(String)).toEqual([
      "a /* x */ b",
      "b\n  c",
      "",
    ]);
  }
});

test.each([
  ["a, (b, c), d,", ",", ["a", "(b, c)", "d"]],
  ["a,,b", ",", ["a", "", "b"]],
  ["", ",", []],
  ["k: a::b", ":", ["k", "a::b"]],
  ["a == b => c", "=>", ["a == b", "c"]],
  ["a and r#and", "and", ["a", "r#and"]],
])("split of %j at %s", (text, separator, pieces) => {
  expect(lex(text).split(separator).map(String)).toEqual(pieces);
});

test("split refuses what is no separator", () => {
  expect(() => lex("a").split(", ")).toThrow(RangeError);
});

test("concat keeps each side's layout, and keeps them apart", () => {
  expect(String(lex("a\n").concat(lex("  b"), ident("c"), [new Punct(";")]))).toBe("a\n  b c;");
  expect(String(lex("a // note").concat(lex(";")))).toBe("a // note\n;");
  expect(String(lex("\ufeff#!/x\na").concat(lex("\ufeff#!/y\nb")))).toBe("\ufeff#!/x\na\nb");
});

test("filter and flatMap see the top level", () => {
  expect(String(lex("a x (x) /* c */ x b").filter((token) => !named("x")(token)))).toBe("a (x) /* c */ b");
  expect(String(lex("f(a); g").flatMap((token, index) => (index === 3 ? [token, new Punct("!")] : token)))).toBe(
    "f(a); g!",
  );
});

test("walk gives a group before its contents", () => {
  expect(Array.from(lex("a(b[]c)d").walk(), String)).toEqual(["a", "(b[]c)", "b", "[]", "c", "d"]);
});

describe("transform", () => {
  test("leaves untouched text as it was", () => {
    const text = "#!/run\r\n/// Doc.\r\nfn  old( /* why */ ) {\r\n\told ( 0x1_f ) // old\r\n}\r\n// end";
    const renamed = lex(text).transform((token) => (named("old")(token) ? ident("new") : undefined));
    expect(String(renamed)).toBe(text.replace("old(", "new(").replace("old (", "new ("));
    expect(renamed.trailingComments[0]!.span.line).toBe(6);
  });

  test("gives the stream itself if nothing changes, and does not look inside a replacement", () => {
    const stream = lex("(a)");
    expect(stream.transform(() => undefined)).toBe(stream);
    expect(String(stream.transform((token) => (token.type === "Group" ? token : [])))).toBe("(a)");
  });

  test("indents a replacement to its place", () => {
    const replaced = lex("{\n    x;\n}").transform((token) =>
      named("x")(token) ? lex("if a {\n    b\n}") : undefined,
    );
    expect(String(replaced)).toBe("{\n    if a {\n        b\n    };\n}");
  });

  test.each([
    ["a x b", "a b"],
    ["f(x a, b x)", "f(a, b)"],
    ["a x;", "a;"],
    ["a\n  x\n  b", "a\n  b"],
    ["a // c\r\n  x\r\nb", "a // c\r\nb"],
    ["(a // c\n x)", "(a // c\n)"],
    ["a x // c\nb", "a // c\nb"],
  ])("closes up %j to %j", (text, expected) => expect(without(text, "x")).toBe(expected));

  test("turns a changed doc comment into an attribute", () => {
    const changed = lex("/// old\nfn").transform((token) => (token.type === "Literal" ? quote`${"new"}` : undefined));
    expect(String(changed)).toBe('#[doc = "new"]\nfn');
  });
});

describe("growing in a loop", () => {
  const COUNT = 100_000;
  const grow = (step: (all: TokenStream) => TokenStream) =>
    Array.from({ length: COUNT }).reduce<TokenStream>(step, lex("a"));

  test.each([
    ["quote", (all: TokenStream) => quote`${all} ${ident("a")}`],
    ["quote, from the left", (all: TokenStream) => quote`a ${all}`],
    ["concat", (all: TokenStream) => all.concat(ident("a"))],
  ])("by %s needs no deep stack", (_, step) => {
    const all = grow(step);
    expect(all.length).toBe(COUNT + 1);
    expect(String(all)).toBe(`a${" a".repeat(COUNT)}`);
  });

  test("inwards needs none either", () => {
    expect(String(grow((all) => quote`(${all})`))).toHaveLength(2 * COUNT + 1);
    expect(String(grow((all) => new TokenStream([new Group("None", all)])))).toBe("a");
  });
});
