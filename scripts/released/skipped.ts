import wrongTests from "./wrong-tests.json";

/** A released test that is not run. */
export interface SkippedTest {
  /** The test's file, from the project's folder. Names repeat between files. */
  readonly file: string;
  /** The titles of its `describe` blocks and its own, joined by spaces. */
  readonly name: string;
  readonly reason: string;
}

const PINS_EXPORTS = "It pins the list of exports, which may grow.";

/** The tests that promise users nothing, and those in wrong-tests.json, whose expected result was later found wrong. */
export const SKIPPED: readonly SkippedTest[] = [
  { file: "tests/consts/registration.test.ts", name: "the exports", reason: PINS_EXPORTS },
  { file: "tests/parse/cursor.test.ts", name: "the exports", reason: PINS_EXPORTS },
  { file: "tests/decode/types.test.ts", name: "the entry point exports only what is documented", reason: PINS_EXPORTS },
  {
    file: "tests/decode/types.test.ts",
    name: "neither the code nor the published types import a package",
    reason: "It reads dist/decode, and the layout of dist/ may change.",
  },
  ...wrongTests,
];
