// Runs a bundle of every entry point in headless Chromium, and prints the sizes of some bundles.
import { deepStrictEqual } from "node:assert";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { bundle } from "./support/bundle";
import { CHROMIUM_FLAGS, findChromium } from "./support/chromium";
import { EXPECTED_TOUR } from "./support/expected-tour";
import { ENTRY_POINTS, run, temporaryFolder } from "./support/project";

const BUNDLES = {
  "lex alone": `export { lex } from "tokentree";`,
  "lex and quote": `export { lex, quote } from "tokentree";`,
  "all entry points": ENTRY_POINTS.map((name, index) => `export * as layer${index} from "${name}";`).join("\n"),
};

const PAGE_SCRIPT = `
  import { tour } from "./scripts/consumer/tour";
  tour().then(report, (error) => report(String(error.stack)));
`;
// The results are percent-encoded so that they come through the dumped HTML unchanged.
const PAGE = `<!doctype html>
<meta charset="utf-8">
<output></output>
<script>
  function report(results) {
    document.querySelector("output").textContent = encodeURIComponent(JSON.stringify(results));
  }
  onerror = report;
</script>
<script src="bundle.js"></script>
`;

function resultsIn(chromium: string): unknown {
  const folder = temporaryFolder();
  writeFileSync(join(folder, "bundle.js"), bundle(PAGE_SCRIPT, "iife").code);
  writeFileSync(join(folder, "index.html"), PAGE);
  const html = run(folder, [
    chromium,
    ...CHROMIUM_FLAGS,
    "--headless",
    `--user-data-dir=${join(folder, "profile")}`,
    "--dump-dom",
    pathToFileURL(join(folder, "index.html")).href,
  ]);
  const reported = /<output>(.+?)<\/output>/.exec(html)?.[1];
  if (reported === undefined) throw new Error(`the page reported nothing:\n${html}`);
  return JSON.parse(decodeURIComponent(reported));
}

const chromium = findChromium();
deepStrictEqual(resultsIn(chromium), EXPECTED_TOUR);
console.log(`Every entry point gives the right results in ${run(".", [chromium, "--version"]).trim()}.\n`);

const kilobytes = (bytes: Uint8Array) => `${(bytes.length / 1000).toFixed(1)} kB`.padStart(10);
console.log(`${"Bundle".padEnd(18)}  minified   gzipped`);
for (const [name, contents] of Object.entries(BUNDLES)) {
  const minified = Buffer.from(bundle(contents).code);
  console.log(name.padEnd(18) + kilobytes(minified) + kilobytes(gzipSync(minified, { level: 9 })));
}
