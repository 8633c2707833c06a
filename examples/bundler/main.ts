// Bundles a TypeScript file with its `duration` templates expanded, and prints the bundle.
//
//   npx ts-node examples/bundler/main.ts examples/bundler/input/app.ts
import { build } from "esbuild";
import { duration } from "./duration";
import { macroPlugin } from "./plugin";

build({
  entryPoints: [process.argv[2] ?? `${__dirname}/input/app.ts`],
  bundle: true,
  plugins: [macroPlugin({ macros: { duration } })],
  // esbuild has printed the faults already.
}).catch(() => (process.exitCode = 1));
