import { isAscii } from "node:buffer";
import { type Stats, statSync } from "node:fs";
import { encodingOf } from "../lexer";
import { type Match, type Pattern, pattern, spansOfMatches, unreadableIn } from "../match";
import { printable, type Span } from "../source";
import { dialectForFile, TokenError, type TokenStream } from "../tokens";
import { type CommandDialect, dialectByEnding, dialectNamed } from "./choose-dialect";
import { destinationOf, identityOf } from "./destination";
import { failureOf, fileError, Status } from "./failure";
import { patchOf } from "./patch";
import { borrowBytes, nameOf, readInput } from "./read-input";
import { filesIn } from "./folder-walk";
import { gitIgnoreFilter } from "./git-ignore";
import { jsonLine, print, tell, textForOutput } from "./standard-streams";
import { type Request, UsageError } from "./usage";
import { writeFiles } from "./write-files";

type SearchRequest = Request & { readonly command: "search" };

function plain(captured: unknown): unknown {
  if (Array.isArray(captured)) return captured.map(plain);
  return captured === undefined ? null : (captured as TokenStream).toString();
}

function jsonOf(file: string, { span, captures: captured }: Match): string {
  const captures = Object.fromEntries(Object.entries(captured).map(([name, value]) => [name, plain(value)]));
  return jsonLine({ file, span, text: span.text, captures });
}

/** A match is put on one line, so that no text in a file can pass for another match. */
function lineOf(file: string, span: Span): string {
  return printable(`${file}:${span.line}:${span.column}: ${span.text.replace(/\s+/g, withoutLineBreak)}`);
}

const withoutLineBreak = (space: string): string => (space.includes("\n") ? " " : space);

/** The text in the encoding of the bytes that it was read from, with their byte-order mark. */
function encodedLike(bytes: Buffer, text: string): Buffer {
  const encoding = encodingOf(bytes);
  if (encoding === "utf-8")
    return Buffer.from(bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? `\ufeff${text}` : text);
  const wide = Buffer.from(`\ufeff${text}`, "utf16le");
  return encoding === "utf-16be" ? wide.swap16() : wide;
}

const MAX_UNPRINTED = 1 << 14;

/** Throws if a rewrite has made code that the grammar cannot read. Faults that the file already had do not count. */
function refuseNewFaults(before: TokenStream, after: TokenStream): void {
  const faults = unreadableIn(after);
  const known = faults.length > 0 ? unreadableIn(before) : [];
  if (faults.length <= known.length) return;
  const knownTexts = new Set(known.map(({ text }) => text));
  throw new TokenError(
    "the file is not rewritten, as it would have this code, which does not parse",
    faults.find(({ text }) => !knownTexts.has(text)) ?? faults[0]!,
    {
      help: "make the pattern take in more of the code around it, or change this place by hand",
    },
  );
}

/** The first `$name` that has no fragment. Other tools capture with that, so it may be why nothing is found. */
function plainNameIn(text: string): string | undefined {
  const names = [...text.matchAll(/\$\$|(\$[A-Za-z]\w*)(\s*:)?/g)];
  const bound = new Set(names.map(([, name, colon]) => colon && name));
  return names.find(([, name]) => name !== undefined && !bound.has(name))?.[1];
}

/** One run of `tokentree search`. It keeps only one file in memory at a time. */
class SearchRun {
  private hasMatches = false;
  private hasTrouble = false;
  private unprinted = "";
  /** The pattern in each dialect that has come up, or why it or the template cannot be read in that one. */
  private readonly patterns = new Map<CommandDialect, { readonly pattern?: Pattern; readonly fault?: TokenError }>();
  private readonly rewritten = new Set<string | undefined>();

  constructor(
    private readonly request: SearchRequest,
    private readonly dialect: CommandDialect | undefined,
  ) {}

  async run(): Promise<Status> {
    const { request, dialect } = this;
    // A pattern that is malformed in every dialect is reported before any file is read.
    pattern(request.pattern, { dialect });
    try {
      for (const path of request.paths) await this.reporting(() => this.searchPath(path));
    } finally {
      await this.flush();
    }
    const tried = [...this.patterns.values()];
    if (tried.length > 0 && tried.every(({ fault }) => fault)) throw tried[0]!.fault!;
    const plainName = this.hasMatches || this.hasTrouble ? undefined : plainNameIn(request.pattern);
    if (plainName)
      await tell(
        `note: \`${plainName}\` matches only itself; to capture, write \`${plainName}:expr\` or \`${plainName}:any\`\n`,
      );
    return this.hasTrouble ? Status.WrongUsage : this.hasMatches ? Status.Success : Status.FaultyInput;
  }

