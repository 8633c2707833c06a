import { lex, Span, TokenError } from "tokentree";

const lines = (...texts: string[]) => texts.join("\n");
const at = (text: string, index: number) => lex(text, { name: "a.rs" }).tokens.at(index)!;

test("an error takes a span, a token or a stream", () => {
  const stream = lex("x y");
  const places = [stream, stream.tokens[1], stream.tokens[0]!.span, undefined];
  expect(places.map((place) => new TokenError("no", place).message)).toEqual([
    "<input>:1:1: no",
    "<input>:1:3: no",
    "<input>:1:1: no",
    "no",
  ]);
  expect(new TokenError("no").diagnostics).toEqual([
    { code: "custom", message: "no", span: Span.none, labels: [], help: undefined },
  ]);
  expect(new TokenError("no", stream.tokens).span.text).toBe("x y");
  expect(new TokenError("no").stack).toMatch(/^TokenError: no\n/);
});

test("combine makes a new error with both", () => {
  const [first, second] = [new TokenError("one", at("a\nb", 0)), new TokenError("two", at("a\nb", 1), { cause: 5 })];
  expect(first.combine(second)).toMatchObject({ message: "a.rs:1:1: one\na.rs:2:1: two", span: first.span, cause: 5 });
  expect(first.diagnostics).toHaveLength(1);
});

test("errors can be combined in a long loop", () => {
  const all = Array.from({ length: 20_000 }, (_, index) => new TokenError(`${index}`)).reduce((a, b) => a.combine(b));
  expect(all.message.split("\n").every((line, index) => line === `${index}`)).toBe(true);
  expect(all.diagnostics).toHaveLength(20_000);
});

test("toCompileError gives an invocation at each span", () => {
  const stream = new TokenError('say "no"', at("a b", 1)).combine(new TokenError("two")).toCompileError();
  expect(String(stream)).toBe('::core::compile_error! { "say \\"no\\"" }\n::core::compile_error! { "two" }');
  expect(stream.tokens[0]!.span.text).toBe("b");
});

describe("render", () => {
  test("draws the frame, with labels and help", () => {
    const { tokens } = lex(`key = 1,${"\n".repeat(9)}  key = 2`, { name: "a.rs" });
    const options = { labels: [{ span: tokens[0]!.span, message: "first here" }], help: "remove one" };
    expect(new TokenError("duplicate", tokens[4], options).render()).toBe(
      lines(
        "error: duplicate",
        "  --> a.rs:10:3",
        "   |",
        " 1 | key = 1,",
        "   | --- first here",
        "...",
        "10 |   key = 2",
        "   |   ^^^",
        "   = help: remove one",
      ),
    );
  });

  test("lines carets up under tabs, wide and combining characters", () => {
    const [, , , source, carets] = new TokenError("no", at('\t"名👩‍👩‍👧e\u0301" 前x', -1)).render().split("\n");
    expect([source, carets]).toEqual(['1 |     "名👩‍👩‍👧e\u0301" 前x', `  | ${" ".repeat(12)}^^^`]);
  });

  test("follows a span across lines, and leaves out the middle of a long one", () => {
    expect(new TokenError("no", at("f {\r\n  a\r\n  b\r\n  c\r\n} g", 1)).render()).toBe(
      lines("error: no", " --> a.rs:1:3", "  |", "1 | f {", "  |   ^", "2 |   a", "  |   ^", "...", "5 | } g", "  | ^"),
    );
  });

  test("cuts a long line around the span", () => {
    const [, , , source, carets] = new TokenError("no", at(`${"a ".repeat(5000)}HERE${" b".repeat(5000)}`, 5000))
      .render()
      .split("\n");
    expect(source).toMatch(/^1 \| \.\.\.[a ]+HERE[b ]+\.\.\.$/);
    expect(source!.length).toBeLessThan(140);
    expect(carets!.indexOf("^^^^")).toBe(source!.indexOf("HERE"));
  });

  test("lets no control character through", () => {
    const token = lex('"\x1b[2J\x9b\u202e" x', { name: "\x07.rs" }).tokens[1]!;
    const error = new TokenError("bad\x1b\n", token, { help: "\r", labels: [{ span: token.span, message: "\b" }] });
    expect(error.render().replaceAll("\n", "") + error.message).not.toMatch(/[\p{Cc}\u202e]/u);
  });

  test("shows a label in another file under its own name, and colour only on request", () => {
    const error = new TokenError("no", at("a", 0), {
      labels: [{ span: lex("b", { name: "b.rs" }).span, message: "see" }],
    });
    expect(error.render()).toContain(" ::: b.rs:1:1\n");
    expect(error.render({ color: true })).toContain("\x1b[1;31m^\x1b[0m");
  });
});
