import { join, quote as rust, TokenError, type TokenStream } from "tokentree";
import { css, sql } from "tokentree/dialects";
import { expand, expandSync, type Macro, type Macros } from "tokentree/expand";
import { docComment, lex, quote } from "tokentree/typescript";
import { failureOf } from "./support";

const codeOf = (text: string, macros: Macros, name = "a.ts") => expandSync(text, { name, ...macros }).code;

/** Each fault as its code and the text that it points at. */
function faultsOf(text: string, macros: Macros, name = "a.ts") {
  try {
    return codeOf(text, macros, name);
  } catch (error) {
    return (error as TokenError).diagnostics.map(({ code, span }) => `${code}: ${span.text}`);
  }
}

describe("a macro with a dialect", () => {
  const listed = (input: TokenStream) => quote`${input.tokens.map(String).join("|")}`;
  const macros = { css: { dialect: css, expand: listed }, sql: { dialect: sql, expand: listed } };

  test("gets the text as it is written with `raw`", () => {
    const values = (input: TokenStream) =>
      quote`${input.tokens.map((token) => (token.type === "Literal" ? String(token.value) : String(token))).join("|")}`;
    const raw = {
      re: { dialect: "text", raw: true, expand: values },
      css: { dialect: css, raw: true, expand: values },
    } as const;
    const valueOf = (text: string, name?: string) => JSON.parse(codeOf(text, { macros: raw }, name)) as unknown;
    expect(valueOf("re`\\d+\\u{${n}\\`\r\n\\${a}`")).toBe("\\d+\\u{|(n)|\\`\n\\${a}");
    expect(valueOf("re!('a\\.b')")).toBe("a\\.b");
    expect(valueOf('re!("a\\n")', "a.rs")).toBe("a\\n");
    expect(valueOf('css`content: "\\2014"`')).toBe("content|:|\u2014");
  });

  test("gets the template's value as that dialect's tokens", () => {
    expect(codeOf("css`--a: 1px #0b5ed7 ${b}`", { macros })).toBe('"--a|:|1px|#0b5ed7|${b}"');
  });

  test("may have a `!` before its template", () => {
    expect(codeOf("f(css!`a`, css!<T>`b`, o.css!`c`)", { macros })).toBe('f("a", "b", o.css!`c`)');
  });

  test("takes a string in Rust", () => {
    expect(codeOf(`let q = sql!("a <> 'it''s'");`, { macros }, "a.rs")).toBe(`let q = "a|<|>|'it''s'";`);
  });

  test("has its faults in the file's text", () => {
    expect(faultsOf("sql`a '${b}'`; sql!(1); sql!('a', 2); sql!()", { macros })).toEqual([
      "misplaced-substitution: ${b}",
      "unexpected-token: 1",
      "unexpected-token: ,",
      "unexpected-token: ()",
    ]);
  });

  test('with "text" is not lexed, and macros in its substitutions still run', () => {
    const html = (input: TokenStream) =>
      quote`[${join(
        input.tokens.map((part) => (part.type === "Literal" ? quote`${part.value as string}` : part)),
        ", ",
      )}]`;
    const all = { html: { dialect: "text", expand: html }, one: () => quote`1` } as const;
    expect(codeOf("html`<p it's (${one!()}\\n`", { macros: all })).toBe(`["<p it's (", (1), "\\n"]`);
  });

  test.each([{ dialect: "sql", expand: listed }, { dialect: sql }, null])("%# is refused as no macro", (m) => {
    expect(() => codeOf("", { macros: { m } } as Macros)).toThrow(
      "`macros.m` is not a macro: it must be a function, or",
    );
  });
});

describe("type arguments", () => {
  const macros: Macros = { macros: { m: (_, { typeArguments }) => quote`${typeArguments?.toString() ?? "none"}` } };

  test.each([
    ["m<Row>`a`", '"Row"'],
    ["m<Map<A, B[]>, () => C<D>>`a`.length", '"Map<A, B[]>, () => C<D>".length'],
    ["m<{ a: 1; b: 2 }>``", '"{ a: 1; b: 2 }"'],
    ["m!<A | B>(1)", '"A | B"'],
    ["m`a` + m!(1)", '"none" + "none"'],
  ])("%s has them", (text, expected) => expect(codeOf(text, macros)).toBe(expected));

  test.each(["m < a && b > `c`", "m<A>(1)", "o.m<A>`a`", "let f: typeof m<A>", "m < 1; 2 > ``"])(
    "%s is no invocation",
    (text) => expect(codeOf(text, macros)).toBe(text),
  );
});

