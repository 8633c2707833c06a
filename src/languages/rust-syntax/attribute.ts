import { blankTape, Entry } from "../../lexer";
import { brackets, type Level, parseGroup, type Parser, type ParseStream, SyntaxNode, tokenParser } from "../../parse";
import { type Group, join, quote, TokenError, TokenStream } from "../../tokens";
import { RUST } from "../rust";
import { onlyNamed } from "./cfg-attr";
import { type Meta, meta, type NestedMeta, nestedMeta, nextGroup } from "./meta";
import { type Path, path } from "./path";

/** `#[…]`, `#![…]` or a doc comment. What follows its path is not checked until it is asked for. */
export class Attribute extends SyntaxNode {
  readonly path: Path;
  /** Whether it is written `#![…]`. */
  readonly inner: boolean;
  /** What follows the path: `(Clone)` in `#[derive(Clone)]`. */
  readonly tokens: TokenStream;
  readonly #brackets: Group;
  #meta: Meta | undefined;

  /** @internal */
  constructor(whole: TokenStream, inner: boolean, group: Group) {
    super(whole);
    [this.path, this.tokens] = parseGroup(group, (input) => [path(input), input.rest()] as const);
    this.inner = inner;
    this.#brackets = group;
  }

  /** The attribute as a tree. Throws if it is none of `#[a]`, `#[a(…)]` and `#[a = value]`. */
  get meta(): Meta {
    return (this.#meta ??= parseGroup(this.#brackets, meta));
  }

  /** Parses all the arguments of `#[a(…)]`, `#[a[…]]` or `#[a {…}]`. */
  parseArgs<T>(parser: Parser<T>): T {
    return parseGroup(this.#brackets, (input) => {
      const name = path(input);
      const group = nextGroup(input);
      if (group !== undefined) {
        input.next();
        return parseGroup(group, parser);
      }
      const form = `\`#${this.inner ? "!" : ""}[${String(name)}(...)]\``;
      if (!input.isEmpty) throw input.error(`expected parentheses: ${form}`);
      throw new TokenError(`expected arguments in parentheses: ${form}`, name.span, { code: "missing-arguments" });
    });
  }

  /** Calls `callback` for each of the comma-separated arguments. */
  parseNestedMeta(callback: (meta: NestedMeta) => void): void {
    this.parseArgs(nestedMeta(callback));
  }
}

/** Whether `#[…]` is at `index`. */
function isOuterAttribute(level: Level, index: number): boolean {
  return level.startsWith(index, "#") && brackets.matches(level, index + 1);
}

function isInnerAttribute(level: Level, index: number): boolean {
  return level.startsWith(index, "#") && level.startsWith(index + 1, "!") && brackets.matches(level, index + 2);
}

/** Reads one outer or inner attribute. */
export const attribute = tokenParser(
  "attribute",
  (level, index) => isOuterAttribute(level, index) || isInnerAttribute(level, index),
  (input) => {
    const inner = isInnerAttribute(input.level, input.index);
    const whole = input.take(inner ? 3 : 2);
    return new Attribute(whole, inner, input.level.tokens[input.index - 1] as Group);
  },
);

/** Reads any number of outer attributes, and refuses an inner one. */
export function outerAttributes(input: ParseStream): Attribute[] {
  const attributes = [];
  while (isOuterAttribute(input.level, input.index)) attributes.push(attribute(input));
  if (!isInnerAttribute(input.level, input.index)) return attributes;
  throw new TokenError("an inner attribute is not allowed here", attribute(input).span, { code: "unexpected-token" });
}

/** Reads any number of inner attributes. */
export function innerAttributes(input: ParseStream): Attribute[] {
  const attributes = [];
  while (isInnerAttribute(input.level, input.index)) attributes.push(attribute(input));
  return attributes;
}

/** The attributes that have one of these names, including those inside a `cfg_attr`. */
export function attributesNamed(attributes: readonly Attribute[], names: ReadonlySet<string>): TokenStream {
  if (attributes.length === 0) return new TokenStream([], blankTape(RUST), Entry.None);
  const kept = attributes
    .filter(({ path }) => path.is("cfg_attr") || names.has(path.segments[0]!.name))
    .map((attribute) => onlyNamed(attribute.toTokens(), names))
    .filter(({ length }) => length > 0);
  return kept.length > 1 ? quote`${join(kept, " ")}` : (kept[0] ?? new TokenStream());
}
