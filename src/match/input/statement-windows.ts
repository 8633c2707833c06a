import { type Grammar, Reading, type Setting } from "../../grammar";
import { lexedRowOf, type TokenStream, type TokenTree } from "../../tokens";

/** A token's text, as far as the boundaries of statements depend on it. */
function textOf(token: TokenTree): string {
  if (token.type === "Ident") return token.raw ? "" : token.name;
  if (token.type === "Group") return token.delimiter === "Brace" ? "{" : "";
  return token.type === "Punct" ? token.kind : "";
}

/**
 * Finds the setting of a group by reading only the statement around it. A search for a rare word goes into few of a
 * file's items and statements, and reading all the others would be most of its work.
 */
export class StatementWindows {
  // Groups are asked about in the order of the text, so keeping the latest window keeps the time linear.
  private from = 0;
  private to = 0;
  private reading: Reading | undefined;

  private constructor(
    private readonly stream: TokenStream,
    private readonly grammar: Grammar,
    private readonly setting: Setting,
  ) {}

  /** Gives `undefined` unless the stream is lexed, and its setting makes it a run of statements. */
  static of(stream: TokenStream, setting: Setting): StatementWindows | undefined {
    const grammar = stream.lexicon.grammar!;
    const isRun = stream.isLexed && grammar.statementRuns.includes(setting.rule!);
    return isRun ? new StatementWindows(stream, grammar, setting) : undefined;
  }

  /** The setting of the inside of the group at an index, or `undefined` if its statement cannot be read. */
  inside(index: number): Setting | undefined {
    if (index < this.from || index >= this.to) this.readAround(index);
    return this.reading?.inside(index - this.from);
  }

  private readAround(index: number): void {
    const { stream, grammar } = this;
    const { tokens } = stream;
    const isBoundary = (at: number): boolean =>
      at === 0 || at === tokens.length || grammar.separatesStatements(textOf(tokens[at - 1]!), textOf(tokens[at]!));
    for (this.from = index; !isBoundary(this.from);) this.from--;
    for (this.to = index + 1; !isBoundary(this.to);) this.to++;
    this.reading = Reading.whole(lexedRowOf(stream, stream.lexicon, this.from, this.to), this.setting);
  }
}
