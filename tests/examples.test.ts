import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expand } from "tokentree/expand";
import macros from "../examples/macros";
import { failureOf } from "./expand/support";
import { exportsOf, inScratchFolder, ROOT, runProgram, runRust, testWithRustc, typeErrors } from "./support/compilers";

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

  test("compute constants for TypeScript too", async () => {
    const { code } = await expand("constants! { pub const A: [u8; _] = table::squares(3); }", {
      ...macros,
      name: "a.ts",
    });
    expect([...(exportsOf(code).A as number[])]).toEqual([0, 1, 4]);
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
