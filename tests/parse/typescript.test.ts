import fc from "fast-check";
import { keyword, parse, parseMeta, type Parser, punct, token } from "tokentree/parse";
import { lex, quote } from "tokentree/typescript";
import ts from "typescript";
import { fault, lines, pieces } from "./support";

const TYPES = lines(`
  Map<K, Array<[A, B]>>
  | "a" | -1 | \`x\${string}\`
  a.b.C<D, E>[][number] & { f: G }
  readonly (A | B)[]
  keyof typeof a.b
  typeof import("m").A<B, C>
  <T, U>(a: T) => Map<T, U>
  abstract new <T, U>() => T
  (a: unknown) => asserts a is Map<K, V>
  A<<T, U>() => void, B>
  T extends (infer U extends string)[] ? Map<U, V> : T extends infer W extends X ? W : never
  unique symbol
`);

const EXPRESSIONS = lines(`
  a < b
  c > d
  a << b >>> c
  a === b ?? c ** -d
  f<A, B>(c)
  f<Map<A, B>, C>\`t\`
  f?.<A, B>(c)?.[0]!.#d
  f<A, B>
  new Map<K, V>()
  new.target
  x as Map<K, V> satisfies Map<A, B>
  x as number < y
  x as const
  <Map<K, V>>x
  (a, b) => a < b
  async a => await a
  async <T, U>(a: T): Map<T, U> => { }
  (a): (A | B) => a
  a ? b : c ? (d) : e => f
  a ? (b): Map<K, V> => c : d
  async function* f<T, U>(a: T): Map<T, U> { }
  class A<T, U> extends B<T, U> implements C, D { }
  typeof a++ in !~b
  #a in b
  /,/.test('a')
`);

describe.each([
  ["type", TYPES, token.type],
  ["expression", EXPRESSIONS, token.expr],
])("a TypeScript %s", (_, samples, parser) => {
  test.each(samples)("%s", (text) => {
    expect(pieces(lex(`${text}, ${text}`), parser)).toEqual([text, text]);
  });
});

test("lists are split as the TypeScript compiler splits them", () => {
  const property = fc.property(
    fc.array(fc.constantFrom(...EXPRESSIONS, "e > (f)", "g + 1"), { maxLength: 5 }),
    (list) => {
      const text = list.join(", ");
      const file = ts.createSourceFile("a.ts", `[${text}]`, ts.ScriptTarget.Latest);
      const { elements } = (file.statements[0] as ts.ExpressionStatement).expression as ts.ArrayLiteralExpression;
      expect(pieces(lex(text), token.expr)).toEqual(elements.map((element) => element.getText(file)));
    },
  );
  fc.assert(property, { seed: 4, numRuns: 500 });
});

test("a JSX element is one expression", () => {
  const elements = ["<a b={c}>d, <e />{f}</a>", "<></>", "g ? <h /> : <i.j>k</i.j>"];
  expect(pieces(lex(elements.join(", "), { jsx: true }), token.expr)).toEqual(elements);
});

test("each ends where its grammar does, which a line break can decide", () => {
  const front = (parser: Parser<unknown>) => (text: string) =>
    String(parse(lex(text), (input) => [input.parse(parser), input.rest()])[0]);
  expect(["T extends U", "T = U", "T\n[a]", "T { }"].map(front(token.type))).toEqual(["T", "T", "T", "T"]);
  expect(["a\n++b", "a\n!b", "a of b", "a: b"].map(front(token.expr))).toEqual(["a", "a", "a", "a"]);
});

test.each([
  ["type", "A |", "unexpected end of input, expected type", ""],
  ["type", "A extends B ? C, D", "expected `:`", ","],
  ["expr", "a ? b, c", "expected `:`", ","],
  ["expr", "a + return", "expected expression", "return"],
  ["expr", "function f, g", "expected parentheses", ","],
] as const)("token.%s refuses `%s`", (name, text, message, underlined) => {
  expect(fault(lex(text), token[name])).toEqual([message, underlined]);
});

test.each([
  ["expr", "a ? b : ", "c"],
  ["expr", "a => ", "b"],
  ["expr", "<T>", "a"],
  ["type", "() => ", "T"],
  ["type", "A extends B ? C : ", "D"],
] as const)("token.%s reads `%s` nested 20,000 deep", (name, prefix, last) => {
  const text = prefix.repeat(20_000) + last;
  expect(parse(lex(text), token[name]).span.end).toBe(text.length);
});

test("operators are TypeScript's", () => {
  expect(fault(lex("=== b"), punct("=="))).toEqual(["expected `==`", "==="]);
  expect(fault(lex("?.b"), punct("?"))).toEqual(["expected `?`", "?."]);
  expect(String(parse(lex("<-1"), (input) => input.parse("<") && input.rest()))).toBe("-1");
});

test("keywords, literals, arguments and items work as on Rust tokens", () => {
  const from = keyword("from");
  const [word, value] = parse(lex("from 'a'"), (input) => [input.parse(from), input.parse(token.str)] as const);
  expect(String(quote`${from} ${punct("===")} ${word} + ${value}`)).toBe("from === from + 'a'");
  expect(parse(lex("$el"), "$el").name).toBe("$el");
  const [meta] = parseMeta(lex("a::b = new Map<K, V>()"));
  expect(meta?.kind === "NameValue" && [meta.path.is("a::b"), String(meta.value)]).toEqual([true, "new Map<K, V>()"]);
  const item = parse(lex("#[a] struct S<T: A> { b: &a::B<T, u8> }"), token.item);
  expect([String(item.fields?.[0]?.type), String(item.generics.typeGenerics)]).toEqual(["&a::B<T, u8>", "<T>"]);
});
