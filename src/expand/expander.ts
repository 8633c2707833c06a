import type { Setting } from "../grammar";
import { templateInput } from "../languages/typescript";
import type { Lexicon } from "../lexer";
import { type Diagnostic, Span } from "../source";
import {
  emptyAt,
  type Group,
  laidOutStream,
  LayoutBuilder,
  rewrite,
  Stretch,
  TokenError,
  type TokenStream,
  type TokenTree,
} from "../tokens";
import { conditionsAt, underConditions } from "./cfg";
import { derivesOf, itemAfterDerives } from "./derive";
import { type Expansion, fitted } from "./fitting";
import type { MacroContext, MacroOutput } from "./options";
import { asPrinted, outputStream, type TokenBudget } from "./output";
import type { Registry } from "./registry";
import { isAttributeAt, pathAt } from "./shapes";
import { type CallSite, findSites, type Invocation, type ItemSite } from "./sites";

/** How an invocation came about. */
interface Lineage {
  /** How many expansions it is the result of. */
  readonly depth: number;
  /** The nearest invocation that has a place, for tokens that have none. */
  readonly span: Span;
  readonly budget: TokenBudget;
}

const MAX_DEPTH = 128;
const MAX_TOKENS = 5_000_000;
const RUNAWAY_HELP = "a macro's output is expanded again, so one that always invokes itself never ends";

/** Ends all work on one invocation in the file, where an ordinary fault lets its other parts go on. */
class Runaway extends Error {}

/** Runs macros, and collects the faults of all of them. */
export class Expander {
  readonly diagnostics: Diagnostic[] = [];
  /** The first exception from a macro that was no `TokenError`. */
  cause: unknown;

  constructor(
    private readonly registry: Registry,
    private readonly lexicon: Lexicon,
  ) {}

  /** The expansions of the invocations in a stream, in order. Those that fail are left out. */
  async expansionsIn(stream: TokenStream, setting: Setting, outer?: Lineage): Promise<Expansion[]> {
    const expansions: Expansion[] = [];
    /** By invocation: its span, and how many faults come before any of its own place. */
    const reports = new Map<Invocation, [Span, number]>();
    for (const site of findSites(stream, setting, this.registry)) {
      if (site instanceof TokenError) {
        this.report(site, outer?.span ?? Span.none);
        continue;
      }
      const own =
        site.kind === "call"
          ? site.stream.slice(site.from, site.to)
          : site.stream.slice(site.attribute, site.attribute + 2);
      const span = own.tokens[0]!.span === Span.none ? (outer?.span ?? Span.none) : own.span;
      const lineage = { depth: (outer?.depth ?? 0) + 1, span, budget: outer?.budget ?? { tokens: MAX_TOKENS } };
      try {
        const expansion = await this.expand(site, lineage);
        if (expansion) addExpansion(expansions, expansion);
        reports.set(site, [span, this.diagnostics.length]);
      } catch (error) {
        if (error instanceof TokenError) this.report(error, span);
        else if (outer || !(error instanceof Runaway)) throw error;
        else this.report(new TokenError(error.message, span, { code: "expansion-limit", help: RUNAWAY_HELP }), span);
      }
    }
    const results = fitted(expansions);
    for (let at = results.length - 1; at >= 0; at--) {
      const result = results[at];
      if (result instanceof TokenError) this.report(result, ...reports.get(expansions[at]!.site)!);
    }
    return results.filter((result): result is Expansion => !(result instanceof TokenError));
  }

  private async expand(site: Invocation, lineage: Lineage): Promise<Expansion | undefined> {
    if (lineage.depth > MAX_DEPTH) throw new Runaway(`this is still expanding after ${MAX_DEPTH} steps`);
    const given = await (site.kind === "call"
      ? this.call(site, lineage.span)
      : site.kind === "attribute"
        ? this.attribute(site, lineage.span)
        : this.derive(site, lineage.span));
    if (!given) return undefined;
    const { stream, level, from, to } = site;
    const setting =
      site.kind === "call" ? level.settingAt(from) : { rule: level.syntax.grammar.file, isCertain: false };
    const raw = asPrinted(given, setting.rule, lineage.budget);
    if (!raw) throw new Runaway(`this expands to more than ${MAX_TOKENS.toLocaleString("en-US")} tokens`);
    const output = applied(raw, await this.expansionsIn(raw, setting, lineage));
    if (site.kind !== "call") {
      return {
        site,
        from,
        to,
        output: underConditions(output, conditionsAt(stream, from), { rule: setting.rule!, separator: ";" }, false),
      };
    }
    const place = level.placeAt(from);
    let first = from;
    while (level.syntax.grammar.hasAttributes && isAttributeAt(stream.tokens, first - 2)) first -= 2;
    if (place?.run) first = place.from;
    // With nothing to stand before, the invocation's attributes and modifiers would pass to whatever comes next.
    if (output.length === 0) return { site, from: first, to, output };
    if (!isAttributeAt(stream.tokens, first)) return { site, from, to, output };
    const run = place?.run ?? (place ? undefined : ({ rule: level.syntax.grammar.file, separator: ";" } as const));
    return { site, from, to, output: run ? underConditions(output, conditionsAt(stream, first), run, true) : output };
  }

