import { type Group, lex, rust } from "tokentree";
import { css } from "tokentree/dialects";
import { retouched } from "../../fuzz/support/lexer-laws";
import { literalsOf, outline } from "../support/outline";

const raw = String.raw;
const bytes = (...values: number[]) => Uint8Array.from(values);

test.each([
  ["x <<= y>>z", "x <‿ <‿ = y >‿ > z"],
  ["k=-*p", "k =‿ -‿ * p"],
  ["=/* c */> -// c\n>", "= > - >"],
  ["&'static ,'z' !\"s\"", "& '‿ static , Char«'z'» ! Str«\"s\"»"],
  ["'outer: while 'r#loop", "'‿ outer : while '‿ r#loop"],
  ["r#struct r br _ __x", "r#struct r br _ __x"],
  ["größe 変数 𝒳 a\u0308", "größe 変数 𝒳 ä"],
  ["t.0.1 t.0 .1", "t . Float«0.1» t . Int«0» . Int«1»"],
  ["3..9 3.min(4) 3. 3.e1", "Int«3» .‿ . Int«9» Int«3» . min Parenthesis⟨Int«4»⟩ Float«3.» Int«3» . e1"],
  ["7f64 0x7f64 7f65 7e2 7E-_2", "Float«7f64» Int«0x7f64» Int«7f65» Float«7e2» Float«7E-_2»"],
  ["3em 2.5ex 4e-z", "Int«3em» Float«2.5ex» Int«4e» - z"],
  ["html\"p\" x#y n'c'", "html Str«\"p\"» x # y n Char«'c'»"],
  ["{[()]}", "Brace⟨Bracket⟨Parenthesis⟨⟩⟩⟩"],
  ['p /* ( /* ] */ " */ q', "p q"],
  ["//// no\n/**/ /*** no */ z", "z"],
  ["/// up\nz", '# Bracket⟨doc = Str«" up"»⟩ z'],
  ['/*! "in" */', raw`# ! Bracket⟨doc = Str«" \"in\" "»⟩`],
  ["/// one\r\n/** two\r\n */", raw`# Bracket⟨doc = Str«" one"»⟩ # Bracket⟨doc = Str«" two\n "»⟩`],
  ["\ufeff#!/opt/tool (\nz", "z"],
  ["#! // why\n[z]", "#‿ ! Bracket⟨z⟩"],
  ["p\u0085q\u200fs\u2029t\vu", "p q s t u"],
])("%j is %s", (text, expected) => {
  expect(outline(lex(text))).toBe(expected);
  expect([String(lex(text)), String(retouched(lex(text)))]).toEqual([text, text]);
});

test.each([
  [raw`"t\t q\" u\u{1_F4_A9} h\x21 z\0"`, "Str", 't\t q" u💩 h! z\0', ""],
  ['"joined \\\r\n    here"', "Str", "joined here", ""],
  ['"two\r\nlines"tag', "Str", "two\nlines", "tag"],
  [raw`r##"\n"#"##r`, "Str", raw`\n"#`, "r"],
  [raw`'\''`, "Char", "'", ""],
  ["'🦀'", "Char", "🦀", ""],
  [raw`b'\xfe'`, "Byte", 254, ""],
  [raw`b"A\x80\\"`, "ByteStr", bytes(65, 128, 92), ""],
  [raw`br#"\0"#`, "ByteStr", bytes(92, 48), ""],
  [raw`c"ß\xfe\u{df}"`, "CStr", bytes(0xc3, 0x9f, 0xfe, 0xc3, 0x9f), ""],
  ["0b10_01i8", "Int", 9n, "i8"],
  ["0o777", "Int", 511n, ""],
  ["0xdead_beef_dead_beef_01u128", "Int", 0xdeadbeefdeadbeef01n, "u128"],
  ["0099km", "Int", 99n, "km"],
  ["1_2.5e-1_f32", "Float", 1.25, "f32"],
  ["8f16", "Float", 8, "f16"],
])("%s is a %s", (text, kind, value, suffix) => {
  const [literal] = literalsOf(lex(text));
  expect([literal!.kind, literal!.value, literal!.suffix, literal!.text]).toEqual([kind, value, suffix, text]);
});

