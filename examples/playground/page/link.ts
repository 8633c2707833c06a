// The inputs are kept after the `#` of the address, which a browser never sends to a server.
import { languageOf } from "../languages";
import type { Inputs } from "../messages";

const FIELDS = ["pattern", "template", "text"] as const;
const LONGEST_TEXT = 50_000;

/** Whether a text is short enough to be kept in the address. */
export const fitsInLink = (text: string): boolean => text.length <= LONGEST_TEXT;

/** The fields that were too long to be kept in an address. */
export function omittedFrom(hash: string): string[] {
  const omitted = new URLSearchParams(hash.slice(1)).getAll("omitted");
  return FIELDS.filter((name) => omitted.includes(name));
}

/** The inputs that an address stands for. Whatever it does not mention comes from the language's sample. */
export function readLink(hash: string): Inputs {
  const fields = new URLSearchParams(hash.slice(1));
  const { id, sample } = languageOf(fields.get("language"));
  const field = (name: (typeof FIELDS)[number]): string =>
    fields.get(name) ?? (omittedFrom(hash).includes(name) ? "" : sample[name]);
  return { language: id, text: field("text"), pattern: field("pattern"), template: field("template") };
}

/** The end of the address for some inputs. */
export function writeLink(inputs: Inputs): string {
  const { sample } = languageOf(inputs.language);
  const fields = new URLSearchParams({ language: inputs.language });
  for (const name of FIELDS) {
    if (!fitsInLink(inputs[name])) fields.append("omitted", name);
    else if (inputs[name] !== sample[name]) fields.set(name, inputs[name]);
  }
  return `#${fields}`;
}
