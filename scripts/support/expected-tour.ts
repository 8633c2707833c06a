import type { tour } from "../consumer/tour";

/** What the tour must give, wherever it runs. */
export const EXPECTED_TOUR: Awaited<ReturnType<typeof tour>> = {
  root: `fn é() -> &'static str { "é" }`,
  typescript: String.raw`const names = ["a\"b", /[/]/g];`,
  parse: ["Map<K, V>", "u8"],
  decode: { kind: "Fission", opened: 1968 },
  fault: [
    "error: expected u16, found `true`",
    " --> plant.rs:1:23",
    "  |",
    "1 | kind = Coal, opened = true",
    "  |                       ^^^^",
  ].join("\n"),
  consts: "const SQUARES: [u8; 4] = [0, 1, 4, 9];",
  expand: [`fn yes() -> &'static str { "yes" }`, "lib.rs", "AAAA"],
  sameClasses: true,
};
