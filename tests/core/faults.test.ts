import { type Group, lex, lexTolerant } from "tokentree";
import { retouched } from "../../fuzz/support/lexer-laws";
import { errorOf } from "../support/errors";
import { literalsOf, outline } from "../support/outline";

const raw = String.raw;
const faultOf = (input: string | Uint8Array, options = {}) => errorOf(() => lex(input, options)).diagnostics[0]!;

test.each([
  ["f(x", "unclosed-delimiter", "("],
  ["x]", "unexpected-closing-delimiter", "]"],
  ["[x}", "mismatched-delimiter", "}"],
  ["x €€ y", "unexpected-character", "€€"],
  ["x /* /* */", "unterminated-comment", "/*"],
  ['x b"y', "unterminated-string", 'b"'],
  ['r##"y"#', "unterminated-raw-string", 'r##"'],
  ["br##y", "invalid-raw-string", "br##"],
  [`r${"#".repeat(256)}""${"#".repeat(256)}`, "too-many-hashes", `r${"#".repeat(256)}`],
  ["r#crate", "invalid-raw-identifier", "r#crate"],
  ["'r#self", "invalid-raw-identifier", "'r#self"],
  ["'9lives", "invalid-lifetime", "'9lives"],
  ["x ' ", "unterminated-char", "'"],
  ["('')", "empty-char", "''"],
  ["'xy'", "overlong-char", "'xy'"],
  ["'\t'", "unescaped-char", "\t"],
  [raw`"C:\Users"`, "unknown-escape", raw`\U`],
  [raw`"\xg0"`, "invalid-hex-escape", raw`\x`],
  [raw`'\xe9'`, "hex-escape-out-of-range", raw`\xe9`],
  [raw`"\u00e9"`, "invalid-unicode-escape", raw`\u00e9`],
  [raw`"\u{1234567}"`, "invalid-unicode-escape", raw`\u{1234567}`],
  [raw`"\u{dc00}"`, "unicode-escape-out-of-range", raw`\u{dc00}`],
  [raw`b"\u{20}"`, "unicode-escape-in-bytes", raw`\u{20}`],
  ['br"naïve"', "non-ascii-byte", "ï"],
  [raw`c"x\x00"`, "nul-in-c-string", raw`\x00`],
  ['"x\ry"', "bare-carriage-return", "\r"],
  ["//! x\ry", "bare-carriage-return", "\r"],
  ['"\udc00"', "lone-surrogate", "\udc00"],
  ["'x'_", "underscore-suffix", "_"],
  ["0o_", "missing-digits", "0o_"],
  ["0b1021", "invalid-digit", "2"],
  ["0xf.8", "non-decimal-float", "0xf.8"],
])("%j is the fault %s", (text, code, place) => {
  const { code: found, span } = faultOf(text);
  expect([found, span.text]).toEqual([code, place]);
  expect(lexTolerant(text).diagnostics[0]!.code).toBe(code);
});

test("a delimiter fault shows both ends", () => {
  expect(faultOf("a {\n(b }").labels[0]!.span.toJSON()).toMatchObject({ line: 2, column: 1 });
  expect(faultOf("a {\nb\n").labels[0]!.span.toJSON()).toMatchObject({ line: 2, column: 2 });
});

test.each([
  ["x = “red”", 'straight one: `"`'],
  ["x = ‘r’", "straight one: `'`"],
  ["x\u00a0= 1", "no-break space"],
  ["3 – 1", "en dash"],
  ["f（x）", "looks like `(`"],
  ["x\u200b", "invisible"],
  ["x = 'a string'", '`"a string"`'],
  ["f('one two', 'three')", '`"one two"`'],
  ["x = '!?'", '`"!?"`'],
  [Buffer.from("\ufeffx = 1", "utf16le").toString("utf8"), "encoding"],
])("%j gets help", (text, help) => {
  expect(faultOf(text).help).toContain(help);
});

