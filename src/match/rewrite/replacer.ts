import { newlineOf, type Span } from "../../source";
import {
  asChildrenCapture,
  editedFrom,
  givenTokens,
  laidOutStream,
  Layout,
  operand,
  type Replacement,
  type TokenStream,
  type TokenTree,
  type ToTokens,
  unlessFaulty,
} from "../../tokens";
import type { InputLevel } from "../input/input-level";
import type { Program } from "../program/program";
import { bindingsOf, capturesOf, eventsUpTo } from "../search/bindings";
import { type Match, matchOf } from "../search/match";
import type { Found } from "../search/search";
import type { Captures } from "../text/captures";
import type { Sequence } from "../text/parts";
import { RewriteResult } from "./result";
import { type Replacer, Rewriting } from "./rewriting";
import { TemplateFiller } from "./template";
import { readTemplate } from "./template-text";
import { isTranslatedCode, isTranslatingTemplate } from "./translation";

/** The text of a template, or a function that gives what replaces a match. */
type GivenReplacement = string | ((captures: Captures, match: Match) => Replacement | ToTokens | undefined);

/** A change to a text: what `span` covers is replaced by `text`. */
export interface Edit<C = Captures> {
  /** This is the span of the match, widened by whatever goes with it, such as a comma or the space before it. */
  readonly span: Span;
  readonly text: string;
  readonly match: Match<C>;
}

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
  const findsRuns = program.roles.length === 0;
  if (typeof replacement === "string") {
    const { template, isTranslation, isChildren } = checkedTemplate(replacement, text, program);
    return {
      codeFor(found, parts) {
        const code = new TemplateFiller(program, parts, found, bindings(found)).fill(template);
        return isChildren ? Layout.natural(code.lexicon, [operand(asChildrenCapture(laidOutStream(code)))]) : code;
      },
      isTranslation: () => isTranslation,
      findsRuns,
    };
  }
  if (typeof replacement !== "function") throw new TypeError("a replacement is the text of a template, or a function");
  return {
    codeFor(found, { valueOf }) {
      const given = replacement(capturesOf(program, bindings(found), valueOf), matchOf(program, found));
      if (typeof given === "string")
        throw new TypeError("a replacement function must give tokens, not a string; use `quote` or `lex`");
      return given === undefined ? undefined : givenTokens(given).inLexicon(program.lexicon).layout;
    },
    isTranslation: (code, parts) => isTranslatedCode(code, program, parts),
    findsRuns,
  };
}

/** A template that has been read. */
interface CheckedTemplate {
  readonly text: string;
  readonly template: Sequence;
  readonly isTranslation: boolean;
  readonly isChildren: boolean;
}

/** The latest template of each pattern is kept, since one template is usually applied to many files. */
const latestTemplates = new WeakMap<Program, CheckedTemplate>();

function checkedTemplate(text: string, patternText: string, program: Program): CheckedTemplate {
  if (latestTemplates.get(program)?.text !== text) {
    const children = readChildren(text, patternText, program);
    const template = children ?? readTemplate(text, patternText, program);
    const isTranslation = !children && isTranslatingTemplate(template, program);
    latestTemplates.set(program, { text, template, isTranslation, isChildren: children !== undefined });
  }
  return latestTemplates.get(program)!;
}

/** The parts of a template that is several children, such as `<a /><b />` or `<b>$x</b> too`. No code starts like that. */
function readChildren(text: string, patternText: string, program: Program): Sequence | undefined {
  if (!program.lexicon.grammar?.markup || !/^\s*</.test(text) || !/<\/|\/>/.test(text)) return undefined;
  const attempt = (written: string): Sequence | undefined =>
    unlessFaulty(() => readTemplate(written, patternText, program));
  const plain = attempt(text);
  const wrapped = plain && !isTranslatingTemplate(plain, program) ? undefined : attempt(`<>${text.trim()}</>`);
  return wrapped && { parts: wrapped.parts.slice("<>".length, -"</>".length), trailing: "" };
}

/** The fitted and checked changes that replace each match. */
export function resultOf(search: PreparedSearch, replacement: GivenReplacement): RewriteResult {
  const replacer = replacerFor(search, replacement);
  const newline = newlineOf(search.top.level.stream.span.source.text);
  return new RewriteResult(search.top, new Rewriting(replacer, newline).run(search.find()), newline);
}

/** The input of a search, with each match replaced. */
export function replaceMatches(search: PreparedSearch, replacement: GivenReplacement): TokenStream {
  return editedFrom(search.top.level.stream, resultOf(search, replacement).stream());
}

/** The edits to the input's text that replace each match. */
export function editsOfMatches(search: PreparedSearch, replacement: GivenReplacement): Edit[] {
  const { layout, tokens, isLexed } = search.top.level.stream;
  const isAsWritten = (token: TokenTree, index: number): boolean =>
    token.entry >= 0 &&
    (token.type !== "Group" || token.isAsLexed || token.holdsHostCode) &&
    (index === 0 || token.tape === layout.tokens[0]!.tape);
  if (!isLexed && !tokens.every(isAsWritten))
    throw new TypeError("edits refer to a text, so their input must be a text or tokens as they were lexed");
  const edits = resultOf(search, replacement).edits();
  return edits.map(({ span, text, match }) => ({ span, text, match: matchOf(search.program, match) }));
}
