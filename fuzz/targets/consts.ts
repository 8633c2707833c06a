import assert from "node:assert/strict";
import fc from "fast-check";
import { lex, quote, TokenError, type TokenStream } from "tokentree";
import { ConstEnv, fn, objectType, param } from "tokentree/consts";
import * as typescript from "tokentree/typescript";
import { mutated, soup } from "../support/text";

const Text = objectType<{ text: string }>("Text")
  .method("get", [], (self) => self.text)
  .methodMut("push", [param.string], (self, tail) => Object.assign(self, { text: self.text + tail }))
  .seal();

const env = new ConstEnv({
  text: { new: fn([param.string], (text) => Text.newInstance({ text })) },
  id: fn([param.any], (value) => value),
  all: fn([param.rest(param.array(param.i8))], (...rows) => rows),
  range: fn([param.u8], (length) => Uint8Array.from({ length }, (_, index) => index)),
  code: fn([], () => quote`f(1) // note`),
  nothing: fn([], () => {}),
  fail: fn([], () => assert.fail("as it should")),
});

const oneOf = (text: string): fc.Arbitrary<string> => fc.constantFrom(...text.split(" "));
const list = (item: fc.Arbitrary<string>): fc.Arbitrary<string> => fc.array(item, { maxLength: 3 }).map(String);

function spelled(parts: TemplateStringsArray, ...holes: fc.Arbitrary<string>[]): fc.Arbitrary<string> {
  return fc.tuple(...holes).map((values) => String.raw({ raw: parts }, ...values));
}

const name = oneOf("a b N r#type __proto__");
const { expression, type } = fc.letrec<{ expression: string; type: string }>((tie) => ({
  expression: fc.oneof(
    { maxDepth: 3 },
    oneOf(`0 1 2 255 256 1u8 1n 0.1 1e39 -0.0 18446744073709551616 true 'c' "" "s" b"ab" c"z" b'x' _`),
    oneOf(`a b N range(2) range(60) code() nothing() fail() text::new("t")`),
    spelled`[${list(tie("expression"))}]`,
    spelled`[${tie("expression")}; ${oneOf("0 2 40 N")}]`,
    spelled`${oneOf("id all range text::new")}(${list(tie("expression"))})`,
    spelled`${oneOf("- & ")}(${tie("expression")})${oneOf('  .get() .push("x")')}`,
  ),
  type: fc.oneof(
    { maxDepth: 3 },
    oneOf("u8 i8 u64 usize f32 f64 bool char &str T Option<u8>"),
    fc.constant("T"),
    spelled`[${tie("type")}; ${oneOf("_ _ 2 N a m::N")}]`,
    spelled`&[${tie("type")}]`,
  ),
}));

const statement = fc.oneof(
  spelled`let ${name} = ${expression};`,
  spelled`${fc.constantFrom("", "pub ", "/// d\n", "/** d */ #[deprecated] ")}const ${name}: ${type} = ${expression};`,
  fc.constant("const N: usize = _;"),
);

const PIECES = [
  ...'let mut const pub (crate) : :: ; , . = - & _ [] () {} [ ] ( ) < > ! # a N u8 str 0 1.5 \'a "s" `t` id'.split(" "),
  ...[" ", "\n", "/// d\n", "//! d\n", "// c\n", "#[doc]", "#[deprecated()]", "#[cfg(a)]"],
];
const SAMPLES = [
  'let mut a = text::new("a"); a.push("b").push("c");\n/// d\npub(crate) const A: &\'static str = a.get();',
  'const N: usize = _; #[deprecated(note = "n")] const T: [[f32; N]; _] = [[1, -0.5], range(2), code()];',
  "/** d */ pub const B: &[&[i8]] = &all([1; 3], []); let c: number[] = [B]; const C: [T, U] = id(c);",
];

const program = fc.oneof(
  { weight: 3, arbitrary: fc.array(statement, { minLength: 1, maxLength: 3 }).map((lines) => lines.join("\n")) },
  { weight: 2, arbitrary: mutated(SAMPLES, PIECES) },
  { weight: 1, arbitrary: soup(PIECES) },
);

const LEXERS = { rust: lex, typescript: typescript.lex };
const language = fc.constantFrom("rust", "typescript");

/** A program gives a `TokenError` that points into it, or output that lexes back to the same tokens. */
export default fc.property(program, language, language, (text, dialect, target) => {
  let output: TokenStream;
  try {
    const input = LEXERS[dialect](text);
    output = env.process(input, { target });
    env.evaluate(input);
  } catch (error) {
    if (!(error instanceof TokenError)) throw error;
    assert.equal(error.span.source.text, text);
    return;
  }
  assert.ok(LEXERS[target](String(output)).equals(output));
});
