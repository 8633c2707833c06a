import { inTextOrder } from "../../source";
import { TokenError } from "../../tokens";

/** These faults end the run, since going on would use up the time or stack that the limit protects. */
const LIMITS = new Set(["too-large", "too-deep", "recursion-limit"]);

/** The faults of one run. */
export class FaultLog {
  readonly #errors: TokenError[] = [];

  get count(): number {
    return this.#errors.length;
  }

  /** Records a caught `TokenError`, so that the run can go on. An exceeded limit or another error is thrown again. */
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

  /** Gives the result of `action`. If it noted or threw faults, throws them all as one error instead. */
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
