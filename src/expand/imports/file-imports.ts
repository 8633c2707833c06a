import type { Rule } from "../../grammar";
import { type LexicalScope, type Mention, safeIdent, Scopes } from "../../languages/typescript";
import { WordFinder } from "../../lexer";
import { printable, Span } from "../../source";
import { Ident, isPunct, TokenError, type TokenStream, type TokenTree } from "../../tokens";
import { type Author, Authors } from "../macros/authors";
import type { ImportedMacroContext } from "../macros/options";
import type { Pausable } from "../macros/pausable";
import { exportOf, type FileModules } from "./modules";
import { moduleCallsOf, type ModuleStatement, moduleStatementsOf, type TakenName } from "./references";

/** What a name stands for, if it is imported from one of the modules that are loaded. */
export interface ImportBinding {
  readonly specifier: string;
  /** The name of the export. A namespace has none. */
  readonly exported: string | undefined;
  value: unknown;
  /** Whether the running program needs the import. */
  isNeeded: boolean;
  /** The index of its statement. For an added import, that is the first to import a macro which has asked for it. */
  statement: number;
}

/** An import that a macro has asked for. */
export interface AddedImport extends ImportBinding {
  readonly local: Ident;
  /** Where the invocation stands whose macro last asked for it. */
  scope: LexicalScope;
}

/** A use of an imported name. */
export interface ImportUse {
  readonly binding: ImportBinding;
  /** Whether it stands in code that the grammar cannot read, which may declare the name anew. */
  readonly isUnread: boolean;
}

/** The fault for a macro that would reach the running program. */
export function misusedMacro(message: string, place: TokenTree | TokenStream | Span, help: string): TokenError {
  return new TokenError(message, place, { code: "misused-macro", help });
}

/** The macros that one file imports, the imports that macros add to it, and which names mean those. */
export class FileImports {
  /** All the file's statements that name a module. */
  readonly statements: readonly ModuleStatement[];
  readonly bindings = new Map<TakenName, ImportBinding>();
  /** By their specifier and name, in the order in which they were first asked for. */
  readonly added = new Map<string, AddedImport>();
  private readonly byName = new Map<string, ImportBinding>();
  /** The added imports that lead to macros, by the number of the author that each is. */
  private readonly addedMacros = new Map<number, AddedImport>();
  private readonly unloaded: AddedImport[] = [];
  /** The specifiers from which the file imports a macro. */
  private readonly macroSources = new Set<string>();
  /** The Idents that count as the user's though they are no tokens of the file, with the scopes in which they stand. */
  private readonly typed = new Map<TokenTree, LexicalScope>();
  /** Who has written each name. Only a file that imports a macro needs hygiene, and has this. */
  authors: Authors | undefined;
  private words = new WordFinder([]);
  private knownScopes: Scopes | undefined;
  private byEntry: Map<number, Mention> | undefined;

  constructor(
    readonly file: TokenStream,
    readonly modules: FileModules,
    /** The names of the registered macros, whose invocations have a scope too. */
    private readonly registered: Iterable<string>,
    private readonly mayExportMacros = false,
  ) {
    this.statements = moduleStatementsOf(file);
  }

  get scopes(): Scopes {
    return (this.knownScopes ??= new Scopes(this.file, {
      names: new Set([...this.byName.keys(), ...this.registered]),
    }));
  }

  /** The names under which the file imports macros. */
  get macroNames(): string[] {
    return [...this.byName].flatMap(([name, { value }]) => (this.modules.leadsToMacro(value) ? name : []));
  }

  /** Loads the modules that the file names, and gives the faults. Any way to reach a macro but an import is a fault. */
  *load(): Pausable<TokenError[]> {
    const { modules } = this;
    const faults: TokenError[] = [];
    for (const [index, statement] of this.statements.entries()) {
      const { specifier } = statement;
      const names = statement.names.filter(({ isType }) => !isType);
      const module = names.length > 0 ? yield* modules.load(specifier.value, specifier.span) : undefined;
      if (module instanceof TokenError) faults.push(module);
      if (module === undefined || module instanceof TokenError) continue;
      for (const name of names) {
        const binding = {
          specifier: specifier.value,
          exported: name.exported,
          value: undefined,
          isNeeded: false,
          statement: index,
        };
        const isMacro = this.resolve(binding, module);
        if (statement.isImport) this.bind(name, binding, isMacro);
        else if (isMacro && !this.mayExportMacros) faults.push(reExported(name, binding));
      }
    }
    if (this.macroSources.size > 0) this.authors = new Authors(this.file);
    this.words = new WordFinder(this.byName.keys());
    for (const { callee, argument, specifier } of moduleCallsOf(this.file)) {
      const module = yield* modules.load(specifier, argument.span);
      if (module instanceof TokenError) faults.push(module);
      else if (modules.leadsToMacro(module)) faults.push(loadedLate(callee, argument));
    }
    return faults;
  }

