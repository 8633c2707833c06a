import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expandFile } from "../expand-command";
import { expandMany } from "../expand-many";
import { failureOf, Status } from "../failure";
import { remap } from "../remap/remap-command";
import { search } from "../search/search-command";
import { serveSearch, THREAD_ARGUMENT } from "../search/threads";
import { ClosedPipe, print, tell } from "../standard-streams";
import { showTokens } from "../tokens-command";
import { HELP, readRequest, type Request } from "../usage";

function version(): string {
  return (JSON.parse(readFileSync(join(__dirname, "../../package.json"), "utf8")) as { version: string }).version;
}

function perform(request: Exclude<Request, { command: "search" | "remap" }>): Promise<void> {
  if (request.command === "tokens") return showTokens(request.input, request.json);
  if (request.command === "expand") return expandFile(request);
  if (request.command === "expand-many") return expandMany(request);
  return print([request.command === "help" ? HELP : `${version()}\n`]);
}

async function run(args: string[], onFound: () => void): Promise<Status> {
  let request: Request | undefined;
  try {
    request = readRequest(args);
    if (request.command === "search") {
      const status = await search(request);
      if (status === Status.Success) onFound();
      return status;
    }
    if (request.command === "remap") return await remap(request.file);
    await perform(request);
    return Status.Success;
  } catch (error) {
    // A closed pipe is no failure for a listing, since `head` wants only a part. But a part of an expansion or of a
    // diff must not pass for the whole.
    const isPartial =
      request?.command === "expand" || (request?.command === "search" && request.template !== undefined);
    if (error instanceof ClosedPipe) return isPartial ? Status.WrongUsage : Status.Success;
    const { status, text } = failureOf(error);
    await tell(text);
    // A search fails with status 2 whatever the cause, because its status 1 means that nothing matched.
    return request?.command === "search" ? Status.WrongUsage : status;
  }
}

/** Does what the command line asks, and ends the process. `onFound` is called after a search that has found something. */
export function runCommand(onFound: () => void): void {
  if (process.argv[2] === THREAD_ARGUMENT) return serveSearch();
  // If the process ends in any other way than by the call below, it must not report success.
  process.exitCode = Status.WrongUsage;
  void run(process.argv.slice(2), onFound).then((status) => process.exit(status));
}
