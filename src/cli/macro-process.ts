// The program that `runMacros` starts. It takes one job, sends one reply, and exits.
import { resolve as resolvePath } from "node:path";
import { setImmediate } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { inspect } from "node:util";
import { expandWith, Registry } from "../expand";
import { Failure, failureOf, macroFailure } from "./failure";
import { importOptionsFor, loadMacros } from "./macro-module";
import type { Expanded, ExpandedFile, Job, Reply } from "./run-macros";

// These are taken before a macro can replace them.
const send = process.send!.bind(process);
const exit = process.exit.bind(process);
const logs = [process.stdout, process.stderr].map((stream) => stream.write.bind(stream));

let hasReplied = false;

function reply(outcome: Expanded | Failure): void {
  if (hasReplied) return;
  hasReplied = true;
  const message: Reply = { tokentree: "files" in outcome ? outcome : { status: outcome.status, text: outcome.text } };
  const sent = new Promise((resolve) => send(message, resolve));
  // The process exits even if a macro left a timer running. An empty write completes only after all earlier ones, so no
  // log is cut short.
  void Promise.all([sent, ...logs.map((write) => new Promise((resolve) => write("", resolve)))]).then(() => exit());
}

async function loadedFiles(compiled: Iterable<string>): Promise<string[]> {
  const files = [...compiled, ...Object.keys(require.cache)];
  if (!process.features.inspector) return files;
  // Only the debugger can list ES modules. It names every script as soon as it is enabled.
  const session = new (await import("node:inspector")).Session();
  session.connect();
  session.on("Debugger.scriptParsed", ({ params: { url } }) => {
    if (url.startsWith("file:///")) files.push(fileURLToPath(url));
  });
  session.post("Debugger.enable");
  session.disconnect();
  return files;
}

/** Ends the wait for the macro that is running. It is `undefined` while the macro module loads. */
let giveUp: (() => void) | undefined;

function unlessStalled(promise: Promise<unknown>): Promise<unknown> {
  return new Promise((resolve, reject) => {
    giveUp = () => reject(new Error("it gave a promise that never settled"));
    promise.then(resolve, reject);
  });
}

async function run({ module, specifier, imports, inputs, wantsMap, wantsLoadedFiles }: Job): Promise<Expanded> {
  const compiled = new Set<string>();
  const importOptionsOf = importOptionsFor(imports, compiled);
  const registry = module === undefined ? new Registry({}) : await loadMacros(module, specifier!, compiled);
  const files: ExpandedFile[] = [];
  const failures: Failure[] = [];
  for (const { bytes, options } of inputs) {
    try {
      const allOptions = { ...options, ...importOptionsOf(options.name!) };
      const result = await expandWith(registry, bytes, allOptions, new Set(), unlessStalled);
      const dependencies = result.dependencies.map((path) => resolvePath(path));
      files.push({ code: result.code, map: wantsMap ? result.map : undefined, dependencies });
    } catch (error) {
      failures.push(failureOf(error));
    }
  }
  if (failures.length > 0) throw new Failure(failures[0]!.status, failures.map(({ text }) => text).join("\n"));
  // A promise that a macro rejected and dropped is reported only in the next turn of the event loop.
  await setImmediate();
  return { files, loadedFiles: wantsLoadedFiles ? await loadedFiles(compiled) : [] };
}

// A log that cannot be written does no harm to the result.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

process.on("uncaughtException", (error: unknown) => {
  const isHandledByMacros = process.listenerCount("uncaughtException") > 1;
  const reason = error instanceof Error ? error.message : inspect(error);
  if (!isHandledByMacros) reply(macroFailure(`uncaught exception while the macros ran: ${reason}`, error));
});
// Node emits `beforeExit` when the event loop is empty, which here means that a promise will never settle. Giving up is
// put off by one turn of the loop, so that the event comes again if a later macro stalls too.
process.on("beforeExit", () => {
  if (giveUp && !hasReplied) void setImmediate().then(giveUp);
  else reply(macroFailure("the macro module awaits a promise that never settled"));
});
process.on("exit", () => reply(macroFailure("a macro ended the process", new Error(), "called")));

// The command was killed, so no one waits for the result.
process.on("disconnect", () => exit());

process.once("message", (job: Job) => {
  // An open channel would keep the event loop busy, so that `beforeExit` never came.
  process.channel?.unref();
  void run(job).catch(failureOf).then(reply);
});
