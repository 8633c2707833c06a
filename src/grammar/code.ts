import type { Grammar } from "./grammar";
import { Binding, Role } from "./nodes";
import { ruleFor } from "./places";
import type { RowReader, Rule, Run } from "./reader";
import { read } from "./reading";
import { type Row, Sort } from "./row";
import type { Place } from "./spellings";

/** Code that is to be spliced. It remembers how each rule reads it alone, because many spellings may be tried for it. */
export class Code {
  private readonly readings = new Map<Rule, RowReader | undefined>();

  constructor(
    readonly grammar: Grammar,
    readonly row: Row,
  ) {}

  get isEmpty(): boolean {
    return this.row.length === 0;
  }

  endsWith(text: string): boolean {
    return this.row.texts.at(-1) === text;
  }

  /** The reading of the code as one expression, type or pattern, if it is one. */
  as(role: Role): RowReader | undefined {
    return this.by(ruleFor(this.grammar, role));
  }

  /**
   * The reading of the code as any number of the parts of a run, if it is that. The last statement may lack its `;`.
   */
  asRun({ rule, separator }: Run): RowReader | undefined {
    const bare = this.by(rule);
    return separator === "," || bare?.compileErrors === 0 ? bare : sound(read(this.row.ended(), rule));
  }

  /**
   * Whether the code is one expression, type or pattern that an operator beside it could split, as `* c` splits `a +
   * b`.
   */
  isLoose(role: Role): boolean {
    const reading = this.as(role);
    return reading !== undefined && bindingOf(reading, 0, this.row.length, role)! < Binding.Atom;
  }

  /** Whether the code's last statement or member has ended itself, so that a `;` after it would be a stray one. */
  isClosed(run: Run): boolean {
    if (this.isEmpty || this.endsWith(";") || this.endsWith(",")) return true;
    const reading = this.asRun(run);
    // A reading of another row is one to which `asRun` had to add a `;`.
    if (reading?.row !== this.row) return false;
    return bindingOf(reading, undefined, this.row.length, Role.Statement) === Binding.Closed;
  }

  /**
   * Whether the code is an expression that would fall apart at the start of a statement, as `match a { … } - 1` does.
   * If each of the pieces starts a line, the author is taken to have meant several statements.
   */
  fallsApart(run: Run): boolean {
    const [expression, statements] = [this.as(Role.Expression), this.asRun(run)];
    if (!expression || !statements) return expression !== undefined;
    const sharesLine = (start: number): boolean =>
      start > 0 && start < this.row.length && (this.row.sorts[start]! & Sort.StartsLine) === 0;
    return expression.compileErrors <= statements.compileErrors && statements.parts.some(sharesLine);
  }

  /** Whether the code is something that the language has in some place, such as a field or a list of types. */
  get isReadable(): boolean {
    return this.grammar.guesses.some((guess) => this.by(guess));
  }

  /** The rule by which the code is best read in a place, or `undefined` if the place does not tell. */
  ruleIn({ role, run }: Place, staysOne: boolean): Rule | undefined {
    const asOne = role === undefined ? undefined : ruleFor(this.grammar, role);
    if (!run || !asOne || !this.by(asOne)) return run?.rule ?? asOne;
    const mayBeBlock = this.row.texts[0] === "{" && this.asRun(run) !== undefined;
    return !staysOne && (run.separator === "," || mayBeBlock) ? run.rule : asOne;
  }

  private by(rule: Rule): RowReader | undefined {
    if (!this.readings.has(rule)) this.readings.set(rule, sound(read(this.row, rule)));
    return this.readings.get(rule);
  }
}

/**
 * Gives the reading if it covers the whole row. Braces at the start are read too, because only their contents tell a
 * block from an object.
 */
function sound(reading: RowReader): RowReader | undefined {
  const { row, unread, insides } = reading;
  const inside = row.texts[0] === "{" ? insides[0] : undefined;
  return unread.length === 0 && (!inside || read(row.contentsAt(0), inside).unread.length === 0) ? reading : undefined;
}

/** The binding of the outermost node with this role that ends at `end`, and starts at `start` if that is given. */
function bindingOf({ nodes }: RowReader, start: number | undefined, end: number, role: Role): number | undefined {
  for (let node = nodes.count - 1; node >= 0; node--) {
    const isThere = nodes.end(node) === end && (start === undefined || nodes.start(node) === start);
    if (isThere && nodes.role(node) === role) return nodes.binding(node);
  }
  return undefined;
}
