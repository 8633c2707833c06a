import { PunctKind } from "../../lexer";
import { shown } from "../../source";
import type { DialectSpec, StringSpec } from "./spec";
import { specFault } from "./spec-shape";
import { closerOf, DEFAULT_STRINGS, innerOpenerOf, interpolationsOf } from "./string-form";

/** The characters that are Puncts unless a spec says otherwise. */
export const ALL_PUNCTUATION = /* @__PURE__ */ Object.values(PunctKind).join("");

function refuseAny(path: string, characters: string | undefined, isWrong: (one: string) => boolean, why: string): void {
  const wrong = [...(characters ?? "")].find(isWrong);
  if (wrong !== undefined) throw specFault(path, `has ${shown(wrong)}, which ${why}`);
}

/** Whoever writes `0-9` among characters means ten digits, and would silently get two and a dash. */
function refuseRange(path: string, characters: string | readonly string[] | undefined): void {
  const range = typeof characters === "string" ? /[a-z]-[a-z]|[A-Z]-[A-Z]|\d-\d/.exec(characters)?.[0] : undefined;
  if (range)
    throw specFault(path, `has ${shown(range)}, but takes no ranges; list each character, with any \`-\` last`);
}

/** The field that each symbol and each opener of a comment or a string comes from. */
function openersOf({ comments = [], strings, symbols }: DialectSpec): Map<string, string> {
  const openers = new Map<string, string>();
  const add = (open: string, path: string): void => {
    if (/^\s|[\n\r]/.test(open)) throw specFault(path, "cannot start with white space or hold a line break");
    const other = openers.get(open);
    if (other !== undefined) throw specFault(path, `opens with ${shown(open)}, as \`${other}\` does`);
    openers.set(open, path);
  };
  comments.forEach((comment, index) => add(typeof comment === "string" ? comment : comment.open, `comments[${index}]`));
  (strings ?? DEFAULT_STRINGS).forEach(({ open }, index) => add(open, `strings[${index}]`));
  symbols?.forEach((symbol, index) => add(symbol, `symbols[${index}]`));
  return openers;
}

function checkString(string: StringSpec, path: string): void {
  const { escapes = "backslash", kind = "Str" } = string;
  const close = closerOf(string);
  if (close === "") throw specFault(`${path}.close`, "is needed, as `open` has no quote");
  if (escapes === "backslash" && close.startsWith("\\")) throw specFault(`${path}.close`, "would be read as an escape");
  if (typeof escapes !== "function" && (string.backslash !== undefined || string.spell !== undefined)) {
    const field = string.backslash !== undefined ? "backslash" : "spell";
    throw specFault(`${path}.${field}`, "needs `escapes` to be a function");
  }
  if (string.nested) checkNesting(string, `${path}.nested`);
  const interpolations = interpolationsOf(string);
  if (interpolations.length > 0 && kind !== "Str") throw specFault(`${path}.interpolation`, "needs the kind `Str`");
  for (const [open, end] of interpolations) {
    if (open.startsWith(close)) throw specFault(`${path}.interpolation`, "would be read as the string's end");
    if (/^[\s([{]/.test(end)) throw specFault(`${path}.interpolation`, `cannot be closed by ${shown(end)}`);
  }
}

function checkNesting(string: StringSpec, path: string): void {
  if (innerOpenerOf(string).startsWith(closerOf(string)))
    throw specFault(path, "needs a closer that differs from the opener");
  if (string.escapes === "doubled") throw specFault(path, "would make a doubled closer mean two things");
  if (interpolationsOf(string).length > 0) throw specFault(path, "goes with no `interpolation`");
}

function checkSymbols({ symbols = [], splits = [], punctuation = ALL_PUNCTUATION }: DialectSpec): void {
  symbols.forEach((symbol, index) => {
    const path = `symbols[${index}]`;
    const isInWords = (one: string): boolean => /[\p{L}\p{ID_Start}\d_]/u.test(one);
    refuseAny(path, symbol, isInWords, "belongs to words; use a rule of the kind `Ident`");
    refuseAny(path, symbol, (one) => /[\s\p{Cc}\p{Cs}]/u.test(one), "cannot be part of a symbol");
    if (![...symbol].every((one) => ALL_PUNCTUATION.includes(one))) return;
    throw specFault(path, "is made of Puncts; list it in `operators` if it has several");
  });
  splits.forEach((split, index) => {
    if (split.length > 1 || !punctuation.includes(split)) throw specFault(`splits[${index}]`, "must be one Punct");
  });
}

function checkWords({ words = {} }: DialectSpec, openers: ReadonlyMap<string, string>): void {
  for (const field of ["start", "rest", "lead"] as const) {
    const path = `words.${field}`;
    refuseRange(path, words[field]);
    refuseAny(path, words[field], (one) => /[\s\0]/.test(one), "cannot be part of a word");
    refuseAny(path, words[field], (one) => "()[]{}".includes(one), "is a bracket");
    if (field === "rest") continue;
    refuseAny(path, words[field], (one) => /\d/.test(one), "starts a number; use a rule for such words");
    const opening = [...(words[field] ?? "")].find((one) => openers.has(one));
    if (opening) throw specFault(path, `has ${shown(opening)}, which opens \`${openers.get(opening)}\``);
  }
}

function checkOperators(spec: DialectSpec, openers: ReadonlyMap<string, string>): void {
  const { operators = [], operatorRuns, punctuation = ALL_PUNCTUATION } = spec;
  const isNoPunct = (one: string): boolean => !punctuation.includes(one);
  refuseAny("punctuation", punctuation, (one) => !ALL_PUNCTUATION.includes(one), "is no `PunctKind`");
  refuseAny("operatorRuns.characters", operatorRuns?.characters, isNoPunct, "is no punctuation");
  const marks = [...openers.keys()];
  operators.forEach((operator, index) => {
    const path = `operators[${index}]`;
    refuseAny(path, operator, isNoPunct, "is no punctuation");
    const open = marks.find((mark) => operator.includes(mark));
    if (open !== undefined) throw specFault(path, `has ${shown(open)}, which opens \`${openers.get(open)}\``);
  });
}

/** Throws a `RangeError` that names a field which cannot hold together with the rest of the spec. */
export function checkConsistency(spec: DialectSpec): void {
  const openers = openersOf(spec);
  spec.comments?.forEach((comment, index) => {
    if (typeof comment === "string" || !comment.nested || comment.open !== comment.close) return;
    throw specFault(`comments[${index}].nested`, "needs a closer that differs from the opener");
  });
  spec.strings?.forEach((string, index) => checkString(string, `strings[${index}]`));
  checkSymbols(spec);
  checkWords(spec, openers);
  checkOperators(spec, openers);
  refuseAny("spaces", spec.spaces, (one) => /\S/.test(one), "is no white space");
  refuseAny("lineBreaks", spec.lineBreaks, (one) => !/[\n\r\v\f\u2028\u2029]/.test(one), "cannot end a line");
  if (!/^[!-',/:-@\\^-`|~]?$/.test(spec.numbers?.separator ?? "")) {
    throw specFault("numbers.separator", "must be one ASCII mark that has no other part in a number, and no bracket");
  }
  spec.rules?.forEach(({ first, kind, value, fault }, index) => {
    refuseRange(`rules[${index}].first`, first);
    if (fault !== undefined && (kind ?? value)) throw specFault(`rules[${index}].fault`, "goes with no kind or value");
    if (kind === "Comment" && value) throw specFault(`rules[${index}].value`, "cannot be read from a comment");
  });
}
