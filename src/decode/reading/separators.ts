/** What parts the entries of a struct or a map, and the items of a list. */
export interface Separators {
  /** The punctuation, with the comma first. */
  readonly marks: readonly string[];
  readonly hasLineBreaks: boolean;
  /** All of them, as a message lists them. */
  readonly names: readonly string[];
}

const COMMAS: Separators = { marks: [","], hasLineBreaks: false, names: ["`,`"] };

/** The other marks are parts of entries, numbers, paths or types. */
const ALLOWED = ["\n", ..."!#%&*+,/;?@^|~"];

/** Checks the `separators` option. */
export function separatorsOf(option: readonly string[] | undefined): Separators {
  if (option === undefined) return COMMAS;
  if (!Array.isArray(option) || !option.every((separator: string) => ALLOWED.includes(separator))) {
    throw new TypeError(
      `\`separators\` must be a list of "\\n" and of single marks from ${ALLOWED.slice(1).join(" ")}`,
    );
  }
  const marks = [...new Set<string>([",", ...(option as string[])])].filter((mark) => mark !== "\n");
  const names = marks.map((mark) => `\`${mark}\``);
  const hasLineBreaks = option.includes("\n");
  return { marks, hasLineBreaks, names: hasLineBreaks ? [...names, "a line break"] : names };
}
