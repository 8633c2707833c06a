import { FOREIGN, type Grammar, NOT_CODE } from "./grammar";
import { type RangeNote, RowReader, type Rule } from "./reader";
import type { Row } from "./row";

/** Reads all of a row, and then what stands in its angle brackets. Notes about names go into `nameNotes`. */
export function read(row: Row, rule: Rule, nameNotes?: RangeNote[]): RowReader {
  const reader = new RowReader(row);
  reader.nameNotes = nameNotes;
  readUpTo(reader, rule, 0, row.length);
  // Reading one pair of angle brackets adds the pairs inside it, so the list grows during this loop.
  for (let next = 0; next < reader.angled.length; next++) {
    const angled = reader.angled[next]!;
    readUpTo(reader, angled.rule, angled.from, angled.to);
  }
  return reader;
}

/** Whether a rule reads all of a row. */
export function readsAs(row: Row, rule: Rule): boolean {
  return read(row, rule).unread.length === 0;
}

function readUpTo(reader: RowReader, rule: Rule, from: number, to: number): void {
  reader.index = from;
  reader.limit = to;
  const checkpoint = reader.checkpoint();
  if (rule(reader) && reader.atEnd) return;
  reader.firstFailure = Math.min(reader.firstFailure, reader.index);
  reader.rewind(checkpoint);
  reader.insides.fill(undefined, from, to);
  reader.runs.fill(undefined, from, to);
  reader.unread.push([from, to]);
}

/** What is known of a level from what stands around it. */
export interface Setting {
  readonly rule: Rule | undefined;
  /** False if the rule was guessed, or follows from a guess about an outer level. */
  readonly isCertain: boolean;
}

/** The setting of tokens that could be anything. */
export const UNKNOWN: Setting = { rule: undefined, isCertain: false };

/** One level of tokens, and what the grammar made of it. */
export class Reading {
  private constructor(
    readonly notes: RowReader,
    readonly rule: Rule | undefined,
    readonly isCertain: boolean,
  ) {}

  /** The ways to read a row, the likeliest first. There may be none. */
  static *all(grammar: Grammar, row: Row, { rule, isCertain }: Setting): Generator<Reading, void> {
    const given = rule && rule !== FOREIGN ? new Reading(read(row, rule), rule, isCertain) : undefined;
    // A certain rule is kept even if it cannot read some parts. A guessed rule that cannot read them all is taken to be
    // wrong.
    const isLikely = given && (given.isWhole || (isCertain && given.notes.nodes.count > 0));
    if (isLikely) yield given;
    if (isLikely && (isCertain || rule === NOT_CODE)) return;
    for (const guess of grammar.guesses) {
      const reading = guess === rule ? undefined : new Reading(read(row, guess), guess, false);
      if (reading?.isWhole) yield reading;
    }
  }

  /** The likeliest reading of a row. If no rule reads all of it, the setting's own reads as much as it can. */
  static of(grammar: Grammar, row: Row, setting: Setting): Reading {
    const likeliest = Reading.all(grammar, row, setting).next().value;
    if (likeliest) return likeliest;
    const rule = grammar.statementRuns.find((each) => each === setting.rule);
    return new Reading(read(row, rule ?? FOREIGN), rule, false);
  }

  /** The reading by the setting's own rule, if that reads all of the row. */
  static whole(row: Row, { rule, isCertain }: Setting): Reading | undefined {
    const reading = rule && new Reading(read(row, rule), rule, isCertain);
    return reading?.isWhole ? reading : undefined;
  }

  get isWhole(): boolean {
    return this.notes.unread.length === 0;
  }

  /** The setting of the inside of the group at an index. */
  inside(index: number): Setting {
    const rule = this.rule === NOT_CODE ? NOT_CODE : this.notes.insides[index];
    return { rule, isCertain: this.isCertain && rule !== undefined && !rule.isForeign };
  }
}
