import { checkSpan, type Diagnostic, type Label, printable, renderDiagnostic, Span } from "../../source";
import { LayoutBuilder } from "../layout/layout-builder";
import { lexSpelled } from "../lex";
import { DEFAULT_LEXICON, spellReport } from "./default-lexicon";
import { laidOutStream, type TokenStream } from "./stream";

/** What a `TokenError` may say besides its message. */
export interface TokenErrorOptions {
  /** A stable word for the kind of fault. The default is `custom`. */
  readonly code?: string | undefined;
  /** Further places that explain the fault. */
  readonly labels?: readonly Label[] | undefined;
  /** How to mend it. */
  readonly help?: string | undefined;
  /** The exception that led to this one. */
  readonly cause?: unknown;
}

/** Anything with a span, such as a token or a stream. */
type Located = { readonly span: Span };

/** Where a fault is. */
type FaultPlace = Span | Located | readonly Located[];

/** A combined error keeps its two halves until they are read, so that combining in a loop stays linear. */
type Faults = readonly Diagnostic[] | { readonly first: Faults; readonly second: Faults };

/** Up to this many faults, `message` is an ordinary property, which is what loggers and `stack` show. */
const EAGER_MESSAGE_LINES = 20;

let isQuiet = false;

/** Runs `action` so that its errors capture no stack and build no message until asked: for backtracking. */
export function withoutStackTraces<T>(action: () => T): T {
  const wasQuiet = isQuiet;
  isQuiet = true;
  try {
    return action();
  } finally {
    isQuiet = wasQuiet;
  }
}

/** What `action` gives, or `undefined` if it finds a fault in its input. */
export function unlessFaulty<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof TokenError) return undefined;
    throw error;
  }
}

function summarize(diagnostics: readonly Diagnostic[]): string {
  return diagnostics
    .map(({ span, message }) => (span === Span.none ? "" : `${span.toString()}: `) + printable(message))
    .join("\n");
}

function listed(faults: Faults): readonly Diagnostic[] {
  if (!("first" in faults)) return faults;
  const diagnostics: Diagnostic[] = [];
  const pending: Faults[] = [faults];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if ("first" in next) pending.push(next.second, next.first);
    else for (const diagnostic of next) diagnostics.push(diagnostic);
  }
  return diagnostics;
}

function spanOf(at: FaultPlace): Span {
  if (at instanceof Span) return at;
  if (!Array.isArray(at)) return checkSpan((at as Partial<Located>).span ?? (at as unknown as Span));
  return (at as readonly Located[]).reduce((span, token) => span.join(checkSpan(token.span)), Span.none);
}

function diagnosticOf(message: string, at: FaultPlace, options?: TokenErrorOptions): Diagnostic {
  if (typeof message !== "string") throw new TypeError("a TokenError's message must be a string");
  const span = spanOf(at);
  return { code: options?.code ?? "custom", message, span, labels: options?.labels ?? [], help: options?.help };
}

/**
 * One or more faults in a user's input, each at its own span.
 *
 * @example
 * ```ts
 * import { lex, TokenError } from "tokentree";
 *
 * const [, , port] = lex("port = 99999", { name: "server.rs" }).tokens;
 * console.log(new TokenError("this is too large", port).message); // server.rs:1:8: this is too large
 * ```
 */
export class TokenError extends Error {
  #faults: Faults;
  #count: number;
  readonly #first: Diagnostic;

  /** `at` is a span, a token, a stream or a list of tokens. */
  constructor(message: string, at?: FaultPlace, options?: TokenErrorOptions);
  /** @internal */
  constructor(diagnostics: readonly Diagnostic[], at: undefined, options?: TokenErrorOptions);
  constructor(what: string | readonly Diagnostic[], at?: FaultPlace, options?: TokenErrorOptions) {
    const diagnostics = Array.isArray(what)
      ? (what as readonly Diagnostic[])
      : [diagnosticOf(what as string, at ?? Span.none, options)];
    const summary = isQuiet ? undefined : summarize(diagnostics.slice(0, EAGER_MESSAGE_LINES));
    const { stackTraceLimit } = Error;
    // `Reflect.set` does not throw where the built-ins are frozen.
    if (isQuiet) Reflect.set(Error, "stackTraceLimit", undefined);
    super(summary, options?.cause === undefined ? undefined : { cause: options.cause });
    if (isQuiet) Reflect.set(Error, "stackTraceLimit", stackTraceLimit);
    this.#faults = diagnostics;
    this.#count = diagnostics.length;
    this.#first = diagnostics[0]!;
    if (diagnostics.length > EAGER_MESSAGE_LINES) Reflect.deleteProperty(this, "message");
  }

  static {
    Object.defineProperties(this.prototype, {
      name: { value: "TokenError", writable: true, configurable: true },
      message: {
        configurable: true,
        get(this: object): string {
          // The engine reads `message` for the stack trace before the fields exist.
          return #faults in this ? (this.message = summarize(this.diagnostics)) : "";
        },
        set(this: object, value: string): void {
          Object.defineProperty(this, "message", { value, writable: true, configurable: true });
        },
      },
    });
  }

  /** One error for a list of diagnostics, such as those of `lexTolerant`. The list must not be empty. */
  static from(diagnostics: readonly Diagnostic[], options?: { readonly cause?: unknown }): TokenError {
    if (diagnostics.length === 0) throw new RangeError("a TokenError needs at least one diagnostic");
    return new TokenError([...diagnostics], undefined, options);
  }

  /** Every fault, in the order given. */
  get diagnostics(): readonly Diagnostic[] {
    return (this.#faults = listed(this.#faults));
  }

  /** The first diagnostic's span. */
  get span(): Span {
    return this.#first.span;
  }

  /** A new error with this one's diagnostics and then `other`'s. */
  combine(other: TokenError): TokenError {
    const options = { cause: this.cause ?? other.cause };
    const count = this.#count + other.#count;
    if (count <= EAGER_MESSAGE_LINES) return TokenError.from([...this.diagnostics, ...other.diagnostics], options);
    const combined = TokenError.from([this.#first], options);
    combined.#faults = { first: this.#faults, second: other.#faults };
    combined.#count = count;
    Reflect.deleteProperty(combined, "message");
    return combined;
  }

  /** A `::core::compile_error!` invocation for each diagnostic, at its span. */
  toCompileError(): TokenStream {
    const builder = new LayoutBuilder(DEFAULT_LEXICON, "");
    this.diagnostics.forEach(({ message, span, help }, index) => {
      const text = spellReport(help === undefined ? message : `${message}\nhelp: ${help}`);
      if (index > 0) builder.gap("\n");
      builder.splice(lexSpelled(DEFAULT_LEXICON, text, span).layout, "");
    });
    return laidOutStream(builder.finish());
  }

  /** Every diagnostic with its source lines and carets. `color` adds terminal colours. */
  render(options: { readonly color?: boolean | undefined } = {}): string {
    return this.diagnostics.map((diagnostic) => renderDiagnostic(diagnostic, options.color ?? false)).join("\n\n");
  }
}
