import type { RangeNote, Rule } from "../../../grammar";
import { type Group, type Ident, openedRowOf, type TokenStream } from "../../../tokens";
import { classMembers } from "../grammar/members";
import { Noted } from "../grammar/notes";
import { moduleStatements, statements } from "../grammar/statement";
import { keyOf, LexicalScope, Meaning, type Mention, type ScopedVariable } from "./model";
import { entriesNaming, groupFilter, rowsHolding } from "./name-filter";
import { NotedLevel } from "./noted-level";
import { noteFor, WORD_FACTS } from "./word-notes";

/** What to read, and how. */
export interface ScopeOptions {
  /** The only names to report. Groups and top-level statements that hold none of them are not read, which saves most of the work. */
  readonly names?: ReadonlySet<string> | undefined;
  /** Who wrote a name. Without this, all are by the author 0. */
  readonly authorOf?: (token: Ident) => number;
  /** How to read the outermost level, if it is not a file. */
  readonly rule?: Rule;
}

/** What holds for the tokens of a level, or of a range in it. */
interface Region {
  readonly level: NotedLevel;
  readonly to: number;
  readonly scope: LexicalScope;
  /** What has been said of the declarations here, as flags. */
  readonly modifiers: number;
  /** Where `infer` declares its name. */
  readonly inferred: LexicalScope | undefined;
}

const enum Modifier {
  None = 0,
  Hoisted = 1,
  Exported = 2,
  Ambient = 4,
  Unread = 8,
}

const MODIFIERS: ReadonlyMap<Noted, Modifier> = new Map([
  [Noted.Hoisted, Modifier.Hoisted],
  [Noted.Exported, Modifier.Exported],
  [Noted.Ambient, Modifier.Ambient],
  [Noted.Unread, Modifier.Unread],
]);

const readsStatements = (rule: Rule | undefined): boolean => rule === statements || rule === moduleStatements;

/** The namespace whose body, or the rest of whose dotted name, a scope is. */
function namespaceOf(scope: LexicalScope): LexicalScope | undefined {
  const holder = scope.kind === "body" ? scope.outer! : scope;
  return holder.kind === "namespace" ? holder : undefined;
}

/**
 * Makes the scopes and their variables from the grammar's notes, in one pass over the tokens. The regions that have
 * begun wait on a stack, so that no input is too deep.
 */
export class ScopeBuilder {
  readonly top = new LexicalScope("module", undefined);
  readonly mentions: Mention[] = [];
  private readonly regions: Region[] = [];
  private readonly isWorthReading: (group: Group) => boolean;
  /** The members of each namespace and each enum. One of each may share a name, but not their members. */
  private readonly members = {
    namespace: new Map<ScopedVariable | undefined, Map<string, ScopedVariable>>(),
    enum: new Map<ScopedVariable | undefined, Map<string, ScopedVariable>>(),
  };
  private lastDeclared: ScopedVariable | undefined;

  constructor(
    stream: TokenStream,
    private readonly options: ScopeOptions,
  ) {
    const { names, rule = moduleStatements } = options;
    const tape = stream.wholeTape;
    const entries = names && tape && entriesNaming(tape, names);
    this.isWorthReading = entries ? groupFilter(tape, entries) : () => true;
    for (const row of entries && readsStatements(rule) ? rowsHolding(stream, entries) : [openedRowOf(stream)]) {
      const level = new NotedLevel(row, rule);
      this.regions.push({ level, to: Infinity, scope: this.top, modifiers: Modifier.None, inferred: undefined });
      while (this.regions.length > 0) this.step(this.regions.at(-1)!);
    }
  }

  /** Ends a region, begins one, or takes a token. */
  private step(region: Region): void {
    const { level, to, modifiers } = region;
    const { index, tokens } = level;
    if (index >= Math.min(to, tokens.length)) return void this.regions.pop();
    const range = level.takeRange();
    if (range) return void this.regions.push(this.regionOf(range, region));
    const token = tokens[index]!;
    if (token.type === "Group") this.enter(token, region);
    else if (token.type === "Ident")
      this.word(token, modifiers & Modifier.Unread ? unreadAt(level) : level.words[index], region);
    level.index++;
  }

  private regionOf({ kind, to }: RangeNote, { level, scope, modifiers, inferred }: Region): Region {
    const modifier = MODIFIERS.get(kind);
    if (modifier) return { level, to, scope, modifiers: modifiers | modifier, inferred };
    if (kind === Noted.Outside || kind === Noted.Inferring) {
      const infers = kind === Noted.Inferring ? scope : inferred;
      return { level, to, scope: scope.outer ?? scope, modifiers: Modifier.None, inferred: infers };
    }
    if (kind !== Noted.Members)
      return { level, to, scope: scopeOf(kind, scope, level), modifiers: Modifier.None, inferred };
    // All that an ambient namespace declares is exported from it.
    const inherited = modifiers & Modifier.Ambient ? Modifier.Ambient | Modifier.Exported : Modifier.None;
    return { level, to, scope: this.membersScope(scope, level), modifiers: inherited, inferred };
  }

  private membersScope(outer: LexicalScope, level: NotedLevel): LexicalScope {
    const { index, words, tokens } = level;
    const scope = new LexicalScope(words[index - 1] === Noted.NewEnum ? "enum" : "namespace", outer);
    const isNamed = words[index - 1] !== undefined && tokens[index - 1]!.type === "Ident";
    scope.owner = isNamed ? this.lastDeclared : undefined;
    const members = this.members[scope.kind as "enum" | "namespace"];
    scope.variables = members.get(scope.owner) ?? new Map<string, ScopedVariable>();
    if (scope.owner) members.set(scope.owner, scope.variables);
    return scope;
  }

