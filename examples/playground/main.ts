// Serves the playground on localhost, or with `--out FOLDER` writes its files for any static host.
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { build } from "esbuild";
import { serve, SITE } from "./server";

async function main(): Promise<void> {
  const { port, out } = parseArgs({ options: { port: { type: "string" }, out: { type: "string" } } }).values;
  if (out !== undefined) {
    await build({ ...SITE, outdir: resolve(out) });
    return console.log(`The playground's files are in ${resolve(out)}.`);
  }
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) <= 65535)) {
    throw new Error("--port takes a number up to 65535");
  }
  const { url } = await serve(port === undefined ? undefined : Number(port));
  console.log(`The playground is at ${url}\nPress Ctrl+C to stop it.`);
}

main().catch((error: Error) => {
  console.error(`error: ${error.message}\nusage: npm run playground -- [--port NUMBER | --out FOLDER]`);
  process.exitCode = 2;
});
