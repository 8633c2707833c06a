const PIECES_PER_CHUNK = 4096;

/** Collects a string from many small pieces. With `+=` alone, each piece would stay a heap object of its own. */
export class TextBuilder {
  #done = "";
  readonly #pieces: string[] = [];

  add(piece: string): void {
    if (this.#pieces.push(piece) === PIECES_PER_CHUNK) this.#done += this.#pieces.splice(0).join("");
  }

  toString(): string {
    return this.#done + this.#pieces.join("");
  }
}
