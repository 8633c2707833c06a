import { build, context } from "esbuild";
import tokentree from "tokentree/plugin";

const options = {
  entryPoints: ["src/main.ts"],
  outfile: "dist/esbuild/main.cjs",
  bundle: true,
  platform: "node",
  sourcemap: true,
  logLevel: "info",
  plugins: [tokentree.esbuild({ imports: true, macros: "./macros/index.ts" })],
};

if (process.argv.includes("--watch")) await (await context(options)).watch();
// esbuild has printed the faults already.
else await build(options).catch(() => (process.exitCode = 1));
