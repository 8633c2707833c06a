import { NestedLevel, Reading, type Setting } from "../../grammar";
import type { Level } from "../../parse";
import { lexedRowOf, type TokenTree } from "../../tokens";

/** A token's text, as far as the boundaries of statements depend on it. */
function textOf(token: TokenTree): string {
  if (token.type === "Ident") return token.raw ? "" : token.name;
  if (token.type === "Group") return token.delimiter === "Brace" ? "{" : "";
  return token.type === "Punct" ? token.kind : "";
}

/**
 * A level that finds the setting of a group by reading only the statement around it. A search for a rare word goes into
 * few of a file's items and statements, and reading all the others would be most of its work.
 */
export class WindowedLevel extends NestedLevel {
  // Groups are asked about in the order of the text, so keeping the latest window keeps the time linear.
  private from = 0;
  private to = 0;
  private window: Reading | undefined;

  constructor(
    private readonly level: Level,
    place: ConstructorParameters<typeof NestedLevel>[2],
  ) {
    super(level.stream.lexicon.grammar!, () => level.row, place);
  }

  protected override settingInside(index: number): Setting {
    const { rule } = this.setting;
    const isRead = this.knownReading !== undefined && this.knownReading.rule === rule;
    if (isRead || !this.level.stream.isLexed || !this.grammar.statementRuns.includes(rule!))
      return super.settingInside(index);
    if (index < this.from || index >= this.to) this.readAround(index);
    return this.window?.inside(index - this.from) ?? super.settingInside(index);
  }

  private readAround(index: number): void {
    const { grammar } = this;
    const { stream } = this.level;
    const { tokens } = stream;
    const isBoundary = (at: number): boolean =>
      at === 0 || at === tokens.length || grammar.separatesStatements(textOf(tokens[at - 1]!), textOf(tokens[at]!));
    for (this.from = index; !isBoundary(this.from);) this.from--;
    for (this.to = index + 1; !isBoundary(this.to);) this.to++;
    this.window = Reading.whole(lexedRowOf(stream, stream.lexicon, this.from, this.to), this.setting);
  }
}