describe("fresh names", () => {
  const macros: Macros = {
    macros: {
      fresh: (input, { fresh }) => fresh(String(input.tokens[0]?.type === "Literal" ? input.tokens[0].value : input)),
      taken: () => lex("a_tt3"),
    },
  };

  test("differ from each other, from the file's and from those of other expansions, alike on every run", () => {
    const text = "[fresh!(a), taken!(), fresh!(a), a_tt1, a_\\u0074t4]";
    expect(codeOf(text, macros)).toBe("[a_tt2, a_tt3, a_tt5, a_tt1, a_\\u0074t4]");
    expect(codeOf(text, macros)).toBe(codeOf(text, macros));
  });

  test.each(["a.ts", "a.rs"])("are plain names in %s, whatever the hint", (name) => {
    const text = '[fresh!(""), fresh!("1 a-b"), fresh!("x);y("), fresh!(fn), fresh!("é$")]';
    expect(codeOf(text, macros, name)).toBe("[temp_tt1, temp1_a_b_tt2, x__y_tt3, fn_tt4, é_tt5]");
  });
});

test("dependencies are listed once each, in order", async () => {
  const macros: Macros["macros"] = {
    read(input, context) {
      context.addDependency(String(input));
      return quote`0`;
    },
  };
  expect((await expand("[read!(b), read!(a), read!(b)]", { macros })).dependencies).toEqual(["b", "a"]);
  expect(expandSync("1", { macros }).dependencies).toEqual([]);
});

describe("expandSync", () => {
  const macros = { now: () => quote`1`, later: async () => quote`2`, never: () => Promise.reject(new Error("no")) };

  test("gives what expand gives", async () => {
    const { code, map } = await expand("f(now!())", { name: "a.ts", macros });
    expect(expandSync("f(now!())", { name: "a.ts", macros })).toMatchObject({ code, map });
  });

  test("refuses each promise at its invocation, and leaves no rejection unhandled", () => {
    expect(faultsOf("[later!(), now!(), never`a`]", { macros })).toEqual([
      "async-macro: later!()",
      "async-macro: never`a`",
    ]);
  });
});

describe("@derive", () => {
  const all: Macros = {
    macros: { one: () => quote`1` },
    derives: {
      Keys: { declaration: ({ name, members }) => quote`const ${name}Keys = ${members.map((m) => m.name).join()}` },
      Make: { declaration: ({ name }) => quote`function make${name}() { return one!(); }` },
      Again: { declaration: ({ name }) => quote`/** @derive Keys */ interface ${name}2 { z: 1 }` },
      Fail: {
        declaration: ({ members }) => {
          throw new TokenError("no", members[0]!.type!);
        },
      },
      Item: () => rust``,
    },
  };

  test("adds each derive's statements after the declaration, which stays as it is", () => {
    const text = "/** A user.\n * @derive Keys,\n *   Make\n * @see B */\nexport interface A { a: 1;  b: 2 }";
    const added = '\n\nconst AKeys = "a,b";\n\nfunction makeA() { return 1; }';
    expect(codeOf(`${text}\n(f)()`, all)).toBe(`${text}${added}\n(f)()`);
  });

  test("works at any depth, with the file's indentation and line endings, and on macros in the declaration", () => {
    const text = "\ufeffnamespace N {\r\n  /** @derive Keys */\r\n  // more\r\n  @d class A { a = one!() }\r\n}";
    const expected = text.replace("one!() }", '1 }\r\n\r\n  const AKeys = "a";');
    expect(codeOf(text, all)).toBe(expected);
  });

  test("may come out of a macro", () => {
    const macros = { same: (input: TokenStream) => input };
    expect(codeOf("same!{ /** @derive Keys */ enum A { B } }", { ...all, macros }).match(/AKeys/g)).toHaveLength(1);
    expect(codeOf("/** @derive Again */ type A = 1;", all)).toContain('const A2Keys = "z";');
  });

  test.each([
    "/** @derived Keys @deprecated @derive-x me@derive.example */ enum A {}",
    "/** Write `@derive Keys`, as in\n * ```\n * @derive Keys\n * ``` */ enum A {}",
    "// @derive Keys\n/* @derive Keys */ enum A { B = '/** @derive Keys */' }",
    "/** Use @derive to add keys. */ enum A {}",
    "/** Use @derive Keys to add keys. */ function f() {}",
    "/** This works with @derive too */ enum A {}",
    "/** See @derive. It is like @derive(Debug), or @derive */ enum A {}",
    "/**\n * A sentence in which\n * @derive starts a line.\n */ enum A {}",
  ])("leaves %j alone", (text) => expect(codeOf(text, all)).toBe(text));

  test.each(["A user. @derive Keys", "A user @derive Keys", "@public @derive Keys @see B"])("derives in %j", (text) => {
    expect(codeOf(`/** ${text} */ enum A { B }`, all)).toContain('const AKeys = "B"');
  });

  test("still finds slips after a sentence", () => {
    expect(faultsOf("/** A user. @derive kyes */ enum A {}", { derives: { Kyes: () => rust`` } })).toHaveLength(1);
    expect(faultsOf("/** A user. @derive Kyes */ enum A {}", all)).toEqual(["unknown-derive: Kyes"]);
    expect(faultsOf("/** A user. @derive Keys Make */ enum A {}", all)).toEqual(["malformed-attribute: M"]);
  });

  test.each(["@derive Keys", "A user.\n@derive Keys", "*@derive Keys", "@derive"])(
    "stays text in docComment(%j)",
    (text) => {
      const macros = { item: () => quote`${docComment(text)} enum A { B }` };
      expect(codeOf("item!();", { ...all, macros })).toBe(`${String(docComment(text))} enum A { B }`);
      expect(String(docComment(text))).toContain("\\@derive");
    },
  );

  test("means nothing in Rust, or where no derive is registered", () => {
    const text = "/** @derive Keys */ enum A {}";
    expect([codeOf(text, all, "a.rs"), codeOf(text, { macros: all.macros })]).toEqual([text, text]);
  });

  test.each([
    [
      "/** @derive Kyes, Item, toString */ enum A {}",
      "unknown-derive: Kyes",
      "unknown-derive: Item",
      "unknown-derive: toString",
    ],
    ["/** @derive Keys */ function f() {}", "misplaced-attribute: Keys"],
    ["{ f(); /** @derive Keys */ }", "misplaced-attribute: Keys"],
    ["interface A { /** @derive Keys */ type: 1 }", "misplaced-attribute: Keys"],
    ["/** @derive Keys */ interface A { a: B c: D }", "unexpected-token: c"],
    ["/** @derive Keys */ export default class {}", "unexpected-token: {}"],
    ["/** @derive */ enum A {}", "malformed-attribute: @derive"],
    ["/** @derive(Keys) */ enum A {}", "malformed-attribute: ("],
    ["/** @derive Keys Make */ enum A {}", "malformed-attribute: M"],
    ["/** @derive Fail */ interface A { a: B[] }", "custom: B[]"],
  ])("%j has its faults at their places", (text, ...faults) => expect(faultsOf(text, all)).toEqual(faults));

  test.each([
    "/** @derive Keys, Make, Keys */",
    "/** @derive Keys @derive Keys */",
    "/** @derive Keys\n * @derive Keys */",
    "/** @derive Keys */\n/** @derive Keys */",
  ])("refuses the second name in %j", async (comment) => {
    const { diagnostics } = await failureOf(`${comment} enum A {}`, { name: "a.ts", ...all });
    expect(diagnostics).toMatchObject([
      {
        code: "malformed-attribute",
        message: "`Keys` is derived twice for this declaration",
        span: { start: comment.lastIndexOf("Keys") },
        labels: [{ span: { start: comment.indexOf("Keys") } }],
      },
    ]);
  });

  test("suggests a name that is near", () => {
    const help = "did you mean `Keys`?";
    expect(() => codeOf("/** @derive keys */ enum A {}", all)).toThrow(
      expect.objectContaining({ diagnostics: [expect.objectContaining({ help })] }),
    );
  });

  test("one derive can serve both languages", () => {
    const derives = { Both: { expand: () => rust`const A: u8 = 1;`, declaration: () => quote`const a = 1;` } };
    expect(codeOf("#[derive(Both)] struct S;", { derives }, "a.rs")).toContain("const A: u8");
    expect(codeOf("/** @derive Both */ enum E {}", { derives })).toContain("const a");
  });
});

