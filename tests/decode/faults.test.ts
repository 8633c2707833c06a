import { Group, ident, lex, quote, Span, type TokenStream, TokenStream as Stream } from "tokentree";
import { d, decode, type Schema } from "tokentree/decode";
import { errorOf } from "../support/errors";
import { faults, places } from "./support";

const Db = d.struct({ host: d.string, port: d.u16 });

test("one run reports every fault, in the order of the text", () => {
  const Args = d.struct({ db: Db, sizes: d.array(d.u8), kind: d.enum(["A"]) });
  expect(places(`kind = B, db = { port = "x" }, extra = 1, sizes = [1, 256, y], kind = A`, Args)).toEqual([
    "B",
    `{ port = "x" }`,
    `"x"`,
    "extra",
    "256",
    "y",
    "kind",
  ]);
});

test.each([
  ["hots = a, port = 1", ["hots"]],
  ["host = a port = 1", ["port"]],
  ["host = 1 port = x", ["1", "port", "x"]],
  ["host = a; port = 1", [";"]],
  ["host a, port = 1", ["a"]],
  ["host = , port = 1", [","]],
  ["host = a,, port = 1", [","]],
  ["host = port = 1", ["="]],
  ["host = a, port = 1 + 2", ["+"]],
  ["host = a, port = Map<K, V>", ["Map<K, V>"]],
  ["host = a, port = |x, y| x", ["|x, y| x"]],
  ["ty = Map<K, V>, host = a, port = 1", ["ty"]],
  ["/// Where.\nhost = a, port = 1", ["/// Where."]],
  ["1 + 2", ["1"]],
  ["5", ["5"]],
])("`%s` brings no knock-on faults", (text, expected) => {
  expect(places(text, Db)).toEqual(expected);
});

test("a value that is cut off points at the end", () => {
  expect(faults("{ host = a, port = }", Db)).toEqual([["}", "unexpected `}`, expected u16"]]);
});

test("`span` is where the faults of an empty input point, and no others", () => {
  const { span } = lex("route!()");
  expect(places("", Db, { span })).toEqual(["route!()", "route!()"]);
  expect(places(new Stream(), d.u8, { span })).toEqual(["route!()"]);
  expect(places("host = a", Db, { span })).toEqual(["host = a"]);
});

test("a fault renders under its tokens", () => {
  const Plant = d.struct({ kind: d.enum(["Coal", "Fission", "Hydroelectric"]) });
  expect(errorOf(() => decode(lex("kind = Fusion,", { name: "plant.rs" }), Plant)).render()).toContain(
    " --> plant.rs:1:8\n  |\n1 | kind = Fusion,\n  |        ^^^^^^",
  );
});

test("messages stay short and on one line", () => {
  const long = "x".repeat(10_000);
  const text = `${long} = 1, host = [${"1,\n".repeat(5000)}], port = "\x1b\n${long}"`;
  const { message } = errorOf(() => decode(text, Db));
  expect(message.split("\n")).toHaveLength(3);
  expect(message.length).toBeLessThan(400);
  expect(message).not.toContain("\x1b");
});

