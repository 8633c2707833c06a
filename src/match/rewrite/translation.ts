// A replacement that is no code of the input's language, such as `$a plus $b`, is meant as a translation. It is written
// as it is, and no fault is found with it.
import { type Grammar, read, Row, type RowReader, Sort, StandIn } from "../../grammar";
import { type Group, type Layout, RowBuilder, rowOf } from "../../tokens";
import type { Program } from "../program/program";
import type { PatternPart, Sequence } from "../text/parts";
import type { MatchParts } from "./match-parts";

/** The fragments that may stand for whole statements, and so need no `;` after them. */
const LOOSE_FRAGMENTS: ReadonlySet<string | undefined> = new Set(["any", "item", "stmt", "tt"]);

/** The row of a pattern or a template, with a hole for each variable. A loose variable's hole gets these flags. */
function sampleOf({ parts }: Sequence, program: Program, flags: number): Row {
  const builder = new RowBuilder(program.lexicon);
  const { row } = builder;
  const add = (part: PatternPart): void => {
    builder.gap(part.gap);
    if (part.kind === "token") builder.token([part.token], 0);
    else if (part.kind === "operator") part.tokens.forEach((_, index) => builder.token(part.tokens, index));
    else if (part.kind === "repetition") part.inside.parts.forEach(add);
    else if (part.kind === "variable") addVariable(part.fragment ?? program.variables.get(part.name)?.fragment);
    else if (part.kind === "group") addGroup(part.group, part.inside);
    else builder.hole(0, undefined);
  };
  const addVariable = (fragment: string | undefined): void => {
    if (fragment === "block") return row.push(Sort.Group, "{", new Row(row.open));
    if (fragment === "lifetime") row.push(Sort.Punct, program.lexicon.sigil!);
    if (fragment !== "vis") builder.hole(LOOSE_FRAGMENTS.has(fragment) ? flags : 0, undefined);
  };
  const addGroup = (group: Group, inside: Sequence): void => {
    builder.token([group], 0);
    row.items[row.length - 1] = sampleOf(inside, program, flags);
  };
  parts.forEach(add);
  return row;
}

/** The reading of a row as some kind of code, or as the start of some. An operator at its start may follow an operand. */
function readingAsCode(grammar: Grammar, row: Row): RowReader | undefined {
  const afterOperand = row.slice(0, 0);
  afterOperand.push(Sort.Word | Sort.Hole, StandIn.Name);
  const startsWithOperator = ((row.sorts[0] ?? 0) & Sort.Mask) === Sort.Punct;
  for (const each of startsWithOperator ? [row, afterOperand.append(row)] : [row]) {
    for (const guess of grammar.guesses) {
      const reading = read(each, guess);
      if (reading.firstFailure >= each.length) return reading;
    }
  }
  return undefined;
}

/** Whether a row is code at all depths. `open` gives the row of a group, unless that need not be looked into. */
function isCode(grammar: Grammar, top: Row, open: (group: unknown) => Row | undefined): boolean {
  const rows = [top];
  for (const row of rows) {
    const reading = readingAsCode(grammar, row);
    if (!reading) return false;
    reading.insides.forEach((rule, index) => {
      const inside = rule && !rule.isForeign ? open(reading.row.items[index]) : undefined;
      if (inside) rows.push(inside);
    });
  }
  return true;
}

function isCodeSequence(sequence: Sequence, program: Program): boolean {
  const isCodeWith = (flags: number): boolean =>
    isCode(program.lexicon.grammar!, sampleOf(sequence, program, flags), (inside) => inside as Row);
  return isCodeWith(0) || isCodeWith(Sort.Braced | Sort.Whole);
}

/** A pattern such as `else $b:block` is itself only a piece of code. A replacement that starts as it does is one too. */
function continuesPiece(program: Program, start: string | undefined): boolean {
  return start === program.sequence.parts[0]?.span.text && !isCodeSequence(program.sequence, program);
}

/** Whether a template is a translation. */
export function isTranslatingTemplate(template: Sequence, program: Program): boolean {
  if (!program.lexicon.grammar || isCodeSequence(template, program)) return false;
  return !continuesPiece(program, template.parts[0]?.span.text);
}

/** Whether what a function gave for a match is a translation. */
export function isTranslatedCode(code: Layout, program: Program, { shared }: MatchParts): boolean {
  const { grammar } = program.lexicon;
  const open = (group: unknown): Row | undefined =>
    shared.has((group as Group).stream) ? undefined : rowOf((group as Group).stream.layout);
  if (!grammar || isCode(grammar, rowOf(code), open)) return false;
  return !continuesPiece(program, rowOf(code).texts[0]);
}
