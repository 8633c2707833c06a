/**
 * Work that may have to wait for a macro. It yields the promise, and is resumed with its value. So one expander serves
 * both those who can wait and those who cannot.
 */
export type Pausable<Result> = Generator<PromiseLike<unknown>, Result, unknown>;

/** Whether `await` would wait for a value. */
export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | null | undefined)?.then === "function";
}

/** How to wait for a macro's promise. By rejecting, it can give up on one. */
export type WaitForMacro = (promise: Promise<unknown>) => Promise<unknown>;

/** Does all of the work, and waits wherever it pauses. */
export async function finishWaiting<Result>(
  work: Pausable<Result>,
  wait: WaitForMacro = (promise) => promise,
): Promise<Result> {
  let step = work.next();
  while (!step.done) {
    step = await wait(Promise.resolve(step.value)).then(
      (value) => work.next(value),
      (error: unknown) => work.throw(error),
    );
  }
  return step.value;
}

/** Does all of the work at once. Wherever it would pause, it is thrown what `refusal` makes. */
export function finishAtOnce<Result>(work: Pausable<Result>, refusal: () => Error): Result {
  let step = work.next();
  for (; !step.done; step = work.throw(refusal())) {
    // No one will look at the promise again, and a rejection that is not handled would end the process.
    Promise.resolve(step.value).catch(() => {});
  }
  return step.value;
}
