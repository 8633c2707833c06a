import { comment, docComment, ident, join, lex, Literal, type Quotable, quote, quoteSpanned, Span } from "tokentree";
import { runRust, testWithRustc } from "../support/compilers";
import { errorOf } from "../support/errors";
import { literalsOf } from "../support/outline";

const [a, b, c] = [ident("a"), ident("b"), ident("c")];
const lines = (...texts: string[]) => texts.join("\n");

test.each<[Quotable, string]>([
  ["x); evil(", 'f("x); evil(")'],
  ["\b\u202e", String.raw`f("\u{8}\u{202e}")`],
  [2.5, "f(2.5)"],
  [-7n, "f(-7)"],
  [2 ** 60, "f(1152921504606846976)"],
  [1e21, "f(1e21)"],
  [true, "f(true)"],
  [Buffer.from([104, 255]), String.raw`f(b"h\xff")`],
  [null, "f()"],
  [undefined, "f()"],
  [{ toTokens: () => quote`x + 1` }, "f(x + 1)"],
  [new Set([a, [b, [null, 1]]]), "f(a b 1)"],
  [lex("p.q( 1 )").tokens, "f(p.q( 1 ))"],
  [join([a, null, [b, c], quote``, 1], ", "), "f(a, b c, 1)"],
  [join([a, b], " + "), "f(a + b)"],
  [join([a, b], "::"), "f(a::b)"],
  [join([a, b], quote`|`), "f(a | b)"],
  [join([a, b], "; ", { trailing: true }), "f(a; b;)"],
  [join([], ",", { trailing: true }), "f()"],
  [join([join([a, b], "."), c], ", "), "f(a.b, c)"],
])("a hole with %p", (value, text) => expect(String(quote`f(${value})`)).toBe(text));

test("a value that cannot be quoted is refused, by the compiler and by the number of its hole", () => {
  // @ts-expect-error -- a plain object is not quotable
  expect(() => quote`${a} ${{ x: 1 }}`).toThrow(/^hole 2 .* a plain object/);
  // @ts-expect-error -- nor is a promise
  expect(() => quote`${[Promise.resolve()]}`).toThrow(TypeError);
  expect(() => quote`${NaN}`).toThrow(/hole 1 .* NaN/);
  expect(() => quote`${"\ud800"}`).toThrow(/lone surrogate/);
  const loop: Quotable[] = [];
  loop.push(loop);
  expect(() => quote`${loop}`).toThrow(/holds itself/);
  expect(() => quote("a" as never)).toThrow(/template tag/);
});

test("a negative number is put in parentheses where it must be", () => {
  expect(String(quote`${-4}.abs() + ${-4}..${-1}`)).toBe("(-4).abs() + -4..-1");
  expect(String(quote`${quote`${-4}`}.abs()`)).toBe("(-4).abs()");
});

test("a template is read raw", () => {
  expect(literalsOf(quote`"\n \` \${x} \\" 'Ø' ${1}`).map(({ value }) => value)).toEqual(["\n ` ${x} \\", "Ø", 1n]);
});

