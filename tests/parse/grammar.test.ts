import { parse, token } from "tokentree/parse";
import { quote } from "tokentree/typescript";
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
