import type { RowReader } from "../../../lexer";

/** Keywords that can begin neither a path, nor an expression or a type unless a rule knows them. */
const RESERVED = new Set(
  `abstract as become box break const continue do else enum extern false final fn for if impl in let loop macro match
   mod move mut override priv pub ref return static struct trait true type typeof unsafe unsized use virtual where
   while yield`.split(/\s+/),
);
const TYPE_KEYWORDS = new Set(["extern", "fn", "for", "impl", "unsafe"]);
const PRIMITIVE = /^(?:[iu](?:8|16|32|64|128|size)|f(?:16|32|64|128)|bool|char)$/;
const FUNCTION_TRAIT = /^(?:Async)?Fn(?:Mut|Once)?$/;

/** Whether a path can start here. */
export function startsPath(reader: RowReader): boolean {
  return reader.isIdent() ? !RESERVED.has(reader.word()) : reader.isPunct("::") || opensAngles(reader);
}

function opensAngles(reader: RowReader): boolean {
  return reader.isPunct("<") && !reader.isPunct("<=") && !reader.isPunct("<<=");
}

/** Whether a type can start here. */
export function startsType(reader: RowReader): boolean {
  if (reader.isGroup()) return reader.isGroup("Parenthesis") || reader.isGroup("Bracket");
  return startsPath(reader) || TYPE_KEYWORDS.has(reader.word()) || ["&", "&&", "*", "!"].includes(reader.operator());
}

function startsBound(reader: RowReader): boolean {
  if (reader.isIdent()) return startsPath(reader) || ["for", "use", "const"].includes(reader.word());
  if (reader.isGroup()) return !reader.isGroup("Brace");
  return reader.isLifetime() || reader.isPunct("::") || ["?", "~", "!"].includes(reader.operator());
}

/** A path. Generic arguments need `::` before them in an expression, and may have it in a type. */
export function skipPath(reader: RowReader, context: "expression" | "type"): boolean {
  if (!reader.isPunct("<")) reader.eatPunct("::");
  else if (!reader.angles()) return false;
  else if (!reader.eatPunct("::")) return reader.fail("`::`");
  do {
    if (!reader.isIdent()) return reader.fail("identifier");
    reader.skip();
    // A primitive has no arguments, so in `n as u32 << 2` the angles are a shift.
    const bare = context === "type" && opensAngles(reader) && !PRIMITIVE.test(reader.word(-1));
    if ((bare || (reader.isPunct("::") && reader.isPunct("<", 2) && reader.skip(2))) && !reader.angles()) {
      return false;
    }
  } while (reader.eatPunct("::"));
  return true;
}

/** The `!(…)` that makes a path a macro call. */
export function eatMacroArguments(reader: RowReader): boolean {
  return reader.isPunct("!") && reader.isGroup(undefined, 1) && reader.skip(2);
}

/** Steps over a type. */
export function skipType(reader: RowReader): boolean {
  return skipSum(reader, false);
}

/** What follows the colon in `T: Clone + 'a`, which may be nothing. */
export function skipBounds(reader: RowReader): boolean {
  return !startsBound(reader) || skipSum(reader, true);
}

function skipSum(reader: RowReader, isBound: boolean): boolean {
  if (!skipTerm(reader, isBound)) return false;
  while (reader.eatOperator("+") && startsBound(reader)) {
    if (!skipTerm(reader, true)) return false;
  }
  return true;
}

/** A type or bound with no `+`, as after `as`. Each turn of the loop takes a prefix, or a part that ends in `->`. */
export function skipTerm(reader: RowReader, isBound = false): boolean {
  for (;;) {
    if (isBound) {
      if (reader.eatLifetime()) return true;
      if (reader.eatWord("use")) return reader.angles();
      if (eatBoundModifier(reader)) continue;
    }
    if (reader.eatPunct("&")) {
      reader.eatLifetime();
      reader.eatWord("mut");
    } else if (reader.eatPunct("*")) {
      if (!reader.eatWord("const") && !reader.eatWord("mut")) return reader.fail("`const` or `mut`");
    } else if (reader.eatWord("for")) {
      if (!reader.angles()) return false;
    } else if (reader.eatWord("impl") || reader.eatWord("dyn")) {
      isBound = true;
    } else if (reader.eatWord("extern")) {
      if (reader.isLiteral()) reader.skip();
    } else if (reader.eatWord("unsafe")) {
      reader.eatAngles();
    } else {
      if (reader.eatGroup("Parenthesis") || reader.eatGroup("Bracket") || reader.eatPunct("!")) return true;
      if (!reader.eatWord("fn")) {
        if (!startsPath(reader)) return reader.fail(isBound ? "trait or lifetime" : "type");
        if (!skipPath(reader, "type")) return false;
        if (eatMacroArguments(reader) || !takesParameters(reader, isBound)) return true;
      }
      if (!reader.eatGroup("Parenthesis")) return reader.fail("parentheses");
      if (!reader.eatPunct("->")) return true;
      isBound = false;
    }
  }
}

function eatBoundModifier(reader: RowReader): boolean {
  if (reader.isGroup("Bracket") && reader.isIdent(1)) return reader.skip();
  if (reader.eatPunct("?") || reader.eatPunct("~") || reader.eatPunct("!")) return true;
  return reader.eatWord("const") || reader.eatWord("async");
}

/** Whether the parentheses after a path belong to it, as in `Fn(A) -> B`, and not to whatever follows the type. */
function takesParameters(reader: RowReader, isBound: boolean): boolean {
  return reader.isGroup("Parenthesis") && (isBound || FUNCTION_TRAIT.test(reader.word(-1)));
}