  /** Loads the modules that the macro which has just run has asked for, since those may have macros too. */
  *loadAdded(span: Span): Pausable<TokenError[]> {
    const faults: TokenError[] = [];
    for (const added of this.unloaded.splice(0)) {
      const module = yield* this.modules.load(added.specifier, span);
      if (module instanceof TokenError) faults.push(module);
      else if (module !== undefined && this.resolve(added, module))
        this.addedMacros.set(this.authors!.of(added.local)!.id, added);
    }
    return faults;
  }

  /** The fault for an expansion that imports a macro in its own text. That comes too late for the macro to be expanded. */
  *writtenImport(output: TokenStream, span: Span): Pausable<TokenError | undefined> {
    for (const { specifier, names } of moduleStatementsOf(output)) {
      const taken = names.filter(({ isType }) => !isType);
      const module = taken.length > 0 ? yield* this.modules.load(specifier.value, span) : undefined;
      if (module instanceof TokenError) return module;
      const values = taken.map(({ exported }) => (exported === undefined ? module : exportOf(module, exported)));
      if (!values.some((value) => this.modules.leadsToMacro(value))) continue;
      const message = `this expands to an import of a macro from \`${printable(specifier.value)}\``;
      return misusedMacro(message, span, "a macro that invokes another must get its name from `context.import`");
    }
    return undefined;
  }

  /** Whether a token may be the name of an imported macro. */
  isName(token: TokenTree): boolean {
    return token.type === "Ident" && (this.byName.has(token.name) || this.addedMacroOf(token) !== undefined);
  }

  /** Whether a lexed stream holds an imported name. */
  areNamedIn({ tape, entry }: TokenStream): boolean {
    return this.byName.size > 0 && this.words.isIn(tape, entry);
  }

  /** Whether the file imports a macro from a module. */
  takesMacroFrom(specifier: string): boolean {
    return this.macroSources.has(specifier);
  }

  /** The import that an Ident uses as a value, if any. A macro's own Ident uses none, whatever its name. */
  useOf(token: Ident, isKey: boolean): ImportUse | undefined {
    const added = this.addedMacroOf(token);
    if (added) return { binding: added, isUnread: false };
    const binding = this.byName.get(token.name);
    if (!binding) return undefined;
    const { scopes } = this;
    // An Ident that was respelled from another dialect is signed with the one that it was made from.
    const original = token.signature instanceof Ident ? token.signature : token;
    const mention = this.mentionOf(original);
    const role = mention?.role ?? (isKey ? undefined : "value");
    const scope = mention?.scope ?? this.typed.get(token) ?? this.typed.get(original);
    if (!isValueRole(role) || !scope || scopes.lookup(scope, token.name)?.scope !== scopes.top) return undefined;
    return { binding, isUnread: role === "unread" };
  }

  /** The scope in which the name of an invocation stands. */
  scopeOf(name: TokenTree): LexicalScope {
    const scope = this.mentionOf(name)?.scope ?? this.typed.get(name) ?? this.addedMacroOf(name)?.scope;
    return scope ?? this.scopes.top;
  }

  /** Makes the imported names in a stream mean what they would if the user had typed them in place of `name`. */
  adopt(stream: TokenStream, name: TokenTree): void {
    if (this.byName.size === 0) return;
    for (const at = stream.cursor(); at.next();) {
      const token = at.type === "Ident" ? (at.token as Ident) : undefined;
      if (token && token.tape !== this.file.tape && this.byName.has(token.name))
        this.typed.set(token, this.scopeOf(name));
    }
  }

  /**
   * The same for a word that was a property's name in a macro's input, and is a variable in its output. The file's
   * scopes know nothing of such a word. `rule` reads the output.
   */
  adoptProperties(input: TokenStream, output: TokenStream, name: TokenTree, rule: Rule | undefined): void {
    if (this.byName.size === 0 || (input.isLexed && !this.areNamedIn(input))) return;
    const wasProperty = (token: TokenTree): boolean =>
      token.type === "Ident" && token.tape === this.file.tape && this.byName.has(token.name) && !this.mentionOf(token);
    if (![...output.walk()].some(wasProperty)) return;
    for (const { token, role, variable } of new Scopes(output, { names: new Set(this.byName.keys()), rule }).mentions) {
      if (!variable && isValueRole(role) && wasProperty(token)) this.typed.set(token, this.scopeOf(name));
    }
  }

