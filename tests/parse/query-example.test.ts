import { parseQueries } from "../../examples/query/parser";
import { run } from "../../examples/query/run";
import { runProgram } from "../support/compilers";
import { faultOf } from "./support";

const rows = (text: string) => run(parseQueries(text)[0]!, { t: [{ a: 2, order: "x" }] });

test("the example runs its sample", () => {
  const { stdout, status } = runProgram("examples/query/main.ts");
  expect([status, stdout]).toEqual([
    0,
    `{"name":"Uranus","volume":6309}\n{"name":"Venus","volume":86}\n{"name":"Mars","volume":15}\n`,
  ]);
});

test.each([
  ["1 + a * 3", 7],
  ["(1 + a) * 3", 9],
  ["10 - 3 - a", 5],
  ["a ^ 3 ^ 2", 512],
  ["-a ^ 2", -4],
  ["a ^ -1 * 4", 2],
  ["a >= 2 and a > 1", true],
  ["a < -1", false],
  ["true or false and false", true],
  ["not a == 1 and not false", true],
  ["a + 1 in [1, 3,]", true],
  ["len(upper(r#order))", 1],
  ["1" + " + 1".repeat(20_000), 20_001],
])("expression %# has its value", (text, value) => {
  expect(rows(`select ${text} as v from t`)).toEqual([{ v: value }]);
});

test.each([
  ["select a b from t", "expected `from`", "b"],
  ["select a, from t", "expected a name, found the keyword `from`", "from"],
  ["select (a +) from t", "unexpected end of input, expected an expression", ")"],
  ["select 1 < a <= 3 from t", "comparisons cannot be chained", "<="],
  ["select 1px from t", "literals take no suffix", "1px"],
  ["select constructor from t", "unknown column `constructor`", "constructor"],
  [`select a + "s" from t`, `expected a number, found "s"`, "+"],
  [`select ${"-".repeat(100_000)}1 from t`, "recursion limit reached: the input is nested too deeply", "-"],
])("fault %# is reported at its place", (text, message, underlined) => {
  expect(faultOf(() => rows(text))).toEqual([message, underlined]);
});
