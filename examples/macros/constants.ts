import { ConstEnv, fn, param } from "tokentree/consts";
import type { Macro } from "tokentree/expand";

const env = new ConstEnv({
  table: { squares: fn([param.u8], (count) => Array.from({ length: count }, (_, index) => index ** 2)) },
  text: { upper: fn([param.string], (text) => text.toUpperCase()) },
});

/** `constants! { … }` leaves only its constants, already computed. */
export const constants: Macro = (input, { dialect }) => env.process(input, { target: dialect });
