// A search or an expansion goes into few of a file's statements, and reading all the others would be most of its work.
import { NestedLevel, Reading, type Row, type Setting } from "../../grammar";
import { Tag, type Tape } from "../../lexer";
import type { TokenStream } from "../model/stream";
import type { TokenTree } from "../model/token";
import { lexedRowOf } from "./token-row";

/** A token's text, as far as the boundaries of statements depend on it. */
function textOf(token: TokenTree): string {
  if (token.type === "Ident") return token.raw ? "" : token.name;
  if (token.type === "Group") return token.delimiter === "Brace" ? "{" : "";
  return token.type === "Punct" ? token.kind : "";
}

/** Whether an entry may be the value of a JSX attribute or a spread, after which `export` is only another attribute. */
export function mayBeInTag(tape: Tape, previous: number, entry: number): boolean {
  if (!tape.lexicon.grammar?.markup || tape.tag(entry) !== Tag.Brace) return false;
  const first = tape.firstIn(entry);
  return (
    tape.text[tape.start(previous)] === "=" || (first < tape.limitOf(entry) && tape.text[tape.start(first)] === ".")
  );
}

/** The lexed statements around the token at an index, up to the nearest ends that can be told without the grammar's rules. */
export function statementsAround({ tokens, tape }: TokenStream, index: number): [from: number, to: number] {
  const { separatesStatements } = tape.lexicon.grammar!;
  const isBoundary = (at: number): boolean => {
    if (at === 0 || at === tokens.length) return true;
    const last = tokens[at - 1]!;
    if (!separatesStatements(textOf(last), textOf(tokens[at]!))) return false;
    return !mayBeInTag(tape, (tokens[at - 2] ?? last).entry, last.entry);
  };
  let [from, to] = [index, index + 1];
  while (!isBoundary(from)) from--;
  while (!isBoundary(to)) to++;
  return [from, to];
}

/** A level that finds the setting of a group by reading only the statement around it. */
export class WindowedLevel extends NestedLevel {
  // Groups are asked about in the order of the text, so keeping the latest window keeps the time linear.
  private from = 0;
  private to = 0;
  private window: Reading | undefined;

  constructor(
    private readonly stream: TokenStream,
    makeRow: () => Row,
    place: ConstructorParameters<typeof NestedLevel>[2],
    /** Gives false if the level must be read whole, as when its row has other indexes than its tokens. */
    private readonly allowsWindows?: () => boolean,
  ) {
    super(stream.lexicon.grammar!, makeRow, place);
  }

  protected override settingInside(index: number): Setting {
    const { stream, setting } = this;
    const isRead = this.knownReading !== undefined && this.knownReading.rule === setting.rule;
    const hasStatements = stream.isLexed && this.grammar.statementRuns.includes(setting.rule!);
    if (isRead || !hasStatements || this.allowsWindows?.() === false) return super.settingInside(index);
    if (index < this.from || index >= this.to) {
      [this.from, this.to] = statementsAround(stream, index);
      this.window = Reading.whole(lexedRowOf(stream, stream.lexicon, this.from, this.to), setting);
    }
    return this.window?.inside(index - this.from) ?? super.settingInside(index);
  }
}
