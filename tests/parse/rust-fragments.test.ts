import fc from "fast-check";
import { parse, type Parser, token } from "tokentree/parse";
import { fault, lines, pieces } from "./support";

const TYPES = lines(`
  _
  !
  ()
  [u8; 4]
  Map<fn() -> A, B>
  Vec<Vec<Map<K, V>>>
  a::b::<K, V>::C
  ::std::vec::Vec<u8>
  <T as Into<(A, B)>>::Output
  <<A as B<C, D>>::E as F>::G<H, I>
  Vec<<A as B>::C, D>
  Array<-1, { N > 2 }>
  &&'a mut [T]
  *const *mut u8
  fn(A, B) -> fn(C) -> Map<D, E>
  for<'a, 'b> unsafe extern "C" fn(&'a u8, ...) -> !
  impl Iterator<Item = (A, B)> + Send + 'a + use<'a, T>
  &dyn for<'a> Fn(&'a A, B) -> Map<C, D>
  dyn ?Sized + (Send) + ::core::fmt::Debug
  Box<dyn Fn(A) -> B + Send, Alloc>
  FnMut(A) -> B
  ty![a, b]
  r#fn<A, B>
  Self::Item
`);

const EXPRESSIONS = lines(`
  mk::<K, V>()
  a < b
  c > d
  a << b
  c >> d
  a <= b && c >= d || e != f
  a<-1
  x >>= 2
  <Map<K, V> as Default>::default()
  <<A as B<C, D>>::E>::f() < g
  a < <T as U<A, B>>::MAX
  v.iter().collect::<Map<_, _>>()?.0.1
  p as *const Map<K, V>
  x as Wrapping<A, B> > y
  x as usize + 1
  x as u32 << 2
  x as u8 < y
  x as T <= y
  f as fn(A) -> Map<K, V>
  |a, b| a < b
  || a | b
  a || |b, c| b
  a | b
  move |a: Map<K, V>, (b, c)| -> Map<K, V> { a }
  async move |a, b| a
  for<'a, 'b> |a: &'a u8, b| a
  &mut |a, b| a
  &raw const x
  -*!&&x
  ..
  a..
  ..=b
  1..2
  Point::<A, B> { x, y }
  vec![1, 2].len()
  async { x.await }
  unsafe { f() } + const { 1 }
  if a < b { c } else if let Some::<A, B>(0..=9) | None = d { e } else { f }.g()
  match if a { b } else { c } { _ => 1 }
  'outer: while a > b { }
  for S::<A, B> { x } in 0.. { }
  loop { }
  return
  break 'outer |a, b| a
  continue 'outer
  #[cfg(a)] true
  a[0] = b
`);

describe.each([
  ["type", TYPES, token.type],
  ["expression", EXPRESSIONS, token.expr],
])("a Rust %s", (_, samples, parser) => {
  test.each(samples)("%s", (text) => {
    expect(pieces(`${text}, ${text}`, parser)).toEqual([text, text]);
  });

  test("ends at its comma, whatever its neighbours are", () => {
    const property = fc.property(fc.array(fc.constantFrom(...samples)), (list) => {
      expect(pieces(list.join(","), parser)).toEqual(list);
    });
    fc.assert(property, { seed: 4, numRuns: 300 });
  });
});

const front = (text: string, parser: Parser<unknown>) => String(parse(text, (i) => [i.parse(parser), i.rest()])[0]);

test("each ends where its grammar does", () => {
  const types = ["Vec<u8>= v", "T where T: A", "A { b }", "A (b)", "A => b", "A B", "A> B"];
  expect(types.map((text) => front(text, token.type))).toEqual(["Vec<u8>", "T", "A", "A", "A", "A", "A"]);
  const expressions = ["a + b from c", "a => b", "a; b", "a: b", "a -> b", "a else b"];
  expect(expressions.map((text) => front(text, token.expr))).toEqual(["a + b", "a", "a", "a", "a", "a"]);
});

test("the space and comments around one are no part of it", () => {
  expect(String(parse(" /* a */ Map<K, /* b */ V> // c\n", token.type))).toBe("Map<K, /* b */ V>");
});

test.each([
  ["type", "", "unexpected end of input, expected type", ""],
  ["type", "1", "expected type", "1"],
  ["type", "&mut ,", "expected type", ","],
  ["type", "*u8", "expected `const` or `mut`", "u8"],
  ["type", "Vec<u8; a > b", "expected a `>` to close this `<`", "<"],
  ["type", "<T>", "unexpected end of input, expected `::`", ""],
  ["type", "impl 1", "expected trait or lifetime", "1"],
  ["expr", "struct", "expected expression", "struct"],
  ["expr", "1 + , 2", "expected expression", ","],
  ["expr", "|a, b", "unexpected end of input, expected `|`", ""],
  ["expr", "if a, b", "expected curly braces", ","],
  ["expr", "a.+", "expected identifier or integer literal", "+"],
  ["expr", "a as 1", "expected type", "1"],
  ["expr", "let = 1", "expected pattern", "="],
] as const)("token.%s refuses `%s`", (name, text, message, underlined) => {
  expect(fault(text, token[name])).toEqual([message, underlined]);
});

test.each([
  ["expr", "-", "1", ""],
  ["expr", "|a| ", "1", ""],
  ["expr", "if ", "a", " {}"],
  ["type", "&", "T", ""],
  ["type", "fn() -> ", "T", ""],
  ["type", "Vec<", "T", ">"],
] as const)("token.%s reads `%s` nested 20,000 deep", (name, before, middle, after) => {
  const text = before.repeat(20_000) + middle + after.repeat(20_000);
  expect(parse(text, token[name]).span.end).toBe(text.length);
});
