import { ConstEnv } from "tokentree/consts";
import { css, sql } from "tokentree/dialects";

test.each([sql, css])("tokens of $name are refused, whatever they say", (dialect) => {
  const env = new ConstEnv();
  const message = `must be text, or tokens of Rust or TypeScript, but these are tokens of ${dialect.name}`;
  for (const text of ["const A: u8 = 1;", "SELECT 1", ""]) {
    expect(() => env.process(dialect.lex(text))).toThrow(message);
    expect(() => env.evaluate(dialect.lex(text))).toThrow(TypeError);
  }
});
