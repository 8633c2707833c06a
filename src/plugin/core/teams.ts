import { isDeepStrictEqual } from "node:util";
import type { BuildOptions } from "./options";
import { ProjectMacros } from "./project-macros";

const teams = new WeakMap<object, ProjectMacros[]>();

/** Makes the macros of the plugins in one build known to each other. `build` is an object that all are given. */
export function joinTeam(macros: ProjectMacros, build: object): void {
  const team = teams.get(build) ?? [];
  teams.set(build, (macros.team = team));
  if (!team.includes(macros)) team.push(macros);
}

const shared: { root: string; macros: ProjectMacros }[] = [];

/** The macros for some options. A tool that sets us up anew for each file shares them, so that modules load once. */
export function sharedMacros(options: BuildOptions, root: string): ProjectMacros {
  let found = shared.find((entry) => entry.root === root && isDeepStrictEqual(entry.macros.options, options));
  if (!found) shared.push((found = { root, macros: new ProjectMacros(options).setRoot(root) }));
  found.macros.refresh();
  return found.macros;
}
