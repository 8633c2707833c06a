import type { Rule } from "../grammar";
import { Span } from "../source";
import { conditionsAt, underConditions } from "../splice";
import { isCapturedOperand, quote, TokenError, type TokenStream, type TokenTree } from "../tokens";
import { withoutDeclaredName } from "./hygiene/default-export";
import { MacroRun } from "./hygiene/wrapped-words";
import type { FileImports } from "./imports/file-imports";
import { invoke } from "./invoke";
import { FreshNames } from "./macros/fresh-names";
import type { HostOptions } from "./macros/options";
import type { Pausable } from "./macros/pausable";
import type { Registry } from "./macros/registry";
import { type Expansion, fitted } from "./placing/fitting";
import { addExpansion, applied, callExpansion, paragraphs } from "./placing/placing";
import { withTrailingComments } from "./placing/trailing-comments";
import { Runaway, WorkBudget } from "./running/budget";
import { FileFaults } from "./running/file-faults";
import { ExpansionStep, type FileRun, type RawOutput } from "./running/step";
import { Invocable } from "./sites/invocable";
import {
  type CallSite,
  type ClosureSite,
  type DeclarationSite,
  findSites,
  type Invocation,
  type ItemSite,
  type Surroundings,
} from "./sites/sites";

/** How an invocation came about. */
interface Lineage {
  /** How many expansions led to the invocation. */
  readonly depth: number;
  /** The span of the nearest invocation that has one. Faults in tokens without a span are reported there. */
  readonly span: Span;
  /** The latest run of an imported macro among those expansions. */
  readonly run?: MacroRun | undefined;
}

const TOP: Lineage = { depth: 0, span: Span.none };

/** The tokens that name the macro and hold its arguments. The last of them is a group, unless they are a declaration. */
function tokensOf(site: Invocation): TokenStream {
  const [from, to] = "attribute" in site ? [site.attribute, site.attribute + 2] : [site.from, site.to];
  return site.stream.slice(from, to);
}

const isImported = (site: Invocation): site is Required<CallSite> =>
  site.kind === "call" && site.imported !== undefined;

function lastOf(site: Invocation): TokenTree {
  return site.stream.tokens["attribute" in site ? site.attribute + 1 : site.to - 1]!;
}

/** Expands the invocations in a file, and those in their output, from the outside in. */
export class Expander {
  private readonly file: FileRun;
  private readonly macros: Invocable;

  constructor(
    registry: Registry,
    imports: FileImports | undefined,
    private readonly stream: TokenStream,
    { maxDepth, maxLength, otherDerives }: HostOptions,
    dependencies: Set<string>,
  ) {
    const faults = new FileFaults();
    this.macros = new Invocable(registry, imports, stream);
    const budget = new WorkBudget(this.macros, stream.tape, faults, maxLength);
    this.file = {
      registry,
      imports,
      lexicon: stream.lexicon,
      limits: { maxDepth, maxLength },
      faults,
      budget,
      freshNames: new FreshNames(stream),
      dependencies,
      otherDerives,
    };
  }

  /** The expansions of the file's outermost invocations, in order. The faults of all are thrown as one error. */
  *expandFile(): Pausable<Expansion[]> {
    const { imports, faults } = this.file;
    for (const fault of imports ? yield* imports.load() : []) faults.report(fault, Span.none);
    const setting = { rule: this.file.lexicon.grammar!.file, isCertain: true };
    const expansions = yield* this.expansionsIn(this.stream, { setting, isForeign: false }, TOP);
    for (const { site, output } of imports ? expansions : []) {
      const fault = site.stream === this.stream && (yield* imports!.writtenImport(output, tokensOf(site).span));
      if (fault) faults.report(fault, Span.none);
    }
    faults.throwIfAny();
    return expansions;
  }

