import { pattern } from "tokentree/match";
import { parse, token } from "tokentree/parse";
import { lex, quote } from "tokentree/typescript";
import ts from "typescript";
import { pieces } from "./support";

test.each(["pair.0. len()", "match try { go()? } { _ => 1 }", "if try {}", "builtin # offset_of(P, x)"])(
  "`%s` is one expression",
  (text) => {
    expect(pieces(`${text}, z`, token.expr)).toEqual([text, "z"]);
  },
);

test.each([
  "type Job = 'static + Send;",
  "struct R { times: u8 = 3 }",
  "struct B { unsafe len: usize }",
  "enum E { A { times: u8 = 3, unsafe len: usize } }",
  "struct C<T> where #[cfg(unix)] T: Send {}",
  "fn f<J: Job>() where J::run(..): Send {}",
  "fn f<J: Job<run(..): Send>>() {}",
])("`%s` is one item", (text) => {
  expect(pieces(`${text}, struct Z;`, token.item)).toEqual([text, "struct Z;"]);
});

test("a line break ends a built TypeScript expression as it does a lexed one", () => {
  const built = quote`
    a
    ++b
  `;
  expect(parse(built, (input) => [input.parse(token.expr), input.parse(token.expr)]).map(String)).toEqual(["a", "++b"]);
});

test.each([
  ['import("a").b', ['import("a").b', 'import("a")', '"a"']],
  ["import.meta.url", ["import.meta.url", "import.meta"]],
  ["import.defer(a)", ["import.defer(a)", "a"]],
  ["super(a)", ["super(a)", "a"]],
  ["super.a(super[b])", ["super.a(super[b])", "super.a", "super[b]", "b"]],
  ["new.target.name", ["new.target.name", "new.target"]],
  ["#a in b && c", ["#a in b && c", "#a in b", "b", "c"]],
])("in `%s`, `$x:expr` matches only what parentheses can hold", (text, expected) => {
  const spans = [...pattern("$x:expr").findAll(lex(text))].map(({ span }) => span);
  expect(spans.map(({ text }) => text).sort()).toEqual([...expected].sort());
  for (const { start, end } of spans) {
    const wrapped = `${text.slice(0, start)}(${text.slice(start, end)})${text.slice(end)}`;
    expect(ts.transpileModule(wrapped, { reportDiagnostics: true }).diagnostics).toEqual([]);
  }
});
