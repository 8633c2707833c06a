import { MAX_GUESS_ROUNDS } from "../../source";
import type { TokenStream } from "../../tokens";
import { keyEnd, separatorAt, standsAlone } from "../reading/extent";
import type { Reader } from "../reading/reader";
import { Allow } from "../reading/syntax";
import { isWrongType, type PlacedIssue } from "./issues";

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

interface Guess {
  readonly offers: readonly Shape[];
  /** How many of the offered shapes the schema has refused. */
  refused: number;
  /** The shape whose faults are reported if all are refused: the first that had the right type. */
  nearest: Shape | undefined;
}

/** The order in which to offer shapes. A list is last: it fits any tokens, so says least about what was meant. */
function offersFor(shapes: readonly Shape[]): Shape[] {
  return [...shapes.filter((shape) => shape !== "list"), "list"];
}

/**
 * `tags("a")` may be a string or a list of one, and `with(a, b)` a list or an object of flags. A Standard Schema cannot
 * be asked which it wants, so it is offered one shape after another.
 */
export class Guesses {
  readonly #guesses = new Map<TokenStream, Guess>();
  #round = 0;

  choose(contents: Reader, shapes: readonly Shape[]): Shape {
    const { stream } = contents.level;
    let guess = this.#guesses.get(stream);
    if (!guess) this.#guesses.set(stream, (guess = { offers: offersFor(shapes), refused: 0, nearest: undefined }));
    return guess.offers[guess.refused] ?? guess.nearest ?? shapes[0]!;
  }

  /** Moves each guess that the schema refused outright to its next shape, and says whether to read again. */
  revise(findings: readonly PlacedIssue[]): boolean {
    const isMistypedBy = new Map<TokenStream, boolean>();
    for (const { datum, lacks, issue } of ++this.#round < MAX_GUESS_ROUNDS ? findings : []) {
      const stream = datum.ambiguous?.level.stream;
      if (stream === undefined || lacks !== undefined || issue.code === "unrecognized_keys") continue;
      isMistypedBy.set(stream, isMistypedBy.get(stream) === true || isWrongType(issue));
    }
    let hasChanged = false;
    for (const [stream, guess] of this.#guesses) {
      const offer = guess.offers[guess.refused];
      const isMistyped = isMistypedBy.get(stream);
      if (offer === undefined || isMistyped === undefined) continue;
      if (!isMistyped) guess.nearest ??= offer;
      guess.refused++;
      hasChanged = true;
    }
    return hasChanged;
  }
}
