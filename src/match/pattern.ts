import { dialectIn, type ParseStream } from "../parse";
import type { TokenStream } from "../tokens";
import { COMPILED, CompiledPattern } from "./compiled-pattern";
import type { Pattern, PatternOptions, SearchOptions } from "./interfaces";
import { editsOfMatches, type PreparedSearch, replaceMatches } from "./rewrite/replacer";
import { Machine } from "./search/machine";
import { capturesAfter, matchOf } from "./search/match";
import { parseFront } from "./search/parse-front";
import type { Captures } from "./text/captures";
import { ownFragmentsOf } from "./text/fragments";

/**
 * A pattern in the syntax of `macro_rules!`, for any dialect. The compiler infers the names and types of its captures
 * from its text.
 *
 * @example
 * ```ts
 * import { pattern } from "tokentree/match";
 *
 * const unwrap = pattern("$x:expr.unwrap()");
 * for (const { captures } of unwrap.findAll("1 + a.b().unwrap()")) console.log(String(captures.x)); // a.b()
 * console.log(String(unwrap.replace("1 + a.b().unwrap()", "$x?"))); // 1 + a.b()?
 * ```
 */
export function pattern<Text extends string, Own extends string = never>(
  text: Text,
  options?: PatternOptions<Own>,
): Pattern<Captures<Text, Own>>;
export function pattern(text: string, options?: PatternOptions): Pattern {
  if (typeof text !== "string") throw new TypeError("a pattern is a string");
  const compiled = new CompiledPattern(text, options?.dialect && dialectIn(options), {
    fragments: ownFragmentsOf(options?.fragments),
    keepsToLines: options?.lines === true,
  });
  compiled.check();
  const prepare = (input: string | TokenStream, searchOptions: SearchOptions | undefined): PreparedSearch => {
    const top = compiled.levelOf(input, true);
    const { program } = compiled.in(top.level.stream.lexicon).searcher;
    return { text, program, top, find: () => compiled.find(top, searchOptions) };
  };
  const members: Pick<Pattern, keyof Pattern> = {
    match(input) {
      const top = compiled.levelOf(input, false);
      const { program } = compiled.in(top.level.stream.lexicon);
      const [match] = new Machine(program, top, top.length, false).run(0, "whole");
      return match && capturesAfter(program, match.events);
    },
    findAll(input, searchOptions) {
      const { program, find } = prepare(input, searchOptions);
      return find().map((found) => matchOf(program, found));
    },
    replace: (input, replacement, searchOptions) => replaceMatches(prepare(input, searchOptions), replacement),
    edits: (input, replacement, searchOptions) => editsOfMatches(prepare(input, searchOptions), replacement),
  };
  const parser = (input: ParseStream): Captures => parseFront(compiled.in(input.level.stream.lexicon).program, input);
  const result = Object.assign(parser, members);
  COMPILED.set(result, compiled);
  return result;
}
