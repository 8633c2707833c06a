/** A dialect's operators of more than one character. */
export class Operators {
  readonly #operators: ReadonlySet<string>;
  readonly #longest: number;
  /** Indexed by two ASCII codes: whether they stand side by side in an operator or a comment opener. */
  readonly #bonds = new Uint8Array(128 * 128);

  /** Both lists are separated by spaces. `openers` are no operators, but must not come about by accident. */
  constructor(operators: string, openers: string) {
    this.#operators = new Set(operators.split(" "));
    this.#longest = Math.max(...Array.from(this.#operators, (operator) => operator.length));
    for (const text of `${operators} ${openers}`.split(" ")) {
      for (let at = 1; at < text.length; at++) this.#bonds[text.charCodeAt(at - 1) * 128 + text.charCodeAt(at)] = 1;
    }
  }

  /** The length of the longest operator at `from` in a run of Joint punctuation; at least 1. */
  lengthAt(run: string, from: number): number {
    let length = Math.min(this.#longest, run.length - from);
    while (length > 1 && !this.#operators.has(run.slice(from, from + length))) length--;
    return Math.max(length, 1);
  }

  /** Whether the end of `left` and the start of `right` could be read as one operator or comment opener. */
  canBond(left: string, right: string): boolean {
    const next = right.charCodeAt(0);
    return next < 128 && this.#bonds[left.charCodeAt(left.length - 1) * 128 + next] === 1;
  }
}
