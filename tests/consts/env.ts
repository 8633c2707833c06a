import { lex, quote } from "tokentree";
import { ConstEnv, fn, objectType, type ObjectType, param } from "tokentree/consts";

export const Text: ObjectType<{ text: string }> = objectType<{ text: string }>("Text")
  .method("get", [], (self) => self.text)
  .method("concat", [param.string], (self, tail) => self.text + tail)
  .method("upper", [], (self) => Text.newInstance({ text: self.text.toUpperCase() }))
  .methodMut("push", [param.string], (self, tail) => {
    self.text += tail;
  })
  .methodMut("append", [param.object(() => Text)], (self, other) => {
    self.text += other.text;
    return self;
  })
  .seal();

const Widget = objectType<{ text: string }>("Widget").seal();

/** What most tests run their programs in. */
export const env = new ConstEnv({
  string: {
    new: fn([param.string], (text) => Text.newInstance({ text })),
    concat: fn([param.string, param.string], (a, b) => a + b),
    join: fn([param.array(param.object(Text))], (parts) => parts.map(({ text }) => text).join("")),
  },
  other: fn([], () => Widget.newInstance({ text: "" })),
  sum: fn([param.u8, param.rest(param.u8)], (...terms) => terms.reduce((a, b) => a + b)),
  range: fn([param.u32], (length) => Array.from({ length }, (_, index) => index)),
  id: fn([param.any], (value) => value),
  code: fn([param.string], (text) => lex(text)),
  shift: fn([], () => quote`1 << 4`),
  nothing: fn([], () => {}),
});

/** A program's output as Rust. */
export const rust = (program: string): string => String(env.process(program));

/** A program's output as TypeScript. */
export const typescript = (program: string): string => String(env.process(program, { target: "typescript" }));
