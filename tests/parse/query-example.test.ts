import fc from "fast-check";
import type { TokenError } from "tokentree";
import { completions, parseQueries } from "../../examples/query/parser";
import { run } from "../../examples/query/run";
import { runProgram } from "../support/compilers";
import { errorOf } from "../support/errors";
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
  ["len(upper(`order`))", 1],
  ["NOT a IN [02134] And TRUE", true],
  ["a<-1", false],
  ["1" + " + 1".repeat(20_000), 20_001],
])("expression %# has its value", (text, value) => {
  expect(rows(`select ${text} as v from t`)).toEqual([{ v: value }]);
});

test.each([
  ["select a b from t", "expected `from`", "b"],
  ["select a, from t", "expected an expression", "from"],
  ["select a as from t", "expected a name, found the keyword `from`", "from"],
  ["select (a +) from t", "unexpected `)`, expected an expression", ")"],
  ["select 1 < a <= 3 from t", "`<=` cannot be chained with `<`", "<="],
  ["select 9007199254740993 from t", "this integer is too large to be held exactly", "9007199254740993"],
  ["select constructor from t", "unknown column `constructor`", "constructor"],
  [`select a + "s" from t`, `expected a number, found "s"`, "+"],
  [`select ${"-".repeat(100_000)}1 from t`, "recursion limit reached: the input is nested too deeply", "-"],
])("fault %# is reported at its place", (text, message, underlined) => {
  expect(faultOf(() => rows(text))).toEqual([message, underlined]);
});

test("every faulty part of every query is reported", () => {
  const text = "select a +, f(1 2, *) from t where a < order by , b limit x; selec; select a b from t";
  const { diagnostics } = errorOf(() => parseQueries(text));
  expect(diagnostics.map(({ span, message }) => `${span.text}: ${message}`)).toEqual([
    ",: expected an expression",
    "2: expected `,`",
    "*: expected an expression",
    "order: expected an expression",
    ",: expected an expression",
    "x: expected integer literal",
    "selec: expected `select`",
    "b: expected `from`",
  ]);
});

test.each([
  ["sel", "select"],
  ["select a from t ", "where order limit ;"],
  ["select + from t order ", "by"],
  ["select a from t where f([1, ", "not - name number string literal parentheses square brackets true false null"],
  ["select 1 < 2 ", "or and + - * / % ^ as , from"],
])("%j can go on with: %s", (text, expected) => {
  expect(completions(text, text.length).join(" ")).toBe(expected);
});

test("the example lists completions", () => {
  expect(runProgram("examples/query/main.ts", "select a from t order |").stdout).toBe("by\n");
});

test("a token is offered exactly where the parser would not refuse it", () => {
  const words = "select as from where order by asc desc limit or and not in true null == < <= + - * ^ , ;".split(" ");
  const others = { name: "a", number: "1.5", "string literal": '"s"', parentheses: "(", "square brackets": "[" };
  const candidates = [...words.map((word) => [word, word]), ...Object.entries(others)] as [string, string][];
  /** Whether the last token of an unfinished text is a fault. */
  const refuses = (before: string, last: string) => {
    const open = [...`${before}${last}`.matchAll(/[([]/g)].map(([mark]) => (mark === "(" ? ")" : "]"));
    try {
      parseQueries(`${before}${last} ${open.reverse().join("")}`);
      return false;
    } catch (error) {
      return (error as TokenError).diagnostics.some(({ span }) => span.start === before.length);
    }
  };
  const property = fc.property(fc.array(fc.nat(), { minLength: 25, maxLength: 25 }), (choices) => {
    let text = "";
    for (const choice of choices) {
      const offered = completions(text, text.length);
      const accepted = candidates.filter(([, written]) => !refuses(text, written));
      expect(accepted.map(([name]) => name).sort()).toEqual(
        offered.filter((name) => candidates.some(([known]) => known === name)).sort(),
      );
      if (accepted.length === 0) return;
      text += `${accepted[choice % accepted.length]![1]} `;
    }
  });
  fc.assert(property, { seed: 12, numRuns: 30 });
});
