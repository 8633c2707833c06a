import fc from "fast-check";
import { loadTarget, TARGET_NAMES } from "../fuzz/targets";

/** One run of these is a whole program, which is checked or expanded and run. */
const FEWER_RUNS: Record<string, number> = { hygiene: 250, "jsx-edits": 200, scopes: 250 };

test.each(TARGET_NAMES)("a short seeded run of the %s fuzzer finds nothing", async (name) => {
  const result = await fc.check(loadTarget(name), {
    seed: 1,
    numRuns: FEWER_RUNS[name] ?? 1000,
    includeErrorInReport: true,
  });
  expect(fc.defaultReportMessage(result)).toBeUndefined();
});
