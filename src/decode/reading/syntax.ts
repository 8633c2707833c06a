/** Which ways of writing a value are allowed. Spread a preset to change one: `{ ...syntax.rusty, bareRoot: true }`. */
export interface Syntax {
  /** `field: value` */
  readonly structColon: boolean;
  /** `field = value` */
  readonly structEquals: boolean;
  /** `field => value` */
  readonly structArrow: boolean;
  /** `field(value)`, where the parentheses may double as the value's own. Also `Variant(field = value)`. */
  readonly structCall: boolean;
  /** `[(field, value)]` */
  readonly structPairs: boolean;
  /** `"field"` for `field` */
  readonly structQuotedKeys: boolean;
  /** `field` with no value */
  readonly structBareKeys: boolean;
  /** `key: value` */
  readonly mapColon: boolean;
  /** `key = value` */
  readonly mapEquals: boolean;
  /** `key => value` */
  readonly mapArrow: boolean;
  /** `key(value)`, where the parentheses may double as the value's own */
  readonly mapCall: boolean;
  /** `[(key, value)]` */
  readonly mapPairs: boolean;
  /** `"1"` for the key `1`, as in JSON. A key that is a string may always be in quotes. */
  readonly mapQuotedKeys: boolean;
  /** `key` with no value */
  readonly mapBareKeys: boolean;
  /** `{ … }` for `Name { … }` */
  readonly bareStructs: boolean;
  /** `Variant` for `Enum::Variant` */
  readonly bareVariants: boolean;
  /** `value` for `Some(value)` */
  readonly bareOptions: boolean;
  /** `"Variant"` for `Enum::Variant` */
  readonly quotedVariants: boolean;
  /** The outermost delimiters may be left out. */
  readonly bareRoot: boolean;
}

/** The ways to write an entry, in the order of their bits in `Allow`. */
const FORM_NAMES = ["Colon", "Equals", "Arrow", "Call", "Pairs", "QuotedKeys", "BareKeys"] as const;

const FLAGS: readonly (keyof Syntax)[] = [
  ...(["struct", "map"] as const).flatMap((kind) => FORM_NAMES.map((form) => `${kind}${form}` as const)),
  ...(["bareStructs", "bareVariants", "bareOptions", "quotedVariants", "bareRoot"] as const),
];

function only(...on: (keyof Syntax)[]): Syntax {
  return Object.freeze(Object.fromEntries(FLAGS.map((flag) => [flag, on.includes(flag)]))) as unknown as Syntax;
}

/** The preset syntaxes. */
export const syntax: {
  /** Every form, in any mix. The default. */
  readonly anythingGoes: Syntax;
  /** `name = "x", shape = Line { width = 1 }` */
  readonly assignments: Syntax;
  /** `{ "name": "x", "shape": Line { "width": 1 } }` */
  readonly jsony: Syntax;
  /** `Input { name = "x", shape: Shape::Line { width: 1 } }` */
  readonly rusty: Syntax;
  /** `Input { name: Some("x"), shape: Shape::Line { width: 1 } }` */
  readonly rustyStrict: Syntax;
  /** `name = "x", verbose, shape(Line(width = 1))` */
  readonly rustyMeta: Syntax;
} = Object.freeze({
  anythingGoes: only(...FLAGS),
  assignments: only("structEquals", "mapEquals", "bareStructs", "bareVariants", "bareOptions", "bareRoot"),
  jsony: only(
    ...(["structColon", "structQuotedKeys", "mapColon", "mapQuotedKeys", "mapPairs"] as const),
    ...(["bareStructs", "bareVariants", "bareOptions", "quotedVariants"] as const),
  ),
  rusty: only(
    ...(["structColon", "structEquals", "mapColon", "mapEquals", "mapArrow", "mapPairs"] as const),
    ...(["bareOptions", "quotedVariants"] as const),
  ),
  rustyStrict: only("structColon", "mapPairs"),
  rustyMeta: only(
    ...(["structEquals", "structCall", "structBareKeys", "mapEquals", "mapCall", "mapBareKeys", "mapArrow"] as const),
    ...(["bareStructs", "bareVariants", "bareOptions", "quotedVariants", "bareRoot"] as const),
  ),
});

/** One way to write an entry. A set of them is their sum. */
export const enum Allow {
  None = 0,
  Colon = 1,
  Equals = 2,
  Arrow = 4,
  Call = 8,
  Pairs = 16,
  QuotedKeys = 32,
  BareKeys = 64,
}

/** A syntax, checked and ready for use. */
export interface Rules extends Syntax {
  readonly structForms: number;
  readonly mapForms: number;
}

function compile(flags: Syntax): Rules {
  if (typeof flags !== "object" || flags === null) {
    throw new TypeError("`syntax` must be an object of flags, such as `syntax.rusty`");
  }
  const stray = Object.keys(flags).find((flag) => !Object.hasOwn(syntax.anythingGoes, flag));
  if (stray !== undefined) throw new TypeError(`\`${stray}\` is not a flag of a syntax`);
  const unset = FLAGS.find((flag) => typeof flags[flag] !== "boolean");
  if (unset !== undefined) throw new TypeError(`the syntax flag \`${unset}\` must be true or false; spread a preset`);
  const formsOf = (kind: "struct" | "map"): number =>
    FORM_NAMES.reduce((forms, name, bit) => (flags[`${kind}${name}`] ? forms | (1 << bit) : forms), 0);
  return { ...flags, structForms: formsOf("struct"), mapForms: formsOf("map") };
}

const PRESETS = new Map(Object.values(syntax).map((preset) => [preset, compile(preset)]));

/** The flags of a syntax, checked and in the form that reading uses. */
export function rulesOf(flags: Syntax = syntax.anythingGoes): Rules {
  return PRESETS.get(flags) ?? compile(flags);
}

/** What parts the entries of a struct or a map, and the items of a list. */
export interface Separators {
  /** The punctuation, with the comma first. */
  readonly marks: readonly string[];
  readonly hasLineBreaks: boolean;
  /** All of them, as a message lists them. */
  readonly names: readonly string[];
}

const COMMAS: Separators = { marks: [","], hasLineBreaks: false, names: ["`,`"] };

/** The other marks are parts of entries, numbers, paths or types. */
const ALLOWED = ["\n", ..."!#%&*+,/;?@^|~"];

/** Checks the `separators` option. */
export function separatorsOf(option: readonly string[] | undefined): Separators {
  if (option === undefined) return COMMAS;
  if (!Array.isArray(option) || !option.every((separator: string) => ALLOWED.includes(separator))) {
    const marks = ALLOWED.slice(1).join(" ");
    throw new TypeError(`\`separators\` must be a list of "\\n" and of single marks from ${marks}`);
  }
  const marks = [...new Set<string>([",", ...(option as string[])])].filter((mark) => mark !== "\n");
  const names = marks.map((mark) => `\`${mark}\``);
  const hasLineBreaks = option.includes("\n");
  return { marks, hasLineBreaks, names: hasLineBreaks ? [...names, "a line break"] : names };
}
