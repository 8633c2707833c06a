import { startsPath } from "../grammar/rust-type";
import type { Scanner } from "../grammar/scanner";
import type { Item } from "./nodes";

const QUALIFIERS = new Set(["async", "auto", "const", "default", "extern", "gen", "safe", "unsafe"]);
const QUALIFIED = new Set([...QUALIFIERS, "fn", "impl", "mod", "static", "trait", "type"]);

/**
 * Steps over qualifiers such as `unsafe`, and gives the keyword that it stops at: `undefined` at a macro call, and
 * `null` where no item begins.
 * @internal
 */
export function findKeyword(scanner: Scanner): Item["keyword"] | null {
  while (QUALIFIERS.has(scanner.word())) {
    const width = scanner.word() === "extern" && scanner.isLiteral(1) ? 2 : 1;
    // In `const default: u8` the second word is the name.
    if (!QUALIFIED.has(scanner.word(width)) || scanner.operator(width + 1) === ":") break;
    scanner.skip(width);
  }
  const word = scanner.word();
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
  if (word === "union" && scanner.isIdent(1)) return word;
  if (word === "macro_rules" && scanner.isPunct("!", 1) && scanner.isIdent(2)) return word;
  return isMacroCall(scanner) ? undefined : null;
}

function isMacroCall(scanner: Scanner): boolean {
  if (!startsPath(scanner)) return false;
  let ahead = scanner.isPunct("::") ? 2 : 0;
  while (scanner.isIdent(ahead) && scanner.isPunct("::", ahead + 1)) ahead += 3;
  return scanner.isIdent(ahead) && scanner.isPunct("!", ahead + 1) && scanner.isGroup(undefined, ahead + 2);
}
