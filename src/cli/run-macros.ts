import { fork } from "node:child_process";
import { close as closeInspector } from "node:inspector";
import { join } from "node:path";
import type { ExpandOptions, Macros, SourceMap } from "../expand";
import { ENDING_SIGNALS, Failure, macroFailure, type Status } from "./failure";
import { Descriptor } from "./standard-streams";

/** What the macro process is asked to do. */
export interface Job {
  /** The path of the macro module, if there is one. */
  readonly module: string | undefined;
  /** The module as the user named it. */
  readonly specifier: string | undefined;
  /** What each `--imports` was given. */
  readonly imports: readonly string[];
  readonly inputs: readonly { readonly bytes: Uint8Array; readonly options: Omit<ExpandOptions, keyof Macros> }[];
  readonly wantsMap: boolean;
  readonly wantsLoadedFiles: boolean;
}

/** What became of one input. */
export interface ExpandedFile {
  readonly code: string;
  readonly map: SourceMap | undefined;
  /** The absolute paths of the files that its macros declared. */
  readonly dependencies: readonly string[];
}

/** What a job gave. */
export interface Expanded {
  readonly files: readonly ExpandedFile[];
  /** The files that were loaded as code: the macro module, and all that it imports. */
  readonly loadedFiles: readonly string[];
}

/** The message that ends a job. Module loaders send messages too, so it has a key that they do not use. */
export interface Reply {
  readonly tokentree: Expanded | { readonly status: Status; readonly text: string };
}

/**
 * Runs a job in a process of its own, whose standard output is this one's standard error. Nothing less keeps a macro
 * from spoiling the result: it may exit, change folder, write to descriptor 1, or start a program that does.
 */
export async function runMacros(job: Job): Promise<Expanded> {
  // Whoever debugs the command wants to debug the macros, so their process gets the port.
  if (process.execArgv.some((option) => option.startsWith("--inspect"))) closeInspector();
  const child = fork(join(__dirname, "../cli/macro-process.js"), process.argv.slice(2), {
    stdio: [Descriptor.Input, Descriptor.Error, Descriptor.Error, "ipc"],
    serialization: "advanced",
  });
  const endBoth = (signal: NodeJS.Signals): void => {
    child.kill("SIGKILL");
    process.kill(process.pid, signal);
  };
  for (const signal of ENDING_SIGNALS) process.once(signal, endBoth);

  let outcome: Reply["tokentree"] | undefined;
  child.on("message", (message) => (outcome ??= (message as Partial<Reply> | null)?.tokentree));
  const ending = await new Promise<number | NodeJS.Signals>((resolve, reject) => {
    child.on("error", (error) => reject(macroFailure(`cannot start a process for the macros: ${error.message}`)));
    child.on("close", (status, signal) => resolve(signal ?? status!));
    // The job cannot be sent to a process that has ended, and how it ended is told below.
    child.send(job, () => {});
  }).finally(() => ENDING_SIGNALS.forEach((signal) => process.off(signal, endBoth)));

  if (outcome && "status" in outcome) throw new Failure(outcome.status, outcome.text);
  if (outcome && ending === 0) return outcome;
  throw macroFailure(`the macros' process ended with ${typeof ending === "number" ? "status " : ""}${ending}`);
}
