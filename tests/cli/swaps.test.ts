// The command has a shortcut for a rewrite that changes one run of fixed tokens. It must give what the library gives.
import { rust, TokenError } from "tokentree";
import { pattern } from "tokentree/match";
import { typescript } from "tokentree/typescript";
import { read, shell, useProjectFolder, write } from "./support";

useProjectFolder();

const RUST_PLACES = [
  "let a = @;",
  "@;",
  "@ - 1;",
  "-@ * 2;",
  "@.b.c();",
  "@(1);",
  "@==b;",
  "@ < b;",
  "@..@;",
  "a..@;",
  "@ = 1;",
  "if @ { b }",
  "return@;",
  "f(@, [@]);",
  "S { @ };",
  "S { a: @, ..@ };",
  "match @ { _ => @, }",
  "m!(a =, @);",
  "m!(@; in @);",
  "#[cfg(a)] @;",
  "/* a */ @ /* b */;",
];
const SCRIPT_PLACES = [
  "const a = @;",
  "@;",
  "a\n@",
  "@\n(b)",
  "@ / 2 / 3;",
  "-@ ** 2;",
  "@.b;",
  "@ = 1;",
  "@++;",
  "new @();",
  "a ?? @;",
  "return@;",
  "f = () => @;",
  "f({ @ });",
  "`${@}`;",
  "<A b={@}>{@}</A>;",
  "/* @__PURE__ */ @;",
];

const RULES: [ending: string, pattern: string, template: string, matches: string[]][] = [
  ["rs", "$x:expr.u()", "$x?", ["a.u()", "a\n    .u()", "a.u().u()", "f(a.u()).u()", "a /* c */ .u()", "a.u( )"]],
  ["rs", "$x:expr.u()", "$x.v", ["a.u()", "a\n    .u()", "1.u()"]],
  ["rs", "$x:expr.u()", '$x.v("$$")', ["a.u()"]],
  ["rs", "$x:expr.u.u", "$x.u.v", ["a.u.u.u"]],
  ["rs", "$a:expr + $b:expr", "$a - $b", ["a + b + c", "a+-b", "a\n    + b", "a + /* c */ b"]],
  ["rs", "$a:expr + $b:expr", "$a << $b", ["a + b", "a as u8 + b"]],
  ["rs", "f(f($x:expr))", "g(f($x))", ["f(f(f(a)))", "f(f(a,))"]],
  ["rs", "x", "y", ["x"]],
  ["rs", "x", "1.", ["x"]],
  ["rs", "x", "S { a: 1 }", ["x"]],
  ["rs", "(x)", "y", ["(x)"]],
  ["tsx", "R.use($x:any)", "use($x)", ["R.use()", "R.use(R.use(1))", "R\n  .use(1)"]],
  ["tsx", "$x:expr.u", "$x?.u", ["a.u"]],
  ["tsx", "$x:expr.u", "$x.u()", ["a.u", "a?.b.u"]],
  ["tsx", "x", "y", ["x"]],
  ["tsx", "x", "[1]", ["x"]],
  ["tsx", "x", "{}", ["x"]],
  ["tsx", "x", "/a/", ["x"]],
  ["tsx", "x", "1", ["x"]],
  ["tsx", "(x)", "y", ["(x)"]],
];

test.each(RULES)("in .%s files, the command replaces `%s` by `%s` as the library does", (ending, text, to, matches) => {
  const [dialect, places, head] =
    ending === "rs" ? [rust, RUST_PLACES, "fn main() {"] : [typescript, SCRIPT_PLACES, "function main() {"];
  const files = places
    .flatMap((place) => matches.map((match) => `${head}\n${place.replace(/@(?!_)/g, match)}\n}\n`))
    .map((source, index) => ({ name: `all/${index}.${ending}`, source }));
  for (const { name, source } of files) write(name, source);
  shell(`tokentree search '${text}' --replace '${to}' --write all`);
  const replaced = ({ name, source }: (typeof files)[number]) => {
    try {
      return String(pattern(text, { dialect }).replace(dialect.lex(source, { name }), to));
    } catch (error) {
      if (error instanceof TokenError) return source;
      throw error;
    }
  };
  expect(files.map(({ name }) => read(name))).toEqual(files.map(replaced));
  expect(files.filter(({ name, source }) => read(name) !== source).length).toBeGreaterThan(files.length / 2);
});
