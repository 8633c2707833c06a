import { join } from "node:path";
import { type BuildOptions, context } from "esbuild";

/** How the four static files of the playground are built. */
export const SITE = {
  absWorkingDir: __dirname,
  entryPoints: { index: "index.html", style: "style.css", page: "page/main.ts", worker: "worker/main.ts" },
  loader: { ".html": "copy" },
  bundle: true,
  minify: true,
  target: "es2022",
} satisfies BuildOptions;

/** Serves the playground from memory, to this machine only. Without a port, a free one is chosen. */
export async function serve(port?: number): Promise<{ url: string; stop: () => Promise<void> }> {
  const builder = await context({ ...SITE, outdir: join(__dirname, "dist"), write: false });
  try {
    await builder.rebuild();
    const server = await builder.serve({ host: "127.0.0.1", ...(port === undefined ? {} : { port }) });
    return { url: `http://127.0.0.1:${server.port}/`, stop: () => builder.dispose() };
  } catch (error) {
    await builder.dispose();
    throw error;
  }
}