  private call({ name, stream, to }: CallSite, span: Span): Promise<TokenStream | undefined> {
    const group = stream.tokens[to - 1] as Group;
    const macro = this.registry.macros.get(name)!;
    return this.run(name, span, (context) =>
      macro(group.delimiter === "Template" ? templateInput(group, span) : group.stream, context),
    );
  }

  private attribute({ stream, from, to, attribute }: ItemSite, span: Span): Promise<TokenStream | undefined> {
    const brackets = (stream.tokens[attribute + 1] as Group).stream;
    const { name, end } = pathAt(brackets.tokens, 0);
    const [args, extra] = brackets.tokens.slice(end, end + 2);
    const macro = this.registry.attributes.get(name)!;
    return this.run(name, span, (context) => {
      if (extra || (args && args.type !== "Group")) {
        const message = `expected \`#[${name}]\` or \`#[${name}(…)]\``;
        throw new TokenError(message, brackets.slice(end), { code: "malformed-attribute" });
      }
      const item = stream
        .slice(from, to)
        .filter((_, index) => index !== attribute - from && index !== attribute - from + 1);
      return macro(args?.stream ?? emptyAt(brackets.spanEnd, this.lexicon), item, context);
    });
  }

  private async derive(site: ItemSite, span: Span): Promise<TokenStream | undefined> {
    const uses = derivesOf(site, this.registry);
    const { layout } = itemAfterDerives(site.stream.slice(site.from, site.to), uses);
    const builder = new LayoutBuilder(this.lexicon, layout.indent);
    builder.splice(layout, layout.indent);
    for (const { name, path, derive } of uses) {
      const output = await this.run(name, path.span === Span.none ? span : path.span, (context) =>
        derive.expand(site.item, context),
      );
      if (!output?.length) continue;
      builder.gap(`\n\n${layout.indent}`);
      builder.splice(output.layout, layout.indent);
    }
    return laidOutStream(builder.finish());
  }

  private async run(
    name: string,
    span: Span,
    invoke: (context: MacroContext) => MacroOutput,
  ): Promise<TokenStream | undefined> {
    try {
      return outputStream(await invoke({ span, dialect: this.lexicon.name as MacroContext["dialect"] })).inLexicon(
        this.lexicon,
      );
    } catch (error) {
      const reason = (error as Partial<Error> | null | undefined)?.message ?? error;
      const message = `the macro \`${name}\` failed${typeof reason === "string" ? `: ${reason}` : ""}`;
      this.report(
        error instanceof TokenError ? error : new TokenError(message, span, { code: "macro-failed", cause: error }),
        span,
      );
      return undefined;
    }
  }

  /** A fault without a place gets the invocation's, and one in another text a label at the invocation. */
  private report(error: TokenError, invocation: Span, position = this.diagnostics.length): void {
    this.cause ??= error.cause;
    for (const diagnostic of error.diagnostics) {
      const span = diagnostic.span === Span.none ? invocation : diagnostic.span;
      const isElsewhere = invocation !== Span.none && !span.source.isSameAs(invocation.source);
      const labels = isElsewhere
        ? [...diagnostic.labels, { span: invocation, message: "while this was expanded" }]
        : diagnostic.labels;
      this.diagnostics.splice(position++, 0, { ...diagnostic, span, labels });
    }
  }
}

/** An expansion that takes attributes away with it also takes those of the invocations inside them. */
function addExpansion(expansions: Expansion[], expansion: Expansion): void {
  const { site, from } = expansion;
  const dropped = from < site.from ? new Set(site.stream.slice(from, site.from).walk()) : undefined;
  const isDropped = (earlier?: Expansion): boolean =>
    !!earlier && !!dropped?.has(earlier.site.stream.tokens[earlier.from]!);
  while (isDropped(expansions.at(-1))) expansions.pop();
  expansions.push(expansion);
}

/** The stream with its expansions in place. They are met in the order in which they were found. */
function applied(stream: TokenStream, expansions: readonly Expansion[]): TokenStream {
  if (expansions.length === 0) return stream;
  let done = 0;
  const replace = (
    token: TokenTree,
    index: number,
    siblings: readonly TokenTree[],
  ): TokenTree | Stretch | undefined => {
    const next = expansions[done];
    if (!next) return token;
    if (next.site.stream.tokens !== siblings || next.from !== index) return undefined;
    done++;
    return new Stretch(next.output.layout, next.to - index);
  };
  return rewrite(stream, { lexicon: stream.lexicon, isDeep: true, replace });
}
