import type { RowReader } from "../../lexer";
import { startsPath } from "../rust";
import type { Item } from "./nodes";

const QUALIFIERS = new Set(["async", "auto", "const", "default", "extern", "gen", "safe", "unsafe"]);
const QUALIFIED = new Set([...QUALIFIERS, "fn", "impl", "mod", "static", "trait", "type"]);

/**
 * Steps over qualifiers such as `unsafe`, and gives the keyword that it stops at: `undefined` at a macro call, and
 * `null` where no item begins.
 */
export function findKeyword(reader: RowReader): Item["keyword"] | null {
  while (QUALIFIERS.has(reader.word())) {
    const width = reader.word() === "extern" && reader.isLiteral(1) ? 2 : 1;
    // In `const default: u8` the second word is the name.
    if (!QUALIFIED.has(reader.word(width)) || reader.operator(width + 1) === ":") break;
    reader.skip(width);
  }
  const word = reader.word();
  switch (word) {
    case "const":
    case "enum":
    case "extern":
    case "fn":
    case "impl":
    case "macro":
    case "mod":
    case "static":
    case "struct":
    case "trait":
    case "type":
    case "use":
      return word;
  }
  // These two are keywords only where a name follows.
  if (word === "union" && reader.isIdent(1)) return word;
  if (word === "macro_rules" && reader.isPunct("!", 1) && reader.isIdent(2)) return word;
  return isMacroCall(reader) ? undefined : null;
}

function isMacroCall(reader: RowReader): boolean {
  if (!startsPath(reader)) return false;
  let ahead = reader.isPunct("::") ? 2 : 0;
  while (reader.isIdent(ahead) && reader.isPunct("::", ahead + 1)) ahead += 3;
  return reader.isIdent(ahead) && reader.isPunct("!", ahead + 1) && reader.isGroup(undefined, ahead + 2);
}
