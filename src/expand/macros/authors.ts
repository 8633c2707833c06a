import { entriesNaming } from "../../languages/typescript";
import type { Tape } from "../../lexer";
import { Span } from "../../source";
import {
  asCapturedOperand,
  Ident,
  isCapturedOperand,
  isPunct,
  rewrite,
  type TokenStream,
  type TokenTree,
} from "../../tokens";

/** Who has written a name: the user, one run of an imported macro, or an import that a macro has added. */
export class Author {
  constructor(
    readonly among: Authors,
    /** Its number in the file's scopes. The user's is 0. */
    readonly id: number,
    /** The name and the place of the invocation, for faults. */
    readonly name: string,
    readonly span: Span,
    /** For an import, which all macros share: the one that has written this use of it. */
    readonly borrower?: Author,
  ) {}
}

const SEVERAL = -1;

/** Whether the word at an index follows a `.` that is no part of a `...`. */
function isMember(siblings: readonly TokenTree[], index: number): boolean {
  return index > 0 && isPunct(siblings[index - 1], ".") && !isPunct(siblings[index - 2], ".");
}

/** Tells who has written each Ident of one file's expansions. */
export class Authors {
  readonly user = new Author(this, 0, "", Span.none);
  /** By their numbers. */
  readonly all = [this.user];
  /** For each name in the expansions so far, the number of its author, or `SEVERAL`. */
  private readonly byName = new Map<string, number>();
  /** The authors of the texts that were lexed as a macro's input, where those are no part of the file. */
  private readonly byTape = new Map<Tape, Author>();

  constructor(private readonly file: TokenStream) {}

  /** A new author, whose names are apart from all others. */
  add(name: string, span: Span): Author {
    const author = new Author(this, this.all.length, name, span);
    this.all.push(author);
    return author;
  }

  /** The author of an Ident, or `undefined` if it is new from the macro that is running. */
  of(token: Ident): Author | undefined {
    const { signature } = token;
    // A macro may keep an Ident from one file to the next.
    if (signature instanceof Author) return signature.among === this ? signature : undefined;
    const original = signature instanceof Ident ? signature : token;
    return this.isInFile(original) ? this.user : this.byTape.get(original.tape);
  }

  /** Who has written the invocation that starts with a token. */
  callerOf(first: TokenTree): Author {
    const author = (first.type === "Ident" && this.of(first)) || this.user;
    return author.borrower ?? author;
  }

  /** A copy of the signed name of an import, for a macro that has asked for it. */
  lend(local: Ident, borrower: Author): Ident {
    const { id, name, span } = this.of(local)!;
    return local.signed(new Author(this, id, name, span, borrower));
  }

  /** Whether a token was lexed from the file's text, perhaps inside a string. Its present span does not count. */
  isInFile({ tape, entry }: TokenTree): boolean {
    if (tape === this.file.tape) return true;
    return entry >= 0 && !tape.lexed.fixedSpan && tape.spanOf(entry).source.isSameAs(this.file.tape.lexed.source);
  }

  /** Gives the words that were lexed from a string or a template to the caller whose invocation starts at `first`. */
  claimInput(input: TokenStream, first: TokenTree): void {
    const caller = this.callerOf(first);
    for (const token of input.walk()) {
      if (token.type === "Ident" && token.entry >= 0 && !this.of(token)) this.byTape.set(token.tape, caller);
    }
  }

  /**
   * A macro's output, in which each Ident that is new is a copy signed by `author`. The Idents themselves cannot be
   * marked, since all runs of a `quote` share them.
   */
  signed(output: TokenStream, author: Author): TokenStream {
    const { lexicon, tape } = this.file;
    let hasNamespace = false;
    const replace = (token: TokenTree, index: number, siblings: readonly TokenTree[]): TokenTree | undefined => {
      if (token.type === "Group") return token.tape === tape && token.isAsLexed ? token : undefined;
      if (token.type !== "Ident" || token.tape === tape) return token;
      const known = this.of(token);
      // Only in the name of a namespace can a word after a `.` be a variable.
      hasNamespace ||= token.name === "namespace" || token.name === "module";
      if (hasNamespace || !isMember(siblings, index)) this.count(token.name, known ?? author);
      return known ? token : token.signed(author);
    };
    const signed = rewrite(output, { lexicon, isDeep: true, replace });
    return signed !== output && isCapturedOperand(output) ? asCapturedOperand(signed) : signed;
  }

  /** The names that more than one author has written, in the script or around it. No other name can be captured. */
  contestedNames(isUsedAround: (name: string) => boolean): Set<string> {
    const { tape, lexicon } = this.file;
    // Of all keywords, only `default` can clash: as the name of an export.
    const names = [...this.byName.keys()].filter((name) => name === "default" || !lexicon.isKeyword(name));
    for (const entry of entriesNaming(tape, new Set(names)))
      this.count(lexicon.readWord(tape.textOf(entry)).name, this.user);
    return new Set(names.filter((name) => this.byName.get(name) === SEVERAL || isUsedAround(name)));
  }

  private count(name: string, { id }: Author): void {
    this.byName.set(name, (this.byName.get(name) ?? id) === id ? id : SEVERAL);
  }
}
