import { css, defineDialect, graphql, sql } from "tokentree/dialects";
import { pattern } from "tokentree/match";
import { found, rewritten, textsOf } from "./support";

test.each([
  [".a.b", ".a .b, .a.b, .a/**/.b, .a/**/ .b {}", [".a.b", ".a/**/.b"]],
  [".a .b", ".a.b, .a\n.b, :not(.a.b, .a .b) {} @scope (.a.b) {}", [".a\n.b", ".a .b"]],
  ["a:hover", "a :hover {} b { a:hover { c: d } }", ["a:hover"]],
  ["a[b] #c", "a [b] #c, a[b]#c, a[ b ] #c {}", ["a[ b ] #c"]],
  ["&.a", "b { & .a {} &.a {} }", ["&.a"]],
  ["a>b,c", "a > b, c {}", ["a > b, c"]],
  ["color :red", "a { color: red }", ["color: red"]],
  [".a $rest:any {}", ".a.b {} .a .c {} .a {}", [".a .c {}", ".a {}"]],
  [".a$(.$c:ident)+", ".a .b, .a.c.d .e {}", [".a.c.d"]],
  ["$a:any, $a {}", ".a.b, .a .b {} .c .d, .c .d {}", [".c .d, .c .d {}"]],
  ["1px", "a { margin: 0 -1px +1px 1px; top: calc(2px - 1px) }", ["1px", "1px"]],
  ["-1px", "a { margin: -1px; top: calc(2px - 1px) }", ["-1px"]],
  ["-", "a { margin: -1px; top: calc(2px - 1px) }", ["-"]],
  ["0 $a:any 1px", "a { margin: 0 -1px }", []],
  ["color: red !important", "A { COLOR: RED !IMPORTANT }", ["COLOR: RED !IMPORTANT"]],
  ["1.5px", "a { b: 1.5PX 1.50Px 1.5em 1.5 }", ["1.5PX", "1.50Px"]],
  ["#fff", "#FFF, #fff { color: #FFF; --a: #FFF }", ["#fff", "#FFF"]],
  ["@media (min-width: 0)", "@MEDIA (MIN-WIDTH: 0) {}", ["@MEDIA (MIN-WIDTH: 0)"]],
  ["a:not(.b)", "A:NOT(.b), a:not(.B) {}", ["A:NOT(.b)"]],
  [".a", ".A, .a, :is(.A) {}", [".a"]],
  ["[a=b]", "[A=b], [a=B] {}", ["[A=b]"]],
  ["--a", "b { --A: 1; c: var(--A) var(--a) }", ["--a"]],
  [
    "x",
    "@keyframes X {} @layer X; @container X (a: b) {} ::part(X) { animation: X; grid-area: X; --a: X; b: [X] counter(X) }",
    [],
  ],
  ['"a"', 'b { c: "A" }', []],
  [
    "url($u:str)",
    'a { b: url(a.png) URL( "b.png" ) url( c\\).png ) }',
    ["url(a.png)", 'URL( "b.png" )', "url( c\\).png )"],
  ],
  ["url(a.png)", 'a { b: url("a.png") url(a.png) url(A.png) src("a.png") }', ['url("a.png")', "url(a.png)"]],
  ['b: url("a.png") c', "a { b: url(a.png) c }", ["b: url(a.png) c"]],
  ['"url($u:str)"', 'a { b: "url($u:str)" url(c) }', ['"url($u:str)"']],
])("in CSS, %j finds in %j", (text, input, matches) => {
  expect(found(text, input, css)).toEqual(matches);
});

test("an address without quotes is captured as a string", () => {
  const { u } = pattern("url($u:str)", { dialect: css }).match("url(a\\).png)")!;
  expect([u.value, String(u), u.span.text]).toEqual(["a).png", '"a).png"', "a\\).png"]);
});

test.each([
  ["url($u:str)", "image($u)", "a { b: url(a.png) c }", 'a { b: image("a.png") c }'],
  ["url($u:str)", "url($u) d", "a { b: url('a.png') }", "a { b: url('a.png') d }"],
  ["b: url($u:str)", "c: url($u)", "a { b: url(a.png) }", 'a { c: url("a.png") }'],
  [".a.b", ".c", ".a .b, .a.b .d, e.a.b {}", ".a .b, .c .d, e.c {}"],
  [".a .b", ".b .a", ".x.a .b.y {}", ".x.b .a.y {}"],
  [".a $($t:tt)+ {}", ".z $($t)+ {}", ".a .b.c d:e {}", ".z .b.c d:e {}"],
  ["top: $($t:tt)+;", "left: $($t)+;", "a { top: 0 -1px; }", "a { left: 0 -1px; }"],
  ["1px", "var(--a)", "a { margin: 1PX -1px }", "a { margin: var(--a) -1px }"],
  [".a > .b", ".a.b", ".a > .b {}", ".a.b {}"],
  [".a>.b", ".a .b", ".a>.b {}", ".a .b {}"],
  [".a", "", ".x .a.b, .x.a .b {}", ".x .b, .x .b {}"],
  [".a", "#a", "b.a, b .a {}", "b#a, b #a {}"],
  [".a", "[a]", "b.a.c, b .a c {}", "b[a].c, b [a] c {}"],
])("in CSS, %j becomes %j in %j", (text, template, input, output) => {
  expect(rewritten(text, template, input, css)).toBe(output);
});

