import { lex, quote, TokenError, type TokenStream } from "tokentree";
import { expand, type ExpandOptions } from "tokentree/expand";
import { failureOf } from "./support";

const bug = new Error("boom");
const OPTIONS: ExpandOptions = {
  macros: {
    id: (input) => input,
    refuse: (input) => Promise.reject(new TokenError("no", input)),
    placeless: () => Promise.reject(new TokenError("somewhere")),
    indirect: () => quote`placeless!()`,
    crash: () => {
      throw bug;
    },
    text: () => "a + b" as never,
    forever: () => quote`forever!() forever!()`,
    double: (input) => quote`double!(${input} ${input})`,
  },
  attributes: { keep: (_, item) => item },
  derives: { Plain: () => [] },
};
const faultsOf = async (text: string) =>
  (await failureOf(text, OPTIONS)).diagnostics.map(({ code, span }) => `${code} at ${span.text}`);

test("the faults of all invocations come as one error, in order", async () => {
  expect(await faultsOf("refuse!(a); id!(refuse!(b), placeless!()); indirect!(); crash!(); text!()")).toEqual([
    ...["custom at a", "custom at b", "custom at placeless!()", "custom at indirect!()"],
    ...["macro-failed at crash!()", "macro-failed at text!()"],
  ]);
});

test("another exception is kept as the cause", async () => {
  expect(await failureOf("crash!()", OPTIONS)).toMatchObject({
    message: "<input>:1:1: the macro `crash` failed: boom",
    cause: bug,
  });
  expect((await failureOf("text!()", OPTIONS)).message).toContain("must return tokens");
});

test.each([
  ["fn f() { #[keep] let a = 1; }", "misplaced-attribute at #[keep]"],
  ["#[derive(Plain)] fn f() {}", "misplaced-attribute at #[derive(Plain)]"],
  ["#[keep = 1] fn f() {}", "malformed-attribute at = 1"],
  ["#[keep]", "misplaced-attribute at #[keep]"],
  ["let x = id!(a(); 1);", "misplaced-expansion at id!(a(); 1)"],
  ["match x { _ => id!() }", "misplaced-expansion at id!()"],
  ["id!(", "unclosed-delimiter at ("],
])("%j is refused", async (text, fault) => {
  expect(await faultsOf(text)).toEqual([fault]);
});

test("expansion that does not end is stopped, whether it grows wider or longer", async () => {
  expect(await faultsOf("forever!(); double!(a); refuse!(b)")).toEqual([
    "expansion-limit at forever!()",
    "expansion-limit at double!(a)",
    "custom at b",
  ]);
});

test("a fault in another text is labelled at its invocation", async () => {
  const { diagnostics } = await failureOf("m!()", { macros: { m: () => lex("(", { name: "other" }) } });
  expect([String(diagnostics[0]!.span), diagnostics[0]!.labels.at(-1)!.span.text]).toEqual(["other:1:1", "m!()"]);
});

test("128 steps are allowed", async () => {
  const nested = (depth: number) => `${"id!(".repeat(depth)}a${")".repeat(depth)}`;
  expect((await expand(nested(128), OPTIONS)).code).toBe("a");
  expect((await failureOf(nested(129), OPTIONS)).message).toContain("128 steps");
});

test("deep output needs no deep stack", async () => {
  const deep = () => Array.from({ length: 30_000 }).reduce<TokenStream>((inner) => quote`(${inner})`, quote`id!(a)`);
  expect((await expand("deep!()", { macros: { ...OPTIONS.macros, deep } })).code).toHaveLength(60_001);
});

test.each([
  [{ macros: { "a-b": () => [] } }, RangeError],
  [{ dialect: "go" }, RangeError],
  [{ macros: { a: 1 } }, TypeError],
  [{ macros: new Map() }, TypeError],
  [{ derives: { A: { attributes: ["a"] } } }, TypeError],
])("wrong options are misuse (%#)", async (options, kind) => {
  await expect(expand("", options as never)).rejects.toThrow(kind);
});