  /** The expansions of the invocations in a stream, in order. Those that fail are left out. */
  private *expansionsIn(stream: TokenStream, surroundings: Surroundings, outer: Lineage): Pausable<Expansion[]> {
    const { faults, budget } = this.file;
    const expansions: Expansion[] = [];
    /**
     * For each invocation, its span and the number of faults so far. Fitting comes last, and the number lets its faults
     * be inserted in the order of the text.
     */
    const reports = new Map<Invocation, [Span, number]>();
    const sites = findSites(stream, surroundings, this.macros);
    // All are counted before the first is expanded, because those that wait for their turn take memory too.
    const areWritten = sites.map((site) => !(site instanceof TokenError) && budget.claim(lastOf(site)));
    const made = sites.filter((_, index) => !areWritten[index]);
    if (outer !== TOP)
      budget.countInvocations(made.map((site) => (site instanceof TokenError ? undefined : site.name)));
    for (const [index, site] of sites.entries()) {
      if (budget.isExhausted) break;
      if (site instanceof TokenError) {
        faults.report(site, outer.span);
        continue;
      }
      const own = tokensOf(site);
      const span = own.tokens[0]!.span === Span.none ? outer.span : own.span;
      const lineage = { depth: outer.depth + 1, span, run: outer.run };
      try {
        const [isWritten, earlierFaults] = [areWritten[index]!, faults.count];
        budget.startStep(lineage.depth, site, isWritten);
        const expansion = yield* site.kind === "call" || site.kind === "closure"
          ? this.expandCall(site, lineage, isWritten)
          : this.expandItem(site, lineage, isWritten);
        if (expansion && !isWritten) budget.countKept(outer.depth, expansion.output);
        // Output with a failed invocation in it is not what the macro meant, so no fault is found with how it fits.
        if (expansion && faults.count === earlierFaults) addExpansion(expansions, expansion);
        reports.set(site, [lineage.span, faults.count]);
      } catch (error) {
        this.recover(error, site, lineage);
      }
    }
    const results = fitted(expansions);
    for (let at = results.length - 1; at >= 0; at--) {
      const result = results[at];
      if (result instanceof TokenError) faults.report(result, ...reports.get(expansions[at]!.site)!);
    }
    return results.filter((result): result is Expansion => !(result instanceof TokenError));
  }

  /** Reports why an invocation failed. A runaway is passed on until it reaches the outermost invocation. */
  private recover(error: unknown, { name }: Invocation, { depth, span }: Lineage): void {
    const { faults, budget } = this.file;
    if (error instanceof TokenError) return faults.report(error, span);
    if (depth > 1 || !(error instanceof Runaway)) throw error;
    if (!budget.writeOff(name, error)) return;
    faults.report(new TokenError(error.message, span, { code: "expansion-limit", help: error.help }), span);
  }

  private stepFor(site: Invocation, { span }: Lineage, rule: Rule | undefined, isWritten: boolean): ExpansionStep {
    const authors = this.file.imports?.authors;
    // A registered macro has no hygiene, so its names are those of its caller.
    const author = isImported(site) ? authors?.add(site.name, span) : authors?.callerOf(site.stream.tokens[site.from]!);
    return new ExpansionStep(this.file, span, rule, isWritten, author);
  }

  private *expandCall(
    site: CallSite | ClosureSite,
    lineage: Lineage,
    isWritten: boolean,
  ): Pausable<Expansion | undefined> {
    const { level, from } = site;
    const setting = level.settingAt(from);
    const step = this.stepFor(site, lineage, setting.rule, isWritten);
    const [part] = yield* invoke(site, step);
    if (!part) return undefined;
    const run = isImported(site)
      ? new MacroRun(tokensOf(site), part.tokens, step.rule, step.author!, lineage.run)
      : lineage.run;
    const fault = isImported(site) ? run!.wrappedWord : undefined;
    if (fault) throw fault;
    const output = yield* this.expandPart(part, { setting, isForeign: level.isForeign }, { ...lineage, run });
    return callExpansion(
      site,
      isImported(site) ? withoutDeclaredName(site, output) : output,
      isCapturedOperand(part.tokens),
    );
  }

  private *expandItem(
    site: ItemSite | DeclarationSite,
    lineage: Lineage,
    isWritten: boolean,
  ): Pausable<Expansion | undefined> {
    const { stream, level, from, to } = site;
    const rule = level.syntax.grammar.file;
    const surroundings = { setting: { rule, isCertain: false }, isForeign: level.isForeign };
    const inherited = conditionsAt(stream, from);
    const outputs: TokenStream[] = [];
    for (const part of yield* invoke(site, this.stepFor(site, lineage, rule, isWritten))) {
      const conditions = [...inherited, ...(part.predicates ?? []).map((predicate) => quote`#[cfg(${predicate})]`)];
      const output = yield* this.expandPart(part, surroundings, lineage);
      outputs.push(underConditions(output, conditions, { rule, separator: ";" }, false));
    }
    return outputs.length === 0 ? undefined : withTrailingComments({ site, from, to, output: paragraphs(outputs) });
  }

  private *expandPart(
    { tokens, finish }: RawOutput,
    surroundings: Surroundings,
    lineage: Lineage,
  ): Pausable<TokenStream> {
    const expanded = applied(tokens, yield* this.expansionsIn(tokens, surroundings, lineage));
    return finish ? finish(expanded) : expanded;
  }
}
