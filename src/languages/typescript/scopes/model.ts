import type { Ident, TokenTree } from "../../../tokens";

/** What a name can stand for, as flags. A value and a type of the same name do not hide each other. */
export const enum Meaning {
  None = 0,
  Value = 1,
  Type = 2,
  Namespace = 4,
  Label = 8,
  /** What an import may be, since its module is not read. */
  Any = Value | Type | Namespace,
}

/** Each meaning on its own. */
export const MEANINGS: readonly Meaning[] = [Meaning.Value, Meaning.Type, Meaning.Namespace, Meaning.Label];

/** What a word does. `exported-name` and `context`, which is a word such as `this`, stand for no variable. */
export type MentionRole =
  "declaration" | "value" | "type" | "tag" | "export" | "exported-name" | "label" | "context" | "unread";

/** One place where a name is declared or used. The name of a property is none. */
export interface Mention {
  readonly token: Ident;
  readonly role: MentionRole;
  /** What else the word names at the same time, as in `{ a }`. */
  readonly shorthand: "property" | "import" | "export" | undefined;
  /** What it declares, or what it may refer to. */
  readonly meaning: Meaning;
  /** Who wrote it. Only a declaration by the same author binds it. */
  readonly author: number;
  /** The scope in which it stands. */
  readonly scope: LexicalScope;
  /** A global has none. */
  variable: ScopedVariable | undefined;
}

/** What all declarations of one name in one scope declare: a variable, a type, a namespace or a label. */
export interface ScopedVariable {
  readonly name: string;
  readonly author: number;
  readonly scope: LexicalScope;
  readonly declarations: Mention[];
  meaning: Meaning;
  /** Whether its name is also that of an export or of a property. */
  isPublic: boolean;
  /** Whether it is a global that is only said to exist, with `declare`. */
  isAmbient: boolean;
  /** For a `let` or a `const` of a plain name: the last token of its declarator. Until then it cannot be read. */
  readonly readyAfter: TokenTree | undefined;
}

/**
 * A `function` or an `arrow` holds parameters, and a `namespace` or an `enum` its members. A `body` is the braces that
 * end one of those or a `catch`: it may not declare their names again.
 */
type ScopeKind = "module" | "block" | "function" | "arrow" | "catch" | "namespace" | "enum" | "body";

/** The key under which a scope keeps a variable. */
export function keyOf(name: string, author: number): string {
  return author === 0 ? name : `${name} ${author}`;
}

/** A stretch of code, and what is declared for it. */
export class LexicalScope {
  readonly depth: number;
  /** By `keyOf`. All the blocks of one namespace or enum share their map. */
  variables: Map<string, ScopedVariable> | undefined = undefined;
  /** Where a `var` in this scope goes. */
  readonly hoistsTo: LexicalScope;
  /** The innermost function, which `await` and `yield` belong to. */
  readonly caller: LexicalScope | undefined;
  /** The innermost function that is no arrow function, which `this` belongs to. */
  readonly receiver: LexicalScope | undefined;
  /** For a function: its `=>`, or else the first token of its signature. */
  mark: TokenTree | undefined = undefined;
  isAsync = false;
  /** The innermost initializer of a field. Its `outer` is the scope of the class. */
  field: LexicalScope | undefined;
  /** For a class: the scopes of its constructor's parameters and body. */
  ofConstructor: LexicalScope[] | undefined = undefined;
  /** For a namespace or an enum: its own name. */
  owner: ScopedVariable | undefined = undefined;

  constructor(
    readonly kind: ScopeKind,
    readonly outer: LexicalScope | undefined,
  ) {
    this.depth = outer ? outer.depth + 1 : 0;
    this.hoistsTo = !outer || (kind === "body" && outer.kind !== "catch") ? this : outer.hoistsTo;
    this.caller = kind === "function" || kind === "arrow" ? this : outer?.caller;
    this.field = outer?.field;
    this.receiver = kind === "function" ? this : outer?.receiver;
  }
}
