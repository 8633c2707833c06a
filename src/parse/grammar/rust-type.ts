import type { Scanner } from "./scanner";

/** Keywords that can begin neither a path, nor an expression or a type unless a rule knows them. */
const RESERVED = new Set(
  `abstract as become box break const continue do else enum extern false final fn for if impl in let loop macro match
   mod move mut override priv pub ref return static struct trait true type typeof unsafe unsized use virtual where
   while yield`.split(/\s+/),
);
const TYPE_KEYWORDS = new Set(["extern", "fn", "for", "impl", "unsafe"]);
const PRIMITIVE = /^(?:[iu](?:8|16|32|64|128|size)|f(?:16|32|64|128)|bool|char)$/;
const FUNCTION_TRAIT = /^(?:Async)?Fn(?:Mut|Once)?$/;

/** @internal */
export function startsPath(scanner: Scanner): boolean {
  return scanner.isIdent() ? !RESERVED.has(scanner.word()) : scanner.isPunct("::") || opensAngles(scanner);
}

function opensAngles(scanner: Scanner): boolean {
  return scanner.isPunct("<") && !scanner.isPunct("<=") && !scanner.isPunct("<<=");
}

/** @internal */
export function startsType(scanner: Scanner): boolean {
  if (scanner.isGroup()) return scanner.isGroup("Parenthesis") || scanner.isGroup("Bracket");
  return startsPath(scanner) || TYPE_KEYWORDS.has(scanner.word()) || ["&", "&&", "*", "!"].includes(scanner.operator());
}

function startsBound(scanner: Scanner): boolean {
  if (scanner.isIdent()) return startsPath(scanner) || ["for", "use", "const"].includes(scanner.word());
  if (scanner.isGroup()) return !scanner.isGroup("Brace");
  return scanner.isLifetime() || scanner.isPunct("::") || ["?", "~", "!"].includes(scanner.operator());
}

/**
 * A path. Generic arguments need `::` before them in an expression, and may have it in a type.
 * @internal
 */
export function skipPath(scanner: Scanner, context: "expression" | "type"): boolean {
  if (!scanner.isPunct("<")) scanner.eatPunct("::");
  else if (!scanner.angles()) return false;
  else if (!scanner.eatPunct("::")) return scanner.fail("`::`");
  do {
    if (!scanner.isIdent()) return scanner.fail("identifier");
    scanner.skip();
    // A primitive has no arguments, so in `n as u32 << 2` the angles are a shift.
    const bare = context === "type" && opensAngles(scanner) && !PRIMITIVE.test(scanner.word(-1));
    if ((bare || (scanner.isPunct("::") && scanner.isPunct("<", 2) && scanner.skip(2))) && !scanner.angles()) {
      return false;
    }
  } while (scanner.eatPunct("::"));
  return true;
}

/**
 * The `!(…)` that makes a path a macro call.
 * @internal
 */
export function eatMacroArguments(scanner: Scanner): boolean {
  return scanner.isPunct("!") && scanner.isGroup(undefined, 1) && scanner.skip(2);
}

/** @internal */
export function skipType(scanner: Scanner): boolean {
  return skipSum(scanner, false);
}

/**
 * What follows the colon in `T: Clone + 'a`, which may be nothing.
 * @internal
 */
export function skipBounds(scanner: Scanner): boolean {
  return !startsBound(scanner) || skipSum(scanner, true);
}

function skipSum(scanner: Scanner, isBound: boolean): boolean {
  if (!skipTerm(scanner, isBound)) return false;
  while (scanner.eatOperator("+") && startsBound(scanner)) {
    if (!skipTerm(scanner, true)) return false;
  }
  return true;
}

/**
 * A type or bound with no `+`, as after `as`. Each turn of the loop takes a prefix, or a part that ends in `->`.
 * @internal
 */
export function skipTerm(scanner: Scanner, isBound = false): boolean {
  for (;;) {
    if (isBound) {
      if (scanner.eatLifetime()) return true;
      if (scanner.eatWord("use")) return scanner.angles();
      if (eatBoundModifier(scanner)) continue;
    }
    if (scanner.eatPunct("&")) {
      scanner.eatLifetime();
      scanner.eatWord("mut");
    } else if (scanner.eatPunct("*")) {
      if (!scanner.eatWord("const") && !scanner.eatWord("mut")) return scanner.fail("`const` or `mut`");
    } else if (scanner.eatWord("for")) {
      if (!scanner.angles()) return false;
    } else if (scanner.eatWord("impl") || scanner.eatWord("dyn")) {
      isBound = true;
    } else if (scanner.eatWord("extern")) {
      if (scanner.isLiteral()) scanner.skip();
    } else if (scanner.eatWord("unsafe")) {
      scanner.eatAngles();
    } else {
      if (scanner.eatGroup("Parenthesis") || scanner.eatGroup("Bracket") || scanner.eatPunct("!")) return true;
      if (!scanner.eatWord("fn")) {
        if (!startsPath(scanner)) return scanner.fail(isBound ? "trait or lifetime" : "type");
        if (!skipPath(scanner, "type")) return false;
        if (eatMacroArguments(scanner) || !takesParameters(scanner, isBound)) return true;
      }
      if (!scanner.eatGroup("Parenthesis")) return scanner.fail("parentheses");
      if (!scanner.eatPunct("->")) return true;
      isBound = false;
    }
  }
}

function eatBoundModifier(scanner: Scanner): boolean {
  if (scanner.isGroup("Bracket") && scanner.isIdent(1)) return scanner.skip();
  if (scanner.eatPunct("?") || scanner.eatPunct("~") || scanner.eatPunct("!")) return true;
  return scanner.eatWord("const") || scanner.eatWord("async");
}

/** Whether the parentheses after a path belong to it, as in `Fn(A) -> B`, and not to whatever follows the type. */
function takesParameters(scanner: Scanner, isBound: boolean): boolean {
  return scanner.isGroup("Parenthesis") && (isBound || FUNCTION_TRAIT.test(scanner.word(-1)));
}
