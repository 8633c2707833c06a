import { ok } from "node:assert";
import fc from "fast-check";
import { Group, lexTolerant, quote, TokenError, TokenStream } from "tokentree";
import { type NestedMeta, parse, parseMeta, parseNestedMeta, type ParseStream, token } from "tokentree/parse";
import { lexTolerant as lexTypeScript } from "tokentree/typescript";

const SEEDS = [
  `#[a(b = Map<K, V>, c(d, 1))] pub(crate) struct S<'a, T: A + 'a = u8, const N: u8 = 1> where T: B { pub a: &'a T, }`,
  `enum E<T> { A = 1 << 2, B(fn(T) -> u8), C { c: [u8; 2] } }`,
  `unsafe impl<T> A for <T as B>::C where for<'a> T: Fn(&'a u8) -> u8 { }`,
  `const A: u8 = if let Some(a) = b { c } else { |d, e| d as u8 < e };`,
  `file = "a", with(b, c = f::<A, B>(), d[e]), g = &dyn H`,
  `async <T,>(a: T): Promise<T> => a ? f<A, B>(c) : new D<E>()!.f as G extends H ? I : J`,
  `<a b={c}>d<e /></a>`,
].map((text) => text.split(/(?<=\W)|(?=\W)/));

const WORDS = `< > , ; : :: = => -> | || & ! ? # . .. - + * / 'a 1 "s" () [] {} (a) #[a] a T as if else for in let fn
  where pub struct enum union impl dyn const type use mod extern move async function class extends new`.split(/\s+/);

const word = fc.constantFrom(...WORDS).chain((text) => fc.constantFrom(text, `${text} `, ` ${text} `));
const edit = fc.tuple(fc.nat(), fc.nat(3), word);
const mutated = fc.tuple(fc.constantFrom(...SEEDS), fc.array(edit, { maxLength: 3 })).map(([seed, edits]) => {
  const parts = [...seed];
  for (const [at, removed, inserted] of edits) parts.splice(at % (parts.length + 1), removed, inserted);
  return parts.join("");
});
const text = fc.oneof(
  mutated,
  fc.array(word, { maxLength: 12 }).map((words) => words.join("")),
);

/** Wraps a stretch of the tokens in a group that a parser must see through. */
function hide(stream: TokenStream, from: number, length: number): TokenStream {
  const start = from % (stream.length + 1);
  const hidden = new Group("None", stream.slice(start, start + length));
  return new TokenStream([...stream.slice(0, start), hidden, ...stream.slice(start + length)]);
}

function nested(meta: NestedMeta): void {
  if (meta.input.peek("=")) meta.value().parse(token.expr);
  else if (meta.input.peek(token.parentheses)) meta.parseNestedMeta(nested);
  else if (meta.path.is("T")) throw meta.error("refused");
}

function item(input: ParseStream): void {
  const { attributes, generics } = input.parse(token.item);
  String(
    quote`${attributes.map(({ meta }) => meta)} ${generics.implGenerics} ${generics.typeGenerics} ${generics.whereClause}`,
  );
}

/** A fragment is never empty, can be peeked where it can be parsed, and loses no token. */
function fragment(stream: TokenStream, parser: typeof token.type): void {
  parse(stream, (input) => {
    const [whole, peeked] = [input.fork().rest(), input.peek(parser)];
    const [front, rest] = [input.parse(parser), input.rest()];
    const count = (tokens: TokenStream) =>
      [...tokens.walk()].filter((tree) => tree.type !== "Group" || tree.delimiter !== "None").length;
    ok(peeked && count(front) > 0 && count(front) + count(rest) === count(whole));
  });
}

const READERS: ((stream: TokenStream) => unknown)[] = [
  (stream) => fragment(stream, token.type),
  (stream) => fragment(stream, token.expr),
  (stream) => parse(stream, item),
  (stream) => parseNestedMeta(stream, nested),
  parseMeta,
];

export default fc.property(text, fc.boolean(), fc.option(fc.tuple(fc.nat(), fc.nat(4))), (source, isRust, hidden) => {
  const { stream } = isRust ? lexTolerant(source) : lexTypeScript(source, { jsx: source.startsWith("<") });
  const input = hidden === null ? stream : hide(stream, ...hidden);
  for (const read of READERS) {
    try {
      read(input);
    } catch (error) {
      if (!(error instanceof TokenError)) throw error;
      error.render();
    }
  }
});