// The replacement's own spaces are lost where it has the same tokens as the match on both sides of them.
test.each([
  [".a.b", ".a .b", ".a.b {}", ".a .b {}"],
  [".a .b", ".a.b", ".a .b {}", ".a.b {}"],
  [".a .b", ".a.c", ".a .b {}", ".a.c {}"],
  [".a.b", ".c .b", ".a.b {}", ".c .b {}"],
])("in CSS, the spaces of %j give way to those of %j", (text, template, input, output) => {
  expect(rewritten(text, template, input, css)).toBe(output);
});

test.each([
  ["email", 'select "email", EMAIL, "Email", U&"em\\0061il"', ['"email"', "EMAIL", 'U&"em\\0061il"']],
  ['"email"', 'select Email, "EMAIL"', ["Email"]],
  ['"Email"', 'select Email, "Email"', ['"Email"']],
  ["user", 'select user, "user"', ["user"]],
  ["aé", 'select aÉ, Aé, "aé"', ["Aé", '"aé"']],
  ["0.1", "select 0.10000000000000000001, .10, 1e-1, 0.01e+1", [".10", "1e-1", "0.01e+1"]],
  ["1e400", "select 2e400, 10e399", ["10e399"]],
  ["$a:tt = $a", 'select (a, 0.1) = ("a", .1), (0.1) = (0.10000000000000000001)', ['(a, 0.1) = ("a", .1)']],
  ["'a'", "select N'a', 'a'", ["'a'"]],
  ["n", "select n'a', n 'a'", ["n"]],
])("in SQL, %j finds in %j", (text, input, matches) => {
  expect(found(text, input, sql)).toEqual(matches);
});

test("a national string moves whole", () => {
  expect(rewritten("$x:str", "lower($x)", "select N'a', n'b''c'", sql)).toBe("select lower(N'a'), lower(n'b''c')");
  const string = pattern("= $x:str", { dialect: sql });
  const { x } = string.match("= N'a'")!;
  expect([x.value, x.text, x.span.text]).toEqual(["a", "N'a'", "N'a'"]);
  expect(String(string.replace("a = N'b', c", ({ x }) => sql.quote`like ${x} || ${x.value}`))).toBe(
    "a like N'b' || 'b', c",
  );
  expect(found("$a:ident $b:str", "select n'a', n 'b'", sql)).toEqual(["select n'a'", "n 'b'"]);
  expect(found("n $b:str", "select n'a'", sql)).toEqual([]);
});

test.each([
  ["f(a: 1 b: 2)", "{ f(a: 1, b: 2) f(,a: 1,, b: 2,,) }", [{}, {}]],
  ["f(a: 1, b: 2,)", "{ f(a: 1 b: 2) }", [{}]],
  ["[$a:tt $b:tt]", "[1, 2] [3,]", [{ a: "1", b: "2" }]],
  ["f($a:any, b: 2)", "f(a: 1 b: 2) f(a: 1, b: 2)", [{ a: "a: 1" }, { a: "a: 1" }]],
  ["f($a:any, $b:any)", "f(a: 1, b: 2)", [{ a: "a: 1", b: "b: 2" }]],
  ["1", "f(a: -1)", []],
])("in GraphQL, %j captures in %j", (text, input, captures) => {
  const matches = pattern(text as string, { dialect: graphql }).findAll(input);
  expect(matches.map((match) => textsOf(match.captures))).toEqual(captures);
});

test("a rewrite keeps the commas of GraphQL", () => {
  expect(rewritten("f(a: 1 b: 2)", "g(a: 1 b: 3)", "{ f(a: 1, b: 2), c }", graphql)).toBe("{ g(a: 1, b: 3), c }");
  expect(rewritten(", b", "", "{ a, b }", graphql)).toBe("{ a }");
});

test("a variant of a spec keeps its likeness, and a dialect of one's own has exact numbers", () => {
  expect(found("color", "a { COLOR: b }", defineDialect({ ...css.spec, name: "less" }))).toEqual(["COLOR"]);
  const own = defineDialect({ ignoreCase: true });
  expect(found("é 0.1", "É 0.10 é 0.10000000000000000001", own)).toEqual(["É 0.10"]);
});
