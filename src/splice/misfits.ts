import { type Code, Role } from "../grammar";
import { shown, type Span } from "../source";
import { type Misfit, TokenError, type TokenStream } from "../tokens";

/** The words for a misfit, from which a message is made. */
interface MisfitWords {
  /** What the code is, such as `statements`. */
  readonly what: string;
  /** Why it does not fit, such as `an expression is needed here`. */
  readonly why: string;
  readonly help: string | undefined;
}

const ROLE_NAMES = ["an expression", "a type", "a pattern"];

function kindOf(code: Code, role: Role | undefined): string {
  const { grammar, row } = code;
  if (code.isEmpty) return "nothing";
  if (role !== undefined && code.as(role)) return ROLE_NAMES[role]!;
  const other = [Role.Expression, Role.Type].find((possible) => code.as(possible));
  if (other !== undefined) return ROLE_NAMES[other]!;
  if (row.texts.includes(";") || code.asRun({ rule: grammar.file, separator: ";" })) return "statements";
  return row.texts.includes(",") ? "a list" : "incomplete or other code";
}

/** Describes code that cannot stand in its place. */
export function wordsFor({ tokens, code, place: { role, run } }: Misfit): MisfitWords {
  const kind = kindOf(code, role);
  // Where statements may stand, only these very ones cannot.
  const what = kind === "statements" && run?.separator === ";" && code.asRun(run) ? quoted(tokens) : kind;
  const hasRole = role !== undefined && code.as(role) !== undefined;
  const needsOther = role !== undefined && run?.separator !== ";" && !hasRole;
  return {
    what,
    why: needsOther ? `${ROLE_NAMES[role]} is needed here` : `${hasRole ? "this one" : "that"} cannot stand here`,
    help: what === "statements" ? code.grammar.helpForStatements : undefined,
  };
}

/** Some code as a message shows it. */
export function quoted(code: TokenStream): string {
  return code.length === 0 ? "nothing" : shown(String(code).replace(/\s+/g, " "));
}

/** The error for a splice that is refused. */
export function misplaced(message: string, span: Span | undefined, help: string | undefined): TokenError {
  return new TokenError(message, span, { code: "misplaced-expansion", help });
}
