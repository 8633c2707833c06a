import { keyEnd, separatorAt, standsAlone } from "../reading/extent";
import type { Reader } from "../reading/reader";
import { Allow } from "../reading/syntax";

/** What tokens without delimiters of their own can be read as. */
export type Shape = "value" | "list" | "object";

/** The shapes that the rest of `contents` could have, the likeliest first. */
export function shapesOf(contents: Reader): readonly Shape[] {
  const { structForms, mapForms } = contents.run.rules;
  const forms = structForms | mapForms;
  const isRoot = contents.parent === undefined;
  if (contents.isEmpty) return isRoot ? ["object", "list"] : ["list", "object"];
  const { index } = contents;
  if (contents.tokens[index]!.type === "Group" && standsAlone(contents, index + 1)) return ["value", "list"];

  let [items, words, calls] = [0, 0, 0];
  for (let start = index; start < contents.limit; items++) {
    const end = keyEnd(contents, start);
    if (separatorAt(contents, end) !== Allow.None) return ["object"];
    const isName = contents.tokens[start]!.type === "Ident" && !VALUE_WORDS.has(contents.wordAt(start));
    if (isName && end === start + 1 && forms & Allow.BareKeys) words++;
    if (isName && end === start + 2 && forms & Allow.Call && contents.isGroup(start + 1, "Parenthesis")) calls++;
    start = contents.pastSeparator(end);
  }
  // A lone `key(value)` gives the same object when it is read as a variant.
  if (items === 1) return words === 1 ? ["value", "object", "list"] : ["value", "list"];
  if (words + calls < items) return ["list"];
  return isRoot || calls > 0 ? ["object", "list"] : ["list", "object"];
}

const VALUE_WORDS = new Set(["true", "false", "null", "None", "Some"]);
