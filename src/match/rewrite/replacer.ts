import { givenTokens, type Replacement, type TokenStream, type ToTokens } from "../../tokens";
import type { InputLevel } from "../input/input-level";
import type { Program } from "../program/program";
import { bindingsOf, capturesOf, eventsUpTo } from "../search/bindings";
import { type Match, matchOf } from "../search/match";
import type { Found } from "../search/search";
import type { Captures } from "../text/captures";
import { type Replacer, Rewriting } from "./replace";
import { readTemplate, TemplateFiller } from "./template";

/** The text of a template, or a function that gives what replaces a match. */
type GivenReplacement = string | ((captures: Captures, match: Match) => Replacement | ToTokens | undefined);

/** A search of one input that is ready to run. */
export interface PreparedSearch {
  /** The text of the pattern. */
  readonly text: string;
  readonly program: Program;
  readonly top: InputLevel;
  /** Gives the matches in the order of the text, and outer before nested. */
  readonly find: () => Found[];
}

function replacerFor({ text, program }: PreparedSearch, replacement: GivenReplacement): Replacer {
  const bindings = ({ events }: Found): ReturnType<typeof bindingsOf> => bindingsOf(program, eventsUpTo(events));
  if (typeof replacement === "string") {
    const template = readTemplate(replacement, text, program);
    return (found, parts) => new TemplateFiller(program, parts, found).fill(template, bindings(found));
  }
  if (typeof replacement !== "function") throw new TypeError("a replacement is the text of a template, or a function");
  return (found, { valueOf }) => {
    const given = replacement(capturesOf(program, bindings(found), valueOf), matchOf(program, found));
    return given === undefined ? undefined : givenTokens(given).inLexicon(program.lexicon).layout;
  };
}

/** The input of a search, with each match replaced. */
export function replaceMatches(search: PreparedSearch, replacement: GivenReplacement): TokenStream {
  const replacer = replacerFor(search, replacement);
  return new Rewriting(search.top).run(search.find(), replacer);
}
