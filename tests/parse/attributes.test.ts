import { Group, lex, quote, TokenStream } from "tokentree";
import { type Meta, type NestedMeta, parse, parseMeta, parseNestedMeta, token } from "tokentree/parse";
import { errorOf } from "../support/errors";
import { fault, faultOf } from "./support";

const attribute = (text: string) => parse(text, token.attribute);

describe("an attribute", () => {
  test("has its parts, and prints as written", () => {
    const parsed = attribute("#[a::b(c, d)]");
    expect([String(parsed.path), parsed.inner, String(parsed.tokens)]).toEqual(["a::b", false, "(c, d)"]);
    expect([parsed.span.text, String(quote`${parsed} x`)]).toEqual(["#[a::b(c, d)]", "#[a::b(c, d)] x"]);
    expect(attribute("#![a]").inner).toBe(true);
  });

  test("may be a doc comment", () => {
    const { meta, inner } = attribute("//! Hello");
    expect([inner, meta.path.is("doc")]).toEqual([true, true]);
    expect(meta.kind === "NameValue" && parse(meta.value, token.str).value).toBe(" Hello");
  });

  test("needs a path, and nothing else until it is read", () => {
    expect(fault("#[]", token.attribute)).toEqual(["unexpected `]`, expected path", "]"]);
    expect(fault("#[1]", token.attribute)).toEqual(["expected path", "1"]);
    const odd = attribute("#[a => b]");
    expect(faultOf(() => odd.meta)).toEqual(["unexpected token, expected `=`", "=>"]);
  });

  test.each(["#[a(1)]", "#[a[1]]", "#[a {1}]"])("parseArgs reads %s", (text) => {
    expect(attribute(text).parseArgs(token.int).value).toBe(1n);
  });

  test.each([
    ["#[a]", "expected arguments in parentheses: `#[a(...)]`", "a"],
    ["#![a::b]", "expected arguments in parentheses: `#![a::b(...)]`", "a::b"],
    ["#[a = 1]", "expected parentheses: `#[a(...)]`", "="],
    ["#[a()]", "unexpected `)`, expected integer literal", ")"],
    ["#[a(1 2)]", "unexpected token", "2"],
    ["#[a(1) 2]", "unexpected token", "2"],
  ])("parseArgs refuses %s", (text, message, underlined) => {
    expect(faultOf(() => attribute(text).parseArgs(token.int))).toEqual([message, underlined]);
  });
});

describe("callbacks", () => {
  function drink(text: string) {
    const found: string[] = [];
    const extra = (meta: NestedMeta): void => {
      if (meta.input.peek(token.parentheses)) meta.parseNestedMeta(extra);
      found.push(String(meta.path));
    };
    attribute(text).parseNestedMeta(({ path, value, parseNestedMeta, error }) => {
      if (path.is("with")) return parseNestedMeta(extra);
      if (!path.is("kind")) throw error("unknown key");
      const [kind] = value().parse(token.expr).tokens;
      if (kind?.type !== "Literal") throw error("not a kind");
      found.push(String(kind.value));
    });
    return found;
  }

  test("reach any depth", () => {
    expect(drink(`#[drink(kind = "green", with(honey, lemon))]`)).toEqual(["green", "honey", "lemon"]);
    expect(drink(`#[drink(with(a(b(c::d,)), e()),)]`)).toEqual(["c::d", "b", "a", "e"]);
    expect(drink(`#[drink()]`)).toEqual([]);
  });

  test("can parse the input themselves", () => {
    const alignments: bigint[] = [];
    attribute("#[repr(C, align(32))]").parseNestedMeta((meta) => {
      if (meta.path.is("align")) alignments.push(meta.input.parenthesized(token.int).value);
    });
    expect(alignments).toEqual([32n]);
  });

  test.each([
    [`#[drink(a::size = 3)]`, "unknown key", "a::size"],
    [`#[drink(kind = async { x.await }, with())]`, "not a kind", "kind = async { x.await }"],
    [`#[drink(kind = 3, "extra")]`, "unexpected literal, expected the name of an argument", `"extra"`],
    [`#[drink(, kind = 3)]`, "unexpected token, expected the name of an argument", ","],
    [`#[drink(kind = "a" with(b))]`, "expected `,`", "with"],
    [`#[drink(with(a = 1))]`, "expected `,`", "="],
    [`#[drink(with = 1)]`, "expected parentheses", "="],
    [`#[drink(kind)]`, "unexpected `)`, expected `=`", ")"],
    [`#[drink]`, "expected arguments in parentheses: `#[drink(...)]`", "drink"],
    [`#[drink = 1]`, "expected parentheses: `#[drink(...)]`", "="],
  ])("%s", (text, message, underlined) => {
    expect(faultOf(() => drink(text))).toEqual([message, underlined]);
  });

  test("read bare arguments, where a keyword is a key", () => {
    const found = new Map<string, string>();
    parseNestedMeta(`file = "ui/menu.xml", type="row"`, (meta) => {
      found.set(String(meta.path), meta.value().parse(token.str).value);
    });
    expect(Object.fromEntries(found)).toEqual({ file: "ui/menu.xml", type: "row" });
  });
});