test("numbers give their digits", () => {
  expect(literalsOf(lex("0xff_u8 1_0.5_0e1f64")).map((token) => token.digits)).toEqual(["255", "10.50e1"]);
});

test("tokens keep their places across the chunks in which text is read", () => {
  const text = `${"word ".repeat(500)}é😀x ${"1 ".repeat(200_000)}`.replace("😀", "𝒳");
  const { tokens } = lex(text);
  expect(tokens).toHaveLength(200_501);
  expect(tokens.every((token) => token.span.text === String(token))).toBe(true);
});

test.each([rust, css])("a text that outgrows the lexer's shared buffers has the same tokens in $name", (dialect) => {
  const piece = "ab: f(1.5, [c]) { d; }\n";
  const kinds = (text: string) => {
    const found: string[] = [];
    for (const at = dialect.lex(text).cursor(); at.next();) found.push(`${at.kind}${at.start % piece.length}`);
    return found.join("");
  };
  // The first has too many tokens, and the second too many characters.
  expect(kinds(piece.repeat(30_000))).toBe(kinds(piece).repeat(30_000));
  expect(kinds(" ".repeat(piece.length * 100_000) + piece)).toBe(kinds(piece));
});

describe("spans", () => {
  test("count lines from 1 and columns in code points", () => {
    const { span } = lex('\ufeffa\r\n"😀😀" "x\ny"', { name: "f.rs" }).tokens[2]!;
    expect([span.start, span.line, span.column, span.endLine, span.endColumn]).toEqual([11, 2, 6, 3, 3]);
    expect([span.source.name, span.text, String(span)]).toEqual(["f.rs", '"x\ny"', "f.rs:2:6"]);
  });

  test("give a byte-order mark no column", () => {
    expect(lex("\ufeffa").tokens[0]!.span.column).toBe(1);
  });

  test("cover a group and each of its delimiters", () => {
    const group = lex(" [ a ]").tokens[0] as Group;
    expect([group.span.text, group.spanOpen.start, group.spanClose.start, group.stream.span.text]).toEqual([
      "[ a ]",
      1,
      5,
      "a",
    ]);
  });

  test("of a range refer to the whole text", () => {
    const host = 'const x = 1;\nrun("key = [7]");';
    const [start, end] = [host.indexOf("key"), host.indexOf('");')];
    const stream = lex(host, { start, end });
    expect(String(stream)).toBe("key = [7]");
    expect(stream.tokens[2]!.span.toJSON()).toEqual({ start: 24, end: 27, line: 2, column: 12 });
    expect(lex(host, { end: 5 }).span.join(stream.span).text).toBe(host.slice(0, end));
  });

  test("of a range end with it, even inside a token", () => {
    expect(outline(lex("abc+=", { start: 1, end: 4 }))).toBe("bc +");
  });
});

test("comments belong to the token after them", () => {
  const stream = lex("// one\n/* two */ a (b /* three */) /// doc\n c // four");
  expect(stream.tokens.map((token) => token.comments.map(({ text }) => text))).toEqual([
    ["// one", "/* two */"],
    [],
    [],
    [],
    [],
  ]);
  expect((stream.tokens[1] as Group).stream.trailingComments[0]!.span.text).toBe("/* three */");
  expect(stream.trailingComments.map(({ span }) => span.text)).toEqual(["// four"]);
});

test("misuse is a TypeError or a RangeError", () => {
  expect(() => lex(5 as never)).toThrow(TypeError);
  for (const options of [{ start: 3 }, { end: -1 }, { start: 2, end: 1 }, { maxDepth: NaN }, { maxLength: 1.5 }]) {
    expect(() => lex("ab", options)).toThrow(RangeError);
  }
});
