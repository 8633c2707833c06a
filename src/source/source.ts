import { Lines } from "./lines";

/** A named text that spans point into. */
export class Source {
  /** The file name in messages. */
  readonly name: string;
  /** The whole text, also when only a range of it was lexed. */
  readonly text: string;
  readonly #lineBreak: RegExp;
  #lines: Lines | undefined;

  /** @internal */
  constructor(name: string, text: string, lineBreak: RegExp = /\n/g) {
    this.name = name;
    this.text = text;
    this.#lineBreak = lineBreak;
  }

  /** @internal */
  get lineBreak(): RegExp {
    return this.#lineBreak;
  }

  /** @internal */
  get lines(): Lines {
    return (this.#lines ??= new Lines(this.text, this.#lineBreak));
  }

  /** @internal Two ranges of one file, lexed apart, still have the same source. */
  isSameAs(other: Source): boolean {
    return this === other || (this.name === other.name && this.text === other.text);
  }
}
