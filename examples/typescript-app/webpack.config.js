import { resolve } from "node:path";
import tokentree from "tokentree/plugin";

export default {
  mode: "production",
  target: "node",
  entry: "./src/main.ts",
  output: { path: resolve("dist/webpack"), filename: "main.cjs" },
  devtool: "source-map",
  // The minifier inlines functions and maps them to their caller, so a stack trace would lose its lines.
  optimization: { minimize: false },
  resolve: { extensions: [".ts"] },
  module: { rules: [{ test: /\.ts$/, loader: "ts-loader", options: { transpileOnly: true } }] },
  plugins: [tokentree.webpack({ imports: true, macros: "./macros/index.ts" })],
};
