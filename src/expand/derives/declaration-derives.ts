import { Binding, read } from "../../grammar";
import { token } from "../../languages/typescript-syntax";
import { closest, parse } from "../../parse";
import { Span } from "../../source";
import { rowOf, TokenError, type TokenStream } from "../../tokens";
import type { Pausable } from "../macros/pausable";
import type { Registry } from "../macros/registry";
import type { ExpansionStep, RawOutput } from "../running/step";
import { coveredBy, type DeclarationSite } from "../sites/sites";
import type { TaggedName } from "../syntax/derive-tags";

function unknownDerive({ name, span }: TaggedName, { derives, declarationDerives }: Registry): TokenError {
  const similar = closest(name, declarationDerives.keys());
  const help = derives.has(name)
    ? `\`${name}\` is for Rust items; for declarations, register it as \`{ declaration(declaration, context) {…} }\``
    : similar && `did you mean \`${similar}\`?`;
  return new TokenError(`there is no derive \`${name}\` for declarations`, span, { code: "unknown-derive", help });
}

function repeatedDerive({ name, span }: TaggedName, first: TaggedName): TokenError {
  return new TokenError(`\`${name}\` is derived twice for this declaration`, span, {
    code: "malformed-attribute",
    labels: first.span === Span.none ? [] : [{ span: first.span, message: "it is first named here" }],
    help: "remove one of the two names",
  });
}

/** The statements, with a `;` added if the code after them could otherwise be read as continuing the last one. */
function closed(output: TokenStream): TokenStream {
  const row = rowOf(output.layout);
  if (row.length === 0 || row.texts.at(-1) === ";") return output;
  const { nodes } = read(row, output.lexicon.grammar!.file);
  for (let node = nodes.count - 1; node >= 0; node--) {
    if (nodes.end(node) === row.length && nodes.binding(node) === Binding.Closed) return output;
  }
  return output.dialect.quote`${output};`;
}

/** The declaration as it was written, and after it what the derives in its doc comment add. */
export function* runDeclarationDerives(site: DeclarationSite, step: ExpansionStep): Pausable<RawOutput[]> {
  const tokens = site.declaration.toTokens();
  const parts: RawOutput[] = [{ tokens: coveredBy(site) }];
  const named = new Map<string, TaggedName>();
  step.keep(tokens);
  for (const [index, tagged] of site.names.entries()) {
    const span = tagged.span === Span.none ? step.span : tagged.span;
    const first = named.get(tagged.name);
    if (first) {
      step.report(repeatedDerive(tagged, first), span);
      continue;
    }
    named.set(tagged.name, tagged);
    const derive = step.registry.declarationDerives.get(tagged.name);
    if (!derive && step.file.otherDerives?.has(tagged.name)) continue;
    // Each derive gets its own copy of the declaration, so that it cannot change what the next one sees.
    const own = index === 0 ? site.declaration : parse(tokens, token.declaration);
    const result = derive
      ? yield* step.run(tagged.name, span, (context) => derive.declaration(own, context))
      : unknownDerive(tagged, step.registry);
    if (result instanceof TokenError) step.report(result, span);
    else parts.push({ tokens: result, finish: closed });
  }
  for (const part of parts.slice(1)) step.file.imports?.adopt(part.tokens, tokens.tokens[0]!);
  return parts;
}
