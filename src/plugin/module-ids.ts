import { isInstalled } from "./load-module";

const SCRIPT = /\.[cm]?[jt]sx?$/;
/** The script of a component, as in `App.vue?vue&type=script&lang.ts`. */
const SCRIPT_PART = /[?&]lang(\.[jt]sx?)(?:&|$)/;
/** These ask for a file's text or address rather than for its code. */
const NOT_CODE = /[?&](?:raw|url)(?:&|$)/;

/** The name to expand a bundler's module under, or `undefined` if it is none of the project's scripts. */
export function scriptNameOf(id: string): string | undefined {
  // By Rollup's convention, the id of a module that another plugin makes up starts with a null character.
  if (id.startsWith("\0")) return undefined;
  const mark = id.indexOf("?");
  const [path, query] = mark < 0 ? [id, ""] : [id.slice(0, mark), id.slice(mark)];
  if (isInstalled(path) || NOT_CODE.test(query)) return undefined;
  if (SCRIPT.test(path)) return path;
  const ending = SCRIPT_PART.exec(query)?.[1];
  return ending && path + ending;
}
