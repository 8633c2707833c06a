import { d, decode, type SchemaLike, type Syntax, syntax } from "tokentree/decode";
import { errorOf } from "../support/errors";
import { faults, places } from "./support";

const Input = d.struct(
  {
    text: d.string,
    table: d.map(d.array(d.u8), d.u8),
    shape: d.variants({ Dot: d.unit, Line: d.struct({ points: d.array(d.string) }) }, { name: "Shape" }),
  },
  { name: "Input" },
);
const VALUE = { text: "hi", table: new Map([[[1], 1]]), shape: { variant: "Line", value: { points: ["a"] } } };

const SAMPLES = {
  jsony: `{ "text": "hi", "table": [([1], 1)], "shape": Line { "points": ["a"] } }`,
  rusty: `Input { text = "hi", table = { [1] => 1 }, shape = Shape::Line { points: ["a"] } }`,
  rustyStrict: `Input { text: "hi", table: [([1], 1)], shape: Shape::Line { points: ["a"] } }`,
  rustyMeta: `text("hi"), table([1] => 1), shape(Line(points = ["a"])),`,
  assignments: `text = "hi", table = { [1] = 1 }, shape = Line { points = ["a"] }`,
  anythingGoes: `"text" => "hi", table([([1], 1)]), shape: Shape::Line(points("a"))`,
};

test.each(Object.entries(SAMPLES))("%s gives the same value", (name, text) => {
  expect(decode(text, Input, { syntax: syntax[name as keyof typeof syntax] })).toEqual(VALUE);
  expect(decode(text, Input)).toEqual(VALUE);
});

const Struct = d.struct({ a: d.flag }, { name: "S" });
const Table = d.map(d.u8, d.flag);
const Enum = d.enum(["V"], { name: "E" });
const [STRUCT, TABLE] = [{ a: true }, new Map([[1, true]])];

/** For each flag, an input that needs it. The last column lists what else that input needs. */
const FORMS: Record<keyof Syntax, [string, SchemaLike, unknown, (keyof Syntax)[]?]> = {
  structColon: ["S { a: true }", Struct, STRUCT],
  structEquals: ["S { a = true }", Struct, STRUCT],
  structArrow: ["S { a => true }", Struct, STRUCT],
  structCall: ["S { a(true) }", Struct, STRUCT],
  structPairs: [`[("a", true)]`, Struct, STRUCT],
  structQuotedKeys: [`S { "a": true }`, Struct, STRUCT, ["structColon"]],
  structBareKeys: ["S { a }", Struct, STRUCT],
  mapColon: ["{ 1: true }", Table, TABLE],
  mapEquals: ["{ 1 = true }", Table, TABLE],
  mapArrow: ["{ 1 => true }", Table, TABLE],
  mapCall: ["{ 1(true) }", Table, TABLE],
  mapPairs: ["[(1, true)]", Table, TABLE],
  mapQuotedKeys: [`{ "1": true }`, Table, TABLE, ["mapColon"]],
  mapBareKeys: ["{ 1 }", Table, TABLE],
  bareStructs: ["{}", Struct, { a: false }],
  bareVariants: ["V", Enum, "V"],
  bareOptions: ["1", d.option(d.u8), 1],
  quotedVariants: [`"V"`, Enum, "V"],
  bareRoot: ["1, 2", d.array(d.u8), [1, 2]],
};
const FLAGS = Object.keys(FORMS) as (keyof Syntax)[];

function only(...on: (keyof Syntax)[]): Syntax {
  return { ...syntax.anythingGoes, ...Object.fromEntries(FLAGS.map((flag) => [flag, on.includes(flag)])) };
}

test.each(FLAGS)("%s alone allows its form, and all other flags together do not", (flag) => {
  const [text, schema, value, needs = []] = FORMS[flag];
  expect(decode(text, schema, { syntax: only(flag, ...needs) })).toEqual(value);
  expect(faults(text, schema, { syntax: { ...syntax.anythingGoes, [flag]: false } })).toHaveLength(1);
});

