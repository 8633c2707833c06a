import { type Grammar, type Row, RowReader, type Setting } from "../../grammar";
import { type AppliedAttribute, appliedBy, type Item } from "../../languages/rust-syntax";
import { type Declaration, token } from "../../languages/typescript-syntax";
import { Level, ParseStream } from "../../parse";
import { hasLineBreak } from "../../source";
import type { TokenRange } from "../../splice";
import {
  type Group,
  isAttributeAt,
  isGroup,
  isPunct,
  laidOutStream,
  rowOf,
  TokenError,
  type TokenStream,
} from "../../tokens";
import type { Registry } from "../macros/registry";
import { nameOf } from "../syntax/attributes";
import { namesTaggedBefore, type TaggedName } from "../syntax/derive-tags";
import { isClosureAt, isPathSeparatorAt, macroBefore, pathAt, type Tokens, wordOf } from "../syntax/shapes";
import { SiteLevel } from "./level";

/** The tokens that an expansion replaces. */
interface SiteRange extends TokenRange {
  readonly stream: TokenStream;
  readonly level: SiteLevel;
  /** The path of the macro or of the attribute. */
  readonly name: string;
}

/** `name!(…)` or a tagged template. Its last token is the group. */
export interface CallSite extends SiteRange {
  readonly kind: "call";
  readonly typeArguments: TokenStream | undefined;
}

/** A declaration whose doc comment has `@derive`. The comment stays where it is, and is no part of the range. */
export interface DeclarationSite extends SiteRange {
  readonly kind: "declaration";
  readonly declaration: Declaration;
  readonly names: readonly TaggedName[];
}

/** Code with an attribute that invokes a macro. */
interface AttributedRange extends SiteRange {
  /** The index of the `#` of the first such attribute. */
  readonly attribute: number;
  /** The attribute that invokes the macro, which may be inside a `cfg_attr`. */
  readonly applied: AppliedAttribute;
}

/** An item with a registered attribute or derive. */
export interface ItemSite extends AttributedRange {
  readonly kind: "attribute" | "derive";
  readonly item: Item;
}

/** A closure with a registered attribute. Like a call, it is a hole that the output must fit. */
export interface ClosureSite extends AttributedRange {
  readonly kind: "closure";
}

/** Any piece of code that invokes a registered macro. */
export type Invocation = CallSite | ItemSite | ClosureSite | DeclarationSite;

/** The tokens that an invocation covers. Unlike `slice`, this drops the comments around them even if they are all. */
export function coveredBy({ stream, from, to }: Invocation): TokenStream {
  return to - from < stream.length ? stream.slice(from, to) : laidOutStream(stream.layout.slice(from, to));
}

/** What the search must know of the place in which a stream stands. */
export interface Surroundings {
  readonly setting: Setting;
  /** Whether the place is among the arguments of an unregistered macro or attribute, which may be any tokens. */
  readonly isForeign: boolean;
}

