/** What a dialect's operators are like, besides those that it lists. */
export interface OperatorOptions {
  /** Whether `>>` also closes two lists of generics, so that its spacing says nothing. */
  readonly closesGenerics: boolean;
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
  readonly closesGenerics: boolean;
  readonly #operators: ReadonlySet<string>;
  readonly #longestListed: number;
  readonly #openers: readonly string[];
  readonly #runCharacters: string;
  readonly #runPattern: RegExp | undefined;
  /** Indexed by two ASCII codes: whether they stand side by side in an operator or a comment opener. */
  readonly #bonds = new Uint8Array(128 * 128);

  /** Both lists are separated by spaces. `openers` are no operators, but must not come about by accident. */
  constructor(operators: string, openers: string, options: OperatorOptions = { closesGenerics: true }) {
    const { closesGenerics, runCharacters = "", runPattern } = options;
    this.#operators = new Set(operators.split(" "));
    this.#longestListed = Math.max(...Array.from(this.#operators, (operator) => operator.length), 1);
    this.#openers = openers.split(" ").filter((opener) => opener !== "");
    this.#runCharacters = runCharacters;
    this.#runPattern = runPattern;
    this.longest = Math.max(this.#longestListed, runCharacters === "" ? 0 : MAX_RUN_LENGTH);
    this.closesGenerics = closesGenerics;
    const pairs = [...runCharacters].flatMap((left) => Array.from(runCharacters, (right) => left + right));
    for (const text of [...this.#operators, ...this.#openers, ...pairs]) {
      for (let at = 1; at < text.length; at++) this.#bonds[text.charCodeAt(at - 1) * 128 + text.charCodeAt(at)] = 1;
    }
  }

  /** The length of the longest operator at `from` in a run of Joint punctuation; at least 1. */
  lengthAt(run: string, from: number): number {
    let length = Math.min(this.#longestListed, run.length - from);
    while (length > 1 && !this.#operators.has(run.slice(from, from + length))) length--;
    return Math.max(length, this.#runCharacters === "" ? 1 : this.#madeUpLengthAt(run, from));
  }

  /** Whether the end of `left` and the start of `right` could be read as one operator or comment opener. */
  canBond(left: string, right: string): boolean {
    return this.bonds(left.charCodeAt(left.length - 1), right.charCodeAt(0));
  }

  /** `canBond` for two character codes. */
  bonds(left: number, right: number): boolean {
    return right < 128 && this.#bonds[left * 128 + right] === 1;
  }

  #madeUpLengthAt(run: string, from: number): number {
    const limit = Math.min(from + MAX_RUN_LENGTH, run.length);
    const opens = (at: number): boolean => this.#openers.some((opener) => run.startsWith(opener, at));
    let end = from;
    while (end < limit && this.#runCharacters.includes(run[end]!) && !opens(end)) end++;
    const pattern = this.#runPattern;
    if (!pattern || end - from < 2) return Math.max(end - from, 1);
    pattern.lastIndex = 0;
    return pattern.test(run.slice(from, end)) ? Math.max(pattern.lastIndex, 1) : 1;
  }
}
