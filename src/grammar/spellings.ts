import type { Code } from "./code";
import { Role } from "./nodes";
import type { RowReader, Run } from "./reader";
import { read } from "./reading";
import { Sort } from "./row";

/** One way to write code into its place. */
export interface Spelling {
  /** Whether a `;` goes first, to end the statement on the line above. */
  readonly isGuarded: boolean;
  /** Angle brackets let any type start a path in Rust, as in `<[u8]>::len`. */
  readonly brackets: "" | "(" | "{" | "<";
  /** The separator that is added after the code, or whether the one that follows the place is taken away. */
  readonly separator: ";" | "," | "dropped" | "kept";
}

/** The code as it is. */
export const BARE: Spelling = { isGuarded: false, brackets: "", separator: "kept" };

/** The code in parentheses. */
export const PARENTHESIZED: Spelling = { ...BARE, brackets: "(" };

const DROPPING: Spelling = { ...BARE, separator: "dropped" };
const ADDING: Spelling = { ...BARE, separator: ";" };
const ANGLED: Spelling = { ...BARE, brackets: "<" };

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
  /** Whether that separator starts the next line to guard it, and so stays. */
  readonly precedesGuard: boolean;
  /** Whether only a line break divides the hole from the statement before. */
  readonly followsOpenStatement: boolean;
  readonly option: RowReader["options"][number];
  /** The text of the token after the hole. */
  readonly next: string | undefined;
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
 * The spellings to try for code in a place. Statements that the grammar cannot read give `undefined`, because a trial
 * could not judge them.
 */
export function candidatesFor(place: Place, code: Code, staysOne: boolean): Candidates | undefined {
  const { run, role } = place;
  if (!run) return asOne(place, code);
  if (staysOne && role !== undefined && code.as(role)) return asOne(place, code);
  const alone = code.asRun(run);
  // One member or parameter, such as `a: A = 1`, is one thing too, though parentheses cannot hold it.
  if (staysOne && alone?.parts.length !== 1) return { spellings: [], role, alone: undefined };
  if (run.separator === ",") return asElements(place, code, alone);
  if (role === Role.Expression && code.fallsApart(run)) return asOne(place, code);
  if (alone) return { spellings: guarded(place, asStatements(place, run, code, alone)), role: undefined, alone };
  // Code that belongs in another kind of place is a misfit. Any other may be syntax that the grammar does not know.
  return code.isReadable ? { spellings: [], role, alone } : undefined;
}

function asElements(place: Place, code: Code, alone: RowReader | undefined): Candidates {
  const { role, hasSeparator } = place;
  const isOne = role !== undefined && (alone?.parts.length ?? 1) === 1 && !code.endsWith(",") && code.as(role);
  if (isOne) return asOne(place, code);
  const spellings = !hasSeparator ? [BARE] : code.isEmpty || code.endsWith(",") ? [DROPPING] : [BARE, DROPPING];
  return { spellings: guarded(place, spellings), role: undefined, alone };
}

function asOne(place: Place, code: Code): Candidates {
  const { role, run, hasSeparator, option } = place;
  const alone = role === undefined ? undefined : code.as(role);
  const spellings = bracketsFor(place, code, alone);
  const end = option === "may-take-comma" ? "," : run?.separator === ";" && !hasSeparator ? ";" : undefined;
  const ended = end ? spellings.flatMap((each) => [each, { ...each, separator: end } as const]) : spellings;
  return { spellings: guarded(place, ended), role: alone && role, alone };
}

function bracketsFor({ role, option, next }: Place, code: Code, alone: RowReader | undefined): Spelling[] {
  if (code.isEmpty) return role === undefined || option === "may-be-empty" ? [BARE] : [];
  if (role === undefined) return [BARE, next === "::" && code.as(Role.Type) ? ANGLED : PARENTHESIZED];
  if (code.row.texts.includes(";")) return [];
  return alone ? [BARE, PARENTHESIZED] : [BARE];
}

function asStatements({ hasSeparator, precedesGuard }: Place, run: Run, code: Code, alone: RowReader): Spelling[] {
  const fitsBlock = run.block && read(alone.row, run.block).compileErrors <= alone.compileErrors;
  const braced: Spelling[] = fitsBlock
    ? [{ ...(hasSeparator && !precedesGuard ? DROPPING : BARE), brackets: "{" }]
    : [];
  if (precedesGuard) return code.isEmpty ? [...braced, BARE] : [BARE, ...braced];
  if (hasSeparator)
    return code.isClosed(run) ? [DROPPING, ...(code.isEmpty ? [BARE] : []), ...braced] : [BARE, ...braced];
  return [BARE, ...braced, ...(run.block ? [] : [ADDING])];
}

/**
 * Adds a form of each spelling with a `;` before it, where the line above could run on. A `;` is plainer than brackets,
 * so the spellings without brackets all come first.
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