describe("a hole that touches a word", () => {
  test("says so if the word is a number that the hole's tokens would leave alone", () => {
    for (const value of [comment("a"), quote`-`, quote``]) {
      expect(() => quote`${value}2`).toThrow("hole 1 of the quote template touches a number; put a space between them");
    }
    expect(String(quote`x${quote``}2`)).toBe("x2");
  });

  test("pastes", () => {
    const field = ident("loop");
    expect(String(quote`set_${field} ${"Car"}Builder x${0}_${1n} &'${"static"} ma${"tch"}`)).toBe(
      "set_loop CarBuilder x0_1 &'static r#match",
    );
  });

  test("splices tokens that start with punctuation, or none", () => {
    const [generics, none] = [lex("<'a, T>"), quote``];
    expect(String(quote`impl${generics} ${a}Builder${generics} {}`)).toBe("impl<'a, T> aBuilder<'a, T> {}");
    expect(String(quote`impl${none} ${a}Builder${[]} for B${undefined} {}`)).toBe("impl aBuilder for B {}");
    expect(String(quote`fn get_${a}${generics.tokens}(); f${lex("(1)")}; ${lex("&")}self`)).toBe(
      "fn get_a<'a, T>(); f(1); &self",
    );
    expect(String(quote`${a}_${lex("::")}${b}_${none}c; for${{ toTokens: () => generics }}`)).toBe(
      "a_::b_c; for<'a, T>",
    );
    expect(quote`impl${generics}`.equals(lex("impl<'a, T>"))).toBe(true);
  });

  test.each([
    () => quote`get_${undefined}`,
    () => quote`${null}Builder`,
    () => quote`impl${lex("a + b")}`,
    () => quote`x${-1}`,
    () => quote`x${[1, 2]}`,
    () => quote`&'${quote``} str`,
    () => quote`&'${lex("'a")} str`,
  ])("refuses %s", (make) => expect(make).toThrow(/hole 1 .* touches a word/));

  test("makes a lifetime raw only where it must be", () => {
    const lifetimes = [ident("type"), "fn", ident("static"), "_", a].map((name) => String(quote`'${name}`));
    expect(lifetimes).toEqual(["'r#type", "'r#fn", "'static", "'_", "'a"]);
    expect(lex("'r#type").equals(quote`'ty${"pe"}`)).toBe(true);
  });

  test("takes the span of its Ident", () => {
    const name = lex("  name").tokens[0]!;
    expect(quote`get_${name}`.span.text).toBe("name");
    expect(errorOf(() => quote`${1}_${name}`).span.text).toBe("name");
  });

  test("is checked", () => {
    expect(() => quote`get_${"a; b"}`).toThrow(RangeError);
    expect(() => quote`${"r#"}x`).toThrow(RangeError);
    expect(() => quote`${1}u8`).toThrow(/Literal.int/);
    expect(() => quote`get_${1.5}`).toThrow(/hole 1 .* touches a word/);
  });
});

test.each([
  [() => quote`load("./${a}")`, /hole 1 .* inside a string\. Build the whole string/],
  [() => quote`${a} '${b}'`, /hole 2 .* inside a string/],
  [() => quote`(x /* ${a} */)`, /inside a comment.*docComment/],
  [() => quote`x // ${a}`, /inside a comment/],
  [() => quote`/// ${a}`, /inside a comment/],
  [() => quote`1${a}`, /touches a number/],
  [() => quote`fn f() {`, /unclosed delimiter/],
])("%s is misuse", (make, message) => {
  expect(make).toThrow(TypeError);
  expect(make).toThrow(message);
});

describe("layout", () => {
  test("is that of the template, dedented, with values indented to their holes", () => {
    const body = lex('        if x {\n            "two\n  lines"\n\n        }');
    const stream = quote`
      fn f() {
          // why
          ${body}
      }
    `;
    expect(String(stream)).toBe(
      lines("fn f() {", "    // why", "    if x {", '        "two', '  lines"', "", "    }", "}"),
    );
  });

  test("gives a list that stands alone a line for each item, and none if it is empty", () => {
    const stream = quote`
      enum E {
          ${[]}
          ${[a, b].map((name) => quote`${name} = 1,`)}
          ${join([b, c], ", ", { trailing: true })}
          ${null}
      }
    `;
    expect(String(stream)).toBe(lines("enum E {", "    a = 1,", "    b = 1,", "    b,", "    c,", "}"));
    expect(String(quote`${join([a, b], ", ")}`)).toBe("a, b");
  });

  test("closes up around nothing", () => {
    const empty = quote`
      struct A {
          ${[]}
      }

      ${[]}

      x.a()
          ${null};
    `;
    expect(String(empty)).toBe("struct A {}\n\nx.a();");
    expect(String(quote`f(&${null} str, <${[]} T>) { ${quote``} }`)).toBe("f(&str, <T>) {}");
    expect(String(quote`${null} struct A${"B"} ${[]} { x: u8 ${null}, } ${undefined}`)).toBe("struct AB { x: u8, }");
  });
});

