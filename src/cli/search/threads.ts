import { availableParallelism } from "node:os";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { parentPort, Worker, workerData } from "node:worker_threads";
import { builtInDialect } from "../choose-dialect";
import type { SearchRequest } from "../usage";
import { FileSearcher } from "./file-searcher";
import type { SearchReport, SearchTask } from "./report";

/**
 * A new thread has to load and compile everything again, and V8 already keeps a second core busy with that. So threads
 * start only once a search has run for this many milliseconds, divided by the square of the number of spare cores.
 */
const PATIENCE = 2000;
const MIN_PATIENCE = 120;
const MAX_DEFAULT_THREADS = 8;
/** How many batches may wait for their turn to be printed, for each thread, and how many characters each may hold. */
const MAX_WAITING = 8;
const MAX_HELD_LENGTH = 1 << 22;

/** The reports on the first tasks of a batch. The others are left to the main thread, which prints as it goes. */
type HeldReports = readonly (readonly SearchReport[])[];

function heldReports(searcher: FileSearcher, tasks: readonly SearchTask[]): HeldReports {
  const held: SearchReport[][] = [];
  let length = 0;
  for (const task of tasks) {
    const reports = [];
    for (const report of searcher.reportsOn(task)) {
      if ("text" in report) length += report.text.length;
      if (length > MAX_HELD_LENGTH) return held;
      reports.push(report);
      if (report.kind === "change") length += (report.hunks?.length ?? 0) + (report.bytes?.[0].length ?? 0);
    }
    held.push(reports);
  }
  return held;
}

/** What a worker thread runs. */
export function serveSearch(): void {
  const request = workerData as SearchRequest;
  const searcher = new FileSearcher(
    request,
    request.dialect === undefined ? undefined : builtInDialect(request.dialect),
  );
  parentPort!.on("message", (tasks: SearchTask[]) => parentPort!.postMessage(heldReports(searcher, tasks)));
}

/** Some tasks, and their reports once those are known. */
interface Batch {
  readonly tasks: readonly SearchTask[];
  held?: HeldReports | undefined;
}

/** The reports on a batch. Those that are not held are made as they are asked for. */
function* reportsIn({ tasks, held }: Batch, searcher: FileSearcher): Generator<SearchReport, void, void> {
  for (let index = 0; index < tasks.length; index++) yield* held![index] ?? searcher.reportsOn(tasks[index]!);
}

/** A worker thread. If it fails, as when it runs out of memory, the main thread does its work. */
class SearchThread {
  private readonly batches: Batch[] = [];
  private readonly worker: Worker;
  private hasFailed = false;

  constructor(request: SearchRequest, onProgress: () => void) {
    this.worker = new Worker(join(__dirname, "../cli/main.js"), { workerData: request, argv: [THREAD_ARGUMENT] });
    this.worker.on("message", (held: HeldReports) => {
      this.batches.shift()!.held = held;
      onProgress();
    });
    this.worker.on("error", () => {});
    this.worker.on("exit", () => {
      this.hasFailed = true;
      for (const batch of this.batches) batch.held = [];
      onProgress();
    });
  }

  /** Takes a batch, unless the thread has enough to do. */
  take(batch: Batch): boolean {
    if (this.hasFailed || this.batches.length >= 3) return false;
    this.batches.push(batch);
    this.worker.postMessage(batch.tasks);
    return true;
  }
}

/** The first argument of the command when it runs as a worker thread. No command line can hold it. */
export const THREAD_ARGUMENT = "\0thread";

/** Gives the reports on each batch, in the order of the tasks, however many threads make them. */
export async function* reportsOn(
  batches: AsyncIterable<readonly SearchTask[]>,
  searcher: FileSearcher,
  request: SearchRequest,
): AsyncGenerator<Iterable<SearchReport>> {
  const spare = (request.threads ?? Math.min(availableParallelism(), MAX_DEFAULT_THREADS)) - 1;
  const startTime = Date.now() + (request.threads ? 0 : Math.max(PATIENCE / spare ** 2, MIN_PATIENCE));
  const threads: SearchThread[] = [];
  const waiting: Batch[] = [];
  let wake = (): void => {};
  async function* finish(mayWait: number): AsyncGenerator<Iterable<SearchReport>> {
    while (waiting[0]?.held || waiting.length > mayWait) {
      while (!waiting[0]!.held) await new Promise<void>((resolve) => (wake = resolve));
      yield reportsIn(waiting.shift()!, searcher);
    }
  }
  for await (const tasks of batches) {
    const batch: Batch = { tasks };
    const isTaken = (): boolean => threads.some((thread) => thread.take(batch));
    if (!isTaken()) {
      const mayStart = threads.length < spare && Date.now() >= startTime;
      if (mayStart) threads.push(new SearchThread(request, () => wake()));
      if (!isTaken()) batch.held = waiting.length > 0 ? heldReports(searcher, tasks) : [];
    }
    waiting.push(batch);
    // Replies and signals are taken in only when the event loop turns.
    if (threads.length > 0 || request.write) await setImmediate();
    yield* finish(MAX_WAITING * (threads.length + 1));
  }
  yield* finish(0);
}
