// Small projects, one for each tool that the example does not use.
import { App } from "../support";
import { COMMON_FILES, type ToolChecks } from "./common";
import { JEST } from "./jest";
import { NEXT } from "./next";
import { NODE } from "./node";
import { VITE } from "./vite";
import { WEBPACK } from "./webpack";

/** The checks by the name that `--only` takes. */
export const BUILD_CHECKS = { node: NODE, jest: JEST, webpack: WEBPACK, vite: VITE, next: NEXT };

/** Writes a project, and installs its tools with the packed package. */
export function installProject(folder: string, { packages, files }: ToolChecks, tarball: string): App {
  const app = new App(folder);
  const dependencies = { ...packages, tokentree: `file:${tarball}` };
  app.write({ ...COMMON_FILES, ...files, "package.json": JSON.stringify({ private: true, dependencies }) });
  app.run("npm", "install", "--no-audit", "--no-fund", "--prefer-offline");
  return app;
}
