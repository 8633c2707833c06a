import { Group, ident, lex, Literal, Punct, quote, TokenStream } from "tokentree";

// The first law is tested in editing.test.ts. All three are also checked on arbitrary input, by the fuzz targets `rust-lexer` and `printer`.

test.each([
  [quote`Option<${lex("Vec<u8>")}>`, "Option<Vec<u8>>"],
  [quote`${lex("f()?")};`, "f()?;"],
  [quote`${lex("x")}.max(${1}..${2})`, "x.max(1..2)"],
  [quote`${1}.max(2)`, "1.max(2)"],
  [quote`row.${2}`, "row.2"],
])("tokens from different places may touch: %s", (stream, text) => expect(String(stream)).toBe(text));

test.each([
  [quote`${lex("/")}${lex("*")}`, "/ *"],
  [quote`${lex("/")}${lex("/* c */ a")}`, "/ /* c */ a"],
  [quote`-${-4}`, "- -4"],
  [quote`&${lex("&x")}`, "& &x"],
  [quote`${lex("A<B>")}>=`, "A<B> >="],
  [quote`${lex("a+=b").slice(0, 2)}=`, "a+ ="],
  [quote`${ident("a")}${ident("b")}`, "a b"],
  [quote`${ident("b")}${"s"}`, 'b "s"'],
  [quote`${ident("r")}#`, "r #"],
  [quote`${lex("'a")}${Literal.char("b")}`, "'a 'b'"],
  [quote`t.${0}.${1}`, "t.0 .1"],
  [quote`${lex("2.")}.abs()`, "2. .abs()"],
  [quote`${lex("1e")}+${5}`, "1e +5"],
  [quote`#!x`, " #!x"],
  [quote`${lex("x // note")};`, "x // note\n;"],
  [quote`${lex("/// doc")} fn`, "/// doc\nfn"],
])("but never fuse: %j", (stream, text) => {
  expect(String(stream)).toBe(text);
  expect(lex(text).equals(stream)).toBe(true);
});

test("an operator survives being put together token by token", () => {
  expect(String(lex("a <<= b::c").tokens.reduce((all, token) => quote`${all} ${token}`, quote``))).toBe("a <<= b :: c");
  expect(String(new TokenStream([new Punct("-", "Joint"), new Punct(">"), new Punct("="), new Punct("=")]))).toBe(
    "-> = =",
  );
});

test("built tokens are spaced as a reader expects", () => {
  const call = [ident("f"), new Group("Parenthesis", new TokenStream([Literal.int(1), new Punct(","), ident("y")]))];
  expect(String(new TokenStream([ident("x"), new Punct("="), ...call, new Punct("?"), new Punct(";")]))).toBe(
    "x = f(1, y)?;",
  );
});

test("a None group prints only its contents", () => {
  expect(String(quote`2 * ${new Group("None", lex(" a + b "))};`)).toBe("2 * a + b;");
});
