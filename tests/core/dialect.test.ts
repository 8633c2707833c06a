import { execFileSync } from "node:child_process";
import { type Group, ident, lex, quote, rust, Span, TokenError, TokenStream } from "tokentree";
import * as ts from "tokentree/typescript";
import { ROOT } from "../support/compilers";

const { typescript } = ts;

test("a stream tells its dialect, however it was made", () => {
  const script = ts.lex("f(a)");
  const ofRust = [
    lex("a"),
    quote`a`,
    new TokenStream(),
    new TokenStream([ident("a")]),
    new TokenError("a").toCompileError(),
    quote`${script}`,
  ];
  const ofTypeScript = [
    script,
    script.slice(1),
    script.slice(2),
    (script.tokens[1] as Group).stream,
    lex("a").concat(script),
    ts.value(1),
  ];
  for (const stream of ofRust) expect(stream.dialect).toBe(rust);
  for (const stream of ofTypeScript) expect(stream.dialect).toBe(typescript);
});

test.each([
  [rust, "rust", "r#if = 1"],
  [typescript, "typescript", "if = 1n"],
])(
  "the members of dialect %# work without `this`",
  ({ name, lex, lexTolerant, quote, quoteSpanned, ident }, expected, text) => {
    expect(name).toBe(expected);
    expect(String(quote`${ident("if")} = ${1n}`)).toBe(text);
    const { span } = lex("here");
    expect(quoteSpanned(span)`a`.tokens[0]!.span).toBe(span);
    expect(ident("a").span).toBe(Span.none);
    expect(lexTolerant("(").diagnostics.map(({ code }) => code)).toEqual(["unclosed-delimiter"]);
  },
);

test("the TypeScript dialect takes the option `jsx`", () => {
  expect(String(typescript.lex("<a>it's</a>", { jsx: true }).tokens[3])).toBe("it's");
});

test("ranges of several host files that are lexed in turns share one source for each file", () => {
  const hosts = ["a b", "c d", "e f"];
  const [first, second] = [0, 2].map((start) => hosts.map((text) => lex(text, { start, end: start + 1 }).span.source));
  first!.forEach((source, index) => expect(second![index]).toBe(source));
});

test("a host file's text is not kept once its streams are dropped", () => {
  const program = `
    const source = new WeakRef(require("tokentree").lex("a ".repeat(1e5), { start: 2, end: 3 }).span.source);
    setTimeout(() => (gc(), console.log(source.deref() === undefined)));
  `;
  expect(execFileSync(process.execPath, ["--expose-gc", "-e", program], { cwd: ROOT, encoding: "utf8" })).toBe(
    "true\n",
  );
});
