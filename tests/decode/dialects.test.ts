import { d, decode } from "tokentree/decode";
import { css, sql } from "tokentree/dialects";

describe("where a dialect ignores case", () => {
  const Options = d.struct(
    { fillFactor: d.u8, on: d.bool, limit: d.option(d.u8), mode: d.enum(["Fast"], { name: "Mode" }) },
    { name: "Options" },
  );

  test("so do fields, variants, names and the words for values", () => {
    const text = "OPTIONS { FILLFACTOR = 70, On = TRUE, limit = Null, mode = MODE::fast }";
    expect(decode(sql.lex(text), Options)).toEqual({ fillFactor: 70, on: true, limit: undefined, mode: "Fast" });
    expect(decode(sql.lex(`A = FALSE, b = NULL, c = "TRUE"`), d.any)).toEqual({ A: false, b: null, c: "TRUE" });
  });

  test("a field in two cases is a duplicate", () => {
    expect(() => decode(sql.lex("a = 1, A = 2"), d.struct({ a: d.u8 }))).toThrow("duplicate field `a`");
  });

  test("the exact name comes first", () => {
    expect(decode(sql.lex("A = 1, a = 2"), d.struct({ a: d.u8, A: d.u8 }))).toEqual({ a: 2, A: 1 });
  });

  test("quoted names and other dialects keep their case", () => {
    expect(() => decode(sql.lex('"A" = 1'), d.struct({ a: d.u8 }))).toThrow("unknown field `A`");
    expect(() => decode(sql.lex("'FAST'"), d.enum(["Fast"]))).toThrow("unknown variant `FAST`");
    expect(() => decode("TRUE", d.bool)).toThrow("expected bool");
  });
});

test("a literal of a distinct form is no number or string", () => {
  for (const schema of [d.u8, d.f64, d.any]) expect(() => decode(sql.lex("$1"), schema)).toThrow("found `$1`");
  for (const schema of [d.string, d.any]) expect(() => decode(css.lex("#fff"), schema)).toThrow("found `#fff`");
  expect(String(decode(sql.lex("a = $1"), d.struct({ a: d.tokens })).a)).toBe("$1");
});

test("a file is decoded from its bytes, and named in faults", () => {
  const bytes = Buffer.from("\ufeffa = 1,\r\nb = 300\r\n", "utf16le");
  expect(decode(bytes, d.any)).toEqual({ a: 1, b: 300 });
  expect(() => decode(bytes, d.map(d.string, d.u8), { name: "sizes.conf" })).toThrow("sizes.conf:2:5:");
});
