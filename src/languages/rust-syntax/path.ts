import { identifier, SyntaxNode, tokenParser } from "../../parse";
import { INSPECT } from "../../source";
import type { Ident, TokenStream } from "../../tokens";

/** Words joined by `::`, such as `serde::rename`. Keywords count as words; generic arguments are no part of it. */
export class Path extends SyntaxNode {
  /** The words of the path, of which there is at least one. */
  readonly segments: readonly Ident[];
  /** Whether it begins with `::`. */
  readonly absolute: boolean;

  /** @internal */
  constructor(tokens: TokenStream, segments: readonly Ident[], absolute: boolean) {
    super(tokens);
    this.segments = segments;
    this.absolute = absolute;
  }

  /** Whether this is exactly the path `text`. A segment's `r#` does not count, so `r#type` is `"type"`. */
  is(text: string): boolean {
    return this.#spell((segment) => segment.name) === text;
  }

  /** The path without spaces or comments. */
  override toString(): string {
    return this.#spell((segment) => (segment.raw ? `r#${segment.name}` : segment.name));
  }

  /** @internal */
  [INSPECT](): string {
    return `Path ${this.toString()}`;
  }

  #spell(word: (segment: Ident) => string): string {
    if (this.segments.length === 1 && !this.absolute) return word(this.segments[0]!);
    return (this.absolute ? "::" : "") + this.segments.map(word).join("::");
  }
}

/** Reads a path without generic arguments. */
export const path = tokenParser(
  "path",
  (level, index) => level.tokens[index]?.type === "Ident" || level.startsWith(index, "::"),
  (input) => {
    const { level, index: start } = input;
    const absolute = level.startsWith(start, "::");
    const segments = absolute ? [] : [identifier(input)];
    while (level.startsWith(input.index, "::")) {
      input.index += 2;
      segments.push(identifier(input));
    }
    return new Path(input.since(start), segments, absolute);
  },
);
