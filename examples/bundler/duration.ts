import { join, TokenError } from "tokentree";
import type { Macro } from "tokentree/expand";
import { parse, type ParseStream } from "tokentree/parse";
import { quote } from "tokentree/typescript";

const MILLISECONDS = { hours: 3_600_000, minutes: 60_000, seconds: 1000 };

function term(input: ParseStream) {
  const amount = input.next();
  const isAmount =
    amount.type === "Group" ? amount.delimiter === "Substitution" : amount.type === "Literal" && amount.kind === "Int";
  if (!isAmount) throw new TokenError("expected a whole number or `${…}`", amount);
  const next = input.lookahead();
  const [unit, factor] = Object.entries(MILLISECONDS).find(([name]) => next.peek(name)) ?? [];
  if (unit === undefined) throw next.error();
  input.parse(unit);
  return quote`${amount} * ${factor}`;
}

/** `` duration`1 hours, ${n} minutes` `` becomes arithmetic on milliseconds. */
export const duration: Macro = (tokens) =>
  quote`${join(
    parse(tokens, (input) => input.separated(term, ",")),
    " + ",
  )}`;
