import { join } from "node:path";
import { pathToFileURL } from "node:url";

const LIBRARY = join(__dirname, "..");
/** A frame of a stack trace, or the line above a syntax error. */
const PLACE = /^(?: +at (?:async )?(?:.*\()?)?((?:file:|\/|\w:\\).*:\d+)\)?$/;

/** The file and line in the user's own code that an exception came from, if its stack tells. */
export function thrownAt(error: unknown): string | undefined {
  const stack = (error as Partial<Error> | null | undefined)?.stack;
  const isOurs = (place: string): boolean => place.startsWith(LIBRARY) || place.startsWith(pathToFileURL(LIBRARY).href);
  return String(stack)
    .split("\n")
    .map((line) => PLACE.exec(line)?.[1])
    .find((place) => place !== undefined && !isOurs(place));
}
