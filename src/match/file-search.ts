import type { Setting } from "../grammar";
import { Level } from "../parse";
import type { Span } from "../source";
import type { Dialect, Group, TokenStream } from "../tokens";
import { COMPILED, type CompiledPattern } from "./compiled-pattern";
import { InputLevel } from "./input/input-level";
import type { SearchOptions } from "./interfaces";
import { pattern } from "./pattern";
import type { Program } from "./program/program";
import { type PreparedSearch, replaceMatches, resultOf } from "./rewrite/replacer";
import { readTemplate } from "./rewrite/template-text";
import type { TextChange } from "./rewrite/text-changes";
import { TokenSwap } from "./rewrite/token-swap";
import { namesDoc, pathsIn, requiredTokensOf } from "./search/anchor";
import { keepsToParts, PART_LENGTH, partsOf } from "./search/file-parts";
import { type Match, matchOf } from "./search/match";
import type { Found } from "./search/search";
import { variablesIn } from "./text/parts";

/** A pattern and its conditions, as the command takes them. */
export interface Query {
  readonly pattern: string;
  readonly inside: string | undefined;
  readonly outside: string | undefined;
  readonly where: Readonly<Record<string, RegExp>>;
}

/** Going into a long block recurses, so one that is nested more deeply than this is searched whole. */
const MAX_BODY_DEPTH = 16;

/** One query in one dialect, for many lexed files. It makes no more objects than its caller asks for. */
export class FileSearch {
  /** The runs of names and operators that every file with a match has. Most are one token. */
  readonly required: readonly (readonly string[])[];
  readonly captureNames: readonly string[];
  private readonly compiled: CompiledPattern;
  private readonly program: Program;
  private readonly options: SearchOptions;
  private readonly goesByParts: boolean;
  private readonly swaps = new Map<string, TokenSwap | undefined>();

  /** Throws a `TokenError` if a pattern cannot be read in the dialect. */
  constructor(query: Query, dialect: Dialect) {
    const [own, inside, outside] = [query.pattern, query.inside, query.outside].map((text) =>
      text === undefined ? undefined : pattern(text, { dialect }),
    );
    const programsOf = (...patterns: (object | undefined)[]): Program[] =>
      patterns.flatMap((each) => (each ? [COMPILED.get(each)!.in(dialect.lexicon).searcher.program] : []));
    this.compiled = COMPILED.get(own!)!;
    this.program = programsOf(own)[0]!;
    this.options = { inside, outside, where: Object.keys(query.where).length > 0 ? query.where : undefined };
    this.required = programsOf(own, inside).flatMap((program) => [
      ...requiredTokensOf(program).map(({ text }) => [text]),
      ...(dialect.lexicon.grammar && !namesDoc(program.sequence) ? pathsIn(program.sequence) : []),
    ]);
    this.captureNames = [...this.program.variables.keys()];
    this.goesByParts = programsOf(own, inside, outside).every(keepsToParts);
  }

  /** Checks a template, and gives the names of captures that stay as they are in it, as in a string. */
  unfilledIn(template: string): string[] {
    const filled = variablesIn(readTemplate(template, this.compiled.text, this.program)).map(({ span }) => span);
    const names = [...template.matchAll(/\$\$|\$(\w+)/g)]
      .filter(({ index }) => !filled.some(({ start, end }) => start <= index && index < end))
      .map(([, name]) => name);
    return this.captureNames.filter((name) => names.includes(name));
  }

  *spansIn(file: TokenStream): Generator<Span> {
    for (const { find } of this.searchesOf(file))
      for (const { input, from, to } of find()) yield input.level.spanOf(from, to);
  }

  *matchesIn(file: TokenStream): Generator<Match> {
    for (const { find } of this.searchesOf(file)) for (const found of find()) yield matchOf(this.program, found);
  }

  /**
   * The changes that replace each match, in the order of the text, or `undefined` if nothing matches. With `lex`, which
   * lexes some statements as the file was lexed unless they have a fault, simple changes are found more quickly.
   */
  changesIn(
    file: TokenStream,
    template: string,
    lex?: (text: string) => TokenStream | undefined,
  ): TextChange[] | undefined {
    const found = Array.from(this.searchesOf(file), (search) => {
      const swapped = lex && this.swapFor(template)?.changesFor(search.top, search.find(), lex);
      return (
        swapped ??
        resultOf(search, template)
          .edits()
          .map(({ span: { start, end }, text }) => ({ start, end, text }))
      );
    });
    return found.length > 0 ? found.flat() : undefined;
  }

  private swapFor(template: string): TokenSwap | undefined {
    const { swaps, compiled, program } = this;
    if (!swaps.has(template))
      swaps.set(template, TokenSwap.of(program, readTemplate(template, compiled.text, program)));
    return swaps.get(template);
  }

  /** A stream with each match replaced, or `undefined` if nothing matches. */
  replaceIn(stream: TokenStream, template: string): TokenStream | undefined {
    const top = this.compiled.levelOf(stream, true);
    const [search] = this.searchOf(top, this.compiled.find(top, this.options));
    return search && replaceMatches(search, template);
  }

  /** The finished searches of some statements, in the order of the text. A file has no `setting`. */
  private *searchesOf(statements: TokenStream, setting?: Setting, depth = 0): Generator<PreparedSearch> {
    const { compiled, options } = this;
    for (const part of this.goesByParts && statements.isLexed ? partsOf(statements) : [statements]) {
      if (!compiled.in(part.lexicon).searcher.mayMatchIn(part)) continue;
      const top = setting ? new InputLevel(new Level(part), setting) : compiled.levelOf(part, true);
      const index = depth < MAX_BODY_DEPTH ? this.longBodyIn(top) : -1;
      const body = top.level.tokens[index] as Group | undefined;
      const found = compiled.find(top, options, body);
      if (!body) {
        yield* this.searchOf(top, found);
      } else if (found.some(({ input, from, to }) => input === top && from <= index && index < to)) {
        yield* this.searchOf(top, compiled.find(top, options));
      } else {
        const isBefore = ({ input, from, to }: Found): boolean => input.level.spanOf(from, to).start < body.span.start;
        yield* this.searchOf(top, found.filter(isBefore));
        yield* this.searchesOf(body.stream, top.reading.inside(index), depth + 1);
        yield* this.searchOf(
          top,
          found.filter((each) => !isBefore(each)),
        );
      }
    }
  }

  /** The index of a block that is so long that it is searched in parts too, or -1. */
  private longBodyIn(top: InputLevel): number {
    const { stream, tokens } = top.level;
    const { grammar } = stream.lexicon;
    if (!grammar || !stream.isLexed || !this.goesByParts || this.options.inside || this.options.outside) return -1;
    return tokens.findIndex(
      ({ type, tape, entry }, index) =>
        type === "Group" &&
        tape.end(entry) - tape.start(entry) > 4 * PART_LENGTH &&
        grammar.statementRuns.includes(top.reading.inside(index).rule!),
    );
  }

  private searchOf(top: InputLevel, found: Found[]): PreparedSearch[] {
    return found.length === 0 ? [] : [{ text: this.compiled.text, program: this.program, top, find: () => found }];
  }
}
