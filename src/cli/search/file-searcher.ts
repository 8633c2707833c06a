import { isAscii } from "node:buffer";
import { extname } from "node:path";
import { typescript } from "../../languages/typescript";
import { FileSearch, type Match, type TextChange, withChanges } from "../../match";
import { bringsJsxInto, isComponent, lexCode, templatesWithTag } from "../../plugin";
import { printable, type Span } from "../../source";
import { dialectForFile, type Group, inputText, replaceInside, TokenError, type TokenStream } from "../../tokens";
import { type CommandDialect, dialectByEnding, escapesOf } from "../choose-dialect";
import { failureOf } from "../failure";
import { borrowBytes, nameOf } from "../read-input";
import { jsonLine } from "../standard-streams";
import { type SearchRequest, UsageError } from "../usage";
import { byteFilter, mayBeWide } from "./byte-filter";
import { changeOf, lexResult, type ReadFile } from "./file-change";
import type { SearchReport, SearchTask } from "./report";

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

/** The text of a fault in a file. Any other exception is thrown again. */
export function faultText(error: unknown): string {
  if (error instanceof TokenError || error instanceof UsageError) return failureOf(error).text;
  throw error;
}

/** The request in one dialect. */
interface DialectSearch {
  /** This is missing if the pattern cannot be read in the dialect. */
  readonly search?: FileSearch;
  readonly mayMatch?: ((bytes: Buffer) => boolean) | undefined;
  /** Why a pattern or the template cannot be read. */
  readonly unfit?: string;
  readonly warnings?: readonly string[];
}

/** Searches one file at a time. It changes nothing and prints nothing, so each thread can have one. */
export class FileSearcher {
  private readonly searches = new Map<CommandDialect, DialectSearch>();

  constructor(
    private readonly request: SearchRequest,
    private readonly dialect: CommandDialect | undefined,
  ) {}

  *reportsOn(task: SearchTask): Generator<SearchReport, void, void> {
    try {
      if (task.report) return yield task.report;
      const host = this.hostOf(task);
      const { search, mayMatch, unfit } = host ? this.searchIn(this.dialect ?? host) : NO_SEARCH;
      if (!search) {
        // A folder may hold files of any language, and those in which the pattern means nothing are passed over.
        if (!task.isNamed) return yield { kind: "passed", ending: extname(task.file).toLowerCase(), unfit };
        if (unfit) return yield { kind: "common-fault", text: unfit };
        throw new UsageError(`cannot tell the language of ${nameOf(task.file)}; name it with --dialect`);
      }
      const bytes = task.bytes ? Buffer.from(task.bytes) : borrowBytes(task.file);
      yield { kind: "searched", unfit };
      if (!task.isNamed && mayMatch?.(bytes) === false) return;
      const file = this.read(nameOf(task.file), bytes, host!);
      const { template } = this.request;
      if (unfit) return yield* this.refuseMatches(file, search, unfit);
      yield* template === undefined ? this.list(file, search) : this.rewrite(file, this.dialect ?? host!, template);
    } catch (error) {
      yield { kind: "fault", text: faultText(error) };
    }
  }

  /** The dialect in which a file is lexed. */
  private hostOf({ file, isNamed }: SearchTask): CommandDialect | undefined {
    const dialect = this.request.tag === undefined ? this.dialect : typescript;
    if (!dialect) return dialectByEnding(file) ?? (isComponent(file) ? typescript : undefined);
    const isTaken = isNamed || dialect.lexicon.extensions.length === 0;
    return isTaken || dialectForFile([dialect], isComponent(file) ? ".js" : file) || dialectForFile([dialect], file)
      ? dialect
      : undefined;
  }

  private searchIn(dialect: CommandDialect): DialectSearch {
    return this.searches.get(dialect) ?? this.searches.set(dialect, this.prepare(dialect)).get(dialect)!;
  }

  private prepare(dialect: CommandDialect, request = this.request): DialectSearch {
    const { template, tag, where, outside } = request;
    let prepared: DialectSearch = {};
    try {
      const search = new FileSearch(request, dialect);
      const unbound = Object.keys(where).find((name) => !search.captureNames.includes(name));
      if (unbound !== undefined) throw new UsageError(`--where tests \`$${unbound}\`, which the pattern does not bind`);
      // An escape of the host's could hide any word in a template, so only its tag is looked for.
      const [host, required] =
        tag === undefined ? [dialect, search.required] : [typescript, tag.split(".").map((name) => [name])];
      const escapes = escapesOf(host);
      const { ignoresCase, likeness } = host.lexicon;
      prepared = {
        search,
        mayMatch: escapes && byteFilter(required, escapes, ignoresCase || likeness?.survey !== undefined),
      };
      return {
        ...prepared,
        warnings: (template === undefined ? [] : search.unfilledIn(template)).map(unfilledWarning),
      };
    } catch (error) {
      if (!prepared.search && outside !== undefined)
        prepared = this.prepare(dialect, { ...request, outside: undefined });
      return { ...prepared, unfit: faultText(error) };
    }
  }

