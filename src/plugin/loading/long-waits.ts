// The command knows that a promise will never settle when Node's event loop runs dry. In a build that may never happen,
// because esbuild's child process, a watcher or a server keeps the loop alive. A stalled promise then looks like a slow
// one, so the plugin names what it waits for, and does not fail the build.

const PATIENCE_SECONDS = 10;

/** Waits for a promise, and warns once if that takes long. `subject` names what the promise came from. */
export function warningIfSlow<T>(promise: Promise<T>, subject: () => string): Promise<T> {
  const warn = (): void =>
    process.emitWarning(`still waiting for ${subject()} after ${PATIENCE_SECONDS} seconds`, {
      type: "TokentreeWarning",
      detail: "The build cannot end until its promise is resolved or rejected.",
    });
  // The timer must not keep the event loop alive, or it would delay the tools that do notice a stall.
  const timer = setTimeout(warn, PATIENCE_SECONDS * 1000).unref();
  return promise.finally(() => clearTimeout(timer));
}
