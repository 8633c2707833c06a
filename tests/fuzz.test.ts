import fc from "fast-check";
import { loadTarget, TARGET_NAMES } from "../fuzz/targets";

test.each(TARGET_NAMES)("a short seeded run of the %s fuzzer finds nothing", async (name) => {
  const result = await fc.check(loadTarget(name), { seed: 1, numRuns: 1000, includeErrorInReport: true });
  expect(fc.defaultReportMessage(result)).toBeUndefined();
});
