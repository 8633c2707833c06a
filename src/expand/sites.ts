import { type Item, token } from "../languages/rust-syntax";
import { Level, ParseStream } from "../parse";
import { type Group, TokenError, type TokenStream } from "../tokens";
import { holdsItems } from "./items";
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

/** The tokens `from` up to `to` of a stream, which an expansion replaces. */
export interface TokenRange {
  readonly stream: TokenStream;
  readonly from: number;
  readonly to: number;
  /** Whether only items can stand here, as opposed to statements. */
  readonly isAmongItems: boolean;
}

/** `name!(…)` or a tagged template. Its last token is the group. */
export interface CallSite extends TokenRange {
  readonly kind: "call";
  readonly name: string;
}

/** An item with a registered attribute or derive. */
export interface ItemSite extends TokenRange {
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
  private readonly isRust: boolean;
  private cursor: ParseStream | undefined;
  index = 0;

  constructor(
    private readonly stream: TokenStream,
    private readonly group: Group | undefined,
    private readonly isAmongItems: boolean,
    private readonly registry: Registry,
  ) {
    this.tokens = stream.tokens;
    this.isRust = stream.lexicon.name === "rust";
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
      else if (this.isRust && isAttributeAt(tokens, at) && !isAttributeAt(tokens, at - 2)) found = this.itemAt(at);
      if (found) return found;
    }
    return undefined;
  }

  private inside(group: Group, at: number): LevelSearch | undefined {
    if (!this.registry.mayBeInvokedIn(group.stream)) return undefined;
    const isAmongItems = group.delimiter === "Brace" && this.isRust && holdsItems(this.tokens, at);
    return new LevelSearch(group.stream, group, isAmongItems, this.registry);
  }

  /** In `macro_rules! name { … }` and `macro name(…) { … }`, nothing is invoked yet. */
  private skipsDefinition(at: number): boolean {
    const { tokens } = this;
    const word = this.isRust ? wordOf(tokens[at]) : "";
    const nameAt = word === "macro_rules" && isPunct(tokens[at + 1], "!") ? at + 2 : word === "macro" ? at + 1 : -1;
    const groupAt = nameAt + (isPunct(tokens[nameAt], "$") ? 2 : 1);
    if (nameAt < 0 || tokens[groupAt]?.type !== "Group") return false;
    this.index = groupAt + (word === "macro" && isGroup(tokens[groupAt], "Parenthesis") ? 2 : 1);
    return true;
  }

  private callAt(last: number): CallSite | undefined {
    const { tokens, stream, isAmongItems } = this;
    const [after, group] = [tokens[last + 1], tokens[last + 2]];
    const isTagged = isGroup(after, "Template");
    const isCalled =
      isPunct(after, "!") && (["Parenthesis", "Bracket", "Brace"] as const).some((kind) => isGroup(group, kind));
    if (!isTagged && !isCalled) return undefined;

    let from = last;
    while (
      this.isRust &&
      isPathSeparatorAt(tokens, from - 2) &&
      tokens[from - 3]?.type === "Ident" &&
      !this.opensPath(from - 3)
    )
      from -= 3;
    if (this.isRust && isPathSeparatorAt(tokens, from - 2)) from -= 2;
    const { name } = pathAt(tokens, from);
    // `a.name` is a member, but `...name` and `1..name` are not.
    const isMember =
      isPunct(tokens[from - 1], "#$'") || (isPunct(tokens[from - 1], ".") && !isPunct(tokens[from - 2], "."));
    if (isMember || !this.registry.macros.has(name)) return undefined;
    if (!this.isRust && !isTagged && stream.layout.gaps[last + 1]?.includes("\n")) return undefined;
    this.index = last + (isTagged ? 2 : 3);
    return { kind: "call", name, stream, from, to: this.index, isAmongItems };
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
    const { stream, isAmongItems } = this;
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
      return { kind, item, attribute, stream, from, to: cursor.index, isAmongItems };
    } catch (error) {
      if (error instanceof TokenError) return error;
      throw error;
    }
  }
}

/** The outermost invocations at any depth, and the faults in how they are written, in the order of the text. */
export function findSites(stream: TokenStream, isAmongItems: boolean, registry: Registry): (Invocation | TokenError)[] {
  const found: (Invocation | TokenError)[] = [];
  if (!registry.mayBeInvokedIn(stream)) return found;
  const searches = [new LevelSearch(stream, undefined, isAmongItems, registry)];
  while (searches.length > 0) {
    const next = searches.at(-1)!.next();
    if (next instanceof LevelSearch) searches.push(next);
    else if (next) found.push(next);
    else searches.pop();
  }
  return found;
}