  /**
   * The fault for an invocation among a macro's arguments that the macro has turned into text and lexed anew. The name
   * is then the macro's own, so it would be left in the program unexpanded.
   */
  lostInvocation(input: TokenStream, output: TokenStream, author: Author): TokenError | undefined {
    if (!input.isLexed || !this.areNamedIn(input)) return undefined;
    const isMacro = (token: TokenTree): token is Ident =>
      token.type === "Ident" && this.modules.leadsToMacro(this.useOf(token, false)?.binding.value);
    const tokens = [...output.walk()];
    const kept = new Set(tokens.filter(isMacro).map(({ name }) => name));
    const isOwnCallee = (token: TokenTree, index: number): token is Ident =>
      token.type === "Ident" &&
      this.authors!.of(token) === author &&
      (tokens[index + 1]?.type === "Group" || isPunct(tokens[index + 1], ".!<"));
    const own = new Set(tokens.filter(isOwnCallee).map(({ name }) => name));
    const lost = [...input.walk()].filter(isMacro).find(({ name }) => own.has(name) && !kept.has(name));
    const message = `\`${lost?.name}\` cannot be expanded, since \`${author.name}\` has written its name anew`;
    return lost && misusedMacro(message, lost, "a macro must splice the tokens of its input, and not lex their text");
  }

  /** The functions with which a macro makes names, for the invocation that starts with `name`. */
  contextAt(name: TokenTree, author: Author): Pick<ImportedMacroContext, "import" | "callSite"> {
    const scope = this.scopeOf(name);
    const { statement } = this.addedMacroOf(name) ?? this.byName.get((name as Ident).name)!;
    return {
      import: (exported, specifier) =>
        this.authors!.lend(this.add(exported, specifier, { scope, statement }, author), author),
      callSite: (text) => {
        const ident = this.file.dialect.ident(text, author.span).signed(this.authors!.callerOf(name));
        if (this.byName.has(ident.name)) this.typed.set(ident, scope);
        return ident;
      },
    };
  }

  private addedMacroOf(token: TokenTree): AddedImport | undefined {
    const author = this.addedMacros.size > 0 && token.type === "Ident" ? this.authors!.of(token) : undefined;
    return author && this.addedMacros.get(author.id);
  }

  /** Goes by the token's place on the tape, so that a copy with another span is still the user's. */
  private mentionOf({ tape, entry }: TokenTree): Mention | undefined {
    if (tape !== this.file.tape) return undefined;
    return (this.byEntry ??= new Map(this.scopes.mentions.map((mention) => [mention.token.entry, mention]))).get(entry);
  }

  /** Looks up what a binding stands for, and gives whether that leads to a macro. */
  private resolve(binding: ImportBinding, module: unknown): boolean {
    binding.value = binding.exported === undefined ? module : exportOf(module, binding.exported);
    binding.isNeeded = !this.modules.leadsToMacro(binding.value);
    return !binding.isNeeded;
  }

  private bind(name: TakenName, binding: ImportBinding, isMacro: boolean): void {
    if (name.last.type !== "Ident") return;
    this.bindings.set(name, binding);
    this.byName.set(name.last.name, binding);
    if (isMacro) this.macroSources.add(binding.specifier);
  }

  private add(name: string, specifier: string, place: Pick<AddedImport, "scope" | "statement">, asker: Author): Ident {
    if (typeof name !== "string" || typeof specifier !== "string" || specifier === "") {
      throw new TypeError("`context.import` takes the name of an export and the specifier of a module");
    }
    const key = JSON.stringify([specifier, name]);
    let added = this.added.get(key);
    if (!added) {
      // Each import is an author of its own, so that hygiene keeps its name apart from all others.
      const author = this.authors!.add(asker.name, asker.span);
      const local = this.file.dialect.ident(localNameFor(name, specifier), Span.none).signed(author);
      added = {
        specifier,
        exported: name === "*" ? undefined : name,
        value: undefined,
        isNeeded: true,
        local,
        ...place,
      };
      this.added.set(key, added);
      this.unloaded.push(added);
    }
    added.scope = place.scope;
    added.statement = Math.min(added.statement, place.statement);
    return added.local;
  }
}

/** Whether a mention needs its variable when the program runs, or may do so. */
function isValueRole(role: Mention["role"] | undefined): boolean {
  return role === "value" || role === "tag" || role === "export" || role === "unread";
}

/** A whole module or its default export is named after the module, with a capital so that it can be a tag in JSX. */
function localNameFor(name: string, specifier: string): string {
  if (name !== "default" && name !== "*") return safeIdent(name).name;
  return safeIdent(specifier.slice(specifier.lastIndexOf("/") + 1).replace(/\.\w+$/, ""), "pascal").name;
}

function reExported({ written }: TakenName, { specifier }: ImportBinding): TokenError {
  const help = `import it from \`${printable(specifier)}\` wherever it is invoked`;
  return misusedMacro("a macro cannot be exported again, since it does not exist at run time", written, help);
}

function loadedLate(callee: Ident, argument: TokenTree): TokenError {
  const message = `macros cannot be loaded with \`${callee.name}(…)\`, since they do not exist at run time`;
  return misusedMacro(message, argument, "write `import … from` at the top of the file");
}