describe("bytes", () => {
  const text = 'né = "😀"\r\n';
  const utf16 = Buffer.from(`\ufeff${text}`, "utf16le");

  test.each([
    ["UTF-8", Buffer.from(text)],
    ["UTF-8 with a mark", Buffer.from(`\ufeff${text}`)],
    ["UTF-16LE", utf16],
    ["UTF-16BE", Buffer.from(utf16).swap16()],
  ])("in %s are read as the text", (_, bytes) => {
    expect(lex(bytes).toJSON()).toEqual(lex(text).toJSON());
  });

  test.each([
    [Buffer.concat([Buffer.from('"\ufffd"\nok\n'), Buffer.from('"café"', "latin1")]), /:3:5: .*not valid UTF-8/],
    [Buffer.from(text, "utf16le"), /UTF-16 without a byte-order mark/],
    [Buffer.from([0xff, 0xfe, 0, 0, 97, 0, 0, 0]), /UTF-32/],
    [Buffer.concat([utf16, Buffer.from([0x00, 0xd8])]), /:2:1: .*UTF-16/],
  ])("in another encoding are refused, with the cause (%#)", (bytes, message) => {
    expect(errorOf(() => lex(bytes)).message).toMatch(message);
    expect(faultOf(bytes).code).toBe("invalid-encoding");
  });
});

describe("limits", () => {
  const nested = (depth: number) => "(".repeat(depth) + ")".repeat(depth);

  test.each([lex, lexTolerant])("are thrown, and name their option", (read) => {
    expect(errorOf(() => read("(".repeat(5_000_000))).message).toMatch(/:1:513: .*512.*`maxDepth`/);
    expect(errorOf(() => read("abcd", { maxLength: 3 })).message).toMatch(/3 characters.*`maxLength`/);
    expect(errorOf(() => read(Buffer.from("éééé"), { maxLength: 3 })).diagnostics[0]!.code).toBe("too-long");
  });

  test("are not reached by input of exactly that size", () => {
    expect([...lex(nested(512)).walk()]).toHaveLength(512);
    expect(lex(Buffer.from("\ufeffééé"), { maxLength: 3 }).length).toBe(1);
    expect(lex("abcd", { start: 1, maxLength: 3 }).length).toBe(1);
  });

  test("can be lifted, and nothing recurses", () => {
    const stream = lex(`${"(".repeat(50_000)}a${")".repeat(50_000)}`, { maxDepth: Infinity });
    const changed = stream.transform((token) => (token.type === "Ident" ? [] : undefined));
    expect(String(changed)).toBe(nested(50_000));
    expect(changed.equals(lex(nested(50_000), { maxDepth: Infinity }))).toBe(true);
    expect(stream.toJSON()).toHaveLength(1);
  });

  test("leave room for ten million escapes", () => {
    expect(literalsOf(lex(`"${"\\n".repeat(10_000_000)}"`))[0]!.value).toHaveLength(10_000_000);
  });
});

test("a fault in a file whose lines end in carriage returns names them", () => {
  const text = "fn f() {\r  // note\r}\r";
  expect(faultOf(text)).toMatchObject({ code: "unclosed-delimiter", help: expect.stringContaining("carriage return") });
  expect(faultOf("fn f() {\r\n").help).toBeUndefined();
});

describe("lexTolerant", () => {
  test("reports every fault in order, and keeps what it cannot read as layout", () => {
    const text = 'f(a € "\\q // no" [b, 0x) } {c';
    const { stream, diagnostics } = lexTolerant(text);
    expect(diagnostics.map(({ code }) => code)).toEqual([
      ...["unexpected-character", "unknown-escape", "missing-digits", "mismatched-delimiter"],
      ...["unexpected-closing-delimiter", "unclosed-delimiter"],
    ]);
    expect(outline(stream)).toBe('f Parenthesis⟨a Str«"\\q // no"» Bracket⟨b ,⟩⟩ Brace⟨c⟩');
    expect([...stream.walk()].flatMap((token) => token.comments)).toEqual([]);
    expect((stream.tokens[2] as Group).spanClose.text).toBe("");
    expect([String(stream), String(retouched(stream))]).toEqual([text, text]);
  });

  test("says a single-quoted string once", () => {
    expect(lexTolerant("x = 'a string';").diagnostics).toHaveLength(1);
  });
});
