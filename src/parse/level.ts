import type { Row } from "../grammar";
import { blankTape, type Delimiter, Entry, type Lexicon, type Tape } from "../lexer";
import { readBudget, Span } from "../source";
import {
  emptyAt,
  type Group,
  isSymbol,
  laidOutStream,
  openedRowOf,
  operatorAt,
  type Punct,
  TokenError,
  TokenStream,
  type TokenTree,
} from "../tokens";
import { leadsOf } from "./lead";

const CLOSERS: Partial<Record<Delimiter, string>> = { Parenthesis: ")", Bracket: "]", Brace: "}" };

/** Spares each operator that is parsed a look-up of its dialect's blank tape. */
let latestBlank: Tape | undefined;

type LevelExtent = "input" | "line" | "block";

/** A `None` group that was opened up, and the index just past its contents. */
interface OpenedGroup {
  readonly group: Group;
  readonly end: number;
}

/**
 * The tokens of one stream as a parser sees them: `None` groups opened up, other groups whole.
 * Every cursor over the stream shares its level, so a cursor is only an index.
 */
export class Level {
  readonly stream: TokenStream;
  readonly tokens: readonly TokenTree[];
  /** How many tokens were scanned by attempts to read a type or an expression that failed. */
  readInVain = 0;
  /** A more helpful error than "unexpected token", to be used if the tokens from this index on are left over. */
  leftOver: { readonly index: number; readonly error: () => TokenError } | undefined;
  /** Whether these tokens are a whole input, one line or indented lines, for the message about an unexpected end. */
  readonly extent: LevelExtent;
  /** The latest operator that a parser looked for and the text has, but that the dialect lexes as several. */
  private unlisted: { readonly index: number; readonly text: string } | undefined;
  private readonly parent: Group | undefined;
  /** The `None` groups that were opened up, by the index of their first token, innermost first. */
  private readonly opened: Map<number, OpenedGroup[]> | undefined;
  private ownRow: Row | undefined;
  private rows: Map<Lexicon, Row> | undefined;
  private ownLeads: readonly number[] | undefined;

  constructor(stream: TokenStream, parent?: Group, extent: LevelExtent = "input") {
    const { tokens } = stream;
    this.stream = stream;
    this.extent = extent;
    this.parent = parent;
    this.opened = !stream.isLexed && tokens.some(isNoneGroup) ? new Map() : undefined;
    this.tokens = this.opened === undefined ? tokens : openNoneGroups(tokens, this.opened);
  }

  /**
   * Whether failed attempts have scanned so much that no more should look past a comma. Each may scan to the end, so a
   * long list of them would take quadratic time.
   */
  get isOverread(): boolean {
    return this.readInVain > readBudget(this.tokens.length);
  }

  /** The lead of each token, and then that of the end. */
  get leads(): readonly number[] {
    return (this.ownLeads ??= leadsOf(this.tokens));
  }

  /** Whether the punctuation at `index` begins with `text`, all of it joined. */
  startsWith(index: number, text: string): boolean {
    for (let offset = 0; ;) {
      const token = this.tokens[index + offset];
      if (token?.type !== "Punct" || token.kind !== text[offset]) return false;
      if (++offset === text.length) return true;
      if (token.spacing !== "Joint") return false;
    }
  }

  /** The last of the Puncts at `index`, if they are these characters, all joined. */
  lastOfRun(index: number, kinds: readonly string[]): Punct | undefined {
    let isJoined = true;
    for (let offset = 0; ; offset++) {
      const token = this.tokens[index + offset];
      if (token?.type !== "Punct" || token.kind !== kinds[offset]) return undefined;
      if (offset === kinds.length - 1) return isJoined ? token : this.noteUnlisted(index, kinds.join(""));
      isJoined &&= token.spacing === "Joint";
    }
  }

  /** Remembers if the Puncts at `index` would be the operator `text`, had the dialect's spec listed that. */
  private noteUnlisted(index: number, text: string): undefined {
    const { grammar, operators } = this.stream.lexicon;
    if (grammar || operators.lengthAt(text, 0) === text.length) return;
    const { start, end } = this.spanOf(index, index + text.length);
    if (end - start === text.length) this.unlisted = { index, text };
  }

  /** The longest operator at `index`, or `""` if there is no punctuation. */
  operatorAt(index: number): string {
    const { lexicon } = this.stream;
    return operatorAt(this.tokens, index, lexicon, lexicon.operators.longest);
  }

  /** The same tokens, as the grammar of their own dialect reads them. */
  get row(): Row {
    return (this.ownRow ??= openedRowOf(this.stream));
  }

  /** The same tokens with the operators of a dialect, since a Rust item can be read from the tokens of any. */
  rowIn(lexicon: Lexicon): Row {
    if (lexicon === this.stream.lexicon) return this.row;
    const rows = (this.rows ??= new Map<Lexicon, Row>());
    return rows.get(lexicon) ?? rows.set(lexicon, openedRowOf(this.stream, lexicon)).get(lexicon)!;
  }

  isLifetime(index: number): boolean {
    const token = this.tokens[index];
    return token?.type === "Punct" && token.kind === "'" && this.tokens[index + 1]?.type === "Ident";
  }

