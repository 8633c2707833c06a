import { type Grammar, type RowReader, StandIn } from "../../../grammar";
import { skipAttributesAndVisibility, skipMeta, skipVisibility } from "./attribute";
import { expressions, skipExpression, startsExpression, structFields } from "./expression";
import { functionParameters, namedFields, skipItem, variants } from "./item";
import { skipNonOperand } from "./macros";
import { eatLifetime, skipPath, startsPath } from "./path";
import { patterns, skipAlternative, skipPattern, startsPattern } from "./pattern";
import { block, items, matchArms, skipStatement } from "./statement";
import { skipType, startsType, types } from "./type";

/** Steps over an expression that can stand anywhere. That excludes `let`, which is one only in a condition. */
function skipOperand(reader: RowReader): boolean {
  return reader.peek() === "let" ? reader.fail("expression") : skipExpression(reader);
}

/** Common starts of an item or a statement, which can continue nothing that ends in braces. */
const NEVER_AFTER_OPERAND: ReadonlySet<string> = new Set(["#", "pub", "fn", "impl", "let"]);

/** Rust's syntax, in all editions at once. */
export const GRAMMAR: Grammar = {
  expression: { starts: startsExpression, skip: skipExpression },
  type: { starts: startsType, skip: skipType },
  pattern: { starts: startsPattern, skip: skipPattern },
  sequence: skipOperand,
  operand: skipOperand,
  others: {
    item: skipItem,
    lifetime: (reader) => eatLifetime(reader) || reader.fail("lifetime"),
    meta: skipMeta,
    pat_param: skipAlternative,
    path: (reader) => (startsPath(reader) && !reader.isPunct("<") ? skipPath(reader, "type") : reader.fail("path")),
    stmt: skipStatement,
    vis: skipVisibility,
  },
  file: items,
  statementRuns: [items, block],
  separatesStatements: (before, after) => before === ";" || (before === "{" && NEVER_AFTER_OPERAND.has(after)),
  guesses: [block, expressions, types, patterns, matchArms, structFields, namedFields, functionParameters, variants],
  nothing: "()",
  helpForStatements: "put the statements in braces",
  modifiers: skipAttributesAndVisibility,
  qualifiers: new Set(["async", "auto", "const", "default", "extern", StandIn.Quoted, "mut", "ref", "safe", "unsafe"]),
  attributeMark: "#",
  impliesSemicolon: () => false,
  impliedTokens: [],
  continuesLine: () => false,
  needsOneLine: () => false,
  skipNonOperand,
  annotationTarget: () => undefined,
  markup: undefined,
  macros: {
    definers: ["macro", "macro_rules"],
    quoting: ["stringify", "quote", "quote_spanned", "parse_quote", "parse_quote_spanned"],
    builtInVariables: ["crate"],
    deriveTag: undefined,
    areBindings: false,
  },
};