test.each([
  ["anythingGoes", FLAGS.join(" ")],
  ["assignments", "structEquals mapEquals bareStructs bareVariants bareOptions bareRoot"],
  [
    "jsony",
    "structColon structQuotedKeys mapColon mapPairs mapQuotedKeys bareStructs bareVariants bareOptions quotedVariants",
  ],
  ["rusty", "structColon structEquals mapColon mapEquals mapArrow mapPairs bareOptions quotedVariants"],
  ["rustyStrict", "structColon mapPairs"],
  [
    "rustyMeta",
    "structEquals structCall structBareKeys mapEquals mapArrow mapCall mapBareKeys " +
      "bareStructs bareVariants bareOptions quotedVariants bareRoot",
  ],
] as const)("%s accepts its forms and refuses all others", (name, accepted) => {
  const options = { syntax: syntax[name] };
  for (const flag of FLAGS) {
    const [text, schema, value] = FORMS[flag];
    if (accepted.split(" ").includes(flag)) expect(decode(text, schema, options)).toEqual(value);
    else expect(faults(text, schema, options)).not.toEqual([]);
  }
});

test.each<[keyof typeof syntax, string, SchemaLike, string, string]>([
  ["rusty", "S { a => true }", Struct, "=>", "expected `:` or `=`, found `=>`"],
  ["rustyMeta", "a: true", Struct, ":", "expected `=` or `(…)`, found `:`"],
  ["assignments", "a", Struct, "a", "expected `=` after `a`"],
  ["assignments", "a(true)", Struct, "(true)", "expected `=`, found `(true)`"],
  ["assignments", `"a" = true`, Struct, `"a"`, 'expected a field name without quotes, found `"a"`'],
  ["assignments", "[(1, true)]", Table, "[(1, true)]", "expected `{ key = value }`, found `[(1, true)]`"],
  ["rustyStrict", "{ 1: true }", Table, "{ 1: true }", "expected `[(key, value)]`, found `{ 1: true }`"],
  ["rusty", "{ a: true }", Struct, "{ a: true }", "expected `S {…}`, found `{ a: true }`"],
  ["rusty", "V", Enum, "V", 'expected `E::V` or `"V"`, found `V`'],
  ["assignments", `"V"`, Enum, `"V"`, 'expected `E::V` or `V`, found `"V"`'],
  ["rustyStrict", "1", d.option(d.u8), "1", "expected `Some(…)` or `None`, found `1`"],
])("%s names the forms that are on, given %s", (name, text, schema, place, message) => {
  expect(faults(text, schema, { syntax: syntax[name] })).toEqual([[place, message]]);
});

test("a value in a form that is off is still checked", () => {
  const { diagnostics } = errorOf(() => decode("a: 1", Struct, { syntax: syntax.assignments }));
  expect(diagnostics.map(({ code }) => code)).toEqual(["disabled-form", "unexpected-token"]);
});

test("a variant's parentheses double as a struct's only where calls are on", () => {
  const Shape = d.variants({ D: Struct });
  expect(decode("E::D(S { a: true })", Shape, { syntax: syntax.rustyStrict }).value).toEqual(STRUCT);
  expect(places("E::D(a: true)", Shape, { syntax: syntax.rustyStrict })).toEqual(["a: true"]);
});

test("a call's parentheses double as a list's or a struct's", () => {
  const text = "with(sugar, milk)";
  expect(decode(text, d.struct({ with: d.array(d.string) })).with).toEqual(["sugar", "milk"]);
  const Extras = d.struct({ sugar: d.flag, milk: d.flag, lemon: d.flag });
  expect(decode(text, d.struct({ with: Extras })).with).toEqual({ sugar: true, milk: true, lemon: false });
});

test("a string key may be quoted, and a default needs no `Some`, in every syntax", () => {
  expect([...decode(`"a b" = 1`, d.map(d.string, d.u8), { syntax: syntax.assignments })]).toEqual([["a b", 1]]);
  expect(decode("1", d.withDefault(d.u8, 0), { syntax: syntax.rustyStrict })).toBe(1);
});

test("separators need no space before a sign", () => {
  expect([...decode("a=-1, b:-2, c=>-3", d.map(d.string, d.i8)).values()]).toEqual([-1, -2, -3]);
});
