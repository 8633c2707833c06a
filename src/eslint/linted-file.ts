// What both kinds of rule share. ESLint is an optional peer, so the parts of it that are used are described here.
import { typescript } from "../languages/typescript";
import { lexCode } from "../plugin";
import type { Diagnostic, Span } from "../source";
import { TokenError, type TokenStream } from "../tokens";

/** A place in a file, as ESLint counts it. */
interface LintPosition {
  readonly line: number;
  readonly column: number;
}

/** A problem, as ESLint is told of it. */
interface LintReport {
  readonly loc: { readonly start: LintPosition; readonly end: LintPosition };
  readonly message: string;
  readonly fix: (() => { range: [number, number]; text: string }) | null;
}

/** The part of ESLint's context that the rules use. */
interface LintContext {
  readonly filename: string;
  /** The text has no byte-order mark, and ESLint's offsets count without one too. */
  readonly sourceCode: { readonly text: string; getLocFromIndex(index: number): LintPosition };
  report(problem: LintReport): void;
}

/** A rule, for the `rules` of an ESLint plugin. */
export interface LintRule {
  readonly meta: { readonly type: "problem" | "suggestion"; readonly fixable?: "code"; readonly schema: [] };
  /** ESLint calls this with its own context. */
  create(context: object): { Program(): void };
}

/** What a rule has to say about a place in a file. */
export interface LintFinding {
  readonly span: Span;
  readonly message: string;
  readonly edit?: { readonly span: Span; readonly text: string } | undefined;
}

/** ESLint shows one line for a problem, so the help goes into that. */
export function findingOf({ span, message, help }: Diagnostic): LintFinding {
  return { span, message: help === undefined ? message : `${message} (${help})` };
}

/** A rule that ignored an option, such as a misspelt `parser`, would pass files that it was meant to refuse. */
export function refuseOtherOptions(others: object, maker: string): void {
  const [name] = Object.keys(others);
  if (name !== undefined) throw new TypeError(`\`${maker}\` has no option \`${name}\``);
}

/** All rules are given the same object for one version of a file, so it is lexed once. */
const streams = new WeakMap<LintContext["sourceCode"], TokenStream[]>();

function findingsIn({ sourceCode, filename }: LintContext, check: (file: TokenStream) => LintFinding[]): LintFinding[] {
  try {
    // Text that ESLint was given without a file's name is taken for JavaScript.
    const name = filename.includes(".") ? filename : `${filename}.js`;
    if (!streams.has(sourceCode)) streams.set(sourceCode, lexCode(typescript, sourceCode.text, name, undefined));
    return streams.get(sourceCode)!.flatMap((code) => check(code));
  } catch (error) {
    if (!(error instanceof TokenError)) throw error;
    const { span, message } = findingOf(error.diagnostics[0]!);
    return [{ span, message: `this rule could not check the file: ${message}` }];
  }
}

/** The rule that reports what `check` finds in the tokens of each file, or of each script in a component. */
export function lintRule(
  meta: Omit<LintRule["meta"], "schema">,
  check: (file: TokenStream) => LintFinding[],
): LintRule {
  const lint = (context: LintContext): void => {
    const { sourceCode } = context;
    const at = (offset: number): LintPosition => sourceCode.getLocFromIndex(Math.min(offset, sourceCode.text.length));
    for (const { span, message, edit } of findingsIn(context, check)) {
      const fix: LintReport["fix"] = edit ? () => ({ range: [edit.span.start, edit.span.end], text: edit.text }) : null;
      context.report({ loc: { start: at(span.start), end: at(span.end) }, message, fix });
    }
  };
  return { meta: { ...meta, schema: [] }, create: (context) => ({ Program: () => lint(context as LintContext) }) };
}
