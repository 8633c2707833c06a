import { lex, quote } from "tokentree";
import { readType, type RustType } from "tokentree/parse";
import { faultOf, invisible } from "./support";

function outline(type: RustType): unknown[] {
  switch (type.kind) {
    case "Path":
      return type.segments.map((segment) => [segment.name.name, ...segment.arguments.map(String)]);
    case "Reference":
    case "Pointer":
      return [type.mutable, String(type.element)];
    case "Slice":
      return [String(type.element)];
    case "Array":
      return [type.element, type.length].map(String);
    case "Tuple":
      return type.elements.map(String);
    case "Other":
      return [];
  }
}

test.each<[string, RustType["kind"], ...unknown[]]>([
  ["r#u8", "Path", ["u8"]],
  ["::a::Map<K, Vec<V>,>::Entry", "Path", ["a"], ["Map", "K", "Vec<V>"], ["Entry"]],
  ["A::<'a, -1, { N }, Item = fn(u8, u8) -> u8>", "Path", ["A", "'a", "-1", "{ N }", "Item = fn(u8, u8) -> u8"]],
  ["Vec<<T as A>::B>", "Path", ["Vec", "<T as A>::B"]],
  ["&'a mut [u8]", "Reference", true, "[u8]"],
  ["&&mut T", "Reference", false, "&mut T"],
  ["&(dyn A + B)", "Reference", false, "(dyn A + B)"],
  ["*const *mut T", "Pointer", false, "*mut T"],
  ["*mut T", "Pointer", true, "T"],
  ["[[u8; 2]]", "Slice", "[u8; 2]"],
  ["[u8; N * 2]", "Array", "u8", "N * 2"],
  ["()", "Tuple"],
  ["(u8,)", "Tuple", "u8"],
  ["(Map<K, V>, u8)", "Tuple", "Map<K, V>", "u8"],
  ["((u8))", "Path", ["u8"]],
])("`%s` is a %s", (text, kind, ...parts) => {
  const type = readType(lex(text));
  expect([type.kind, ...outline(type)]).toEqual([kind, ...parts]);
  expect([type.span.text, String(quote`${type}`)]).toEqual([text, text]);
});

test.each([
  "_",
  "!",
  "dyn ::a::B",
  "impl ::a::B",
  "A + B",
  "fn(u8) -> u8",
  "Fn(u8)",
  "<T as A>::B",
  "m!()",
  "$t",
  "'a",
  "3",
  "true",
  "Item = u8",
  "...",
])("`%s` is of no other kind", (text) => expect(readType(text).kind).toBe("Other"));

test.each([
  ["", "unexpected end of input, expected type", ""],
  ["... u8", "unexpected token", "u8"],
  ["a b", "unexpected token", "b"],
  ["&u8 = a", "unexpected token", "="],
  ["Vec<u8", "expected a `>` to close this `<`", "<"],
  ["Vec<a b>", "expected `,`", "b"],
  ["[u8;]", "unexpected `]`, expected expression", "]"],
  ["(u8,,)", "expected type", ","],
  ["*u8", "expected `const` or `mut`", "u8"],
])("`%s` is a fault at its place", (text, message, place) => {
  expect(faultOf(() => readType(text))).toEqual([expect.stringContaining(message), place]);
});

test("a group without delimiters is looked into", () => {
  expect(outline(readType(quote`${invisible(quote`Vec<${invisible("&u8")}>`)}`))).toEqual([["Vec", "&u8"]]);
});

test("no type is too deep", () => {
  const nested = (open: string, close: string) =>
    lex(`${open.repeat(20_000)}u8${close.repeat(20_000)}`, { maxDepth: Infinity });
  expect([nested("(", ")"), nested("A<", ">"), nested("&", "")].map((type) => readType(type).kind)).toEqual([
    "Path",
    "Path",
    "Reference",
  ]);
});
