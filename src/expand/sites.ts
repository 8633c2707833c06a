import type { Grammar, Setting } from "../grammar";
import { type Item, token } from "../languages/rust-syntax";
import { Level, ParseStream } from "../parse";
import { type Group, TokenError, type TokenStream } from "../tokens";
import { SiteLevel, type TokenRange } from "./level";
import type { Registry } from "./registry";
import {
  attributeName,
  isAttributeAt,
  isGroup,
  isPathSeparatorAt,
  isPunct,
  pathAt,
  type Tokens,
  wordOf,
} from "./shapes";

/** The tokens that an expansion replaces. */
interface SiteRange extends TokenRange {
  readonly stream: TokenStream;
  readonly level: SiteLevel;
}

/** `name!(…)` or a tagged template. Its last token is the group. */
export interface CallSite extends SiteRange {
  readonly kind: "call";
  readonly name: string;
}

/** An item with a registered attribute or derive. */
export interface ItemSite extends SiteRange {
  readonly kind: "attribute" | "derive";
  readonly item: Item;
  /** The index of the `#` of the first attribute that invokes a macro. */
  readonly attribute: number;
}

/** An invocation. */
export type Invocation = CallSite | ItemSite;

/** The paths in a `#[derive(…)]`, each as its tokens. None for any other attribute. */
export function derivedNames(brackets: Group): TokenStream[] {
  const [name, list] = brackets.stream.tokens;
  return wordOf(name) === "derive" && isGroup(list, "Parenthesis") ? list.stream.split(",") : [];
}

/** Finds the invocations in one level of a stream. */
class LevelSearch {
  private readonly tokens: Tokens;
  private readonly stream: TokenStream;
  private readonly grammar: Grammar;
  private cursor: ParseStream | undefined;
  /** How many more tokens than one the invocations so far have, each of which is one hole in the level's row. */
  private collapsed = 0;
  index = 0;

  constructor(
    private readonly level: SiteLevel,
    private readonly group: Group | undefined,
    private readonly registry: Registry,
  ) {
    this.stream = level.stream;
    this.tokens = level.stream.tokens;
    this.grammar = level.syntax.grammar;
  }

  /** Goes on to the next invocation, misplaced attribute, or group to search. `undefined` at the end. */
  next(): Invocation | TokenError | LevelSearch | undefined {
    const { tokens } = this;
    while (this.index < tokens.length) {
      const at = this.index++;
      const current = tokens[at]!;
      let found: Invocation | TokenError | LevelSearch | undefined;
      if (current.type === "Group") found = this.inside(current, at);
      else if (current.type === "Ident") found = this.skipsDefinition(at) ? undefined : this.callAt(at);
      else if (this.grammar.hasAttributes && isAttributeAt(tokens, at) && !isAttributeAt(tokens, at - 2))
        found = this.itemAt(at);
      if (found) return found;
    }
    return undefined;
  }

  private inside(group: Group, at: number): LevelSearch | undefined {
    if (!this.registry.mayBeInvokedIn(group.stream)) return undefined;
    const level = new SiteLevel(group.stream, { outer: this.level.syntax, index: at - this.collapsed });
    return new LevelSearch(level, group, this.registry);
  }

  /** In `macro_rules! name { … }` and `macro name(…) { … }`, nothing is invoked yet. */
  private skipsDefinition(at: number): boolean {
    const { tokens } = this;
    const word = wordOf(tokens[at]);
    if (!this.grammar.macroDefiners.includes(word)) return false;
    const hasBang = isPunct(tokens[at + 1], "!");
    const nameAt = at + (hasBang ? 2 : 1);
    const groupAt = nameAt + (isPunct(tokens[nameAt], "$") ? 2 : 1);
    if (tokens[groupAt - 1]?.type !== "Ident" || tokens[groupAt]?.type !== "Group") return false;
    this.index = groupAt + (!hasBang && isGroup(tokens[groupAt], "Parenthesis") ? 2 : 1);
    return true;
  }

