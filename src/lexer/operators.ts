import { charTable } from "./ascii";

/** What a dialect's operators are like, besides those that it lists. */
interface OperatorOptions {
  /** The Puncts that also count one by one in a longer operator, as `>>` closes two lists of generics. */
  readonly splits: string;
  /** Any run of these characters is one operator. */
  readonly runCharacters?: string | undefined;
  /** A sticky pattern for how much of such a run the operator takes, if not all. */
  readonly runPattern?: RegExp | undefined;
}

/** An operator that is made of a run is shorter than this. The bound keeps a long run linear. */
export const MAX_RUN_LENGTH = 64;

/** A dialect's operators of more than one character. */
export class Operators {
  /** How many characters `lengthAt` looks at. */
  readonly longest: number;
  readonly #splits: string;
  readonly #operators: ReadonlySet<string>;
  readonly #longestListed: number;
  /** The openers that start with one of the `runCharacters`, and so can cut a run short. */
  readonly #openers: readonly string[];
  readonly #inRun: Uint8Array | undefined;
  readonly #runPattern: RegExp | undefined;
  /** Indexed by two ASCII codes: whether they stand side by side in an operator or a comment opener. */
  readonly #bonds = new Uint8Array(128 * 128);

  /**
   * Both lists are separated by spaces. `openers` start comments or strings. They are no operators, but the printer
   * must not make one by putting two Puncts side by side.
   */
  constructor(operators: string, openers: string, options: OperatorOptions = { splits: ">" }) {
    const { splits, runCharacters = "", runPattern } = options;
    this.#operators = new Set(operators.split(" "));
    this.#longestListed = Math.max(...Array.from(this.#operators, (operator) => operator.length), 1);
    const marks = openers.split(" ");
    this.#openers = marks.filter((opener) => opener !== "" && runCharacters.includes(opener[0]!));
    this.#inRun = runCharacters === "" ? undefined : charTable([runCharacters, 1]);
    this.#runPattern = runPattern;
    this.longest = Math.max(this.#longestListed, runCharacters === "" ? 0 : MAX_RUN_LENGTH);
    this.#splits = splits;
    for (const left of runCharacters) this.#bonds.set(this.#inRun!.subarray(0, 128), left.charCodeAt(0) * 128);
    for (const text of [...this.#operators, ...marks]) {
      for (let at = 1; at < text.length; at++) this.#bonds[text.charCodeAt(at - 1) * 128 + text.charCodeAt(at)] = 1;
    }
  }

  /** The length of the longest operator at `from` in a run of Joint punctuation; at least 1. */
  lengthAt(run: string, from: number): number {
    let length = Math.min(this.#longestListed, run.length - from);
    while (length > 1 && !this.#operators.has(run.slice(from, from + length))) length--;
    return Math.max(length, this.#inRun ? this.#madeUpLengthAt(run, from, this.#inRun) : 1);
  }

  /** Whether a text is one Punct that splits, or a run of it. The spacing of such a run says nothing. */
  splits(text: string): boolean {
    return text !== "" && this.#splits.includes(text[0]!) && text === text[0]!.repeat(text.length);
  }

  /** Whether the end of `left` and the start of `right` could be read as one operator or comment opener. */
  canBond(left: string, right: string): boolean {
    return this.bonds(left.charCodeAt(left.length - 1), right.charCodeAt(0));
  }

  /** `canBond` for two character codes. */
  bonds(left: number, right: number): boolean {
    return right < 128 && this.#bonds[left * 128 + right] === 1;
  }

  #madeUpLengthAt(run: string, from: number, inRun: Uint8Array): number {
    let text = run.slice(from, from + MAX_RUN_LENGTH);
    for (const opener of this.#openers) if (text.includes(opener)) text = text.slice(0, text.indexOf(opener));
    let length = 0;
    while (length < text.length && inRun[text.charCodeAt(length)] === 1) length++;
    const pattern = this.#runPattern;
    if (!pattern || length < 2) return Math.max(length, 1);
    pattern.lastIndex = 0;
    return pattern.test(text.slice(0, length)) ? Math.max(pattern.lastIndex, 1) : 1;
  }
}
