import * as consts from "tokentree/consts";
import { ConstEnv, fn, type Namespace, objectType, param } from "tokentree/consts";
import { errorOf } from "../support/errors";
import { env, Text } from "./env";

const one = fn([], () => 1);

test("the exports", () => {
  expect(Object.keys(consts).sort()).toEqual(["ConstEnv", "fn", "objectType", "param"]);
});

describe("paths", () => {
  test("nest to any depth", () => {
    let paths: Namespace = { one };
    for (let depth = 0; depth < 20_000; depth++) paths = { a: paths };
    expect(new ConstEnv(paths).evaluate(`const X: u8 = ${"a::".repeat(20_000)}one();`)).toEqual({ X: 1 });
  });

  test("may share a namespace, use keywords, and start with `::`", () => {
    const shared = { type: one };
    const program = "const X: [u8; _] = [a::type(), ::b::r#type(), crate::a::type(), gen()];";
    expect(new ConstEnv({ a: shared, b: shared, crate: { a: shared }, gen: one }).evaluate(program).X).toEqual([
      1, 1, 1, 1,
    ]);
  });

  test("are read once", () => {
    const paths: Record<string, typeof one> = {};
    const early = new ConstEnv(paths);
    paths.late = one;
    expect(errorOf(() => early.evaluate("late();")).message).toContain("unknown function `late`");
  });

  test.each(["", "_", "1st", "a b", "a-b", "a::b", "$a", "r#self"])("cannot be named %j", (name) => {
    expect(() => new ConstEnv({ outer: { [name]: one } })).toThrow(/in `outer`: it is not an identifier/);
    expect(() => objectType("T").method(name, [], () => 1)).toThrow(RangeError);
    expect(() => objectType(name)).toThrow(RangeError);
  });

  test("cannot be given twice under two spellings", () => {
    expect(() => new ConstEnv({ m: { a: one, "r#a": one } })).toThrow("`m::a` is registered twice");
    expect(() => new ConstEnv({ "\u00e9": one, "e\u0301": one })).toThrow("registered twice");
  });

  test.each([() => 1, 1, null, [one], new Map()])("cannot hold %p", (value) => {
    expect(() => new ConstEnv({ m: { f: value as never } })).toThrow(/^`m::f` must be made by `fn`/);
  });

  test("reach nothing inherited, and may use the names that objects inherit", () => {
    const inherited = Object.create({ one }) as Namespace;
    expect(errorOf(() => new ConstEnv(inherited).evaluate("one();")).message).toContain("unknown function");
    const own = new ConstEnv({ ["__proto__"]: { constructor: one } });
    const values = own.evaluate("const __proto__: [u8; _] = [__proto__::constructor()];");
    expect(Object.entries(values)).toEqual([["__proto__", [1]]]);
    expect(Object.getPrototypeOf(values)).toBe(Object.prototype);
  });
});

test("a bad parameter list or callback is refused", () => {
  expect(() => fn([param.rest(param.u8), param.u8] as never, () => 1)).toThrow("only be the last");
  expect(() => param.array(param.rest(param.u8) as never)).toThrow("only be the last");
  expect(() => fn(["u8"] as never, () => 1)).toThrow("must come from `param`");
  expect(() => fn(param.u8 as never, () => 1)).toThrow("as an array");
  expect(() => fn([], undefined as never)).toThrow("must be a function");
  expect(() => param.object(objectType("T") as never)).toThrow("`seal()`");
});

test("a bad input or target is misuse", () => {
  expect(() => env.process(1 as never)).toThrow(TypeError);
  expect(() => env.process("", { target: "constructor" as never })).toThrow(RangeError);
});

describe("object types", () => {
  test("refuse a duplicate method", () => {
    const builder = objectType("T").method("a", [], () => 1);
    expect(() => builder.methodMut("a", [], () => 1)).toThrow("`T` already has a method `a`");
  });

  test("cannot be changed once sealed", () => {
    const builder = objectType("T");
    const sealed = builder.seal();
    expect(() => builder.method("a", [], () => 1)).toThrow("`T` is sealed");
    expect(() => builder.methodMut("a", [], () => 1)).toThrow("`T` is sealed");
    expect(builder.seal()).toBe(sealed);
    expect(Object.isFrozen(sealed)).toBe(true);
  });

  test("make instances that show their type and state", () => {
    const state = { text: "a" };
    expect(Text.newInstance(state).state).toBe(state);
    expect(Text.newInstance(state).type).toBe(Text);
    expect(() => Text.newInstance("a" as never)).toThrow(TypeError);
  });
});
