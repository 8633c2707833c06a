import { type Grammar, type Row, RowReader, type Setting } from "../../grammar";
import { type AppliedAttribute, appliedBy, type Item } from "../../languages/rust-syntax";
import { type Declaration, token } from "../../languages/typescript-syntax";
import { Level, ParseStream } from "../../parse";
import { hasLineBreak } from "../../source";
import type { TokenRange } from "../../splice";
import {
  type Group,
  type Ident,
  isAttributeAt,
  isGroup,
  isPunct,
  laidOutStream,
  rowOf,
  TokenError,
  type TokenStream,
} from "../../tokens";
import type { FileImports, ImportUse } from "../imports/file-imports";
import { definitionOf } from "../macros/definition";
import type { MacroDefinition } from "../macros/options";
import type { Registry } from "../macros/registry";
import { nameOf } from "../syntax/attributes";
import { namesTaggedBefore, type TaggedName } from "../syntax/derive-tags";
import { isClosureAt, isMemberAt, isPathSeparatorAt, macroBefore, pathAt, type Tokens, wordOf } from "../syntax/shapes";
import { importedPathAt, notMacro, usedAsValue, usedInUnreadCode } from "./imported-names";
import type { Invocable } from "./invocable";
import { SiteLevel } from "./level";

/** The tokens that an expansion replaces. */
interface SiteRange extends TokenRange {
  readonly stream: TokenStream;
  readonly level: SiteLevel;
  /** The path of the macro or of the attribute. */
  readonly name: string;
}

/** `name!(…)`, a tagged template, or a call of an imported macro. Its last token is the group. */
export interface CallSite extends SiteRange {
  readonly kind: "call";
  readonly typeArguments: TokenStream | undefined;
  /** An imported macro, with the members after its name. A registered macro is looked up by `name`. */
  readonly imported?: { readonly macro: MacroDefinition; readonly path: readonly string[] };
}

/** What follows the name in an invocation. */
interface CallArguments {
  readonly hasBang: boolean;
  readonly typeArguments: TokenStream | undefined;
  readonly group: Group;
  /** The index after the group. */
  readonly to: number;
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
  private readonly registry: Registry;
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
    private readonly macros: Invocable,
    /** Whether the level is a part of the file, rather than of a macro's output. */
    private readonly isInFile: boolean,
  ) {
    this.registry = macros.registry;
    this.stream = level.stream;
    this.tokens = level.stream.tokens;
    this.grammar = level.syntax.grammar;
    this.searchedForTags = macros.registry.mayBeTaggedIn(level.stream) ? -1 : Infinity;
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
    if (!this.macros.mayBeInvokedIn(group.stream)) return undefined;
    const { tokens, level: outer } = this;
    const macro = macroBefore(tokens, at);
    if (macro !== undefined && this.grammar.macros.quoting.includes(macro)) return undefined;
    const isForeign = outer.isForeign || macro !== undefined || isAttributeAt(tokens, at - 1);
    const level = new SiteLevel(group.stream, { outer: outer.syntax, index: at - this.collapsed }, isForeign);
    return new LevelSearch(level, group, this.macros, this.isInFile);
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

  /** Reads the `!`, the type arguments and the group that follow a name, if a group does. */
  private argumentsAt(index: number): CallArguments | undefined {
    const { tokens, stream } = this;
    const hasBang = isPunct(tokens[index], "!");
    // Where a line break can end a statement, a `!` on the next line starts a new one.
    if (hasBang && stream.lexicon.lineBreaksMatter && hasLineBreak(stream.layout.gaps[index])) return undefined;
    const open = index + (hasBang ? 1 : 0);
    const groupAt = this.afterTypeArguments(open);
    const group = tokens[groupAt];
    if (group?.type !== "Group") return undefined;
    const typeArguments = groupAt > open ? stream.slice(open + 1, groupAt - 1) : undefined;
    return { hasBang, typeArguments, group, to: groupAt + 1 };
  }

  private takeCall(from: number, { typeArguments, to }: CallArguments, name: string): CallSite {
    this.index = to;
    this.addHole(from, to);
    return { kind: "call", name, typeArguments, stream: this.stream, level: this.level, from, to };
  }

  private callAt(last: number): CallSite | TokenError | undefined {
    const { tokens, macros } = this;
    const name = tokens[last] as Ident;
    if (!macros.isName(name)) return undefined;
    const isKey = isPunct(tokens[last + 1], ":") && !isPunct(tokens[last - 1], "?");
    const use = isMemberAt(tokens, last) ? undefined : macros.imports?.useOf(name, isKey);
    return (use && this.importedCallAt(last, use, macros.imports!)) ?? this.registeredCallAt(last);
  }

  private registeredCallAt(last: number): CallSite | undefined {
    const { tokens } = this;
    const found = this.argumentsAt(last + 1);
    if (!found) return undefined;
    const { hasBang, typeArguments, group } = found;
    const delimiters: Group["delimiter"][] = ["Template"];
    if (hasBang) delimiters.push("Parenthesis");
    if (hasBang && !typeArguments) delimiters.push("Bracket", "Brace");
    if (!delimiters.includes(group.delimiter)) return undefined;

    const from = this.startOfPath(last);
    const { name } = pathAt(tokens, from);
    if (!this.registry.macros.has(name) || isMemberAt(tokens, from) || this.macros.isHidden(tokens[last] as Ident))
      return undefined;
    return this.takeCall(from, found, name);
  }

  private importedCallAt(from: number, use: ImportUse, imports: FileImports): CallSite | TokenError | undefined {
    const { tokens, stream } = this;
    const { binding } = use;
    const named = importedPathAt(tokens, from, binding, imports);
    const { value, path, end } = named;
    const found = this.argumentsAt(end);
    const isConstructed = wordOf(tokens[from - 1]) === "new" && !isMemberAt(tokens, from - 1);
    const isInvoked = found && /^(?:Parenthesis|Template)$/.test(found.group.delimiter) && !isConstructed;
    const name = stream.slice(from, end - 2 * path.length);
    if (!imports.modules.leadsToMacro(value)) {
      binding.isNeeded = true;
      // A macro that is registered by this name may be declared to the type checker by such an export.
      if (!isInvoked || this.registry.macros.has(name.tokens.join(""))) return undefined;
      return notMacro(name, named, !found.hasBang && found.group.delimiter === "Parenthesis", binding, imports);
    }
    // A macro's arguments need not be code. What it makes of them is searched as its output.
    if (use.isUnread && this.isInFile) return usedInUnreadCode(name);
    const macro = definitionOf(value);
    if (!macro || !isInvoked) return usedAsValue(name, value);
    return { ...this.takeCall(from, found, name.tokens.join("")), imported: { macro, path } };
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
  macros: Invocable,
): (Invocation | TokenError)[] {
  const found: (Invocation | TokenError)[] = [];
  if (!macros.mayBeInvokedIn(stream)) return found;
  const searches = [
    new LevelSearch(new SiteLevel(stream, setting, isForeign), undefined, macros, stream === macros.file),
  ];
  while (searches.length > 0) {
    const next = searches.at(-1)!.next();
    if (next instanceof LevelSearch) searches.push(next);
    else if (next) found.push(next);
    else searches.pop();
  }
  return found;
}
