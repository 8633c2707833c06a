/** What encloses a group. */
export const Delimiter = {
  Parenthesis: "Parenthesis",
  Bracket: "Bracket",
  Brace: "Brace",
  /** Invisible: holds tokens together, and prints only its contents. */
  None: "None",
  /** The backticks of a TypeScript template literal, or the quotes of any string with code inside it. */
  Template: "Template",
  /** The `${…}` in a template. */
  Substitution: "Substitution",
} as const;
/** What encloses a group. */
export type Delimiter = (typeof Delimiter)[keyof typeof Delimiter];

/** What opens and what closes a group. */
export type Marks = readonly [open: string, close: string];

/** The marks of each delimiter. A defined dialect has its own for the last two. */
export const DELIMITER_TEXT: Readonly<Record<Delimiter, Marks>> = {
  Parenthesis: ["(", ")"],
  Bracket: ["[", "]"],
  Brace: ["{", "}"],
  None: ["", ""],
  Template: ["`", "`"],
  Substitution: ["${", "}"],
};

/** `Joint` when the next punctuation character follows at once, so that the two may form an operator. */
export const Spacing = { Joint: "Joint", Alone: "Alone" } as const;
/** `Joint` when the next punctuation character follows at once, so that the two may form an operator. */
export type Spacing = (typeof Spacing)[keyof typeof Spacing];

/** Every punctuation character, under its name in the Rust reference. */
export const PunctKind = {
  Plus: "+",
  Minus: "-",
  Star: "*",
  Slash: "/",
  Percent: "%",
  Caret: "^",
  Not: "!",
  And: "&",
  Or: "|",
  Eq: "=",
  Lt: "<",
  Gt: ">",
  At: "@",
  Dot: ".",
  Comma: ",",
  Semi: ";",
  Colon: ":",
  Pound: "#",
  Dollar: "$",
  Question: "?",
  Tilde: "~",
  Apostrophe: "'",
} as const;
/** A punctuation character. */
export type PunctKind = (typeof PunctKind)[keyof typeof PunctKind];

/** The kinds of literal. The last three never come from Rust text. */
export const LitKind = {
  Str: "Str",
  Char: "Char",
  ByteStr: "ByteStr",
  CStr: "CStr",
  Byte: "Byte",
  Int: "Int",
  Float: "Float",
  Regex: "Regex",
  TemplateText: "TemplateText",
  JsxText: "JsxText",
} as const;
/** A kind of literal. */
export type LitKind = (typeof LitKind)[keyof typeof LitKind];

/** Rust's integer suffixes. */
export const IntSuffix = {
  U8: "u8",
  U16: "u16",
  U32: "u32",
  U64: "u64",
  U128: "u128",
  Usize: "usize",
  I8: "i8",
  I16: "i16",
  I32: "i32",
  I64: "i64",
  I128: "i128",
  Isize: "isize",
} as const;
/** One of Rust's integer suffixes. */
export type IntSuffix = (typeof IntSuffix)[keyof typeof IntSuffix];

/** Rust's float suffixes. */
export const FloatSuffix = { F16: "f16", F32: "f32", F64: "f64", F128: "f128" } as const;
/** One of Rust's float suffixes. */
export type FloatSuffix = (typeof FloatSuffix)[keyof typeof FloatSuffix];
