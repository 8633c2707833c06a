import { statSync } from "node:fs";
import { pattern } from "../../match";
import { builtInDialect, dialectNamed } from "../choose-dialect";
import { fileError, type Status } from "../failure";
import { filesIn } from "../folder-walk";
import { gitIgnoreFilter } from "../git-ignore";
import { readInput } from "../read-input";
import { tell } from "../standard-streams";
import { type SearchRequest, UsageError } from "../usage";
import { faultText, FileSearcher } from "./file-searcher";
import type { SearchReport, SearchTask } from "./report";
import { realPathOf, SearchOutput } from "./search-output";
import { reportsOn } from "./threads";

const BATCH_LENGTH = 16;

function failed(file: string, error: unknown): SearchTask {
  return { file, isNamed: true, report: { kind: "fault", text: faultText(error) } };
}

function* tasksInFolder(folder: string): Generator<SearchTask> {
  const notes: SearchTask[] = [];
  const filter = gitIgnoreFilter(folder, (note) => {
    const report: SearchReport =
      "warning" in note ? { kind: "warning", text: note.warning } : { kind: "passed", ending: "as another repository" };
    notes.push({ file: folder, isNamed: false, report });
  });
  try {
    for (const file of filesIn(folder, filter)) {
      if (notes.length > 0) yield* notes.splice(0);
      yield typeof file === "string" ? { file, isNamed: false } : failed(folder, file);
    }
  } catch (error) {
    yield failed(folder, error);
  }
  yield* notes;
}

/** The tasks for one path of the command line. */
async function tasksAt(file: string): Promise<Iterable<SearchTask>> {
  try {
    const stats = file === "-" ? undefined : statSync(file);
    if (stats?.isDirectory()) return tasksInFolder(file);
    return [stats?.isFile() ? { file, isNamed: true } : { file, isNamed: true, bytes: await readInput(file) }];
  } catch (error) {
    return [failed(file, error instanceof UsageError ? error : fileError("read", file, error))];
  }
}

async function* batchesOf({ paths, template }: SearchRequest): AsyncGenerator<SearchTask[]> {
  // A file that two paths lead to must not be rewritten twice.
  const seen = template !== undefined && paths.length > 1 ? new Set<string>() : undefined;
  let batch: SearchTask[] = [];
  for (const path of paths) {
    for (const task of await tasksAt(path)) {
      const key = seen && !task.report ? realPathOf(task.file) : undefined;
      if (key === undefined || !seen!.has(key)) batch.push(task);
      if (key !== undefined) seen!.add(key);
      if (batch.length < BATCH_LENGTH) continue;
      yield batch;
      batch = [];
    }
  }
  yield batch;
}

/** `tokentree search`. Its status is 0 for matches, 1 for none, and 2 for any trouble. */
export async function search(request: SearchRequest): Promise<Status> {
  const dialect = request.dialect === undefined ? undefined : await dialectNamed(request.dialect);
  // A pattern that is malformed in every dialect is reported before any file is read.
  for (const text of [request.pattern, request.inside, request.outside])
    if (text !== undefined) pattern(text, { dialect });
  if (request.hasUnusedTemplates) await tell("warning: only the last --replace is used\n");
  // Another thread would have to run the module of a user's dialect again.
  const isPortable = request.dialect === undefined || builtInDialect(request.dialect) !== undefined;
  const output = new SearchOutput(request);
  try {
    const searcher = new FileSearcher(request, dialect);
    for await (const reports of reportsOn(
      batchesOf(request),
      searcher,
      isPortable ? request : { ...request, threads: 1 },
    )) {
      for (const report of reports) {
        const pending = output.take(report);
        if (pending) await pending;
      }
    }
  } finally {
    await output.flush();
  }
  return output.finish();
}
