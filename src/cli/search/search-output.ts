import { realpathSync } from "node:fs";
import { relative, resolve, sep } from "node:path";
import { printable } from "../../source";
import { Status } from "../failure";
import { nameOf } from "../read-input";
import { commonFolder } from "../source-files";
import { ClosedPipe, Descriptor, isTerminal, print, tell, textForOutput } from "../standard-streams";
import { type SearchRequest, UsageError } from "../usage";
import { rewriteFile } from "../write-files";
import { faultText } from "./file-searcher";
import { headerOf } from "./patch";
import type { FileChange, SearchReport } from "./report";

const MAX_UNPRINTED = 1 << 14;
const MAX_ENDINGS = 6;

/** A note on `$$$` or on a `$name` without a fragment. Other tools capture with those, so nothing may be found. */
function captureNoteFor(text: string): string | undefined {
  const [run, runName] = /\$\$\$([A-Za-z]\w*)?(?![\w\s]*:)/.exec(text) ?? [];
  if (run) return `\`${run}\` captures nothing; for any run of tokens, write \`$${runName ?? "rest"}:any\``;
  const names = [...text.matchAll(/\$\$|(\$[A-Za-z]\w*)(\s*:)?/g)];
  const bound = new Set(names.map(([, name, colon]) => colon && name));
  const plain = names.find(([, name]) => name !== undefined && !bound.has(name))?.[1];
  return plain && `\`${plain}\` matches only itself; to capture, write \`${plain}:expr\` or \`${plain}:any\``;
}

/** The path of a file without links or `..`, since Git follows neither. What has no such path keeps its name. */
export function realPathOf(file: string): string {
  try {
    return realpathSync.native(file);
  } catch {
    return file;
  }
}

/** Prints the reports of one search, writes its changes and keeps its counts. */
export class SearchOutput {
  private readonly counts = { searched: 0, matched: 0, changed: 0 };
  private readonly passed = new Map<string, number>();
  private readonly told = new Set<string>();
  private unprinted = "";
  private isClosed = false;
  private hasTrouble = false;
  /** Why the pattern or the template could not be read, as long as that is so in every dialect that has come up. */
  private unfit: string | false | undefined;
  /** The folder in which the diff applies. */
  private base: string | undefined;

  constructor(private readonly request: SearchRequest) {}

  /** Gives a promise only if there is something to wait for, since most reports need nothing. */
  take(report: SearchReport): Promise<void> | undefined {
    if (report.kind === "change") return this.change(report);
    if (report.kind === "lines") return this.print(report.text);
    if ("text" in report) return this.tell(report.text, report.kind);
    if (report.kind === "passed") this.passed.set(report.ending, (this.passed.get(report.ending) ?? 0) + 1);
    else this.counts[report.kind]++;
    if (report.kind === "matched") return undefined;
    if (report.unfit !== undefined) this.unfit ??= report.unfit;
    else if (report.kind === "searched") this.unfit = false;
    return undefined;
  }

  /** Says the last words, and gives the status. */
  async finish(): Promise<Status> {
    await this.flush();
    if (this.unfit) await this.tell(this.unfit, "common-fault");
    const isEmpty = this.counts.matched === 0 && !this.hasTrouble;
    const note = isEmpty ? captureNoteFor(this.request.pattern) : undefined;
    if (note) await tell(`note: ${note}\n`);
    if (isEmpty || isTerminal(Descriptor.Error)) await tell(`${printable(this.summary())}\n`);
    return this.hasTrouble ? Status.WrongUsage : isEmpty ? Status.FaultyInput : Status.Success;
  }

  private summary(): string {
    const { searched, matched, changed } = this.counts;
    const { template, write } = this.request;
    const parts = [`${searched} file${searched === 1 ? "" : "s"} searched`, `${matched} matched`];
    if (template !== undefined) parts.push(`${changed} ${write ? "changed" : "to change"}`);
    const passed = [...this.passed].sort((a, b) => b[1] - a[1]);
    const endings = passed.slice(0, MAX_ENDINGS).map(([ending, count]) => `${count} ${ending || "with no ending"}`);
    if (passed.length > MAX_ENDINGS) endings.push("…");
    const total = passed.reduce((sum, [, count]) => sum + count, 0);
    if (total > 0) parts.push(`${total} passed over (${endings.join(", ")})`);
    return parts.join(", ");
  }

  private async tell(text: string, kind: "fault" | "common-fault" | "warning"): Promise<void> {
    if (kind !== "warning") this.hasTrouble = true;
    if (this.told.has(text)) return;
    if (kind !== "fault") this.told.add(text);
    await this.flush();
    await tell(text);
  }

  /** A write for each file would cost more than searching it, so text is held back until there is enough. */
  private print(text: string): Promise<void> | undefined {
    this.unprinted += text;
    return this.unprinted.length >= MAX_UNPRINTED ? this.flush() : undefined;
  }

  async flush(): Promise<void> {
    const text = this.unprinted;
    this.unprinted = "";
    try {
      if (!this.isClosed) await print([text]);
    } catch (error) {
      // Stopping here would leave some files changed and others not.
      if (!this.request.write) throw error;
      this.isClosed = true;
      if (!(error instanceof ClosedPipe)) await this.tell(faultText(error), "fault");
    }
  }

  private async change({ file, hunks, bytes }: FileChange): Promise<void> {
    try {
      if (bytes) await rewriteFile(file, ...bytes);
      else if (hunks === undefined)
        throw new UsageError(`cannot show the change to ${file}: a diff cannot hold UTF-16, but --write can change it`);
    } catch (error) {
      return this.tell(faultText(error), "fault");
    }
    this.counts.changed++;
    if (hunks === undefined)
      return this.tell(`note: ${printable(file)} is changed, but a diff cannot hold its UTF-16\n`, "warning");
    if (this.base === undefined) {
      const here = realPathOf(".");
      this.base = commonFolder([here, ...this.request.paths.map((path) => resolve(realPathOf(path)))]);
      if (this.base !== here && !bytes)
        await this.tell(
          `note: the diff applies in ${printable(this.base)}, since it names files outside this folder\n`,
          "warning",
        );
    }
    const path = file === nameOf("-") ? "-" : relative(this.base, realPathOf(file)).replaceAll(sep, "/");
    await this.print(textForOutput(headerOf(path) + hunks));
    // If the command is interrupted, it has shown what it has changed.
    if (bytes) await this.flush();
  }
}