  private callAt(last: number): CallSite | undefined {
    const { tokens, stream, level } = this;
    const { hasPaths, impliesSemicolons } = this.grammar;
    const [after, group] = [tokens[last + 1], tokens[last + 2]];
    const isTagged = isGroup(after, "Template");
    const isCalled =
      isPunct(after, "!") && (["Parenthesis", "Bracket", "Brace"] as const).some((kind) => isGroup(group, kind));
    if (!isTagged && !isCalled) return undefined;

    let from = last;
    while (
      hasPaths &&
      isPathSeparatorAt(tokens, from - 2) &&
      tokens[from - 3]?.type === "Ident" &&
      !this.opensPath(from - 3)
    )
      from -= 3;
    if (hasPaths && isPathSeparatorAt(tokens, from - 2)) from -= 2;
    const { name } = pathAt(tokens, from);
    // `a.name` is a member, but `...name` and `1..name` are not.
    const isMember =
      isPunct(tokens[from - 1], "#$'") || (isPunct(tokens[from - 1], ".") && !isPunct(tokens[from - 2], "."));
    if (isMember || !this.registry.macros.has(name)) return undefined;
    if (impliesSemicolons && !isTagged && stream.layout.gaps[last + 1]?.includes("\n")) return undefined;
    this.index = last + (isTagged ? 2 : 3);
    this.collapsed += this.index - from - 1;
    level.calls.push({ from, to: this.index });
    return { kind: "call", name, stream, level, from, to: this.index };
  }

  /** A keyword before `::` is no segment of the path, as in `return ::name!()`. */
  private opensPath(index: number): boolean {
    const word = wordOf(this.tokens[index]);
    return this.stream.lexicon.isKeyword(word) && !/^(?:crate|self|Self|super)$/.test(word);
  }

  private itemAt(from: number): ItemSite | TokenError | undefined {
    const { tokens, registry } = this;
    for (let attribute = from; isAttributeAt(tokens, attribute); attribute += 2) {
      const brackets = tokens[attribute + 1] as Group;
      if (!registry.mayBeInvokedIn(brackets.stream)) continue;
      const derives = derivedNames(brackets).some((path) => registry.derives.has(pathAt(path.tokens, 0).name));
      if (derives || registry.attributes.has(attributeName(brackets))) {
        return this.readItem(derives ? "derive" : "attribute", from, attribute);
      }
    }
    return undefined;
  }

  private readItem(kind: ItemSite["kind"], from: number, attribute: number): ItemSite | TokenError {
    const { stream, level } = this;
    const cursor = (this.cursor ??= new ParseStream(new Level(stream, this.group), 0));
    const span = stream.slice(attribute, attribute + 2).span;
    const misplaced = (message: string): TokenError => new TokenError(message, span, { code: "misplaced-attribute" });
    cursor.index = from;
    try {
      const item = cursor.peek(token.item) ? cursor.parse(token.item) : undefined;
      if (kind === "derive" && item?.keyword !== "struct" && item?.keyword !== "enum" && item?.keyword !== "union") {
        return misplaced("a derive must stand before a struct, an enum or a union");
      }
      if (!item) return misplaced("an attribute macro must stand before an item, such as a function or a struct");
      this.index = cursor.index;
      return { kind, item, attribute, stream, from, to: cursor.index, level };
    } catch (error) {
      if (error instanceof TokenError) return error;
      throw error;
    }
  }
}

/** The outermost invocations at any depth, and the faults in how they are written, in the order of the text. */
export function findSites(stream: TokenStream, setting: Setting, registry: Registry): (Invocation | TokenError)[] {
  const found: (Invocation | TokenError)[] = [];
  if (!registry.mayBeInvokedIn(stream)) return found;
  const searches = [new LevelSearch(new SiteLevel(stream, setting), undefined, registry)];
  while (searches.length > 0) {
    const next = searches.at(-1)!.next();
    if (next instanceof LevelSearch) searches.push(next);
    else if (next) found.push(next);
    else searches.pop();
  }
  return found;
}
