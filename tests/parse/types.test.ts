import { type Group, type Ident, quote, type TokenStream } from "tokentree";
import {
  type Field,
  keyword,
  type Lifetime,
  parse,
  parseMeta,
  type Path,
  punct,
  token,
  type Variant,
} from "tokentree/parse";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** Compiles only if `value` has exactly the type `Expected`, and gives it back. `npm run typecheck` checks these. */
const typed =
  <Expected>() =>
  <Actual>(value: Actual, ...mismatch: Same<Actual, Expected> extends true ? [] : [never]): Actual =>
    mismatch[0] ?? value;

test("a string's result depends on what it spells", () => {
  const results = parse("a => b $ _ , c", (input) => [
    typed<Ident>()(input.parse("a")),
    typed<TokenStream>()(input.parse("=>")),
    typed<Ident | TokenStream>()(input.parse("b" as string)),
    typed<TokenStream | undefined>()(input.optional("$")),
    typed<Ident | undefined>()(input.attempt("_")),
    typed<TokenStream>()(input.parse(punct(","))),
    typed<Ident | undefined>()(input.optional(keyword("c"))),
  ]);
  expect(results.join(" ")).toBe("a => b $ _ , c");
});

test("tokens are narrowed", () => {
  const results = parse(`"s" 1 1.5 b'a' b"b" true 'a a::b ()`, (input) => [
    typed<string>()(input.parse(token.str).value),
    typed<bigint | undefined>()(input.optional(token.int)?.value),
    typed<number>()(input.parse(token.float).value),
    typed<number>()(input.parse(token.byte).value),
    typed<Uint8Array>()(input.parse(token.byteStr).value),
    typed<"true" | "false">()(input.parse(token.bool).name),
    typed<Lifetime>()(input.parse(token.lifetime)),
    typed<Path>()(input.parse(token.path)),
    typed<Group>()(input.parse(token.parentheses)),
  ]);
  expect(results.join(" ")).toBe("s 1 1.5 97 98 true 'a a::b ()");
});

test("results pass through groups and lists", () => {
  const rows = parse("[(1 | 2), (3)]", (input) =>
    input.bracketed((list) =>
      list.terminated(
        (row) => row.parenthesized((cells) => cells.separated((cell) => cell.parse(token.int).value, "|")),
        ",",
      ),
    ),
  );
  expect(typed<bigint[][]>()(rows)).toEqual([[1n, 2n], [3n]]);
  expect(typed<Ident[]>()(parse("a, a", (input) => input.terminated("a", ",")))).toHaveLength(2);
  // @ts-expect-error An ordinary parser cannot be peeked.
  expect(() => parse("", (input) => input.peek(() => 1))).toThrow(TypeError);
});

test("items and trees narrow, and can be quoted", () => {
  const [struct, enumeration] = parse("struct S(u8);, enum E { A }", (input) => input.terminated(token.item, ","));
  const [meta] = parseMeta("a = 1");
  if (struct?.keyword !== "struct" || enumeration?.keyword !== "enum" || meta?.kind !== "NameValue") throw new Error();
  const parts = [
    typed<Ident>()(struct.name),
    typed<readonly Field[]>()(struct.fields),
    typed<readonly Variant[]>()(enumeration.variants),
    typed<TokenStream>()(meta.value),
  ];
  expect(String(quote`${parts} ${keyword("k")} ${punct(";")}`).replaceAll(" ", "")).toBe("Su8A1k;");
});