describe("the tree", () => {
  function outline(node: Extract<Meta, { kind: "List" }>["nested"][number]): unknown {
    if (node.kind === "Other") return ["other", String(node.tokens)];
    if (node.kind === "Path") return String(node.path);
    return { [String(node.path)]: node.kind === "List" ? node.nested.map(outline) : String(node.value) };
  }

  test("has paths, lists and values", () => {
    expect(parseMeta(`file = "ui/menu.xml", a::b, with(c, d = -1, e[f]),`).map(outline)).toEqual([
      { file: `"ui/menu.xml"` },
      "a::b",
      { with: ["c", { d: "-1" }, { e: ["f"] }] },
    ]);
    const { meta } = attribute("#[a { b }]");
    expect(meta).toMatchObject({ kind: "List", delimiter: "Brace" });
    expect([meta.span.text, String(quote`#[${meta}]`)]).toEqual(["a { b }", "#[a { b }]"]);
  });

  test("takes a type or an expression as a value", () => {
    expect(parseMeta("a = Map<K, V>, b = x < y, c = z > w, d = |p, q| p, e = &'static dyn T").map(outline)).toEqual([
      { a: "Map<K, V>" },
      { b: "x < y" },
      { c: "z > w" },
      { d: "|p, q| p" },
      { e: "&'static dyn T" },
    ]);
  });

  test("keeps whatever else a list holds", () => {
    expect(outline(attribute(`#[a(align(32), "{}", Map<K, V>, b = 1 c = 2, d(e) f, g::, , h)]`).meta)).toEqual({
      a: [
        { align: [["other", "32"]] },
        ...[`"{}"`, "Map<K, V>", "b = 1 c = 2", "d(e) f", "g::", ""].map((text) => ["other", text]),
        "h",
      ],
    });
  });

  test.each([
    [`id = 3, "extra"`, "unexpected literal, expected the name of an argument", `"extra"`],
    ["a = 1 b = 2", "expected `,`", "b"],
    ["a = , b", "expected expression", ","],
    ["a = 1 +", "unexpected end of input, expected expression", ""],
  ])("refuses bare %s", (text, message, underlined) => {
    expect(faultOf(() => parseMeta(text))).toEqual([message, underlined]);
  });

  test("is as deep as the lexer allows, and deeper streams are an error", () => {
    expect(parseMeta("a(".repeat(512) + ")".repeat(512))).toHaveLength(1);
    const [name] = lex("a").tokens;
    let stream = new TokenStream();
    for (let depth = 0; depth < 10_000; depth++) stream = new TokenStream([name!, new Group("Parenthesis", stream)]);
    expect(errorOf(() => parseMeta(stream)).diagnostics[0]!.code).toBe("recursion-limit");
  });
});

test("arguments that each read on to the end, in vain, are not all scanned", () => {
  const [list] = parseMeta(`a(${"x| y + |z, ".repeat(50_000)})`);
  expect(list).toHaveProperty("nested.length", 50_000);
});