  private read(name: string, bytes: Buffer, host: CommandDialect): ReadFile {
    // Most source is ASCII, which needs no decoder.
    const text =
      isAscii(bytes) && !mayBeWide(bytes) && bytes.length < 1 << 28
        ? bytes.toString("latin1")
        : inputText(bytes, { name });
    const lex = (each: string): TokenStream[] => lexCode(host, each, name, this.request.jsx);
    return { name, bytes, text, code: lex(text), lex };
  }

  private *list({ name, code }: ReadFile, search: FileSearch): Generator<SearchReport, void, void> {
    const { tag, json } = this.request;
    const streams = tag === undefined ? code : yield* this.lexTemplates(code, tag);
    let hasMatches = false;
    for (const stream of streams) {
      for (const match of json ? search.matchesIn(stream) : search.spansIn(stream)) {
        if (!hasMatches) yield { kind: "matched" };
        hasMatches = true;
        yield { kind: "lines", text: `${"captures" in match ? jsonOf(name, match) : lineOf(name, match)}\n` };
      }
    }
  }

  /** Lexes the DSL in each tagged template. One that has a fault is reported, and the others are still searched. */
  private *lexTemplates(code: readonly TokenStream[], tag: string): Generator<SearchReport, TokenStream[], void> {
    const streams: TokenStream[] = [];
    const templates = code.flatMap((stream) => templatesWithTag(stream, tag)).reverse();
    for (let template = templates.pop(); template; template = templates.pop()) {
      for (const inner of templatesWithTag(template.stream, tag).reverse()) templates.push(inner);
      try {
        streams.push(this.dialect!.lexInside(template));
      } catch (error) {
        yield { kind: "fault", text: faultText(error) };
      }
    }
    return streams;
  }

  /** A template or an `--outside` that cannot be read in a dialect is a fault only where the pattern finds something. */
  private *refuseMatches(file: ReadFile, search: FileSearch, unfit: string): Generator<SearchReport, void, void> {
    for (const { kind } of this.list(file, search))
      if (kind === "matched") return yield { kind: "common-fault", text: unfit };
  }

  private *rewrite(file: ReadFile, dialect: CommandDialect, template: string): Generator<SearchReport, void, void> {
    const { search, warnings = [] } = this.searchIn(dialect);
    const { tag, write } = this.request;
    const lex = isComponent(file.name) ? undefined : (text: string) => lexResult(file, text)?.[0];
    const found = file.code.map((stream) =>
      tag === undefined ? search!.changesIn(stream, template, lex) : this.changesInTemplates(stream, tag, template),
    );
    if (found.every((changes) => changes === undefined)) return;
    yield { kind: "matched" };
    if (tag === undefined && file.code.some((stream, index) => found[index] && bringsJsxInto(stream, template)))
      throw new UsageError(`cannot rewrite ${file.name}: the template has JSX, which this file's language cannot hold`);
    for (const text of warnings) yield { kind: "warning", text };
    const change = changeOf(
      file,
      found.flatMap((changes) => changes ?? []),
      write,
    );
    if (change) yield change;
  }

  /** A change for each tagged template that has a match, in it or in a template inside it. */
  private changesInTemplates(code: TokenStream, tag: string, replacement: string): TextChange[] | undefined {
    const dialect = this.dialect!;
    const rewritten = (template: Group): string | undefined => {
      const stream = this.searchIn(dialect).search!.replaceIn(dialect.lexInside(template), replacement);
      return stream && String(replaceInside(template, stream));
    };
    const changes = templatesWithTag(code, tag).flatMap((template) => {
      const { start, end, source } = template.span;
      // This comes first, so that a fault is shown at its place in the file.
      let text = rewritten(template);
      const inner = this.changesInTemplates(template.stream, tag, replacement);
      if (inner) {
        const changed = withChanges(source.text, inner, start, end);
        text = rewritten(lexCode(typescript, changed, ".js", undefined)[0]!.tokens[0] as Group) ?? changed;
      }
      return text === undefined ? [] : [{ start, end, text }];
    });
    return changes.length > 0 ? changes : undefined;
  }
}

const NO_SEARCH: DialectSearch = {};

function unfilledWarning(name: string): string {
  const help = `to build a name, write \`\${concat(get_, $${name})}\``;
  return `warning: \`$${name}\` stays as it is where the template has it in a string, a comment or a longer name\nhelp: ${help}\n`;
}
