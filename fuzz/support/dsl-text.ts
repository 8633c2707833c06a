const words = (text: string): string[] => text.split(" ");

const SHARED = [
  ...words("a e E x _ é 😀 0 1 12 1.5 1e3 . .. + - * / < > = ! @ # $ % & | : ; , ( ) [ ] { } () \" ' \\ \\\\ \\n"),
  ...[" ", " ", " ", "\n", "\r\n", "\r", "\t", "\f", "\u00a0"],
];

/** Pieces of each ready-made language, chosen so that their neighbourhoods are awkward. */
export const DSL_PIECES = {
  graphql: [
    ...SHARED,
    ...words(String.raw`... """ """ "" "s" \""" \u0041 \u{41} \u{110000} \uD83D \uDE00 \u{D800} \/ \q -1 00 1e- query`),
    ...["\n  ", "\n    b", "\ufeff", "\0", "\ud800", "\u2028"],
  ],
  sql: [
    ...SHARED,
    ...words(
      String.raw`' ' '' 's' "n" "" E' e' U&' U&" B' X' N' $$ $t$ $1 -- /* */ :: := => <> ->> ~ ^ ? 0x1F 0o7 0b1 1_0`,
    ),
    ...words(
      String.raw`\x41 \101 \0 \xc3\xa9 \xc3 \u0041 \uD83D \uDE00 \U0001F600 \0041 \+01F600 \D83D \DE00 \' 0x .5 select`,
    ),
    ...["'\n'", "\v"],
  ],
  css: [
    ...SHARED,
    ...words(
      String.raw`" ' -- --> <!-- /* */ url( URL( \75rl( u ) \41 \000041 \110000 \0 \- px .5 #f #1 ~ ^ ? :: U+2 × · 名`,
    ),
    ...["\\\n", "\0", "\ud800", "\x7f", "\v", "\ufeff"],
  ],
};