  /** How many tokens a reader takes as one at `index`: an operator or a lifetime may be several. */
  widthAt(index: number): number {
    return this.isLifetime(index) ? 2 : this.operatorAt(index).length || 1;
  }

  /** The tokens from `start` up to `end`. `None` groups that lie wholly inside are put back. */
  slice(start: number, end: number): TokenStream {
    if (end === start) return emptyAt(this.tokens[start]?.span ?? this.spanAt(start), this.stream.lexicon);
    if (this.opened === undefined) {
      // A slice of all the tokens must not be the stream itself, which would include the space and comments around
      // them.
      const isWhole = end - start === this.tokens.length;
      if (!isWhole) return this.stream.slice(start, end);
      return this.stream.isLexed ? this.bareTokens(start, end) : laidOutStream(this.stream.layout.slice(start, end));
    }
    const trees: TokenTree[] = [];
    for (let index = start; index < end;) {
      const whole = this.opened.get(index)?.findLast((opened) => opened.end <= end);
      trees.push(whole?.group ?? this.tokens[index]!);
      index = whole?.end ?? index + 1;
    }
    return new TokenStream(trees);
  }

  /** A stream without tokens that stands where the token at an index ends. */
  emptyAfter(index: number): TokenStream {
    return emptyAt(this.slice(index, index + 1).spanEnd, this.stream.lexicon);
  }

  /**
   * A quicker `slice` that keeps no layout. It suits joined punctuation and lexed neighbours, whose layout follows from
   * the tokens.
   */
  bareTokens(start: number, end: number): TokenStream {
    const { tokens } = this;
    const first = tokens[start]!;
    // Nearly all operators have one or two characters, and a literal is much quicker to make than a slice.
    const run =
      end === start + 1 ? [first] : end === start + 2 ? [first, tokens[start + 1]!] : tokens.slice(start, end);
    const { lexicon } = this.stream;
    if (latestBlank?.lexicon !== lexicon) latestBlank = blankTape(lexicon);
    return new TokenStream(run, latestBlank, Entry.None);
  }

  /** The span of the tokens from `start` up to `end`, of which there is at least one. */
  spanOf(start: number, end: number): Span {
    const { span } = this.tokens[start]!;
    return end > start + 1 ? span.join(this.tokens[end - 1]!.span) : span;
  }

  /** Where a cursor at `index` points. */
  spanAt(index: number): Span {
    if (index < this.tokens.length) return this.spanOf(index, index + this.widthAt(index));
    if (this.parent) return this.parent.spanClose;
    // A `None` group may lack a span even though its contents have one.
    const last = this.opened && this.tokens.at(-1);
    return (last && last.span !== Span.none ? new TokenStream([last]) : this.stream).spanEnd;
  }

  /** The error for a cursor at `index` that did not find what it needs. */
  errorAt(index: number, message: string, help?: string): TokenError {
    const atEnd = index >= this.tokens.length;
    const { index: from = Infinity, text = "" } = this.unlisted ?? {};
    const isUnlisted = index >= from && index <= from + text.length;
    return new TokenError(atEnd ? `unexpected ${this.ending}, ${message}` : message, this.spanAt(index), {
      code: atEnd ? "unexpected-end" : "unexpected-token",
      help: isUnlisted
        ? `\`${text}\` is not in the \`operators\` of the dialect's spec, so it is lexed as several`
        : help,
    });
  }

  /** Explains why the bracket at `index` is no group, if it is a symbol. */
  bracketHelpAt(index: number): string | undefined {
    const bracket = ["(", "[", "{"].find((text) => isSymbol(this.tokens[index], text));
    return bracket && `\`${bracket}\` is one of the dialect's \`symbols\`, so it opens no group`;
  }

  /** What a message calls the place after the last token. */
  get ending(): string {
    const { parent } = this;
    const isUnclosed = parent && parent.entry >= 0 && parent.tape.isUnclosed(parent.entry);
    const closer = parent && !isUnclosed && CLOSERS[parent.delimiter];
    return closer ? `\`${closer}\`` : `end of ${this.extent}`;
  }
}

function isNoneGroup(token: TokenTree): token is Group & { readonly delimiter: "None" } {
  return token.type === "Group" && token.delimiter === "None";
}

/** Uses a stack of its own, since built streams nest without limit. */
function openNoneGroups(trees: readonly TokenTree[], opened: Map<number, OpenedGroup[]>): TokenTree[] {
  const tokens: TokenTree[] = [];
  const pending: (TokenTree | { type: "Close"; group: Group; start: number })[] = trees.toReversed();
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (next.type === "Close") {
      if (next.start === tokens.length) continue;
      if (!opened.has(next.start)) opened.set(next.start, []);
      opened.get(next.start)!.push({ group: next.group, end: tokens.length });
    } else if (isNoneGroup(next)) {
      pending.push({ type: "Close", group: next, start: tokens.length });
      for (const tree of next.stream.tokens.toReversed()) pending.push(tree);
    } else {
      tokens.push(next);
    }
  }
  return tokens;
}