  /** Trouble with one file is reported, and the others are still searched. */
  private async reporting(step: () => Promise<void>): Promise<void> {
    try {
      await step();
    } catch (error) {
      const isOwnText = error instanceof TokenError && [...this.patterns.values()].some(({ fault }) => fault === error);
      if (isOwnText || !(error instanceof TokenError || error instanceof UsageError)) throw error;
      this.hasTrouble = true;
      await this.flush();
      await tell(failureOf(error).text);
    }
  }

  /** A write for each file would cost more than searching it, so lines are held back until there are enough. */
  private async list<T>(matches: readonly T[], describe: (match: T) => string): Promise<void> {
    for (const match of matches) {
      this.hasMatches = true;
      this.unprinted += `${describe(match)}\n`;
      if (this.unprinted.length >= MAX_UNPRINTED) await this.flush();
    }
  }

  private flush(): Promise<void> {
    const text = this.unprinted;
    this.unprinted = "";
    return print([text]);
  }

  private async searchPath(path: string): Promise<void> {
    const { dialect } = this;
    if (path === "-" || !statOf(path).isDirectory()) {
      const chosen = dialect ?? (await dialectByEnding(path));
      if (!chosen) throw new UsageError(`cannot tell the language of ${nameOf(path)}; name it with --dialect`);
      const { pattern, fault } = this.patternIn(chosen);
      if (fault) throw fault;
      return this.searchFile(path, await readInput(path), chosen, pattern!);
    }
    for (const file of filesIn(path, gitIgnoreFilter(path))) {
      await this.reporting(async () => {
        if (typeof file !== "string") throw file;
        const isOfDialect = dialect && (dialect.lexicon.extensions.length === 0 || dialectForFile([dialect], file));
        const chosen = dialect ? (isOfDialect ? dialect : undefined) : await dialectByEnding(file);
        // A folder may hold files of any language, and those in which the pattern means nothing are passed over.
        const pattern = chosen && this.patternIn(chosen).pattern;
        if (pattern) await this.searchFile(file, borrowBytes(file), chosen, pattern);
      });
    }
  }

  private patternIn(dialect: CommandDialect): { readonly pattern?: Pattern; readonly fault?: TokenError } {
    if (!this.patterns.has(dialect)) {
      const { pattern: text, template } = this.request;
      let compiled: Pattern | undefined;
      try {
        compiled = pattern(text, { dialect });
        if (template !== undefined) compiled.replace("", template);
        this.patterns.set(dialect, { pattern: compiled });
      } catch (error) {
        if (!(error instanceof TokenError)) throw error;
        this.patterns.set(dialect, compiled ? { pattern: compiled, fault: error } : { fault: error });
      }
    }
    return this.patterns.get(dialect)!;
  }

  private async searchFile(file: string, bytes: Buffer, dialect: CommandDialect, pattern: Pattern): Promise<void> {
    const { template, json, write, jsx } = this.request;
    const options = { name: nameOf(file), jsx };
    // Most source is ASCII, which needs no decoder. Zero bytes may be a wide encoding, which the lexer names.
    const isPlain = isAscii(bytes) && !bytes.subarray(0, 8).includes(0);
    const stream = dialect.lex(isPlain ? bytes.toString("latin1") : bytes, options);
    if (json) return this.list(pattern.findAll(stream), (match) => jsonOf(options.name, match));
    const spans = spansOfMatches(pattern, stream);
    if (template === undefined) return this.list(spans, (span) => lineOf(options.name, span));
    if (spans.length === 0) return;
    this.hasMatches = true;

    const { fault } = this.patternIn(dialect);
    if (fault) throw fault;
    // A file that is named twice must not be rewritten twice.
    if (write && this.rewritten.has(identityOf(file))) return;
    const [before, after] = [String(stream), String(pattern.replace(stream, template))];
    if (after === before) return;
    const result = dialect.lexTolerant(after, options);
    if (result.diagnostics.length > 0) {
      throw new UsageError(`cannot rewrite ${nameOf(file)}: the result would have a lexical fault`);
    }
    refuseNewFaults(stream, result.stream);
    const changed = encodedLike(bytes, after);
    if (write) {
      await writeFiles([[destinationOf(file), changed]]);
      this.rewritten.add(identityOf(file));
    }
    if (encodingOf(bytes) === "utf-8")
      return print([textForOutput(await patchOf(file, bytes.toString(), changed.toString()))]);
    if (!write)
      throw new UsageError(
        `cannot show the change to ${nameOf(file)}: a diff cannot hold UTF-16, but --write can change it`,
      );
    await tell(`note: ${printable(file)} is changed, but a diff cannot hold its UTF-16\n`);
  }
}

function statOf(path: string): Stats {
  try {
    return statSync(path);
  } catch (error) {
    throw fileError("read", path, error);
  }
}

/** `tokentree search`. Its status is 0 for matches, 1 for none, and 2 for any trouble. */
export async function search(request: SearchRequest): Promise<Status> {
  return new SearchRun(request, request.dialect === undefined ? undefined : await dialectNamed(request.dialect)).run();
}