describe("what a macro throws", () => {
  const faultOf = (m: Macro) => failureOf("m!()", { name: "a.ts", macros: { m } });

  test("is told in one line", async () => {
    const { message } = await faultOf(() => Promise.reject(new Error("wrong:\r\n\n  1 !== 2\n")));
    expect(message).toBe("a.ts:1:1: the macro `m` failed: wrong: 1 !== 2");
  });

  test("shows the fault in a template of `quote` as a frame", async () => {
    const frame = (await faultOf(() => rust`a === 'bc'`)).render();
    expect(frame).toMatch(/^error: the macro `m` failed: the quote template is not valid Rust\n/);
    expect(frame).toMatch(
      /a === 'bc'\n.* ---- a character literal holds exactly one character\n[^]*help: a string needs/,
    );
  });

  test.each([new URL("file:///a.txt"), "file:///a.txt"])("says what to do with the dependency %p", async (url) => {
    const { message } = await faultOf((_, { addDependency }) => (addDependency(url as string), []));
    expect(message).toContain("`fileURLToPath` makes one of a URL");
  });
});

describe("a derive within a statement", () => {
  const derives = { D: { declaration: () => quote`d();` } };

  test.each(["export @ class A {}", "export default @ class A {}", "x = @ class A {};", "f(@ class A {});"])(
    "is refused in %s",
    (text) => expect(faultsOf(text.replace("@", "/** @derive D */"), { derives })).toEqual(["misplaced-attribute: D"]),
  );

  test.each(["x = y.default\n@ class A {}", "switch (x) { default: @ class A {} }", "f(() => { @ class A {} });"])(
    "is not seen in %j",
    (text) => expect(codeOf(text.replace("@", "/** @derive D */"), { derives })).toContain("d();"),
  );
});
