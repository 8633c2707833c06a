import { parseLexed, type Parser } from "../parse";
import { templatesWithTag } from "../plugin";
import type { Diagnostic } from "../source";
import { checkDialect, type Dialect, type Group, TokenError, type TokenStream } from "../tokens";
import { type LintFinding, findingOf, type LintRule, lintRule, refuseOtherOptions } from "./linted-file";

/** Options for `embedded`. */
export interface EmbeddedOptions {
  /** The tags of the templates that hold the DSL, such as `sql` or `styled.div`. */
  readonly tags: readonly string[];
  readonly dialect: Dialect;
  /** Must read all of a template. Without it, only lexical faults are reported. */
  readonly parser?: Parser<unknown> | undefined;
  /** Takes the text as it is written, as `lexInside` can. */
  readonly raw?: boolean | undefined;
}

function faultsIn(template: Group, { dialect, parser, raw }: EmbeddedOptions): readonly Diagnostic[] {
  const lexical: Diagnostic[] = [];
  try {
    const stream = dialect.lexInside(template, { raw, onFault: (fault) => lexical.push(fault) });
    return parser ? parseLexed(stream, lexical, parser).diagnostics : lexical;
  } catch (error) {
    // A template that exceeds a limit does not keep the others from being checked.
    if (error instanceof TokenError) return error.diagnostics;
    throw error;
  }
}

function findingsWithTag(file: TokenStream, tag: string, options: EmbeddedOptions): LintFinding[] {
  const templates = templatesWithTag(file, tag);
  for (const { stream } of templates) for (const inner of templatesWithTag(stream, tag)) templates.push(inner);
  return templates.flatMap((template) =>
    faultsIn(template, options).map((fault) =>
      // A parser may throw a fault that has no place, or one in another text.
      findingOf(fault.span.source === template.span.source ? fault : { ...fault, span: template.span }),
    ),
  );
}

/**
 * An ESLint rule that reports the faults of a DSL in tagged templates, at their places in the file.
 *
 * @example
 * ```ts
 * import { sql } from "tokentree/dialects";
 * import { embedded } from "tokentree/eslint";
 *
 * console.log(embedded({ tags: ["sql"], dialect: sql }).meta.type); // problem
 * ```
 */
export function embedded(options: EmbeddedOptions): LintRule {
  const { tags, dialect, parser, raw, ...others } = options;
  refuseOtherOptions(others, "embedded");
  if (!Array.isArray(tags) || !tags.every((tag) => typeof tag === "string" && /^[^.\s]+(?:\.[^.\s]+)*$/.test(tag))) {
    throw new TypeError("`tags` is a list of names, such as `sql` or `styled.div`");
  }
  checkDialect(dialect);
  if (parser !== undefined && typeof parser !== "function") throw new TypeError("`parser` must be a function");
  // `sql` also finds `db.sql`, which must not be checked twice if both are listed.
  const distinct = [...new Set<string>(tags)].filter((tag, _, all) => !all.some((other) => tag.endsWith(`.${other}`)));
  return lintRule({ type: "problem" }, (file) =>
    distinct.flatMap((tag) => findingsWithTag(file, tag, { tags, dialect, parser, raw })),
  );
}
