import { inTextOrder } from "../../source";
import { TokenError } from "../../tokens";

/** To go on after one of these would take the very time or stack that the limit protects. */
const LIMITS = new Set(["too-large", "too-deep", "recursion-limit"]);

/** The faults of one run. */
export class FaultLog {
  readonly #errors: TokenError[] = [];

  get count(): number {
    return this.#errors.length;
  }

  /** Notes what was caught, so that the run can go on. A passed limit, or what is no `TokenError`, is thrown again. */
  note(error: unknown): undefined {
    if (!(error instanceof TokenError) || LIMITS.has(error.diagnostics[0]!.code)) throw error;
    this.#errors.push(error);
  }

  /** What `action` gives, or `undefined` if it has a fault. */
  attempt<T>(action: () => T): T | undefined {
    try {
      return action();
    } catch (error) {
      return this.note(error);
    }
  }

  /** Gives what `action` does, unless it noted or threw faults. Those are thrown as one error. */
  static collect<T>(action: (faults: FaultLog) => T): T {
    const faults = new FaultLog();
    const errors = faults.#errors;
    try {
      const result = action(faults);
      if (errors.length === 0) return result;
    } catch (error) {
      if (!(error instanceof TokenError)) throw error;
      errors.push(error);
    }
    if (errors.length === 1) throw errors[0]!;
    const diagnostics = inTextOrder(errors.flatMap((error) => error.diagnostics));
    throw TokenError.from(diagnostics, { cause: errors.find(({ cause }) => cause !== undefined)?.cause });
  }
}
