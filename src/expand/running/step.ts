import type { Rule } from "../../grammar";
import type { Lexicon, LexOptions } from "../../lexer";
import { oneLine, type Span } from "../../source";
import { givenTokens, TokenError, type TokenStream } from "../../tokens";
import type { Author } from "../macros/authors";
import type { FileImports } from "../imports/file-imports";
import type { FreshNames } from "../macros/fresh-names";
import type { MacroContext, MacroOutput } from "../macros/options";
import { CannotWait, isPromise, type Pausable } from "../macros/pausable";
import type { Registry } from "../macros/registry";
import { Runaway, type WorkBudget } from "./budget";
import type { FileFaults } from "./file-faults";
import { asPrinted, drained } from "./output";

/** A part of what replaces an invocation. The invocations inside it are still to be expanded. */
export interface RawOutput {
  readonly tokens: TokenStream;
  /** What must hold, as in `#[cfg(…)]`, for its items to exist. */
  readonly predicates?: readonly TokenStream[];
  /** A last change to make to the tokens, once nothing in them is left to expand. */
  readonly finish?: (expanded: TokenStream) => TokenStream;
}

/** What all the steps in one file share. */
export interface FileRun {
  readonly registry: Registry;
  readonly imports: FileImports | undefined;
  readonly lexicon: Lexicon;
  readonly limits: LexOptions;
  readonly faults: FileFaults;
  readonly budget: WorkBudget;
  readonly freshNames: FreshNames;
  readonly dependencies: Set<string>;
  readonly otherDerives: ReadonlySet<string> | undefined;
}

/** Runs the macros of one invocation, and counts their work against the file's limits. */
export class ExpansionStep {
  readonly registry: Registry;

  constructor(
    readonly file: FileRun,
    /** The invocation, or the nearest one that has a place. */
    readonly span: Span,
    /** How the output is read in its place. */
    readonly rule: Rule | undefined,
    /** Whether the invocation was written in the file, rather than made by a macro. */
    private readonly isWritten: boolean,
    /** Who the names belong to that the macros make, in a file that needs hygiene. */
    readonly author: Author | undefined,
  ) {
    this.registry = file.registry;
  }

  /** Runs a macro, and gives its output or its fault. */
  *run(name: string, span: Span, invoke: (context: MacroContext) => MacroOutput): Pausable<TokenStream | TokenError> {
    const { lexicon, budget } = this.file;
    let output: TokenStream;
    try {
      const given = invoke(this.contextAt(span));
      output = givenTokens(
        (isPromise(given) ? yield { promise: given, name, span } : given) as Awaited<MacroOutput>,
        (tokens) => drained(tokens, budget),
      );
    } catch (error) {
      if (error instanceof Runaway) throw error;
      return faultOf(error, name, span);
    }
    this.keep(output);
    this.file.freshNames.avoid(output);
    try {
      const printed = asPrinted(output.inLexicon(lexicon), this.rule);
      return this.author?.among.signed(printed, this.author) ?? printed;
    } catch (error) {
      return faultOf(error, name, span);
    }
  }

  /** Runs a macro, and gives its output. If it fails, that is reported. */
  *outputOf(name: string, invoke: (context: MacroContext) => MacroOutput): Pausable<TokenStream | undefined> {
    const result = yield* this.run(name, this.span, invoke);
    return result instanceof TokenError ? void this.report(result, this.span) : result;
  }

  /** Counts tokens that will be a part of the expansion against the limits. */
  keep(tokens: TokenStream): void {
    this.file.budget.countOutput(tokens);
  }

  /** Counts an item that is read once more for another run, unless the user wrote its invocation. */
  readAgain(item: TokenStream): void {
    if (!this.isWritten) this.file.budget.countTokens([...item.walk()].length);
  }

  report(error: TokenError, span: Span): void {
    this.file.faults.report(error, span);
  }

  private contextAt(span: Span): MacroContext {
    const { lexicon, imports, freshNames, dependencies } = this.file;
    return {
      span,
      dialect: lexicon.name as MacroContext["dialect"],
      typeArguments: undefined,
      fresh(hint = "temp") {
        // No other name is like it, so it needs no hygiene, and expansions may share it.
        const name = freshNames.next(hint, span);
        return imports?.authors ? name.signed(imports.authors.user) : name;
      },
      addDependency(path) {
        // A URL is refused, because build tools would silently fail to watch it.
        if (typeof path !== "string" || path === "" || path.startsWith("file://")) {
          throw new TypeError("a dependency must be a file's path; `fileURLToPath` makes one of a URL");
        }
        dependencies.add(path);
      },
    };
  }
}

function faultOf(error: unknown, name: string, span: Span): TokenError {
  if (error instanceof TokenError) return error;
  if (error instanceof CannotWait) {
    const help = "`expandSync` and Jest cannot wait; make the macro synchronous, or use `expand`";
    return new TokenError(`the macro \`${name}\` gave a promise`, span, { code: "async-macro", help });
  }
  const { message: reason = error, cause } = (error ?? {}) as Partial<Error>;
  let details = typeof reason === "string" ? `: ${reason}` : "";
  // An error from `quote` ends in the frame of a fault in its template, which becomes a label here.
  const inner = cause instanceof TokenError && details.endsWith(cause.render()) ? cause : undefined;
  if (inner) details = details.slice(0, -inner.render().length);
  const [first] = inner?.diagnostics ?? [];
  const labels = first ? [{ span: first.span, message: first.message }] : [];
  const message = `the macro \`${name}\` failed${oneLine(details)}`;
  return new TokenError(message, span, { code: "macro-failed", cause: error, labels, help: first?.help });
}
