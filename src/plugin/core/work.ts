/** Work that yields whatever may be a promise, and is resumed with its value. So tools that cannot wait share it. */
export type Work<Result> = Generator<unknown, Result, unknown>;

/** The value of what may be a promise. */
export function* settled<T>(value: T | Promise<T>): Work<T> {
  return (value instanceof Promise ? yield value : value) as T;
}

/** Does work that was told not to wait. */
export function runAtOnce<Result>(work: Work<Result>): Result {
  return work.next().value as Result;
}

/** Does work, and waits wherever it pauses. */
export async function runWaiting<Result>(work: Work<Result>): Promise<Result> {
  let step = work.next();
  while (!step.done) {
    step = await Promise.resolve(step.value).then(
      (value) => work.next(value),
      (error: unknown) => work.throw(error),
    );
  }
  return step.value;
}
