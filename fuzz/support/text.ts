import fc from "fast-check";

const words = (text: string): string[] => text.split(" ");

const SHARED = [
  ...words(
    "a b e r x f32 _ é 名 0 1 5 1.5 2. 1e3 0x1 0b1 1_ ( ) [ ] { } () [] {} // /* */ /// /** /**/ \\ \\n \\u \\x",
  ),
  ...words("+ - * / % ^ ! & | = < > @ . , ; : # $ ? ~ .. ... => -> :: >> >= #! ' \" \"s\" 'c' \\u{41}"),
  ...[
    " ",
    " ",
    " ",
    "\n",
    "\n  ",
    "\t",
    "\r\n",
    "\r",
    "// c\n",
    "/* c */",
    "\0",
    "\u00a0",
    "\u2028",
    "\ufeff",
    "\ud800",
    "😀",
    "“",
  ],
];

/** Pieces of Rust, chosen so that their neighbourhoods are awkward. */
export const RUST_PIECES = [
  ...SHARED,
  ...words(`c br cr r# r#fn 'a 'r#a b'x' b"x" c"x" r"x" r#"x"# "# 1u8 1e 0o7 //! /*! /***/ self`),
  ...["/// d\n", "//! d\n", "/** d */", "\\\n"],
];

/** Pieces of TypeScript and JSX, likewise. */
export const TYPESCRIPT_PIECES = [
  ...SHARED,
  ...words("` ${ `t` `${a}` /r/g [/] .5 1n 010 09 \\u0061 ++ ?. ** #p <a> </a> <a/> <T,> return if function class"),
  ...words("async await yield let type as of extends"),
];

/** Any sequence of the pieces: mostly not valid. */
export function soup(pieces: readonly string[], maxLength = 12): fc.Arbitrary<string> {
  return fc.array(fc.constantFrom(...pieces), { maxLength, size: "max" }).map((parts) => parts.join(""));
}

/** One of the samples, with a few stretches replaced by pieces. */
export function mutated(samples: readonly string[], pieces: readonly string[]): fc.Arbitrary<string> {
  const edit = fc.record({ at: fc.nat(), length: fc.nat(4), insert: soup(pieces, 2) });
  return fc.tuple(fc.constantFrom(...samples), fc.array(edit, { maxLength: 3 })).map(([sample, edits]) =>
    edits.reduce((text, { at, length, insert }) => {
      const start = at % (text.length + 1);
      return text.slice(0, start) + insert + text.slice(start + length);
    }, sample),
  );
}

/** Rust-like text. */
export const rustText = fc.oneof(
  soup(RUST_PIECES, 6),
  soup(RUST_PIECES),
  mutated(
    [
      "#!/bin/run\n//! Top.\n\n/// Doc.\nfn f<'a>(x: &'a [u8]) -> Vec<Vec<u8>> {\n    // note\n    x.0.max(1..=2) /* c */ += 1.5e3;\n}\n",
      'm! { b"\\xff", r#"a"b"#, \'\\u{41}\', c"z", 0x1f_u8, "a\\\n  b" }',
    ],
    RUST_PIECES,
  ),
);

/** TypeScript-like text. */
export const typescriptText = fc.oneof(
  soup(TYPESCRIPT_PIECES, 6),
  soup(TYPESCRIPT_PIECES),
  mutated(
    [
      "#!/bin/run\n/** Doc. */\nclass A<T> {\n  #p = /[/]/g; // note\n  async *m(x?: T) {\n    return\n    yield `a${x! / 2}b`\n  }\n}\n",
      "const v = <T,>(x: T) => <b c='d' {...e}>don't {x ? <I<T> /> : 1_0n}</b>;",
    ],
    TYPESCRIPT_PIECES,
  ),
);
