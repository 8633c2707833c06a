import { dirname, join, sep } from "node:path";
import { pathToFileURL } from "node:url";

/** A frame of a stack trace, or the line above a syntax error. */
const PLACE = /^(?: +at (?:async )?(?:.*\()?)?((?:file:|\/|\w:\\).*:\d+)\)?$/;
const IN_LOADER = /[\\/]node_modules[\\/]jiti[\\/]/;

/** The lines of an exception's stack that name a place, without those in tokentree and in its module loader. */
export function userFramesOf(error: unknown): string[] {
  const root = dirname(require.resolve("tokentree/package.json"));
  // `src` counts too, because a tool that applies our source maps puts those paths in the stack.
  const folders = ["dist", "src"].map((name) => join(root, name) + sep);
  const ours = [...folders, ...folders.map((folder) => pathToFileURL(folder).href)];
  const isOfUser = (place: string | undefined): boolean =>
    place !== undefined && !IN_LOADER.test(place) && !ours.some((folder) => place.startsWith(folder));
  return String((error as Partial<Error> | null | undefined)?.stack)
    .split("\n")
    .filter((line) => isOfUser(PLACE.exec(line)?.[1]));
}

/** The file and line in the user's own code that an exception came from, if its stack tells. */
export function thrownAt(error: unknown): string | undefined {
  return PLACE.exec(userFramesOf(error)[0] ?? "")?.[1];
}
