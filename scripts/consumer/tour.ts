// A user's program that calls every entry point. It uses nothing of Node's, so that it also runs in a browser.
import { ident, lex, LitKind, quote, TokenError, TokenStream } from "tokentree";
import { ConstEnv, fn, param } from "tokentree/consts";
import { d, decode } from "tokentree/decode";
import { expand } from "tokentree/expand";
import { parse, token } from "tokentree/parse";
import * as typescript from "tokentree/typescript";

function answer(input: TokenStream): TokenStream {
  const [first] = input.tokens;
  if (first?.type !== "Literal" || first.kind !== LitKind.Str) throw new TokenError("expected a string", first?.span);
  return quote`fn ${ident(first.value, first.span)}() -> &'static str { ${first} }`;
}

function faultOf(action: () => unknown): string {
  try {
    action();
    return "no fault";
  } catch (error) {
    return error instanceof TokenError ? error.render() : `not a TokenError: ${String(error)}`;
  }
}

export async function tour() {
  const Plant = d.struct({ kind: d.enum(["Coal", "Fission"]), opened: d.u16 });
  const plant: { kind: "Coal" | "Fission"; opened: number } = decode("kind = Fission, opened = 0x7b0", Plant);
  const env = new ConstEnv({ squares: fn([param.u8], (count) => Array.from({ length: count }, (_, n) => n * n)) });
  const expanded = await expand(`answer!("yes");`, { name: "lib.rs", macros: { answer } });
  const utf8 = Uint8Array.of(0x22, 0xc3, 0xa9, 0x22);
  return {
    root: String(answer(lex(utf8))),
    typescript: String(typescript.quote`const names = [${lex(`r#"a"b"#`)}, ${typescript.lex("/[/]/g")}];`),
    parse: parse("struct Point { x: Map<K, V>, y: u8 }", token.item).fields?.map(({ type }) => String(type)),
    decode: plant,
    fault: faultOf(() => decode(lex("kind = Coal, opened = true", { name: "plant.rs" }), Plant)),
    consts: String(env.process("const SQUARES: [u8; _] = squares(4);")),
    expand: [expanded.code, expanded.map.sources[0], expanded.map.mappings.slice(0, 4)],
    sameClasses: typescript.lex("a") instanceof TokenStream,
  };
}
