import tokentree from "tokentree/plugin";
import { defineConfig } from "vitest/config";

export default defineConfig({
  plugins: [tokentree.vite({ imports: true, macros: "./macros/index.ts" })],
  build: { ssr: "src/main.ts", outDir: "dist/vite", sourcemap: true },
  test: { globals: true },
});