  private enter(group: Group, region: Region): void {
    const { level: outer, to, inferred } = region;
    let { scope, modifiers } = region;
    const rule = modifiers & Modifier.Unread ? undefined : outer.insides[outer.index];
    const isBody = readsStatements(rule) && to === outer.index + 1 && scope.kind !== "block";
    const isNamespace = isBody && scope.kind === "namespace";
    // Whether a namespace is a value depends on all that it holds.
    if (!isNamespace && !((rule || modifiers & Modifier.Unread) && this.isWorthReading(group))) return;
    const level = new NotedLevel(openedRowOf(group.stream), rule);
    if (readsStatements(rule)) {
      scope = new LexicalScope(isBody ? "body" : "block", scope);
      const ofConstructor = scope.outer!.outer?.ofConstructor;
      if (isBody && ofConstructor?.at(-1) === scope.outer) ofConstructor!.push(scope);
      if (!isNamespace) modifiers = Modifier.None;
    }
    if (isNamespace && level.hasCode) markAsValue(scope);
    this.regions.push({ level, to: Infinity, scope, modifiers, inferred });
  }

  private word(token: Ident, given: Noted | undefined, region: Region): void {
    if (given === undefined) return;
    const { names, authorOf } = this.options;
    const isWanted = names?.has(token.name) ?? true;
    // The blocks of a namespace or an enum find each other by its name.
    if (!isWanted && given !== Noted.NewNamespace && given !== Noted.NewEnum) return;
    const note = noteFor(token.name, given);
    const facts = WORD_FACTS.get(note);
    if (!facts) return;
    const { role, meaning, shorthand } = facts;
    const scope = (note === Noted.NewInferred && region.inferred) || region.scope;
    const author = authorOf?.(token) ?? 0;
    const mention: Mention = { token, role, shorthand, meaning, author, scope, variable: undefined };
    if (role === "declaration") this.declare(mention, note, region);
    if (isWanted) this.mentions.push(mention);
  }

  private declare(mention: Mention, note: Noted, { modifiers, level }: Region): void {
    const { token, author, scope: written } = mention;
    const key = keyOf(token.name, author);
    // The `b` of `namespace a.b` stands directly in the scope of `a`.
    const isExported = (modifiers & Modifier.Exported) !== 0 || written.kind === "namespace";
    const scope = homeOf(key, mention.meaning, modifiers & Modifier.Hoisted ? written.hoistsTo : written, isExported);
    const variable: ScopedVariable = (scope.variables ??= new Map<string, ScopedVariable>()).get(key) ?? {
      name: token.name,
      author,
      scope,
      declarations: [],
      meaning: Meaning.None,
      isPublic: false,
      isAmbient: true,
      readyAfter: modifiers & Modifier.Hoisted ? undefined : level.declaratorEnds[level.index],
    };
    scope.variables.set(key, variable);
    variable.declarations.push(mention);
    variable.meaning |= mention.meaning;
    variable.isPublic ||= isExported || note === Noted.NewProperty || note === Noted.NewEnumMember;
    // What a namespace is said to export is its member, and hides a global as any other does.
    variable.isAmbient &&= (modifiers & Modifier.Ambient) !== 0 && scope.kind !== "namespace";
    this.lastDeclared = mention.variable = variable;
  }
}

/** In code that was not read, any word may be a variable, unless it is plainly a member. */
function unreadAt({ row: { texts }, index }: NotedLevel): Noted | undefined {
  return texts[index - 1] === "." && texts[index - 3] !== "..." ? undefined : Noted.Unread;
}

/** The scope that a note begins at the next token of a level. */
function scopeOf(note: Noted, outer: LexicalScope, level: NotedLevel): LexicalScope {
  if (note === Noted.Block || note === Noted.Catch)
    return new LexicalScope(note === Noted.Block ? "block" : "catch", outer);
  const isArrow = note === Noted.Arrow;
  const scope = new LexicalScope(isArrow ? "arrow" : "function", outer);
  scope.mark = level.tokens[isArrow ? level.row.texts.indexOf("=>", level.index) : level.index];
  scope.isAsync = level.startsAsync(isArrow);
  if (level.rule !== classMembers) return scope;
  if (level.row.texts[level.index] === "=") scope.field = scope;
  else if (level.row.texts[level.index - 1] === "constructor") outer.ofConstructor = [scope];
  return scope;
}

/** Where a declaration goes. An export belongs to its namespace, and a `var` may declare a parameter again. */
function homeOf(key: string, meaning: Meaning, scope: LexicalScope, isExported: boolean): LexicalScope {
  const outer = scope.outer!;
  if (scope.kind !== "body" || outer.kind === "catch") return scope;
  if (outer.kind === "namespace") return isExported ? outer : scope;
  return (outer.variables?.get(key)?.meaning ?? Meaning.None) & meaning ? outer : scope;
}

/** Makes values of the namespace with this body, and of those around it. */
function markAsValue(body: LexicalScope): void {
  for (let scope = namespaceOf(body); scope?.owner; scope = namespaceOf(scope.outer!)) {
    if (scope.owner.meaning & Meaning.Value) return;
    scope.owner.meaning |= Meaning.Value;
  }
}