test("docComment is safe for any text", () => {
  expect(String(docComment("a\r\n\n*/ b"))).toBe("/// a\n///\n/// */ b");
  expect(["a\n", "a\r\n", "a\n\n"].map((text) => String(docComment(text)))).toEqual(["/// a", "/// a", "/// a\n///"]);
  expect(String(docComment("/\u202e"))).toBe(String.raw`#[doc = " /\u{202e}"]`);
});

test.each([
  ["a\n\n    b\n\n\tc\n\nd", "a\n\n```text\nb\n\nc\n```\n\nd"],
  ["# a\n    ```", "# a\n````text\n```\n````"],
  ["- a\n\n      b", "- a\n\n  ```text\n  b\n  ```"],
  [">     b", "> ```text\n> b\n> ```"],
  ["-\n\n    b", "-\n\n```text\nb\n```"],
  ["    a\n    b", "a\nb"],
  ...["a\n    b", "1. a\n\n    b", "- a\n    - b", "```\n\n    b\n```", " a", "```"].map((text) => [text, text]),
])("docComment starts no doctest by accident: %j", (text, expected) => {
  expect(String(docComment(text)).replace(/^\/\/\/ ?/gm, "")).toBe(expected);
});

test("nothing that a caller does to a result changes the next", () => {
  const make = () => quote`f(b"abc", [x, y], ${a}) c"d"`;
  const before = JSON.stringify(make());
  for (const token of [...make().walk()]) {
    if (token.type === "Literal") (token.value as Uint8Array).fill(0);
    if (token.type === "Group") (token.stream.tokens as unknown[]).reverse();
    if (token.type === "Ident" && token !== a) Object.assign(token, { name: "changed" });
  }
  expect(JSON.stringify(make())).toBe(before);
});

test("nor can a caller change the bytes of a token that others hold", () => {
  const shared = lex('b"a"');
  (literalsOf(quote`f(${shared})`)[0]!.value as Uint8Array).fill(0);
  expect(literalsOf(shared)[0]!.value).toEqual(Uint8Array.of(97));
});

test("quoteSpanned gives its own tokens the span, at every depth", () => {
  const [at, spliced] = lex("at spliced").tokens;
  const spansOf = (span: Span) =>
    Array.from(quoteSpanned(span)`f([x], ${spliced}, ${1})`.walk(), (token) => token.span.text);
  expect(spansOf(at!.span)).toEqual(["at", "at", "at", "at", "at", "spliced", "at", "at"]);
  expect(spansOf(Span.none).join("")).toBe("spliced");
});

testWithRustc("rustc reads quoted values as they were meant", () => {
  const text = 'q" b\\ \b \0 \r\n \u202e 🦀';
  const program = quote`
    ${docComment(text)}
    fn main() {
        assert!(${Literal.float(1e21)} == 1_000_000_000_000_000_000_000f64);
        assert!(-${-4} == 4 && ${-4}.eq(&-4));
        print!("{}", ${text});
    }
  `;
  expect(runRust(String(program))).toBe(text);
});

describe("the shebang of a spliced file", () => {
  const file = lex("\ufeff#!/bin/x\nrun();\n");

  test.each([
    [quote`${file}`, "run();"],
    [quote`use a; ${file}`, "use a; run();"],
    [quote`fn main() { ${file} }`, "fn main() { run(); }"],
    [quote`{ ${quote`a(); ${file}`} }`, "{ a(); run(); }"],
    [quote`${[file, lex("#!/bin/y\nb();")]}`, "run(); b();"],
    [quote`f${lex("#!/bin/x\n(1)")}`, "f(1)"],
    [quote`${[lex("#!/bin/x")]} a`, "a"],
  ])("is the first line of result %#", (result, rest) => {
    expect(String(result)).toBe(`#!/bin/x\n${rest}`);
    expect(lex(String(result)).equals(result)).toBe(true);
  });

  test("does not come with the file's tokens alone", () => {
    expect(String(quote`${file.tokens}`)).toBe("run();");
  });

  test("becomes a comment where it would be read as an inner attribute", () => {
    const bare = lex("#!\na");
    expect(String(quote`[${bare}]`)).toBe("// #!\n[a]");
    expect(String(quote`[b]`.concat(bare))).toBe("// #!\n[b]\na");
  });
});
