import { typescript } from "../languages/typescript";
import { type Captures, COMPILED, fixableMatches, type Pattern, pattern, type SearchOptions } from "../match";
import { bringsJsxInto } from "../plugin";
import { type LintRule, lintRule, refuseOtherOptions } from "./linted-file";

/** Options for `rule`. `C` are the captures of its pattern. */
export interface RuleOptions<Text extends string = string, C = Captures<Text>> extends SearchOptions<C> {
  /** What to report. */
  readonly pattern: Text | Pattern<C>;
  /** What to say of each match. */
  readonly message: string;
  /** The template with which `--fix` replaces a match. */
  readonly replace?: string | undefined;
}

function compiled(given: Pattern<unknown> | string): Pattern<unknown> {
  if (typeof given !== "function" || !("edits" in given)) return pattern(given, { dialect: typescript });
  const { lexicon } = COMPILED.get(given)?.dialect ?? typescript;
  if (lexicon.grammar === typescript.lexicon.grammar) return given;
  throw new TypeError(`a rule searches JavaScript and TypeScript, so its pattern cannot be in ${lexicon.title}`);
}

/**
 * An ESLint rule that reports each match of a pattern, and can replace it. A fault in the options is thrown at once.
 *
 * @example
 * ```ts
 * import { rule } from "tokentree/eslint";
 *
 * const noAlert = rule({ pattern: "alert($text:expr)", message: "Use a toast", replace: "toast($text)" });
 * console.log(noAlert.meta.fixable); // code
 * ```
 */
export function rule<Text extends string, C = Captures<Text>>(options: RuleOptions<Text, C>): LintRule;
export function rule({ pattern: given, message, replace, inside, outside, where, ...others }: RuleOptions): LintRule {
  refuseOtherOptions(others, "rule");
  if (typeof message !== "string" || message === "") throw new TypeError("a rule needs a `message`");
  if (replace !== undefined && typeof replace !== "string") throw new TypeError("`replace` is the text of a template");
  const searched = compiled(given);
  const search = { inside: inside && compiled(inside), outside: outside && compiled(outside), where };
  // Trying the options on an empty file finds their faults while ESLint reads its configuration.
  searched.edits(typescript.lex(""), replace ?? (() => undefined), search);
  return lintRule({ type: "suggestion", ...(replace !== undefined && { fixable: "code" }) }, (file) => {
    const template = replace !== undefined && bringsJsxInto(file, replace) ? undefined : replace;
    return fixableMatches(searched, file, template, search).map((match) => ({ ...match, message }));
  });
}
