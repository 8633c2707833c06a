import type { Span } from "../../source";

/** A macro that has given a promise, with its name and its invocation; or a module that is loading, with its specifier. */
export interface PendingMacro {
  readonly promise: PromiseLike<unknown>;
  readonly name: string;
  readonly span: Span;
  readonly isModule?: true;
}

/**
 * Work that may have to wait for a macro. The generator yields the pending macro, and is resumed with the value of its
 * promise. This lets `expand` and `expandSync` share one expander.
 */
export type Pausable<Result> = Generator<PendingMacro, Result, unknown>;

/** Whether `await` would wait for a value. */
export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | null | undefined)?.then === "function";
}

/** How a host waits for a macro's promise. The host can give up on the macro by rejecting. */
export type WaitForMacro = (promise: Promise<unknown>, macro: PendingMacro) => Promise<unknown>;

/** Does all of the work, and waits wherever it pauses. */
export async function finishWaiting<Result>(
  work: Pausable<Result>,
  wait: WaitForMacro = (promise) => promise,
): Promise<Result> {
  let step = work.next();
  while (!step.done) {
    step = await wait(Promise.resolve(step.value.promise), step.value).then(
      (value) => work.next(value),
      (error: unknown) => work.throw(error),
    );
  }
  return step.value;
}

/** Thrown into work that pauses, when the caller cannot wait. */
export class CannotWait extends Error {}

/** Does all of the work at once. Wherever the work would pause, a `CannotWait` is thrown into it. */
export function finishAtOnce<Result>(work: Pausable<Result>): Result {
  let step = work.next();
  for (; !step.done; step = work.throw(new CannotWait())) {
    // No one will look at the promise again, and a rejection that is not handled would end the process.
    Promise.resolve(step.value.promise).catch(() => {});
  }
  return step.value;
}
