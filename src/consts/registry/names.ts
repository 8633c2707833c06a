import { identName, spellWord } from "../../languages/rust";
import { printable } from "../../source";

/** The name under which the lexer will deliver `written`. `what` says whose name it is, for the error. */
export function checkedName(written: string, what: () => string): string {
  if (typeof written !== "string") throw new TypeError(`the name of ${what()} must be a string`);
  if (written !== "_" && spellWord(written, false) !== undefined) return identName(written);
  const advice = written.includes("::") ? "; nest objects to make a path" : "";
  throw new RangeError(`\`${printable(written)}\` cannot name ${what()}: it is not an identifier${advice}`);
}
