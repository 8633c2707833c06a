import wrongTests from "./wrong-tests.json";

/** A released test, or a whole file of them, that is not run. */
export interface SkippedTest {
  /** The test's file, from the project's folder. Names repeat between files. */
  readonly file: string;
  /** The titles of its `describe` blocks and its own, joined by spaces. Without a name, all of the file is skipped. */
  readonly name?: string;
  readonly reason: string;
}

/** A change to the declarations that could not be avoided. */
export interface Exception {
  /** The faults that it causes, word for word. */
  readonly faults: readonly string[];
  readonly reason: string;
}

/** A commit whose programs have to keep working. */
export interface Release {
  readonly name: string;
  readonly commit: string;
  /** The tests that promise users nothing, and those in wrong-tests.json, whose expected result was found wrong. */
  readonly skipped: readonly SkippedTest[];
  readonly exceptions: readonly Exception[];
}

const PINS_EXPORTS = "It pins the list of exports, which may grow. The step `exports` checks that none is lost.";
const READS_LAYOUT = "It describes how the package's files are laid out, which users cannot rely on.";

const skip = (file: string, reason: string, ...names: string[]) => names.map((name) => ({ file, name, reason }));

const SKIPPED_IN_BOTH: readonly SkippedTest[] = [
  { file: "tests/package/exports.test.ts", reason: PINS_EXPORTS },
  ...skip("tests/consts/registration.test.ts", PINS_EXPORTS, "the exports"),
  ...skip("tests/decode/types.test.ts", PINS_EXPORTS, "the entry point exports only what is documented"),
  ...skip("tests/decode/types.test.ts", READS_LAYOUT, "neither the code nor the published types import a package"),
];

const LAYERED_ENTRIES = ["", "/typescript", "/parse", "/dialects", "/match", "/decode", "/consts", "/expand"];

/** The releases, oldest first. */
export const RELEASES: readonly Release[] = [
  {
    name: "6e3b47b",
    commit: "6e3b47b34097843e3a31f5bf0e4f7bb7f10b6015",
    skipped: [
      ...SKIPPED_IN_BOTH,
      ...skip("tests/parse/cursor.test.ts", PINS_EXPORTS, "the exports"),
      { file: "tests/package/modules.test.ts", reason: READS_LAYOUT },
      { file: "tests/package/types.test.ts", reason: READS_LAYOUT },
      ...wrongTests["6e3b47b"],
    ],
    exceptions: [
      {
        faults: [
          "MacroContext.typeArguments is new and required",
          "MacroContext.fresh is new and required",
          "MacroContext.addDependency is new and required",
        ],
        reason:
          "8dedc7b released these as required, and no type serves both releases. A program for 6e3b47b may assign " +
          "`{ span, dialect }` to a `MacroContext`, so they must not be required. One for 8dedc7b may assign a " +
          "`MacroContext` to a type that requires them, so they must be. The older program still runs.",
      },
    ],
  },
  {
    name: "8dedc7b",
    commit: "8dedc7bb5f3e4612f3a6a42b5d12c3f3b6ebbebd",
    skipped: [
      ...SKIPPED_IN_BOTH,
      { file: "tests/package/lint-rules.test.ts", reason: "It tests the repository's linter, and not the package." },
      ...skip(
        "tests/package/modules.test.ts",
        READS_LAYOUT,
        ...LAYERED_ENTRIES.map((path) => `tokentree${path} loads only the layers that it needs`),
        "the package is a few files, and a stack trace through them names the source",
        "no built file imports itself, by any route",
        "the packages that the code imports are its dependencies",
        "a browser bundle that uses only `lex` carries none of the other layers",
      ),
      ...skip(
        "tests/package/types.test.ts",
        "It expects all of dist/ to belong to the released entry points, and there may be more of those.",
        "the declaration files are exactly those that the entry points reach",
        "every declaration is exported, or is part of one that is",
      ),
      ...skip(
        "tests/package/types.test.ts",
        "It lists the names of internals, which may change.",
        "no internal is named, even in a comment",
      ),
      ...wrongTests["8dedc7b"],
    ],
    exceptions: [],
  },
];

/** The faults that are no exception. An exception that no longer occurs is a fault, so that none outlives its cause. */
export function withoutExceptions(faults: readonly string[], exceptions: readonly Exception[]): string[] {
  const excused = exceptions.flatMap((exception) => exception.faults);
  const stale = excused.filter((fault) => !faults.includes(fault));
  return [
    ...faults.filter((fault) => !excused.includes(fault)),
    ...stale.map((fault) => `"${fault}" is listed as an exception, but does not occur.`),
  ];
}
