import { lex, type Mention, type ScopedVariable, Scopes, type TypeScriptLexOptions } from "../../languages/typescript";
import { Span } from "../../source";
import { type Ident, TokenError, type TokenStream, unlessFaulty } from "../../tokens";
import type { Authors } from "../macros/authors";
import { FreshNames } from "../macros/fresh-names";
import { edited, type FileEdit } from "../placing/edits";
import { faultOfClash } from "./clash-faults";
import { Clashes } from "./clashes";
import { EditedText, type Respelling, spelledAs } from "./respelling";

/** One file with its expansions in place, lexed again as the compiler will read it. */
class RereadFile {
  readonly text: EditedText;
  readonly stream: TokenStream;
  /** The Idents that the edits were printed from, by their offsets in the expanded text. */
  private readonly printed = new Map<number, Ident>();

  constructor(
    private readonly file: TokenStream,
    private readonly edits: readonly FileEdit[],
    private readonly authors: Authors,
    options: TypeScriptLexOptions,
  ) {
    this.text = new EditedText(edits);
    this.stream = this.lexed(options);
  }

  scopesOf(names: ReadonlySet<string>): Scopes {
    const { edits, text, printed, authors } = this;
    edits.forEach((edit, index) =>
      edit.locateTokens((token, offset) => {
        if (token.type === "Ident" && names.has(token.name)) printed.set(text.starts[index]! + offset, token);
      }),
    );
    const authorOf = ({ tape, entry }: Ident): number => {
      const original = printed.get(tape.lexed.offset + tape.start(entry));
      return (original && authors.of(original)?.id) ?? 0;
    };
    return new Scopes(this.stream, { names, authorOf });
  }

  /** Where the user has written a mention, or else the invocation that has. */
  placeOf({ token, author }: Mention): Span {
    const span = author === 0 ? this.printed.get(token.span.start)?.span : this.authors.all[author]!.span;
    return span && span !== Span.none ? span : this.inFile(token.span);
  }

  /** What a span of the expanded text was in the file. All of an expansion was its invocation. */
  private inFile({ start, end }: Span): Span {
    const { source } = this.file.tape.lexed;
    const origin = this.text.originOf(start);
    if ("edit" in origin) return new Span(source, this.edits[origin.edit]!.start, this.edits[origin.edit]!.end);
    return new Span(source, origin.inFile, Math.min(origin.inFile + end - start, source.text.length));
  }

  private lexed({ name, jsx }: TypeScriptLexOptions): TokenStream {
    const { source, offset, text: script } = this.file.tape.lexed;
    const text = edited(source.text, this.edits);
    // The script of a component is only a range of its file.
    const end = offset + script.length + text.length - source.text.length;
    const range = script.length < source.text.length && { start: offset, end };
    const options = { name, jsx, ...range, maxDepth: Infinity, maxLength: Infinity };
    try {
      return lex(text, options);
    } catch (error) {
      if (!(error instanceof TokenError)) throw error;
      const { code, message, span } = error.diagnostics[0]!;
      if (unlessFaulty(() => lex(text, { ...options, jsx: true }))) {
        const help = "use a `.tsx` or `.jsx` file, or turn on the option `jsx`";
        throw new TokenError("this expands to JSX, but the file is read without it", this.inFile(span), {
          code: "unreadable-code",
          help,
        });
      }
      throw new TokenError(`the expanded code cannot be read: ${message}`, this.inFile(span), {
        code: "unreadable-code",
        help: code.includes("jsx")
          ? "where there is JSX, write `<T,>` for type parameters and `as T` for a cast"
          : undefined,
      });
    }
  }
}

/**
 * Makes a test of whether the rest of a component, such as its markup, may use a name that a script declares at its top.
 * That text is not read as code, and Vue lets `my-button` stand for `MyButton`, so this goes by the letters alone.
 */
function mayBeUsedAround({ tape: { lexed } }: TokenStream): (name: string) => boolean {
  const { source, offset, text } = lexed;
  const around = source.text.slice(0, offset) + source.text.slice(offset + text.length);
  const letters = around.replaceAll("-", "").toLowerCase();
  return (name) => letters.includes(name.toLowerCase());
}

/** The new text of each mention that must change, in the order of the text. */
function respellingsOf({ mentions }: Scopes, { renamed, qualified }: Clashes, freshNames: FreshNames): Respelling[] {
  const names = new Map<ScopedVariable, string>();
  return mentions.flatMap((mention) => {
    const { variable, token } = mention;
    if (qualified.has(mention)) return spelledAs(mention, `globalThis.${String(token)}`);
    if (!variable || !renamed.has(variable)) return [];
    // A tag in JSX is a variable only if it starts with no small letter, as the stand-in for an empty hint does.
    const hint = /^[_$]+$/.test(token.name) ? "_temp" : token.name;
    if (!names.has(variable)) names.set(variable, freshNames.next(hint, Span.none).name);
    return spelledAs(mention, names.get(variable)!);
  });
}

/** A file's edits, changed so that each name means what its author meant. Where no change can do that, this throws. */
export function hygienicEdits(
  file: TokenStream,
  edits: readonly FileEdit[],
  authors: Authors,
  options: TypeScriptLexOptions,
): readonly FileEdit[] {
  const isUsedAround = mayBeUsedAround(file);
  const names = authors.contestedNames(isUsedAround);
  // A published macro cannot know whether its user's file has JSX, which decides what a `<` may begin.
  if (names.size === 0 && !edits.some(({ text }) => text.includes("<"))) return edits;
  const expanded = new RereadFile(file, edits, authors, options);
  if (names.size === 0) return edits;
  const scopes = expanded.scopesOf(names.add("globalThis"));
  const clashes = new Clashes(scopes, isUsedAround);
  const faults = clashes.unsolved.map((clash) => faultOfClash(clash, authors.all, (each) => expanded.placeOf(each)));
  const diagnostics = faults.flatMap((fault) => fault.diagnostics).sort((a, b) => a.span.start - b.span.start);
  if (diagnostics.length > 0) throw TokenError.from(diagnostics);
  return expanded.text.respelled(respellingsOf(scopes, clashes, new FreshNames(expanded.stream)));
}