describe("unions", () => {
  const Circle = d.struct({ radius: d.u8 });
  const Box = d.struct({ width: d.u8, height: d.u8 });

  test("the first member that takes the whole value wins", () => {
    const Item = d.union(d.u8, d.u64, d.string, d.variants({ B: d.u8 }));
    expect(decode("[1, 256, B, B(1)]", d.array(Item))).toEqual([1, 256n, "B", { variant: "B", value: 1 }]);
    expect(decode("1, 2", d.union(d.u8, d.array(d.u8)))).toEqual([1, 2]);
  });

  test("the member that got furthest is reported", () => {
    for (const Shape of [d.union(Circle, Box), d.union(Box, Circle)]) {
      expect(places("{ width = 1, height = x }", Shape)).toEqual(["x"]);
      expect(faults("{ width = 1 }", Shape)).toEqual([["{ width = 1 }", "missing field `height`"]]);
      const built = quote`{ width = 1, height = ${ident("x")} }`;
      expect(faults(built, Shape)).toEqual([["", "expected u8, found `x`"]]);
    }
    expect(faults("300", d.union(d.bool, d.u8))).toEqual([["300", "`300` is out of range for u8"]]);
  });

  test("members that fail alike are all named", () => {
    expect(faults("'c'", d.union(d.u8, d.bool, Box))).toEqual([
      ["'c'", "expected one of u8, bool, `{…}`, found `'c'`"],
    ]);
  });

  test("a union is optional if a member is", () => {
    expect(decode("", d.struct({ a: d.union(d.u8, d.flag) }))).toEqual({ a: false });
  });

  test.each([40, 500])("nested %i deep, the innermost value is read once", (depth) => {
    let reads = 0;
    const leaf = d.parsed((input) => (reads++, input.parse("leaf")));
    const Tree: Schema<unknown> = d.lazy(() =>
      d.union(d.struct({ child: Tree, left: d.u8 }), d.struct({ child: Tree, right: d.u8 }), d.tuple(leaf)),
    );
    const nested = (inner: string) => `${"{ child = ".repeat(depth)}(${inner})${", right = 1 }".repeat(depth)}`;
    decode(nested("leaf"), Tree);
    expect(reads).toBe(1);
    expect(places(nested("twig"), Tree)).toEqual(["twig"]);
  });

  test("a schema that is built anew at each level cannot hang", () => {
    const text = `${"{ a = ".repeat(40)}1${", c }".repeat(40)}`;
    const over = (inner: () => Schema<unknown>) =>
      d.union(d.struct({ a: inner(), b: d.flag }), d.struct({ a: inner(), c: d.flag }), d.u8);
    const tied = (): Schema<unknown> => over(() => d.lazy(tied));
    const unfolding = (): Schema<unknown> => over(() => d.lazy(() => unfolding()));
    expect(decode(text, tied())).toMatchObject({ c: true });
    expect(errorOf(() => decode(text, unfolding())).diagnostics[0]!.code).toBe("recursion-limit");
  });
});

describe("built streams", () => {
  function wrapped(delimiter: "Bracket" | "None", depth: number, inner: TokenStream): TokenStream {
    for (let level = 0; level < depth; level++) inner = new Stream([new Group(delimiter, inner)]);
    return inner;
  }

  test("None groups are seen through, however many", () => {
    const none = (text: string) => wrapped("None", 20_000, lex(text));
    expect(decode(new Stream([...none("host"), ...lex("= a,"), ...none("port = 1")]), Db)).toEqual({
      host: "a",
      port: 1,
    });
    expect(faults(none("x"), d.u8)).toEqual([["x", "expected u8, found `x`"]]);
  });

  test("too much nesting is a TokenError", () => {
    const Nest: Schema<unknown> = d.lazy(() => d.union(d.u8, d.array(Nest)));
    const Loop: Schema<unknown> = d.lazy(() => d.union(Loop, d.u8));
    const deep = wrapped("Bracket", 20_000, lex("1"));
    for (const action of [() => decode(deep, Nest), () => decode(deep, d.any), () => decode("1", Loop)]) {
      expect(errorOf(action).diagnostics[0]!.code).toBe("recursion-limit");
    }
    expect(faults(deep, d.u8)).toEqual([["", "expected u8, found `[…]`"]]);
  });

  test("faults without a location keep the order of the tokens", () => {
    const { diagnostics } = errorOf(() => decode(quote`[a, ${lex("b")}, c]`, d.array(d.u8)));
    expect(diagnostics.map(({ message }) => message.at(-2))).toEqual(["a", "b", "c"]);
    expect(diagnostics[0]!.span).toBe(Span.none);
  });
});

test("very many faults are all kept", () => {
  expect(errorOf(() => decode(`[${"x, ".repeat(150_000)}]`, d.union(d.array(d.u8), d.bool))).diagnostics).toHaveLength(
    150_000,
  );
});
