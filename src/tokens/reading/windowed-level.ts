// A search or an expansion goes into few of a file's statements, and reading all the others would be most of its work.
import { NestedLevel, Reading, type Row, type Setting } from "../../grammar";
import type { TokenStream } from "../model/stream";
import { isGroup, isPunct, type TokenTree } from "../model/token";
import { lexedRowOf } from "./token-row";

/** The indexes of the first token of some statements, and of the token after them. */
export type StatementRange = [from: number, to: number];

/** A token's text, as far as the boundaries of statements depend on it. */
function textOf(token: TokenTree): string {
  if (token.type === "Ident") return token.raw ? "" : token.name;
  if (token.type === "Group") return token.delimiter === "Brace" ? "{" : "";
  return token.type === "Punct" ? token.kind : "";
}

/** Whether a token may be the value of a JSX attribute or a spread, after which `export` is only another attribute. */
function mayBeInTag(tokens: readonly TokenTree[], index: number): boolean {
  const token = tokens[index];
  return isGroup(token, "Brace") && (isPunct(tokens[index - 1], "=") || isPunct(token.stream.tokens[0], "."));
}

/** The statements around the token at an index, up to the nearest ends that can be told without the grammar's rules. */
export function statementsAround({ tokens, lexicon }: TokenStream, index: number): StatementRange {
  const { separatesStatements, markup } = lexicon.grammar!;
  const isBoundary = (at: number): boolean =>
    at === 0 ||
    at === tokens.length ||
    (separatesStatements(textOf(tokens[at - 1]!), textOf(tokens[at]!)) && !(markup && mayBeInTag(tokens, at - 1)));
  let [from, to] = [index, index + 1];
  while (!isBoundary(from)) from--;
  while (!isBoundary(to)) to++;
  return [from, to];
}

/** The stretches of a lexed level of statements that hold one of some offsets in the lexed text, which are in order. */
export function statementsHolding(stream: TokenStream, offsets: readonly number[]): StatementRange[] {
  const { tokens, tape } = stream;
  const ranges: StatementRange[] = [];
  let index = 0;
  for (const offset of tokens.length > 0 ? offsets : []) {
    while (index + 1 < tokens.length && tape.start(tokens[index + 1]!.entry) <= offset) index++;
    const last = ranges.at(-1);
    if (last && index < last[1]) continue;
    const range = statementsAround(stream, index);
    if (last?.[1] === range[0]) last[1] = range[1];
    else ranges.push(range);
  }
  return ranges;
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
