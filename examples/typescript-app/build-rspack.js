import { resolve } from "node:path";
import { rspack } from "@rspack/core";
import tokentree from "tokentree/plugin";

const config = {
  mode: "production",
  target: "node",
  entry: "./src/main.ts",
  output: { path: resolve("dist/rspack"), filename: "main.cjs" },
  devtool: "source-map",
  resolve: { extensions: [".ts"] },
  module: { rules: [{ test: /\.ts$/, loader: "builtin:swc-loader" }] },
  plugins: [tokentree.rspack({ imports: true, macros: "./macros/index.ts" })],
  watch: process.argv.includes("--watch"),
};

rspack(config, (error, stats) => {
  console.log(error ?? stats.toString("minimal"));
  process.exitCode = error || stats.hasErrors() ? 1 : 0;
});
