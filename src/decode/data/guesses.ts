import type { TokenStream } from "../../core";
import type { Cursor } from "../reading/cursor";
import type { Datum } from "./datum";
import type { Finding } from "./issues";
import { isPlainObject } from "./plain";
import type { Shape } from "./shapes";

interface Guess {
  readonly shapes: readonly Shape[];
  /** How many shapes were refused. Once all are, the likeliest is the one to report on. */
  refused: number;
}

/**
 * `tags("a")` may be a string or a list of one, and `with(a, b)` a list or an object of flags. A Standard Schema cannot
 * be asked which it wants, so it is offered one shape after another.
 * @internal
 */
export class Guesses {
  #guesses: Map<TokenStream, Guess> | undefined;
  #hasRevised = false;

  choose(contents: Cursor, shapes: readonly Shape[]): Shape {
    const { stream } = contents.level;
    let guess = (this.#guesses ??= new Map<TokenStream, Guess>()).get(stream);
    if (!guess) {
      // Some libraries take a list for an object that has none of their keys, but none takes an object for a list.
      guess = { shapes: shapes[0] === "list" ? shapes.toReversed() : shapes, refused: 0 };
      this.#guesses.set(stream, guess);
    }
    return guess.shapes[guess.refused] ?? shapes[0]!;
  }

  /** Moves on from each shape that was refused as a whole, and gives whether there was one. */
  revise(findings: readonly Finding[]): boolean {
    const isRefusal = ({ datum, lacks, issue }: Finding): boolean =>
      lacks === undefined ? issue.keys === undefined : Array.isArray(datum.value) && !/^\d+$/.test(lacks);
    return this.#refuse(findings.filter(isRefusal).map(({ datum }) => datum));
  }

  /** Moves on from each list that was tried in place of another shape and came out as an object, having lost its items. */
  reviseLosses(root: Datum, output: unknown): boolean {
    if (!this.#hasRevised) return false;
    const lost: Datum[] = [];
    const pending: [Datum, unknown][] = [[root, output]];
    for (const [datum, value] of pending) {
      if (Array.isArray(datum.value) && isPlainObject(value)) lost.push(datum);
      if (!isPlainObject(value) && !Array.isArray(value)) continue;
      for (const part of datum.parts ?? []) {
        const { key } = part;
        if (typeof key === "string" && Object.hasOwn(value, key)) pending.push([part, Reflect.get(value, key)]);
      }
    }
    return this.#refuse(lost);
  }

  #refuse(data: readonly Datum[]): boolean {
    const refused = new Set<Guess>();
    for (const { ambiguous } of data) {
      const guess = ambiguous && this.#guesses?.get(ambiguous.level.stream);
      if (guess && guess.refused < guess.shapes.length) refused.add(guess);
    }
    for (const guess of refused) guess.refused++;
    this.#hasRevised ||= refused.size > 0;
    return refused.size > 0;
  }
}
