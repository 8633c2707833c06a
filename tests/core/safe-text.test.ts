import { spawnSync } from "node:child_process";
import fc from "fast-check";
import * as rust from "tokentree";
import { ConstEnv } from "tokentree/consts";
import * as typescript from "tokentree/typescript";
import ts from "typescript";
import { inScratchFolder, testWithRustc, typeErrors } from "../support/compilers";

const STYLES = [undefined, "snake", "pascal", "camel", "constant"] as const;

const AWKWARD = `Self self super crate _ __ gen try dyn r#type r#self class await yield let static enum eval arguments
  undefined NaN Infinity constructor __proto__ globalThis require exports __esModule $ 0 9a - + ß ŉ İ ǰ ɤ ƛ · ² ℘ 名 𠮷 😀
  \u0301 \u200d \u202e \u3164 \ud800 \u{10d4a} \0 \\ /* */ /*/ // / * ! @ts-expect-error`.split(/\s+/);
const piece = fc.oneof(
  fc.constantFrom(...AWKWARD, " ", "\n", "\r", "\r\n", "\u2028", "\u0085", "\ufeff"),
  fc.string({ unit: "binary", maxLength: 2 }),
  fc.string({ maxLength: 3 }),
);
const TEXTS = ["", ...AWKWARD, ...fc.sample(fc.string({ unit: piece, maxLength: 4 }), { seed: 1, numRuns: 400 })];

/** Each name once, for every text in every style. */
function namesBy(safeIdent: typeof rust.safeIdent): string[] {
  return [...new Set(TEXTS.flatMap((text) => STYLES.map((style) => String(safeIdent(text, style)))))];
}

/** What rustc 2024 says against a library. */
function rustErrors(input: string): string {
  const flags = ["--edition=2024", "--crate-type=lib", "--emit=metadata", "-Awarnings", "-"];
  const { status, stderr } = inScratchFolder((cwd) => spawnSync("rustc", flags, { cwd, input, encoding: "utf8" }));
  return status === 0 ? "" : `${status}: ${stderr}`;
}

describe("safeIdent", () => {
  test.each([
    ["dark blue", "dark_blue dark_blue DarkBlue darkBlue DARK_BLUE"],
    [
      "HTTPServer-utf8Text",
      "HTTPServer_utf8Text http_server_utf8_text HttpServerUtf8Text httpServerUtf8Text HTTP_SERVER_UTF8_TEXT",
    ],
    ["0 unlimited", "_0_unlimited _0_unlimited _0Unlimited _0Unlimited _0_UNLIMITED"],
    ["Self", "Self_ self_ Self_ self_ SELF"],
    ["type", "r#type r#type Type r#type TYPE"],
    ["r#type", "r#type r#type Type r#type TYPE"],
    ["_", "__ u5f U5f u5f U5F"],
    ["<=", "u3c_u3d u3c_u3d U3cU3d u3cU3d U3C_U3D"],
    ["", "empty empty Empty empty EMPTY"],
    ["_größe", "_größe größe Größe größe GRÖSSE"],
  ])("of %j is, in each style, %s", (text, names) => {
    expect(STYLES.map((style) => rust.safeIdent(text, style)).join(" ")).toBe(names);
  });

  test("avoids TypeScript's own names there", () => {
    const names = ["class", "eval", "__proto__", "Self", "$a"].map((text) => typescript.safeIdent(text));
    expect(names.join(" ")).toBe("class_ eval_ __proto___ Self $a");
  });

  test("refuses what is no text or no style", () => {
    expect(() => rust.safeIdent(1 as never)).toThrow(TypeError);
    expect(() => rust.safeIdent("a", "toString" as never)).toThrow(RangeError);
  });

  testWithRustc("of any text can be declared in Rust 2024", () => {
    const names = namesBy(rust.safeIdent);
    const modules = names.map(
      (name, at) => `mod m${at} { struct S { ${name}: u8 } enum E { ${name} } fn ${name}() {} }`,
    );
    expect(rustErrors(modules.join("\n"))).toBe("");
  });

  test("of any text can be declared in TypeScript", () => {
    const names = namesBy(typescript.safeIdent);
    const program = `export default class { ${names.join(" = 1;\n")} = 1; }
      namespace Variants { enum E { ${names.join(",\n")} } }
      ${names.map((name) => `export function ${name}() {}`).join("\n")}`;
    expect(typeErrors({ "names.ts": program })).toEqual([]);
  });

  test("keeps no character that TypeScript does not know, though Node may", () => {
    const letters = Array.from({ length: 0x34000 }, (_, code) => String.fromCodePoint(code)).filter((one) =>
      /\p{XID_Continue}/u.test(one),
    );
    const kept = new Set(STYLES.map((style) => typescript.safeIdent(letters.join(" "), style)).join(""));
    expect([...kept].filter((one) => !ts.isIdentifierPart(one.codePointAt(0)!, ts.ScriptTarget.ES2022))).toEqual([]);
  });

  test("names a constant that Rust has no spelling for", () => {
    const program = typescript.lex("const Self: u8 = 1; const match: u8 = Self;");
    expect(String(new ConstEnv({}).process(program, { target: "rust" }))).toBe(
      "const Self_: u8 = 1;\nconst r#match: u8 = 1;",
    );
  });
});

describe("comment", () => {
  test("keeps the text and its lines", () => {
    expect(String(rust.comment("a */ b\n"))).toBe("/* a *\\/ b */");
    expect(String(typescript.comment("a\r\n\r\nb"))).toBe("/*\n * a\n *\n * b\n */");
    expect(() => rust.comment(1 as never)).toThrow(TypeError);
  });

  test.each([
    ["Rust", rust],
    ["TypeScript", typescript],
  ])("of any text is one ordinary comment in %s", (_, { comment, lex, quote }) => {
    for (const text of TEXTS) {
      const { tokens } = lex(String(quote`a ${comment(text)} b`));
      expect([text, tokens.join(), tokens[1]!.comments.length]).toEqual([text, "a,b", 1]);
      expect(tokens[1]!.comments[0]!.text).toMatch(/^\/\*\s/);
    }
  });

  testWithRustc("of any text means nothing to rustc", () => {
    // A doc comment is an error before `)`, and a comment that ran on would take the `)` with it.
    expect(rustErrors(TEXTS.map((text) => `const _: u8 = (1 ${rust.comment(text)});`).join("\n"))).toBe("");
  });

  test("of any text means nothing to tsc", () => {
    const { comment, quote } = typescript;
    const program = TEXTS.map((text) => `${comment(text)}\n${quote`(function (): 1 { return ${comment(text)} 1; });`}`);
    expect(typeErrors({ "comments.ts": program.join("\n") })).toEqual([]);
    expect(String(comment("@jsx h #__PURE__ # sourceMappingURL=a me@example.org"))).toBe(
      "/* @\\jsx h #\\__PURE__ #\\ sourceMappingURL=a me@example.org */",
    );
  });
});

test("a comment in a joined list takes no separator", () => {
  const list = (items: Parameters<typeof rust.join>[0]) => String(rust.quote`[${rust.join(items, ", ")}]`);
  expect(list([rust.comment("c"), 1])).toBe("[/* c */ 1]");
  expect(list([1, rust.comment("c"), 2])).toBe("[1, /* c */ 2]");
  expect(list([1, rust.comment("c")])).toBe("[1 /* c */]");
});
