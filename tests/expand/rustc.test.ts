// rustc is the judge here. It expands each place with a `macro_rules!` of its own, we expand it with a macro that
// gives the same code, and the two syntax trees must be the same but for parentheses.
import { spawnSync } from "node:child_process";
import { lex, operand, type TokenTree } from "tokentree";
import { expand } from "tokentree/expand";
import { testWithRustc } from "../support/compilers";

const list = (text: string) => text.trim().split(/\s*\n\s*| {2,}/);

const FAMILIES = {
  expressions: {
    places: list(`
      x = @ * 2;  x = 2 - @;  x = -@;  x = @.f();  x = @(1);  x = @?;  x = @ as u8;  x = @ < 1;  x = @..1;  @ - 1;  &@[0];
      if @ {}  if let A = @ {}  for a in @ {}  let A = @ else { return };  match a { _ => @, }  x = || @;  loop { break @ }`),
    codes: list(`
      a + b  a < b  a || b  a as u8  -a  a..b  a = b  |x| x  return a  return  a.b  S { a }  { a }.b  if a { b } else { c }
      1.  f::<A, B>(a)  'a: loop {}  async {}`),
  },
  types: {
    places: list(`
      let x: @;  let x: &@;  let x: *const @;  let x: Box<@>;  let x: [@; 2];  let x: fn() -> @;  x as @ + 1;
      let x: Box<dyn Fn() -> @ + Send>;  fn g() -> @ where A: B {}  let x: <@ as A>::B;  |x: @| x;`),
    codes: list("u8  Vec<u8>  dyn A  dyn A + Send  impl A + 'a  &'a mut A  fn() -> A  for<'a> fn(&'a A)  (A, B)  !"),
  },
  patterns: {
    places: list(`
      let @ = x;  let &@ = x;  let y \\@ @ = x;  let (@, _) = x;  let S { a: @ } = x;  if let @ = x {}  |@| x;
      match x { @ if a => 1 }  for @ in x {}  fn g(@: A) {}`),
    codes: list("_  a  mut a  ref a  A | B  1..=5  -1  &a  a @ B  A(b)  S { a, .. }  [a, ..]"),
  },
  statements: {
    places: list("@; g();  g(); @;  @{} g();  @{} (a, b);  @{} -1;  @{} [a];  @{} *a = 1;  #[cfg(any())] @; g();"),
    codes: [
      "",
      ...list(`
        f();  let a = 1;  let a = S {};  x = match a {};  if a {}  fn h() {}  struct S;  f(); h();  if a {} f();
        const A: u8 = 1;  match a {} ::f();`),
    ],
  },
  items: {
    places: list(
      "mod a { @; fn g() {} }  mod a { @{} fn g() {} }  impl A { @; }  mod a { #[cfg(any())] @; fn g() {} }",
    ),
    codes: [
      "",
      ...list("fn h() {}  const A: u8 = 1;  const A: S = S {};  type A = B; fn h() {}  pub fn h() {} fn i() {}"),
    ],
  },
};

const NOISE = /^(?:id|tokens|\w*span\w*|attrs)$/;

/** The `Debug` text of a syntax tree, without positions, parentheses and the `;` of statements. */
function shape(tokens: readonly TokenTree[]): string {
  return tokens
    .map((token, index) => {
      if (token.type !== "Group") return /^(?:Semi|Expr)$/.test(String(token)) ? "Expr" : String(token);
      const fields = token.stream.split(",").filter((field) => !NOISE.test(String(field.tokens[0])));
      const [, , kind, inner] = fields.find((field) => String(field.tokens[0]) === "kind")?.tokens ?? [];
      const isNode = /^(?:Expr|Pat|Ty|Stmt)$/.test(String(tokens[index - 1]));
      if (isNode && String(kind) === "Empty") return "<empty>";
      if (isNode && String(kind) === "Paren" && inner?.type === "Group")
        return shape(inner.stream.tokens.slice(0, 2)).replace(/^\w+ /, "");
      return `(${fields.map((field) => shape(field.tokens)).filter((field) => field !== "Stmt <empty>")})`;
    })
    .join(" ");
}

/** The tree of each function, after rustc has expanded its macros. Errors of later stages do not keep it from printing. */
function treesOf(bodies: string[]): string[] {
  const { stdout, stderr } = spawnSync(
    "rustc",
    ["--edition=2021", "--crate-type=lib", "-Zunpretty=ast-tree,expanded", "-"],
    {
      input: bodies.join("\n"),
      env: { ...process.env, RUSTC_BOOTSTRAP: "1" },
      encoding: "utf8",
      maxBuffer: 1 << 30,
    },
  );
  expect(
    stderr.match(/^error: (?:expected|unexpected|ambiguous|macro expansion|comparison|top-level)[^]*?\n\n/m)?.[0],
  ).toBeUndefined();
  const tree = stdout
    .replace(/\S+:\d+:\d+: \d+:\d+ \(#\d+\)|no-location \(#\d+\)/g, "here")
    .replace(/#\d+|NodeId\(\d+\)|(?<=lifetime\()\d+|'(?=\w+#)/g, "");
  const functions = tree.split(/^ {8}Item \{$/m).filter((item) => /ident: case\b/.test(item));
  return functions.map((item) =>
    shape(lex(`{${item.slice(0, item.search(/^ {8}\}/m))}}`, { maxDepth: Infinity }).tokens),
  );
}

const filled = (place: string, call: string, braced = call) =>
  `fn case() { ${place.replace(/(?<!\\)@(\{\})?/, (_, braces) => (braces ? braced : call)).replace("\\@", "@")} }`;

describe.each(Object.entries(FAMILIES))("%s", (family, { places, codes }) => {
  testWithRustc("mean what they do in rustc's own macros", async () => {
    const cases = places.flatMap((place) => codes.map((code, index) => ({ place, code, index })));
    const definitions = codes.map((code, index) => `macro_rules! m${index} { () => { ${code} } }`);
    const wanted = treesOf([
      ...definitions,
      ...cases.map(({ place, index }) => filled(place, `m${index}!()`, `m${index}!{}`)),
    ]);
    expect(wanted).toHaveLength(cases.length);

    const outputs = [];
    for (const { place, code } of cases) {
      outputs.push((await expand(filled(place, "m!()", "m!{}"), { macros: { m: () => lex(code) } })).code);
    }
    if (family !== "statements" && family !== "items") {
      for (const { place, code } of cases) {
        const here = lex(filled(place, "HERE"));
        outputs.push(String(here.transform((token) => (String(token) === "HERE" ? operand(lex(code)) : undefined))));
      }
    }
    const trees = treesOf(outputs);
    expect(outputs.filter((_, index) => trees[index] !== wanted[index % cases.length])).toEqual([]);
  });
});
