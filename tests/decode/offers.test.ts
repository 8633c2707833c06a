import { d, decode, type SchemaLike, syntax } from "tokentree/decode";
import { z } from "zod";
import { faults } from "./support";

// Each row has a wrong input, the message, and the input as the message says to write it.

const Point = d.struct({ x: d.u8 }, { name: "Point" });
const after = (payload: SchemaLike) => d.struct({ wait: d.variants({ After: payload }) });
const PARENTHESES = "expected `(…)` after variant `After`";
const EITHER = "expected `(…)` or `{…}` after variant `After`";

test.each<[keyof typeof syntax, SchemaLike, string, string, string[]]>([
  ["assignments", after(d.u32), "wait = After", PARENTHESES, ["wait = After(1)"]],
  ["assignments", after(d.array(d.u8)), "wait = After", PARENTHESES, ["wait = After([1])"]],
  ["assignments", after(z.number()), "wait = After", PARENTHESES, ["wait = After(1)"]],
  ["assignments", after(Point), "wait = After", EITHER, ["wait = After({ x = 1 })", "wait = After { x = 1 }"]],
  ["assignments", after(z.object({ x: z.number() })), "wait = After", EITHER, ["wait = After { x = 1 }"]],
  [
    "assignments",
    after(d.union(d.u8, d.spanned(d.lazy(() => Point)))),
    "wait = After",
    EITHER,
    ["wait = After { x = 1 }"],
  ],
  ["rustyStrict", after(d.map(d.u8, d.u8)), "A { wait: W::After }", PARENTHESES, ["A { wait: W::After([(1, 2)]) }"]],
  ["rustyStrict", d.enum(["On"], { name: "Mode" }), "1", "expected `Mode::On`, found `1`", ["Mode::On"]],
  ["rustyStrict", d.option(d.u8), "x", "expected `Some(…)` or `None`, found `x`", ["Some(1)", "None"]],
  ["rustyStrict", Point, "[(x, 1)]", "expected `Point { key: value }`, found `[(x, 1)]`", ["Point { x: 1 }"]],
])("%s offers only what works: %#", (name, schema, wrong, message, mended) => {
  const options = { syntax: syntax[name] };
  expect(faults(wrong, schema, options).map(([, text]) => text)).toEqual([message]);
  for (const text of mended) expect(() => decode(text, schema, options)).not.toThrow();
});
