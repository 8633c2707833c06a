import { printable } from "../../source";
import type { CommentSpec, DialectSpec, NumberSpec, OperatorRunSpec, RuleSpec, StringSpec, WordSpec } from "./spec";

// A spec may come from JavaScript or from a module that the command loads, where no compiler has checked it.

/** Throws unless the value at `path` in a spec has some shape. */
type ShapeCheck = (value: unknown, path: string) => void;

/** The error for a field of a spec. */
export function specFault(path: string, problem: string): RangeError {
  return new RangeError(`\`${printable(path)}\` ${problem}`);
}

function must(description: string, test: (value: unknown) => boolean): ShapeCheck {
  return (value, path) => {
    if (!test(value)) throw specFault(path, `must be ${description}`);
  };
}

const isText = (value: unknown): boolean => typeof value === "string" && value !== "";
// `instanceof` fails for a pattern from another realm, such as Jest's.
const isPattern = (value: unknown): boolean => Object.prototype.toString.call(value) === "[object RegExp]";
const isPair = (value: unknown): boolean => Array.isArray(value) && value.length === 2 && value.every(isText);

function oneOf(...choices: readonly unknown[]): ShapeCheck {
  const listed = choices.map((choice) => JSON.stringify(choice)).join(", ");
  return must(`one of ${listed}`, (value) => choices.includes(value));
}

function listOf(check: ShapeCheck): ShapeCheck {
  return (value, path) => {
    if (!Array.isArray(value)) throw specFault(path, "must be an array");
    for (let index = 0; index < value.length; index++) check(value[index], `${path}[${index}]`);
  };
}

function fields<Spec>(checks: Record<keyof Spec, ShapeCheck>, ...required: (keyof Spec)[]): ShapeCheck {
  return (value, path) => {
    if (typeof value !== "object" || value === null || Array.isArray(value)) throw specFault(path, "must be an object");
    const pathOf = (key: string): string => (path === "" ? key : `${path}.${key}`);
    const unknown = Object.keys(value).find((key) => !Object.hasOwn(checks, key));
    if (unknown !== undefined) {
      throw specFault(pathOf(unknown), `is no field of a spec; expected ${Object.keys(checks).join(", ")}`);
    }
    for (const key in checks) {
      const field = (value as Spec)[key];
      if (field !== undefined || required.includes(key)) checks[key](field, pathOf(key));
    }
  };
}

function specShape(): ShapeCheck {
  const text = must("a string that is not empty", isText);
  const characters = must("a string", (value) => typeof value === "string");
  const flag = must("true or false", (value) => typeof value === "boolean");
  const callback = must("a function", (value) => typeof value === "function");
  const pattern = must("a RegExp", isPattern);
  const patternOrFalse = must("a RegExp or false", (value) => value === false || isPattern(value));
  const blockComment = fields<CommentSpec>({ open: text, close: text, nested: flag }, "open", "close");
  const string = fields<StringSpec>(
    {
      open: text,
      close: text,
      escapes: must(
        '"backslash", "doubled", "none" or a function',
        (value) => typeof value === "function" || value === "backslash" || value === "doubled" || value === "none",
      ),
      backslash: patternOrFalse,
      protect: pattern,
      spell: callback,
      multiline: flag,
      nested: flag,
      interpolation: must(
        "an opener and a closer, or a list of such pairs",
        (value) => isPair(value) || (Array.isArray(value) && value.every(isPair)),
      ),
      kind: oneOf("Str", "Ident", "Regex"),
      form: characters,
      distinct: flag,
    },
    "open",
  );
  const rule = fields<RuleSpec>(
    {
      form: text,
      first: (value, path) => (Array.isArray(value) ? listOf(characters) : text)(value, path),
      pattern,
      kind: oneOf("Str", "Int", "Float", "Regex", "Ident", "Comment"),
      value: callback,
      distinct: flag,
      fault: text,
    },
    "form",
    "pattern",
  );
  return fields<DialectSpec>({
    name: text,
    extensions: listOf(must('an ending such as ".gql"', (value) => typeof value === "string" && /^\../.test(value))),
    comments: listOf((value, path) => (typeof value === "string" ? text : blockComment)(value, path)),
    strings: listOf(string),
    words: fields<WordSpec>({
      start: characters,
      rest: characters,
      lead: characters,
      letters: patternOrFalse,
      escape: pattern,
      value: callback,
      spell: callback,
    }),
    keywords: listOf(text),
    ignoreCase: flag,
    numbers: fields<NumberSpec>({
      radixes: listOf(oneOf(2, 8, 10, 16)),
      separator: text,
      leadingDot: flag,
      trailingDot: flag,
      suffixes: (value, path) => (typeof value === "boolean" ? flag : listOf(text))(value, path),
      percent: flag,
    }),
    operators: listOf(text),
    operatorRuns: fields<OperatorRunSpec>({ characters: text, pattern }, "characters"),
    splits: listOf(text),
    symbols: listOf(text),
    punctuation: characters,
    spaces: characters,
    lineBreaks: characters,
    lineBreaksMatter: flag,
    forbidden: pattern,
    rules: listOf(rule),
  });
}

const checkFields = /* @__PURE__ */ specShape();

/** Throws a `RangeError` that names the first field which is unknown or of the wrong type. */
export function checkShape(spec: DialectSpec): void {
  if (typeof spec !== "object" || spec === null || Array.isArray(spec)) {
    throw new TypeError("`defineDialect` takes an object");
  }
  checkFields(spec, "");
}