/** Finds the invocations in one level of a stream. */
class LevelSearch {
  private readonly tokens: Tokens;
  private readonly stream: TokenStream;
  private readonly grammar: Grammar;
  private cursor: ParseStream | undefined;
  private row: Row | undefined;
  /** The index of the last token whose comments were searched for tags. */
  private searchedForTags: number;
  /**
   * How far the index in the level's row lags behind `index`, because each invocation so far is one hole in the row.
   */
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
    this.searchedForTags = registry.mayBeTaggedIn(level.stream) ? -1 : Infinity;
  }

  /** Goes on to the next invocation, misplaced attribute, or group to search. Gives `undefined` at the end. */
  next(): Invocation | TokenError | LevelSearch | undefined {
    const { tokens } = this;
    while (this.index < tokens.length) {
      const tagged = this.taggedHere();
      if (tagged) return tagged;
      const at = this.index++;
      const current = tokens[at]!;
      let found: Invocation | TokenError | LevelSearch | undefined;
      if (current.type === "Group") found = this.inside(current, at);
      else if (current.type === "Ident") found = this.skipsDefinition(at) ? undefined : this.callAt(at);
      else if (isAttributeAt(tokens, at) && !isAttributeAt(tokens, at - 2)) found = this.attributedAt(at);
      if (found) return found;
    }
    return this.taggedHere();
  }

  private cursorAt(index: number): ParseStream {
    const cursor = (this.cursor ??= new ParseStream(new Level(this.stream, this.group), 0));
    cursor.index = index;
    return cursor;
  }

  /** Takes the declaration that is next, if a doc comment before it has `@derive`. */
  private taggedHere(): DeclarationSite | TokenError | undefined {
    const { stream, level, index: from } = this;
    if (from <= this.searchedForTags) return undefined;
    this.searchedForTags = from;
    try {
      const names = namesTaggedBefore(stream, from, this.registry.deriveNames);
      if (names.length === 0) return undefined;
      const cursor = this.cursorAt(from);
      if (!cursor.peek(token.declaration)) {
        const message = "a derive must stand before an interface, a type alias, a class or an enum";
        return new TokenError(message, names, { code: "misplaced-attribute" });
      }
      if (this.isWithinStatement(from)) {
        const help = "put the comment before `export`, and give a class a statement of its own";
        return new TokenError("a derive must stand at the start of a statement", names, {
          code: "misplaced-attribute",
          help,
        });
      }
      const declaration = cursor.parse(token.declaration);
      // The needless `;` of `interface A {};` would otherwise end up after the derives' output.
      const hasSemicolon = isPunct(this.tokens[cursor.index], ";") && !stream.layout.gaps[cursor.index];
      this.index = cursor.index + (hasSemicolon ? 1 : 0);
      return { kind: "declaration", name: names[0]!.name, names, declaration, stream, level, from, to: this.index };
    } catch (error) {
      if (error instanceof TokenError) return error;
      throw error;
    }
  }

  /**
   * Whether a declaration starts in the middle of a statement. A derive is refused there: after `export` it would not
   * see that word, and after a class in an expression its statements could not stand.
   */
  private isWithinStatement(index: number): boolean {
    const { tokens, group, level } = this;
    if (level.isForeign) return false;
    const isAfterExport = /^(?:export|default)$/.test(wordOf(tokens[index - 1])) && !isPunct(tokens[index - 2], ".");
    const isInList = isGroup(group, "Parenthesis") || isGroup(group, "Bracket");
    return isAfterExport || isInList || isPunct(tokens[index - 1], "=,?");
  }

  /** The index after the type arguments that start at an index, or that index if there are none. */
  private afterTypeArguments(open: number): number {
    if (!isPunct(this.tokens[open], "<")) return open;
    const close = (this.row ??= rowOf(this.stream.layout)).closingAngle(open);
    if (close === undefined || this.tokens[close + 1]?.type !== "Group") return open;
    // The angle brackets must hold types, since in `a < b && c > (d)` they are comparisons.
    const reader = new RowReader(this.row, open + 1, close);
    do if (!this.grammar.type.skip(reader)) return open;
    while (reader.eat(",") && !reader.atEnd);
    return reader.atEnd ? close + 1 : open;
  }

  private inside(group: Group, at: number): LevelSearch | undefined {
    if (!this.registry.mayBeInvokedIn(group.stream)) return undefined;
    const { tokens, level: outer } = this;
    const macro = macroBefore(tokens, at);
    if (macro !== undefined && this.grammar.macros.quoting.includes(macro)) return undefined;
    const isForeign = outer.isForeign || macro !== undefined || isAttributeAt(tokens, at - 1);
    const level = new SiteLevel(group.stream, { outer: outer.syntax, index: at - this.collapsed }, isForeign);
    return new LevelSearch(level, group, this.registry);
  }

  /** Skips `macro_rules! name { … }` or `macro name(…) { … }`, because the body of a definition invokes nothing yet. */
  private skipsDefinition(at: number): boolean {
    const { tokens } = this;
    const word = wordOf(tokens[at]);
    if (!this.grammar.macros.definers.includes(word)) return false;
    const hasBang = isPunct(tokens[at + 1], "!");
    const nameAt = at + (hasBang ? 2 : 1);
    const groupAt = nameAt + (isPunct(tokens[nameAt], "$") ? 2 : 1);
    if (tokens[groupAt - 1]?.type !== "Ident" || tokens[groupAt]?.type !== "Group") return false;
    this.index = groupAt + (!hasBang && isGroup(tokens[groupAt], "Parenthesis") ? 2 : 1);
    return true;
  }

  private callAt(last: number): CallSite | undefined {
    const { tokens, stream, level } = this;
    if (!this.registry.isName(tokens[last]!)) return undefined;
    const hasBang = isPunct(tokens[last + 1], "!");
    const open = last + (hasBang ? 2 : 1);
    const groupAt = this.afterTypeArguments(open);
    const delimiters: Group["delimiter"][] = ["Template"];
    if (hasBang) delimiters.push("Parenthesis");
    if (hasBang && groupAt === open) delimiters.push("Bracket", "Brace");
    if (!delimiters.some((kind) => isGroup(tokens[groupAt], kind))) return undefined;

    const from = this.startOfPath(last);
    const { name } = pathAt(tokens, from);
    // `a.name` is a member, but `...name` and `1..name` are not.
    const isMember =
      isPunct(tokens[from - 1], "#$'") || (isPunct(tokens[from - 1], ".") && !isPunct(tokens[from - 2], "."));
    if (isMember || !this.registry.macros.has(name)) return undefined;
    // Where a line break can end a statement, a `!` on the next line starts a new one.
    if (hasBang && stream.lexicon.lineBreaksMatter && hasLineBreak(stream.layout.gaps[last + 1])) return undefined;
    this.index = groupAt + 1;
    this.addHole(from, this.index);
    const typeArguments = groupAt > open ? stream.slice(open + 1, groupAt - 1) : undefined;
    return { kind: "call", name, typeArguments, stream, level, from, to: this.index };
  }

  /** Where the path starts whose last segment is at an index. */
  private startOfPath(last: number): number {
    const { tokens } = this;
    let from = last;
    while (isPathSeparatorAt(tokens, from - 2) && tokens[from - 3]?.type === "Ident" && !this.opensPath(from - 3))
      from -= 3;
    return isPathSeparatorAt(tokens, from - 2) ? from - 2 : from;
  }

  /** A keyword before `::` is no segment of the path, as in `return ::name!()`. */
  private opensPath(index: number): boolean {
    const word = wordOf(this.tokens[index]);
    return this.stream.lexicon.isKeyword(word) && !/^(?:crate|self|Self|super)$/.test(word);
  }

  private addHole(from: number, to: number): void {
    this.collapsed += to - from - 1;
    this.level.calls.push({ from, to });
  }

  private attributedAt(from: number): ItemSite | ClosureSite | TokenError | undefined {
    const { tokens, registry, stream, level } = this;
    for (let attribute = from; isAttributeAt(tokens, attribute); attribute += 2) {
      const brackets = tokens[attribute + 1] as Group;
      if (!registry.mayBeInvokedIn(brackets.stream)) continue;
      const applied = appliedBy(brackets).find(({ meta }) => registry.kindOf(meta));
      if (!applied) continue;
      try {
        const site = this.readSite({ name: nameOf(applied.meta), attribute, applied, stream, level, from });
        this.index = site.to;
        if (site.kind === "closure") this.addHole(from, site.to);
        return site;
      } catch (error) {
        if (error instanceof TokenError) return level.isForeign ? undefined : error;
        throw error;
      }
    }
    return undefined;
  }

  /** Reads what the attributes stand before, or throws why a macro cannot be applied to it. */
  private readSite(head: Omit<AttributedRange, "to">): ItemSite | ClosureSite {
    const { name, from, attribute, applied } = head;
    const { meta, conditions } = applied;
    const cursor = this.cursorAt(from);
    const misplaced = (message: string): TokenError =>
      new TokenError(message, this.stream.slice(attribute, attribute + 2), { code: "misplaced-attribute" });
    const item = cursor.peek(token.item) ? cursor.parse(token.item) : undefined;
    if (this.registry.kindOf(meta) === "derive") {
      if (item?.fields || item?.variants) return { ...head, kind: "derive", item, to: cursor.index };
      throw misplaced("a derive must stand before a struct, an enum or a union");
    }
    if (!item && (conditions.length > 0 || !isClosureAt(this.tokens, from))) {
      throw misplaced("an attribute macro must stand before an item, such as a function or a struct");
    }
    const { end } = pathAt(meta.tokens, 0);
    if (meta.length > end + (meta.tokens[end]?.type === "Group" ? 1 : 0)) {
      const message = `expected \`#[${name}]\` or \`#[${name}(…)]\``;
      throw new TokenError(message, meta.slice(end), { code: "malformed-attribute" });
    }
    if (!item) cursor.parse(token.expr);
    return item
      ? { ...head, kind: "attribute", item, to: cursor.index }
      : { ...head, kind: "closure", to: cursor.index };
  }
}

/** The outermost invocations at any depth, and the faults in how they are written, in the order of the text. */
export function findSites(
  stream: TokenStream,
  { setting, isForeign }: Surroundings,
  registry: Registry,
): (Invocation | TokenError)[] {
  const found: (Invocation | TokenError)[] = [];
  if (!registry.mayBeInvokedIn(stream)) return found;
  const searches = [new LevelSearch(new SiteLevel(stream, setting, isForeign), undefined, registry)];
  while (searches.length > 0) {
    const next = searches.at(-1)!.next();
    if (next instanceof LevelSearch) searches.push(next);
    else if (next) found.push(next);
    else searches.pop();
  }
  return found;
}
