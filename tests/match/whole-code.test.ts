import { pattern } from "tokentree/match";
import { typescript } from "tokentree/typescript";
import { found, rewritten, textsOf } from "./support";

test.each([
  [
    "function $n:ident($p:any) $b:block",
    "function a(x) {} export function b() {} c = function d() {}; export default function e() {} async function f() {}",
    ["function a(x) {}", "function b() {}", "function d() {}", "function e() {}"],
  ],
  ["async function* $n:ident() $b:block", "{ async function* a() {} }", ["async function* a() {}"]],
  ["function $n:ident(): $t:ty[] $b:block", "function a(): A[] {} function b(): A | B[] {}", ["function a(): A[] {}"]],
  [
    "class $n:ident $b:block",
    "class A {} @d export class B {} c = class C {}",
    ["class A {}", "class B {}", "class C {}"],
  ],
  ["class $n:ident extends $e:expr { $b:any }", "class A extends b.c() { d }", ["class A extends b.c() { d }"]],
  ["{}", "if (a) {} b = {}", ["{}"]],
  ["Array<$t:ty>", "let a: ns.Array<A>; interface Array<B> extends Array<C> {}", ["Array<C>"]],
  ["Array<$t:ty>", "class A implements Array<B>, ns.Array<C> {}", ["Array<B>"]],
  ["Promise<$t:ty[]>", "let a: Promise<A | B[]>, b: Promise<(A | B)[]>", ["Promise<(A | B)[]>"]],
  ["let $n:ident: keyof $t:ty;", "let a: keyof A | B; let b: keyof A[];", ["let b: keyof A[];"]],
  ["$e:expr as $t:ty[]", "a as A | B[]; b as C[]", ["b as C[]"]],
  ["log($a:any) :", "a ? log(1) : b ? c.log(2) : d ? e?.log(3) : f", ["log(1) :"]],
  ["if ($a:any = $b:any)", "if (i < n && x >= 1) {} if (x = 1) {}", ["if (x = 1)"]],
])("in TypeScript, %j finds in %j", (text, input, matches) => {
  expect(found(text, input, typescript)).toEqual(matches);
});

test.each([
  ["$a:expr && $b:expr", "if a && let Some(x) = y && z {}", []],
  ["$a:expr && $b:expr", "while a && b && let C = d && e {}", ["a && b"]],
  ["$a:expr && $b:expr", "match x { A if let B = c && d => e && f }", ["e && f"]],
  ["$a:expr && $b:expr", "a && if let B = c && d { e } else { f };", ["a && if let B = c && d { e } else { f }"]],
  ["$a:expr && $b:any", "if a && let B = c {}", []],
  ["$a:expr && let $p:pat = $b:expr", "if a && let B = c && let D = e {}", ["a && let B = c"]],
  ["$e:expr", "if a && let B = c {}", ["if a && let B = c {}", "a", "c"]],
  ["if $c:expr $b:block", "if a && let B = c {} if d {}", ["if d {}"]],
  ["A if $c:expr =>", "match x { A if a && let B = c => 1, A if d => 2 }", ["A if d =>"]],
  ["Vec<$t:ty>", "type A = (std::vec::Vec<u8>, ::Vec<u8>, Vec<u8>::B, <Vec<u16>>::B);", ["Vec<u16>"]],
  ["Option<$t:ty>", "enum Option<A> {} struct Option<B>; type Option<C> = Option<D>; fn Option<E>() {}", ["Option<D>"]],
  ["Option<T>", "trait Option<T> {} impl<T> Option<T> {}", ["Option<T>"]],
  [
    "Into<$t:ty>",
    "impl<T: Into<A> + a::Into<X>> Into<B> for Box<dyn Into<C>> where T: Send + Into<D> {}",
    ["Into<A>", "Into<B>", "Into<C>", "Into<D>"],
  ],
  ["Vec<$t:ty>", "m!(odd odd Vec<u8> a::Vec<u16> ; ;=);", ["Vec<u8>"]],
  ["$n:ident<$t:ty>", "type A<B> = c::D<E<F>>;", ["E<F>"]],
  ["&'a Vec", "struct A(&'a Vec, &'a Vec<u8>, &'a Vec::B);", ["&'a Vec"]],
  ["fn($t:ty)", "struct A(fn(u8), fn(u16) -> u8);", ["fn(u8)"]],
  ["impl $n:ident", "impl A {} impl B for C {} fn f(a: impl D<E>) {}", ["impl A", "impl B", "impl D"]],
  ["Some($p:pat) =>", "match a { Some(b) => 1, c::Some(d) => 2 }", ["Some(b) =>"]],
  ["Vec<$t:any>", "type A = Vec<Vec<u8>>;", ["Vec<Vec<u8>>", "Vec<u8>"]],
  ["$(Vec<$t:ty>)+", "type A = b::Vec<u8>;", ["Vec<u8>"]],
])("in Rust, %j finds in %j", (text, input, matches) => {
  expect(found(text, input)).toEqual(matches);
});

test.each([
  ["$t:ty[]", "string | number[]", undefined],
  ["$t:ty[]", "keyof A[]", undefined],
  ["$t:ty[]", "A[][]", { t: "A[]" }],
  ["$a:ty | $b:ty", "() => A | B", undefined],
  ["$a:ty | $b:ty", "A | B | C", { a: "A | B", b: "C" }],
  ["$a:ty | $b:ty", "| A | B | C", { a: "| A | B", b: "C" }],
  ["keyof $t:ty", "keyof A | B", undefined],
  ["[$($t:ty[]),*]", "[A[], B | C[]]", undefined],
  ["[$($t:ty[]),*]", "[A[], C[]]", { t: ["A", "C"] }],
  ["Map<$k:ty, $v:ty[]>[]", "Map<A | B, C[]>[]", { k: "A | B", v: "C" }],
  ["Map<$k:ty, $v:ty> | $o:ty", "Map<A | B, C> | D", { k: "A | B", v: "C", o: "D" }],
])("in TypeScript, %j against %j", (text, input, captures) => {
  expect(textsOf(pattern(text as string, { dialect: typescript }).match(input as string))).toEqual(captures);
});

test.each([
  ["$a:tt = $b:literal;", "+= 1;", undefined],
  ["$a:tt = $b:literal;", "+ = 1;", { a: "+", b: "1" }],
  ["$($a:tt)* = 1", "x <<= 1", undefined],
  ["$a:any = 1", "x >= 1", undefined],
  ["$a:tt $b:expr", "&&x", undefined],
  ["$a:tt $b:tt 1", "+= 1", { a: "+", b: "=" }],
  ["let $a:any = 1", "let x: Vec<u8>= 1", { a: "x: Vec<u8>" }],
  ["A<$($a:tt)*>", "A<B<C>>", { a: ["B", "<", "C", ">"] }],
  ["&$t:ty", "&dyn A + B", { t: "dyn A + B" }],
  ["$e:expr", "a && let B = c", undefined],
])("in Rust, %j against %j", (text, input, captures) => {
  expect(textsOf(pattern(text as string).match(input as string))).toEqual(captures);
});

test("a rewrite takes a declaration, and leaves the tail of a path", () => {
  const arrow = ["function $n:ident($p:any) $b:block", "const $n = ($p) => $b;"] as const;
  expect(rewritten(...arrow, "export function a(b) { c }\nd()", typescript)).toBe(
    "export const a = (b) => { c };\nd()",
  );
  expect(rewritten("Vec<$t:ty>", "Box<[$t]>", "type A = std::vec::Vec<Vec<u8>>;")).toBe(
    "type A = std::vec::Vec<Box<[u8]>>;",
  );
});
