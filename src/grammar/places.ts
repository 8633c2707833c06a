import type { Grammar } from "./grammar";
import { Role } from "./nodes";
import type { Rule } from "./reader";
import type { Reading, Setting } from "./reading";
import { type Row, Sort } from "./row";
import type { Place } from "./spellings";

/** Whether a `;` starts a line only to keep that from continuing the one above, as in `;(a)`. */
export function isGuard({ continuesLine }: Grammar, { texts, sorts }: Row, index: number): boolean {
  const startsLine = (at: number): boolean => (sorts[at]! & Sort.StartsLine) !== 0;
  return texts[index] === ";" && startsLine(index) && !startsLine(index + 1) && continuesLine(texts[index + 1]!);
}

/** The place of each hole that a reading has read, by its index. */
export function placesIn(grammar: Grammar, { notes }: Reading): Map<number, Place> {
  const { row, nodes, runs, unread, parts, options } = notes;
  const isHole = (index: number): boolean => (row.sorts[index]! & Sort.Hole) !== 0;
  const roles = new Map<number, Role>();
  const statementEnds = new Set<number>();
  for (let node = 0; node < nodes.count; node++) {
    const start = nodes.start(node);
    if (nodes.role(node) === Role.Statement) statementEnds.add(nodes.end(node));
    else if (nodes.end(node) === start + 1 && isHole(start)) roles.set(start, nodes.role(node));
  }
  const isUnread = new Uint8Array(row.length);
  for (const [from, to] of unread) isUnread.fill(1, from, to);
  const starts = new Set(parts);

  const places = new Map<number, Place>();
  for (let index = 0; index < row.length; index++) {
    if (!isHole(index) || isUnread[index]) continue;
    const { run, from = index } = runs[index] ?? {};
    places.set(index, {
      role: roles.get(index),
      run,
      from,
      hasSeparator: run !== undefined && row.texts[index + 1] === run.separator,
      precedesGuard: isGuard(grammar, row, index + 1),
      followsOpenStatement: starts.has(index) && statementEnds.has(index) && grammar.impliesSemicolon(row, index),
      option: options[index],
      next: row.texts[index + 1],
    });
  }
  return places;
}

/** The rule that reads one expression, type or pattern. */
export function ruleFor(grammar: Grammar, role: Role): Rule {
  return role === Role.Expression ? grammar.sequence : role === Role.Type ? grammar.type.skip : grammar.pattern.skip;
}

/** The setting of the code that goes into a place. It is needed when that code has holes of its own. */
export function settingOf(grammar: Grammar, place: Place | undefined, { isCertain }: Reading): Setting {
  const rule = place?.run?.rule ?? (place?.role === undefined ? undefined : ruleFor(grammar, place.role));
  return { rule, isCertain: isCertain && rule !== undefined };
}
