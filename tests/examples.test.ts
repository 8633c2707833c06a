import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { lex } from "tokentree";
import { expand } from "tokentree/expand";
import macros from "../examples/macros";
import { typesOf } from "../examples/serde/types";
import { failureOf } from "./expand/support";
import { exportsOf, inScratchFolder, ROOT, runProgram, runRust, testWithRustc, typeErrors } from "./support/compilers";
import { errorOf } from "./support/errors";

const read = (path: string) => readFileSync(join(ROOT, "examples", path), "utf8");

function runOn(program: string, name: string, text: string) {
  return inScratchFolder((folder) => {
    writeFileSync(join(folder, name), text);
    return runProgram(`examples/${program}`, join(folder, name));
  });
}

describe("npm start", () => {
  test("shows an expansion and a fault in a screenful", () => {
    const { stdout, status } = runProgram("examples/start.ts");
    expect(stdout).toContain('            Self::Green => "green",\n');
    expect(stdout).toContain("error: expected string literal\n --> wrong.rs:1:28");
    expect([status, stdout.split("\n").length < 40]).toEqual([0, true]);
  });

  test("takes a file with just the macro's input, and fails on a fault", () => {
    expect(runOn("start.ts", "a.txt", 'Size: "extra large"').stdout).toContain("pub enum Size {\n    ExtraLarge,\n}");
    expect(runOn("start.ts", "a.rs", 'string_enum!(A: "b", "B");')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("a.rs:1:22"),
    });
  });
});

describe("the macros", () => {
  testWithRustc.each([
    ["colors.rs", "green\n"],
    [
      "memoize.rs",
      "2880067194370816120\ndescribing 1\ndescribing 'a'\n<1><1>('a')\nwidening a\nwidening a\n[11, 11, 12]\n",
    ],
    ["grid.rs", "North: Fission, since 1968 is on line\npower line: [0, 1, 4, 9] MW\n"],
  ])("make a program of %s", async (name, output) => {
    expect(runRust((await expand(read(`macros/input/${name}`), { ...macros, name })).code)).toBe(output);
  });

  test("show a wrong variant at its line and column", async () => {
    const error = await failureOf(read("macros/input/grid.rs").replace("Fission", "Fusion"), {
      ...macros,
      name: "grid.rs",
    });
    expect(error.message).toBe(
      "grid.rs:8:16: unknown variant `Fusion`, expected one of `Coal`, `Fission`, `Hydroelectric`",
    );
  });

  testWithRustc("make a variant of any string", async () => {
    const text = `string_enum!(Self: "self", "0 unlimited", "+", ""); fn main() { print!("{:?}", [Self_::Self_, Self_::_0Unlimited, Self_::U2b, Self_::Empty].map(Self_::as_str)); }`;
    expect(runRust((await expand(text, { ...macros, name: "a.rs" })).code)).toBe('["self", "0 unlimited", "+", ""]');
  });

  test.each([
    ["struct A;", "A"],
    ["fn f(a: u8) {}", "fn f(a: u8)"],
    ["async fn f() -> u8 { 1 }", "async"],
    ["fn f(&mut self) -> u8 { 1 }", "&mut self"],
    ["fn f(a: &mut u8) -> u8 { 1 }", "&mut u8"],
  ])("refuse to memoize `%s`", async (item, place) => {
    expect((await failureOf(`#[memoize] ${item}`, { ...macros, name: "a.rs" })).span.text).toBe(place);
  });

  test("compute constants for TypeScript too", async () => {
    const { code } = await expand("constants! { pub const A: [u8; _] = table::squares(3); }", {
      ...macros,
      name: "a.ts",
    });
    expect([...(exportsOf(code).A as number[])]).toEqual([0, 1, 4]);
  });
});

describe("serde types as TypeScript", () => {
  test("accept the JSON that serde writes, and no other", () => {
    const types = String(typesOf(lex(read("serde/shop.rs"))));
    const program = `${types}
      const order: Order = { orderId: 1, giftNote: null, "line-items": [["tea", 2]], type: "not_paid", discounts: { a: [1, 2] } };
      const states: Status[] = [{ paid: true }, { shipped_to: { city: "Oslo" } }];
      const page: Page<Order> = { entries: [order, null], next: null };
      // @ts-expect-error
      const renamed: Status = "NotPaid";
      // @ts-expect-error
      order.onChange;
      // @ts-expect-error
      let underived: Internal;
    `;
    expect(typeErrors({ "shop.ts": program })).toEqual([]);
    expect(types).toContain('  /** Shown on the parcel. */\n  "giftNote": string | null;');
  });

  test.each([
    ['#[serde(tag = "t")] enum A {}', 'tag = "t"'],
    ["struct A { #[serde(flatten)] b: B }", "flatten"],
    ["struct A(Box<dyn B>);", "dyn B"],
  ])("refuse `%s`", (item, place) => {
    expect(errorOf(() => typesOf(lex(`#[derive(Serialize)] ${item}`))).span.text).toBe(place);
  });
});

describe("the DSL in a host file", () => {
  test("becomes TypeScript that compiles and works", () => {
    const { stdout } = runProgram("examples/host/main.ts");
    expect(typeErrors({ "shapes.ts": stdout })).toEqual([]);
    const isUser = exportsOf(stdout).isUser as (data: unknown) => boolean;
    expect([{ name: "A", role: "guest" }, { name: "A", role: "root" }, null].map(isUser)).toEqual([true, false, false]);
  });

  test("has its faults at the host's line and column", () => {
    const { stderr } = runOn("host/main.ts", "host.ts", read("host/input/shapes.ts").replace("y: number", "y: numbr"));
    expect(stderr).toMatch(/^error: expected one of: `number`, `string`, string literal\n.*host.ts:3:30\n/);
  });

  test("has them there after escapes too", () => {
    const { stderr } = runOn("host/main.ts", "host.ts", String.raw`shape("A {\n\tb: \"c\" | d }");`);
    expect(stderr).toMatch(/^error: expected string literal\n.*host.ts:1:26\n/);
  });
});
