// Runs a bundle of every entry point in headless Chromium, and prints the sizes of some bundles.
import { deepStrictEqual } from "node:assert";
import { existsSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { bundle } from "./support/bundle";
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

function findChromium(): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const found = process.env.CHROMIUM ?? names.flatMap((name) => folders.map((at) => join(at, name))).find(existsSync);
  if (found) return found;
  console.error("error: no Chromium on PATH; install it, or set CHROMIUM to its path");
  process.exit(2);
}

function resultsIn(chromium: string): unknown {
  const folder = temporaryFolder();
  writeFileSync(join(folder, "bundle.js"), bundle(PAGE_SCRIPT, "iife").code);
  writeFileSync(join(folder, "index.html"), PAGE);
  const html = run(folder, [
    chromium,
    ...["--headless", "--disable-gpu", "--no-first-run", `--user-data-dir=${join(folder, "profile")}`],
    ...["--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"],
    // Chromium refuses to start as root with its sandbox on.
    ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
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
