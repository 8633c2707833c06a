import { isComponent } from "./component-scripts";
import { kindOf } from "./file-filter";

/** A text that may have macros. */
export interface SourceFile {
  /** The file on disk. */
  readonly path: string;
  /** Its name in faults, whose ending tells the language. It differs from `path` for a script that was cut out of it. */
  readonly name: string;
}

/** The endings of JavaScript and TypeScript files. */
export const SCRIPT = /\.[cm]?[jt]sx?$/;
/** A script that Vite has cut out, as in `App.vue?vue&type=script&lang.ts` or `index.html?html-proxy&index=0.js`. */
const SCRIPT_PART = /[?&](?:lang|html-proxy&index=\d+)(\.[jt]sx?)(?:&|$)/;
/** Any other part of a component, such as its style. */
const OTHER_PART = /[?&](?:vue|svelte)&/;
/** These ask for a file's text or address rather than for its code. */
export const NOT_CODE = /[?&](?:raw|url)(?:&|$)/;

/** A file that is expanded as it stands on disk. */
export const wholeFile = (path: string): SourceFile => ({ path, name: path });

/** The id of a module without its query. A `?` may also be in the name of a file or of a folder. */
export function pathOf(id: string): string {
  if (!id.includes("?")) return id;
  const marks = Array.from(id.matchAll(/\?/g), ({ index }) => index);
  return id.slice(0, [...marks, id.length].find((end) => kindOf(id.slice(0, end)) === "file") ?? marks[0]);
}

/** What the id of a module in Rollup or Vite stands for, if it is a script or a component. */
export function sourceFileOf(id: string): SourceFile | undefined {
  // By Rollup's convention, the id of a module that another plugin makes up starts with a null character.
  if (id.startsWith("\0")) return undefined;
  const path = pathOf(id);
  const query = id.slice(path.length);
  if (NOT_CODE.test(query)) return undefined;
  if (SCRIPT.test(path)) return wholeFile(path);
  const ending = SCRIPT_PART.exec(query)?.[1];
  if (ending) return { path, name: path + ending };
  return isComponent(path) && !OTHER_PART.test(query) ? wholeFile(path) : undefined;
}
