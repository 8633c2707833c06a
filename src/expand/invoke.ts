import { emptyAt, type Group, type TokenStream } from "../tokens";
import { runDeclarationDerives } from "./derives/declaration-derives";
import { runDerives } from "./derives/derive";
import { withOwnPrivateNames } from "./hygiene/private-names";
import { wrappedWords } from "./hygiene/wrapped-words";
import { inputOf, withoutTrailingComma } from "./macros/call-input";
import type { ImportedMacroContext } from "./macros/options";
import type { Pausable } from "./macros/pausable";
import type { ExpansionStep, RawOutput } from "./running/step";
import { calledIndirectly } from "./sites/imported-names";
import { type CallSite, type ClosureSite, coveredBy, type Invocation, type ItemSite } from "./sites/sites";
import { allOf, implies, not, settled } from "./syntax/predicates";
import { pathAt } from "./syntax/shapes";

function* runCall(site: CallSite, step: ExpansionStep): Pausable<RawOutput[]> {
  const { name, imported, stream, from, to, typeArguments } = site;
  const { imports, limits } = step.file;
  const macro = imported?.macro ?? step.registry.macros.get(name)!;
  const [first, group] = [stream.tokens[from]!, stream.tokens[to - 1] as Group];
  // The type checker allows `m.bind(…)` on any function, but it is an invocation only for a macro that looks at its path.
  let unheeded = imported?.path.find((member) => ["apply", "bind", "call"].includes(member));
  const heedPath = (): readonly string[] => {
    unheeded = undefined;
    return imported!.path;
  };
  const tokens = yield* step.outputOf(name, (bare) => {
    const input = inputOf(macro, imported ? withoutTrailingComma(group) : group, step.span, limits);
    // The words in a template's text are the user's too, though they were no tokens when the file was read.
    if (input !== group.stream && group.tape === imports?.file.tape) imports.adopt(input, first);
    if (input !== group.stream) imports?.authors?.claimInput(input, first);
    const form = group.delimiter === "Template" ? "template" : "call";
    const more = imported && { form, path: imported.path, ...imports!.contextAt(first, step.author!) };
    const context = { ...bare, typeArguments, ...more } as ImportedMacroContext;
    if (unheeded) Object.defineProperty(context, "path", { get: heedPath });
    return typeof macro === "function" ? macro(input, context) : macro.expand(input, context);
  });
  if (tokens && unheeded) throw calledIndirectly(stream.slice(from, to - 1), unheeded);
  const output = imported && tokens ? hygienicOutput(site, tokens, step) : tokens;
  if (imported) for (const fault of yield* imports!.loadAdded(step.span)) step.report(fault, step.span);
  if (!output) return [];
  // A registered macro has no hygiene, so all its names mean what the user's would.
  if (!imported) imports?.adopt(output, first);
  imports?.adoptProperties(group.stream, output, first, step.rule);
  return [{ tokens: output }];
}

/** The part of hygiene that needs an imported macro's input. Variables are kept apart once the whole file is expanded. */
function hygienicOutput({ stream, from, to }: CallSite, output: TokenStream, step: ExpansionStep): TokenStream {
  const { imports, freshNames } = step.file;
  const author = step.author!;
  const input = (stream.tokens[to - 1] as Group).stream;
  for (const fault of wrappedWords(stream.slice(from, to), output, step.rule, author)) step.report(fault, step.span);
  const lost = imports!.lostInvocation(input, output, author);
  if (lost) throw lost;
  return withOwnPrivateNames(input, output, author, freshNames);
}

/** Runs an attribute macro. If it is in a `cfg_attr`, its output replaces the item only where the conditions hold. */
function* runAttribute(site: ItemSite | ClosureSite, step: ExpansionStep): Pausable<RawOutput[]> {
  const { name, stream } = site;
  const { meta, conditions } = site.applied;
  const written = coveredBy(site);
  const plain =
    conditions.length === 0
      ? written
      : settled(written, "own", (other) => implies(conditions, other.conditions) || undefined);
  const brackets = plain.tokens.findIndex((token) => token.type === "Group" && token.stream.equals(meta));
  const item = plain.filter((_, index) => index !== brackets - 1 && index !== brackets);
  const group = meta.tokens[pathAt(meta.tokens, 0).end] as Group | undefined;
  const args = group?.stream ?? emptyAt(meta.spanEnd, stream.lexicon);
  const macro = step.registry.attributes.get(name)!;
  const tokens = yield* step.outputOf(name, (context) => macro(args, item, context));
  if (!tokens || conditions.length === 0) return tokens ? [{ tokens }] : [];

  const otherwise = settled(written, "own", (other) => (implies(other.conditions, conditions) ? false : undefined));
  step.keep(otherwise);
  return [
    { tokens, predicates: conditions },
    { tokens: otherwise, predicates: [not(allOf(conditions))] },
  ];
}

/** Runs the macros of an invocation, and gives what takes its place. If they fail, there may be no parts. */
export function invoke(site: Invocation, step: ExpansionStep): Pausable<RawOutput[]> {
  if (site.kind === "call") return runCall(site, step);
  if (site.kind === "declaration") return runDeclarationDerives(site, step);
  return site.kind === "derive" ? runDerives(site, step) : runAttribute(site, step);
}
