import { Scopes } from "../../languages/typescript";
import type { Ident, TokenStream, TokenTree } from "../../tokens";
import type { FileImports } from "../imports/file-imports";
import type { Registry } from "../macros/registry";

/** What follows a name only where it is invoked, and so never where it is declared. */
const ARGUMENTS = /\s*(?:`|!\s*[([{<`])/y;

/** The macros that one file can invoke: those that are registered, and those that it imports. */
export class Invocable {
  private scopes: Scopes | null | undefined;

  constructor(
    readonly registry: Registry,
    readonly imports: FileImports | undefined,
    readonly file: TokenStream,
  ) {}

  /** Whether a token may be the name of a macro. */
  readonly isName = (token: TokenTree): boolean => this.registry.isName(token) || this.imports?.isName(token) === true;

  /** Whether a stream may hold an invocation. A lexed stream is searched without making its tokens. */
  mayBeInvokedIn(stream: TokenStream): boolean {
    return this.registry.mayBeInvokedIn(stream) || this.imports?.areNamedIn(stream) === true;
  }

  /**
   * Whether a parameter or a function's variable hides a registered macro, so that `env!["HOME"]` is ordinary code. A
   * declaration outside functions hides nothing, since that is how the type checker is told of such a macro.
   */
  isHidden(name: Ident): boolean {
    if (!name.lexicon.grammar!.macros.areBindings) return false;
    if (this.scopes === undefined)
      this.scopes = this.imports?.bindings.size ? this.imports.scopes : this.scopesIfDeclared();
    const mention = this.scopes?.mentionOf(name);
    if (!mention?.variable || mention.variable.isAmbient) return false;
    const { scope, readyAfter } = mention.variable;
    // In `const env = env!()`, the variable could only throw, so the macro is meant.
    if (readyAfter && name.span.start < readyAfter.span.end && mention.scope.caller === scope.caller) return false;
    return scope.caller !== undefined || scope.kind === "catch";
  }

  /** Most files only invoke the names, and then their scopes need not be worked out. */
  private scopesIfDeclared(): Scopes | null {
    const { tape } = this.file;
    const isDeclared = this.registry.words.entriesOn(tape).some((entry) => {
      ARGUMENTS.lastIndex = tape.end(entry);
      return !ARGUMENTS.test(tape.text);
    });
    return isDeclared ? new Scopes(this.file, { names: new Set(this.registry.macros.keys()) }) : null;
  }
}
