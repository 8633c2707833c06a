import { createReadStream, existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { fileError, Status, wantsColor } from "../failure";
import { nameOf } from "../read-input";
import { Descriptor, writeToDescriptor } from "../standard-streams";
import { type MappedFile, readMappedFile } from "./mapped-file";
import { readReport } from "./messages";
import { Redrawing } from "./redraw";

const LINE_FEED = 0x0a;

/** Each line with its line break, as soon as it is whole. They are bytes, because a program may print anything. */
async function* linesOf(file: string): AsyncGenerator<Buffer> {
  let pending: Buffer[] = [];
  let isFirst = true;
  try {
    for await (let chunk of (file === "-" ? process.stdin : createReadStream(file)) as AsyncIterable<Buffer>) {
      if (isFirst && /^(?:fffe|feff)/.test(chunk.toString("hex", 0, 2))) throw new Error("it is UTF-16, not UTF-8");
      isFirst = false;
      for (let end = chunk.indexOf(LINE_FEED) + 1; end > 0; end = chunk.indexOf(LINE_FEED) + 1) {
        yield Buffer.concat([...pending, chunk.subarray(0, end)]);
        pending = [];
        chunk = chunk.subarray(end);
      }
      pending.push(chunk);
    }
  } catch (error) {
    throw fileError("read", nameOf(file), error);
  }
  yield Buffer.concat(pending);
}

/** Cargo names a file from the root of its workspace, which is the package's folder or one above it. */
function pathOf(name: string, manifest: string | undefined): string {
  for (let place = manifest ?? "."; dirname(place) !== place; place = dirname(place)) {
    if (existsSync(resolve(dirname(place), name))) return resolve(dirname(place), name);
  }
  return resolve(name);
}

/** `tokentree remap`. */
export async function remap(file: string): Promise<Status> {
  const color = wantsColor(Descriptor.Output);
  const files = new Map<string, MappedFile | undefined>();
  const fileNamed = (name: string, manifest: string | undefined): MappedFile | undefined => {
    const path = pathOf(name, manifest);
    if (!files.has(path)) files.set(path, readMappedFile(path, name));
    return files.get(path);
  };
  let status = Status.Success;
  for await (const line of linesOf(file)) {
    const report = readReport(line.toString());
    if (report?.isError) status = Status.FaultyInput;
    if (report && !report.message) {
      // A build script may have run, and written its files anew.
      files.clear();
      continue;
    }
    const output = report
      ? new Redrawing(report.message!, (name) => fileNamed(name, report.manifest)).render(color)
      : line;
    try {
      await writeToDescriptor(Descriptor.Output, output);
    } catch (error) {
      // The reader has stopped early. The rest may hold an error, so this is no success.
      if ((error as NodeJS.ErrnoException).code === "EPIPE") return Status.WrongUsage;
      throw fileError("write", "the output", error);
    }
  }
  return status;
}
