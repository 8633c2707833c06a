import { Entry, type Lexicon, type LexOptions } from "../../lexer";
import { checkSpan, type Diagnostic, Span } from "../../source";
import { tapeOf, tolerantTapeOf } from "../lex";
import { type Ident, identIn } from "../model/ident";
import { lexedStream, type TokenStream } from "../model/stream";
import type { TokenTree } from "../model/token";
import type { Quotable } from "../quoting/join";
import { Quoter } from "../quoting/quoter";
import { type InsideOptions, lexInside } from "./lex-inside";

/** A template tag that gives tokens. */
export type QuoteTag = (template: TemplateStringsArray, ...values: readonly Quotable[]) => TokenStream;

/** What `lexTolerant` gives. */
export interface TolerantResult {
  /** The tokens that could be read. It prints back as the whole input. */
  readonly stream: TokenStream;
  /** Every fault, in the order of the text, except that one never comes before its cause. */
  readonly diagnostics: readonly Diagnostic[];
}

/** A language as a value. Its functions need no `this`, so they can be passed around on their own. */
export interface Dialect<Options extends LexOptions = LexOptions> {
  /** Such as `"rust"` or `"typescript"`. */
  readonly name: string;
  /** Reads text as token trees. The first lexical fault is thrown as a `TokenError`. */
  readonly lex: (input: string | Uint8Array, options?: Options) => TokenStream;
  /** Reads text that may be unfinished, and reports its faults. Only a limit or a wrong encoding is thrown. */
  readonly lexTolerant: (input: string | Uint8Array, options?: Options) => TolerantResult;
  /**
   * Lexes the value of a host's string or template literal. Spans point into the host's text, and each `${…}` becomes
   * a `Substitution` group that keeps the host's tokens. Any other token is a `TokenError`.
   */
  readonly lexInside: (
    token: TokenTree,
    options?: Omit<Options, "name" | "start" | "end"> & InsideOptions,
  ) => TokenStream;
  /** Turns a template into tokens. A string in a hole becomes a string literal, never code. */
  readonly quote: QuoteTag;
  /** `quote`, with `span` for the template's own tokens. Spliced tokens keep theirs. */
  readonly quoteSpanned: (span: Span) => QuoteTag;
  /** The identifier for a name. A keyword is quoted or made raw, where the language allows that. */
  readonly ident: (name: string, span?: Span) => Ident;
  /** @internal */
  readonly lexicon: Lexicon;
}

const dialects = new WeakMap<Lexicon, Dialect>();

/** The one public value for a lexicon. */
export function dialectOf(lexicon: Lexicon): Dialect {
  let dialect = dialects.get(lexicon);
  if (!dialect) dialects.set(lexicon, (dialect = createDialect(lexicon)));
  return dialect;
}

/** A dialect of a lexicon that lexes with other defaults. Its tokens are that lexicon's, and mix with all others of it. */
export function dialectWith<Options extends LexOptions>(
  lexicon: Lexicon,
  name: string,
  defaults: Options,
): Dialect<Options> {
  dialectOf(lexicon);
  return createDialect(lexicon, name, defaults);
}

function createDialect(lexicon: Lexicon, name = lexicon.name, defaults?: LexOptions): Dialect {
  const quoter = new Quoter(lexicon, defaults);
  const withDefaults = <Options extends object>(options: Options | undefined): Options | undefined => {
    if (!defaults) return options;
    const given = Object.entries(options ?? {}).filter(([, value]) => value !== undefined);
    return { ...defaults, ...Object.fromEntries(given) } as Options;
  };
  const members: Omit<Dialect, "lexicon"> = {
    name,
    lex: (input, options) => lexedStream(tapeOf(lexicon, input, withDefaults(options)), Entry.Root),
    lexTolerant(input, options) {
      const { tape, diagnostics } = tolerantTapeOf(lexicon, input, withDefaults(options));
      return { stream: lexedStream(tape, Entry.Root), diagnostics };
    },
    lexInside: (token, options) => lexInside(lexicon, token, withDefaults(options)),
    quote: (template, ...values) => quoter.quote(template, values, Span.none),
    quoteSpanned(span) {
      checkSpan(span);
      return (template, ...values) => quoter.quote(template, values, span);
    },
    ident: (name, span) => identIn(lexicon, name, true, span),
  };
  return Object.defineProperty(members, "lexicon", { value: lexicon }) as Dialect;
}

/** Refuses anything but a dialect, for callers without a type checker. */
export function checkDialect(dialect: Dialect): Dialect {
  if (dialects.has((dialect as Partial<Dialect> | null)?.lexicon as Lexicon)) return dialect;
  throw new TypeError("expected a Dialect, such as `rust`, `typescript` or the result of `defineDialect`");
}

/** The first of the dialects that is used for files with this name's ending. */
export function dialectForFile(dialects: readonly Dialect[], name: string): Dialect | undefined {
  const lowerCase = name.toLowerCase();
  return dialects.find(({ lexicon }) => lexicon.extensions.some((ending) => lowerCase.endsWith(ending)));
}
