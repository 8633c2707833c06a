import { runInNewContext } from "node:vm";
import * as rust from "tokentree";
import { docComment, lex, quote, value } from "tokentree/typescript";

test.each([
  [docComment("a\u202eb\u001b[0m\tc"), "/** a\\u{202e}b\\u{1b}[0m\tc */"],
  [docComment("a\n"), "/** a */"],
  [quote`${rust.docComment("a\u200eb")} x`, "/** a\\u{200e}b */ x"],
  [quote`${rust.docComment("a\nb\u200e */\nc")} x`, "/**\n * a\n * b\\u{200e} *\\/\n * c\n */ x"],
  [quote`${rust.lex('#[doc = "a"] x')}`, "/** a */ x"],
  [rust.quote`${lex("x /* \u202e */ y")}`, "x /* \\u{202e} */ y"],
])("a comment that we write is one, and hides nothing: %#", (stream, text) => expect(String(stream)).toBe(text));

describe("value", () => {
  class Cache extends Map {}
  class Row extends Array {}
  class Bytes extends Uint8Array {}
  class Day extends Date {}
  const named = (data: object) => Object.assign(data, { note: 1 });

  test.each<[unknown, string]>([
    [new Cache(), "an instance of Cache"],
    [new Row(), "an instance of Row"],
    [new Bytes(), "an instance of Bytes"],
    [{ day: new Day() }, "an instance of Day"],
    [Object.create(named(Object.create(null))), "inherits from another"],
    [Object.assign([], { [Symbol()]: 1 }), "symbol"],
    [Object.assign([1], { "-1": 1 }), 'the property "-1"'],
    [/(a)/.exec("a"), "the property"],
    ...[[1], new Map(), new Set(), new Date(), /a/, new Int8Array(1)].map((data): [unknown, string] => [
      named(data),
      'the property "note"',
    ]),
  ])("refuses what it would drop a part of: %#", (data, message) => {
    expect(() => value(data)).toThrow(TypeError);
    expect(() => value(data)).toThrow(message);
  });

  test("takes a Buffer, and data from another realm", () => {
    expect(String(value(Buffer.from("a")))).toBe("new Uint8Array([97])");
    const text = "[{ constructor: 1 }, new Map([[1, 2]]), new Date(0), new Int8Array([1])]";
    expect(String(value(runInNewContext(text)))).toBe(text);
  });
});
