import type { Code } from "./code";
import { Role } from "./nodes";
import type { RowReader, Run } from "./reader";
import { Sort } from "./row";

/** One way to write code into its place. */
export interface Spelling {
  /** Whether a `;` goes first, to end the statement on the line above. */
  readonly isGuarded: boolean;
  readonly brackets: "" | "(" | "{";
  /** Whether a `;` is added after the code, or the `;` or `,` that follows the place is taken away. */
  readonly separator: "added" | "dropped" | "kept";
}

/** The code as it is. */
export const BARE: Spelling = { isGuarded: false, brackets: "", separator: "kept" };

/** The code in parentheses. */
export const PARENTHESIZED: Spelling = { ...BARE, brackets: "(" };

const DROPPING: Spelling = { ...BARE, separator: "dropped" };
const ADDING: Spelling = { ...BARE, separator: "added" };

/** A hole, as the reading of its level found it. */
export interface Place {
  /** What the hole was read as. It has no role where it is only a name, or a member. */
  readonly role: Role | undefined;
  /** The run around the hole, if the hole is a whole statement, member or element of a list. */
  readonly run: Run | undefined;
  /** Where that statement or element starts, with its attributes and modifiers. */
  readonly from: number;
  /** Whether the separator of that run follows the hole. */
  readonly hasSeparator: boolean;
  /** Whether only a line break divides the hole from the statement before. */
  readonly followsOpenStatement: boolean;
}

/** The spellings in which code might keep its meaning in a place. */
export interface Candidates {
  /** The spellings to try, from the plainest to the safest. */
  readonly spellings: readonly Spelling[];
  /** What the code must still be as a whole, if it is one thing. */
  readonly role: Role | undefined;
  /** How the code is read when nothing stands beside it. */
  readonly alone: RowReader | undefined;
}

/**
 * The spellings to try for code in a place. Statements that the grammar cannot read give `undefined`, because a trial could
 * not judge them.
 */
export function candidatesFor(place: Place, code: Code, staysOne: boolean): Candidates | undefined {
  const { run, role } = place;
  if (!run) return asOne(place, code);
  if (staysOne && role !== undefined && code.as(role)) return asOne(place, code);
  const alone = code.asRun(run);
  // One member or parameter, such as `a: A = 1`, is one thing too, though parentheses cannot hold it.
  if (staysOne && alone?.parts.length !== 1) return { spellings: [], role, alone: undefined };
  if (run.separator === ",") {
    const isOne = role !== undefined && (alone?.parts.length ?? 1) === 1 && !code.endsWith(",") && code.as(role);
    if (isOne) return asOne(place, code);
    const spellings = !place.hasSeparator ? [BARE] : code.isEmpty || code.endsWith(",") ? [DROPPING] : [BARE, DROPPING];
    return { spellings: guarded(place, spellings), role: undefined, alone };
  }
  if (role === Role.Expression && code.fallsApart(run)) return asOne(place, code);
  return alone && { spellings: guarded(place, asStatements(place, run, code)), role: undefined, alone };
}

function asOne(place: Place, code: Code): Candidates {
  const alone = place.role === undefined ? undefined : code.as(place.role);
  const isOneThing = place.role === undefined || !(code.isEmpty || code.row.texts.includes(";"));
  const spellings = !isOneThing
    ? []
    : alone || (place.role === undefined && !code.isEmpty)
      ? [BARE, PARENTHESIZED]
      : [BARE];
  const mayNeedEnd = place.run?.separator === ";" && !place.hasSeparator;
  const ended = mayNeedEnd
    ? spellings.flatMap((spelling) => [spelling, { ...spelling, separator: "added" } as const])
    : spellings;
  return { spellings: guarded(place, ended), role: alone && place.role, alone };
}

function asStatements({ hasSeparator }: Place, run: Run, code: Code): Spelling[] {
  const braced: Spelling[] = run.isBody ? [{ ...(hasSeparator ? DROPPING : BARE), brackets: "{" }] : [];
  if (hasSeparator)
    return code.isClosed(run) ? [DROPPING, ...(code.isEmpty ? [BARE] : []), ...braced] : [BARE, ...braced];
  return [BARE, ...braced, ...(run.isBody ? [] : [ADDING])];
}

/**
 * Adds a form of each spelling with a `;` before it, where the line above could run on. A `;` is plainer than brackets, so
 * the spellings without brackets all come first.
 */
function guarded({ followsOpenStatement }: Place, spellings: readonly Spelling[]): readonly Spelling[] {
  if (!followsOpenStatement) return spellings;
  const all = [...spellings, ...spellings.map((spelling) => ({ ...spelling, isGuarded: true }))];
  return all.sort((a, b) => a.brackets.length - b.brackets.length);
}

/**
 * The spelling of statements that the grammar cannot read. It ends them, so that they take in nothing that follows.
 */
export function spellingForUnread({ hasSeparator }: Place, code: Code, isLast: boolean): Spelling {
  if (code.endsWith(";")) return hasSeparator ? DROPPING : BARE;
  return hasSeparator || isLast || code.endsWith("{") ? BARE : ADDING;
}

/** The spelling of code where nothing is known of the place but the token before it. */
export function spellingForUnknown(code: Code, staysOne: boolean, previous: string | undefined): Spelling {
  const { sorts, texts, length } = code.row;
  const isAtom = (role: Role): boolean => code.as(role) !== undefined && !code.isLoose(role);
  const isLoose = staysOne
    ? code.isLoose(Role.Expression) || (length > 1 && ![Role.Expression, Role.Type, Role.Pattern].some(isAtom))
    : length > 1 && code.isLoose(Role.Expression);
  // Without parentheses, `-` before `-a` would look like one operator.
  const doublesOperator = length > 0 && (sorts[0]! & Sort.Mask) === Sort.Punct && texts[0] === previous;
  return isLoose || doublesOperator ? PARENTHESIZED : BARE;
}
