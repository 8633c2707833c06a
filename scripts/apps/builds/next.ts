import { match, strictEqual } from "node:assert";
import {
  expectFrame,
  expectRebuilds,
  expectUpdates,
  fetchText,
  freePort,
  OPTIONS,
  program,
  RESULT,
  type ToolChecks,
} from "./common";

const NEXT_BIN = "node_modules/next/dist/bin/next";
const SCRIPT = program("@/shout.macro").replaceAll("export ", "");

export const NEXT: ToolChecks = {
  packages: { next: "16", react: "19", "react-dom": "19", typescript: "5", "@types/react": "19", "@types/node": "20" },
  files: {
    "next.config.mjs": `
      const loaders = [{ loader: "tokentree/loader", options: ${OPTIONS} }];
      export default {
        turbopack: { rules: { "*.{js,jsx,ts,tsx}": { condition: { not: "foreign" }, loaders } } },
        // These two keep Next.js from writing files of its own, and from asking the network about upgrades.
        agentRules: false,
        experimental: { agentUpgrade: false, cpus: 1, turbopackFileSystemCacheForBuild: true },
      };`,
    "tsconfig.json": JSON.stringify({
      compilerOptions: {
        strict: true,
        allowJs: false,
        moduleResolution: "bundler",
        module: "esnext",
        paths: { "@/*": ["./lib/*"] },
      },
      include: ["app", "macros.d.ts"],
    }),
    // Next.js parses a route's own file before any loader, so in JavaScript that cannot have a `!`.
    "app/layout.js": `export { Frame as default } from "./frame";`,
    "app/frame.js":
      "export const Frame = ({ children }) => <html><body title={greet!('all')}>{children}</body></html>;",
    "app/page.tsx": `${SCRIPT}export default function Page() {\n  return <p>{text}</p>;\n}`,
    "app/client/page.tsx": `"use client";\n${SCRIPT}export default function Page() {\n  return <p>{text}</p>;\n}`,
  },
  async check(app, check) {
    const pages = () => ["index", "client"].map((name) => app.read(`.next/server/app/${name}.html`));
    const build = () => app.run("node", NEXT_BIN, "build") && pages().join();
    await check("Next.js: builds a server and a client component", () => {
      build();
      for (const page of pages()) strictEqual(/<p>(.*?)<\/p>/.exec(page)?.[1], RESULT);
    });
    await check("Next.js: the cache on disk hides no edit", () => expectRebuilds(app, build));
    await check("Next.js: draws a fault", () =>
      expectFrame(app, "app/client/page.tsx", () => app.failureOf("node", NEXT_BIN, "build")),
    );

    const port = await freePort();
    const served = () => Promise.all(["/", "/client"].map((path) => fetchText(port, path)));
    await app.whileWatching([NEXT_BIN, "dev", "--hostname", "127.0.0.1", "--port", `${port}`], async (until) => {
      await check("Next.js's server: sees edits", () => expectUpdates(app, until, served));
      await check("Next.js's server: a stack names the original line", () =>
        app.withEdit(["app/page.tsx", "return <p>", "fail(); return <p>"], async () => {
          let log = "";
          await until("the error", async (printed) => (await served(), (log = printed).includes("at fail")));
          match(log, /at fail \(.*app\/page\.tsx:4:9\)/);
        }),
      );
    });
  },
};
