import type { Inputs, Reply } from "../messages";

/** How long newer inputs wait for the worker before it is stopped and replaced. */
const PATIENCE_MILLISECONDS = 1500;

/** Runs the worker on the latest inputs. Replies to inputs that have since changed are dropped. */
export class Analyser {
  private worker: Worker;
  private isBusy = false;
  private waiting: Inputs | undefined;
  private timer: number | undefined;

  constructor(
    private readonly onReply: (reply: Reply) => void,
    private readonly onFailure: (message: string) => void,
  ) {
    this.worker = this.startWorker();
  }

  analyse(inputs: Inputs): void {
    this.waiting = inputs;
    if (!this.isBusy) return this.sendWaiting();
    this.timer ??= window.setTimeout(() => {
      this.worker.terminate();
      this.worker = this.startWorker();
      this.sendWaiting();
    }, PATIENCE_MILLISECONDS);
  }

  private sendWaiting(): void {
    clearTimeout(this.timer);
    this.isBusy = this.waiting !== undefined;
    if (this.waiting) this.worker.postMessage(this.waiting);
    this.waiting = this.timer = undefined;
  }

  private startWorker(): Worker {
    const worker = new Worker("worker.js");
    worker.onmessage = ({ data: reply }: MessageEvent<Reply>) => {
      if (worker !== this.worker) return;
      if (!this.waiting) this.onReply(reply);
      if (reply.kind === "searched") this.sendWaiting();
    };
    worker.onerror = ({ message }) => {
      if (!this.waiting) this.onFailure(message ?? "the worker could not be loaded");
      this.sendWaiting();
    };
    return worker;
  }
}
