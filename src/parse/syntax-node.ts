import type { Span } from "../source";
import type { TokenStream } from "../tokens";

/** A parsed piece of syntax that remembers its tokens, and so prints in `quote` as it was written. */
export abstract class SyntaxNode {
  readonly #tokens: TokenStream;

  /** @internal */
  constructor(tokens: TokenStream) {
    this.#tokens = tokens;
  }

  /** The span of all its tokens. */
  get span(): Span {
    return this.#tokens.span;
  }

  /** All its tokens, as written. */
  toTokens(): TokenStream {
    return this.#tokens;
  }

  toString(): string {
    return String(this.#tokens);
  }
}

/** Makes a node of plain `fields` that also has the span and tokens it was read from. */
export function syntax<const Fields extends object>(tokens: TokenStream, fields: Fields): SyntaxNode & Fields {
  return Object.assign(new Node(tokens), fields);
}

class Node extends SyntaxNode {}
