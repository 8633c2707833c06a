import type { TokenTree } from "../model/token";

/** A place to come back to. */
interface Outer {
  readonly level: readonly TokenTree[];
  readonly index: number;
  readonly outer: Outer | undefined;
}

/** Visits every token at every depth, a group before its contents. It is much cheaper than a generator. */
export class Walker implements IterableIterator<TokenTree> {
  static {
    // Where the engine has iterator helpers such as `filter`, they come from the prototype of all built-in iterators.
    Object.setPrototypeOf(this.prototype, Object.getPrototypeOf(Object.getPrototypeOf([].values())) as object);
  }

  private index = 0;
  private outer: Outer | undefined;
  private openGroups = 0;

  constructor(private level: readonly TokenTree[]) {}

  /** How many groups enclose `token`, which was given last. */
  depthOf(token: TokenTree): number {
    return this.openGroups - (token.type === "Group" ? 1 : 0);
  }

  // Kept small, so that a loop can inline it and need not allocate the result.
  next(): IteratorResult<TokenTree> {
    const token = this.index < this.level.length || this.leave() ? this.level[this.index++] : undefined;
    if (token?.type === "Group") this.enter(token.stream.tokens);
    return { done: token === undefined, value: token } as IteratorResult<TokenTree>;
  }

  private enter(contents: readonly TokenTree[]): void {
    this.outer = { level: this.level, index: this.index, outer: this.outer };
    this.level = contents;
    this.index = 0;
    this.openGroups++;
  }

  /** Goes back out to a level that has tokens left, if there is one. */
  private leave(): boolean {
    while (this.index === this.level.length && this.outer) {
      ({ level: this.level, index: this.index, outer: this.outer } = this.outer);
      this.openGroups--;
    }
    return this.index < this.level.length;
  }

  [Symbol.iterator](): this {
    return this;
  }
}
