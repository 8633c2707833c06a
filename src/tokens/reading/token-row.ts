import { numberStandIn, Row, Sort, StandIn } from "../../grammar";
import { DELIMITER_TEXT, type Lexicon } from "../../lexer";
import { hasLineBreak } from "../../source";
import type { Gap, Layout } from "../layout/layout";
import type { Group } from "../model/group";
import type { Literal } from "../model/literal";
import type { TokenStream } from "../model/stream";
import { isGroup, type TokenTree } from "../model/token";

/**
 * The longest operator that starts at an index, or `""` if no Punct stands there. Looking at no more than `longest`
 * characters keeps a long run of punctuation linear.
 */
export function operatorAt(tokens: readonly TokenTree[], index: number, lexicon: Lexicon, longest: number): string {
  let run = "";
  for (let token = tokens[index]; token?.type === "Punct" && run.length < longest; token = tokens[++index]) {
    run += token.kind;
    if (token.spacing === "Alone") break;
  }
  return run.length <= 1 ? run : run.slice(0, lexicon.operators.lengthAt(run, 0));
}

function standInOf({ kind, text }: Literal): StandIn {
  if (kind === "Int" || kind === "Float") return numberStandIn(text);
  return kind === "Regex" ? StandIn.Regex : kind === "JsxText" ? StandIn.JsxText : StandIn.Quoted;
}

const HOLE_FLAGS = { one: 0, code: 0, children: 0, braced: Sort.Braced, statement: Sort.Braced | Sort.Whole };

function holeFlagsOf({ operandTraits }: Group): number {
  return HOLE_FLAGS[operandTraits?.kind ?? "code"] | (operandTraits?.replacesExpression ? Sort.Value : 0);
}

const openGroup = (group: unknown): Row => openedRowOf((group as Group).stream);

/** Builds a `Row`, the grammar's view of one level of tokens, from token objects. */
export class RowBuilder {
  readonly row = new Row(openGroup);
  private startsLine = 0;

  constructor(private readonly lexicon: Lexicon) {}

  /** Notes what stands before the next token. */
  gap(gap: Gap): void {
    if (gap && this.row.length > 0 && hasLineBreak(gap)) this.startsLine = Sort.StartsLine;
  }

  /** Adds the token at an index of its siblings. */
  token(tokens: readonly TokenTree[], index: number): void {
    const token = tokens[index]!;
    switch (token.type) {
      case "Ident":
        return this.push(Sort.Word, token.raw ? StandIn.Name : token.name, token);
      case "Punct":
        return this.push(Sort.Punct, operatorAt(tokens, index, this.lexicon, this.lexicon.operators.longest), token);
      case "Literal":
        return this.push(Sort.Literal, standInOf(token), token);
      case "Group":
        if (token.delimiter === "None") return this.hole(holeFlagsOf(token), token);
        if (token.delimiter === "Substitution") return this.push(Sort.Group, "(", token);
        return this.push(Sort.Group, DELIMITER_TEXT[token.delimiter][0], token);
    }
  }

  /** Adds a hole, with any further flags of `Sort`. */
  hole(flags: number, item: unknown): void {
    this.push(Sort.Word | Sort.Hole | flags, StandIn.Name, item);
  }

  private push(sort: Sort, text: string, item: unknown): void {
    this.row.push(sort | this.startsLine, text, item);
    this.startsLine = 0;
  }
}

/** The row of a layout, with the same indexes. Each `None` group is a hole in it. */
export function rowOf({ tokens, gaps, lexicon }: Pick<Layout, "gaps" | "lexicon" | "tokens">): Row {
  const builder = new RowBuilder(lexicon);
  for (let index = 0; index < tokens.length; index++) {
    builder.gap(gaps[index]);
    builder.token(tokens, index);
  }
  return builder.row;
}

/** The row of tokens that are as they were lexed. Working out their layout would cost more than reading them. */
export function lexedRowOf({ tokens, tape }: TokenStream, lexicon: Lexicon, from = 0, to = tokens.length): Row {
  const builder = new RowBuilder(lexicon);
  const { lineBreaksMatter } = tape.lexicon;
  for (let index = from; index < to; index++) {
    if (lineBreaksMatter && index > 0)
      builder.gap(tape.text.slice(tape.end(tokens[index - 1]!.entry), tape.start(tokens[index]!.entry)));
    builder.token(tokens, index);
  }
  return builder.row;
}

/**
 * The row of a stream, with each `None` group replaced by its contents. Line breaks at such a group's edges are
 * dropped, as in printing.
 */
export function openedRowOf(stream: TokenStream, lexicon = stream.lexicon): Row {
  if (stream.isLexed) return lexedRowOf(stream, lexicon);
  const { layout } = stream;
  const [tokens, gaps]: [TokenTree[], Gap[]] = [[], []];
  for (const stack = [{ layout, index: 0 }]; stack.length > 0;) {
    const top = stack.at(-1)!;
    const token = top.layout.tokens[top.index];
    if (!token) {
      stack.pop();
      continue;
    }
    if (top.index > 0) gaps[tokens.length] = (gaps[tokens.length] ?? "") + (top.layout.gaps[top.index] ?? "");
    top.index++;
    if (isGroup(token, "None")) stack.push({ layout: token.stream.layout, index: 0 });
    else tokens.push(token);
  }
  return rowOf({ tokens, gaps, lexicon });
}
