// Asks whether a rewrite by pattern gives the tree that the same edit gives on a compiler's own nodes.
import { type Span, TokenError, type TokenStream } from "tokentree";
import { pattern } from "tokentree/match";
import type { RealFile } from "./tally";

/** A rewrite as a user writes it. */
export interface Rule {
  readonly title: string;
  readonly pattern: string;
  readonly template: string;
}

/** A rule and a file in which the compiler's nodes have a match for it. */
export interface Case {
  readonly file: RealFile;
  readonly rule: Rule;
  /** The file after the edit, in each spelling that is right. There is none if the right result is open to debate. */
  readonly right: readonly string[];
  /** Whether no result would compile, so that only a refusal is right. */
  readonly mustBeRefused?: boolean;
}

/** What became of a case. Only `right` and `set aside` are no failures. */
export interface Verdict {
  readonly kind:
    | "right"
    | "set aside"
    | "refused"
    | "does not parse"
    | "another tree"
    | "lost comment"
    | "repeated comment"
    | "wrong edits";
  readonly detail?: string;
}

/** A case, and the text that some tool made of its file. */
export type Attempt = Case & { readonly text: string };

/** One language's side of the check. Its methods take many inputs at once, because a compiler may be slow to start. */
export interface RewriteJudge {
  readonly titles: readonly string[];
  lex(file: RealFile): TokenStream;
  cases(files: readonly RealFile[], titles: readonly string[]): Case[];
  compare(attempts: readonly Attempt[]): Verdict[];
  /** Whether each text, which was made from the file, still parses. */
  parses(file: RealFile, texts: readonly string[]): boolean[];
  comments(file: RealFile): string[];
}

/** A change of one stretch of a file. */
export interface Edit {
  readonly span: Pick<Span, "start" | "end">;
  readonly text: string;
}

/** What is judged. Tests put a faulty one in tokentree's place, to show that the judges can fail. */
export interface Rewriter {
  replace(input: TokenStream, rule: Rule): string;
  edits?(input: TokenStream, rule: Rule): readonly Edit[];
}

/** `pattern.replace`. */
export const REPLACE: Rewriter = {
  replace: (input, rule) => String(pattern(rule.pattern).replace(input, rule.template)),
};

/** `pattern.replace`, and `pattern.edits` beside it. */
export const REPLACE_AND_EDITS: Rewriter = {
  ...REPLACE,
  edits: (input, rule) => pattern(rule.pattern).edits(input, rule.template),
};

/** Whether a verdict fails the check. */
export const isFailure = ({ kind }: Verdict): boolean => kind !== "right" && kind !== "set aside";

/** The text with edits made, which must be in its order. */
export function withEdits(text: string, edits: readonly Edit[]): string {
  const parts = edits.map((edit, at) => text.slice(edits[at - 1]?.span.end ?? 0, edit.span.start) + edit.text);
  return parts.join("") + text.slice(edits.at(-1)?.span.end ?? 0);
}

/** A comment may be indented anew, or change between `//` and a block, and still be the same comment. */
const wordsOf = (comment: string): string => comment.replace(/[\s*/]/g, "");

function commentFault(before: readonly string[], after: readonly string[]): Verdict | undefined {
  const gained = new Map<string, number>();
  for (const words of before.map(wordsOf)) gained.set(words, (gained.get(words) ?? 0) - 1);
  for (const words of after.map(wordsOf)) gained.set(words, (gained.get(words) ?? 0) + 1);
  const detail = [...before, ...after].find((comment) => gained.get(wordsOf(comment)) !== 0);
  if (detail === undefined) return undefined;
  return { kind: gained.get(wordsOf(detail))! < 0 ? "lost comment" : "repeated comment", detail };
}

const firstLine = (error: unknown): string => String(error).split("\n")[0]!;

/** So many copies of a file are held at once when each edit is tried alone. */
const EDITS_AT_ONCE = 100;

function editsFault(judge: RewriteJudge, { file, rule, text }: Attempt, rewriter: Rewriter): Verdict | undefined {
  if (!rewriter.edits) return undefined;
  const wrong = (detail: string): Verdict => ({ kind: "wrong edits", detail });
  let edits: readonly Edit[];
  try {
    edits = rewriter.edits(judge.lex(file), rule);
  } catch (error) {
    return wrong(firstLine(error));
  }
  if (edits.some(({ span }, at) => span.start < (edits[at - 1]?.span.end ?? 0))) return wrong("two edits overlap");
  if (withEdits(file.text, edits) !== text) return wrong("together they do not give what `replace` gives");
  for (let from = 0; from < edits.length; from += EDITS_AT_ONCE) {
    const some = edits.slice(from, from + EDITS_AT_ONCE);
    const texts = some.map((edit) => withEdits(file.text, [edit]));
    const broken = some[judge.parses(file, texts).indexOf(false)];
    if (broken) return wrong(`alone, the edit at offset ${broken.span.start} does not parse: ${broken.text}`);
  }
  return undefined;
}

/** Rewrites the file of each case, and gives a verdict on each. */
export function judgeRewrites(judge: RewriteJudge, cases: readonly Case[], rewriter = REPLACE): Verdict[] {
  const verdicts: Verdict[] = [];
  const attempts: (Attempt & { index: number })[] = [];
  for (const [index, each] of cases.entries()) {
    verdicts.push({ kind: "set aside" });
    if (each.right.length === 0) continue;
    try {
      const text = rewriter.replace(judge.lex(each.file), each.rule);
      if (each.mustBeRefused) verdicts[index] = { kind: "does not parse", detail: "it should have been refused" };
      else attempts.push({ ...each, index, text });
    } catch (error) {
      const isRight = each.mustBeRefused === true && error instanceof TokenError;
      verdicts[index] = isRight ? { kind: "right" } : { kind: "refused", detail: firstLine(error) };
    }
  }
  for (const [at, verdict] of judge.compare(attempts).entries()) {
    const attempt = attempts[at]!;
    const { file, text, index } = attempt;
    verdicts[index] = verdict;
    if (verdict.kind !== "right") continue;
    const fault = commentFault(judge.comments(file), judge.comments({ ...file, text }));
    verdicts[index] = fault ?? editsFault(judge, attempt, rewriter) ?? verdict;
  }
  return verdicts;
}
