import { Entry, type Lexicon } from "../../lexer";
import { compileTemplate, type Hole, type Paste, readTemplateText, Stencil, type Template } from "../../quote";
import { Span } from "../../source";
import { type Gap, Layout, type Piece } from "../layout/layout";
import { LayoutBuilder } from "../layout/layout-builder";
import { scanOwnText } from "../lex";
import { Group } from "../model/group";
import { laidOutStream, lexedStream, type TokenStream } from "../model/stream";
import type { TokenTree } from "../model/tree";
import { blockHolesOf } from "./block-holes";
import { paste } from "./paste";
import { Splicer, type SpliceTarget } from "./splice";

/** One step in filling a template: a fixed token, a group with holes inside, a hole, or a word with holes. */
type Step =
  | { readonly kind: "fixed"; readonly token: TokenTree }
  | { readonly kind: "group"; readonly group: Group; readonly inside: Steps }
  | Hole
  | Paste;

/** One level of a template: its steps, and the gaps around them. */
interface Steps {
  readonly steps: readonly Step[];
  readonly gaps: readonly Gap[];
  readonly indent: string;
}

/** What is worked out once for each place in a program where `quote` is written. */
interface Prepared {
  readonly template: Template;
  /** The steps, in which the template's own tokens have `Span.none`. */
  readonly steps: Steps;
  readonly stencil: Stencil | undefined;
  readonly opensBlock: (hole: Hole) => boolean;
}

/** One use of a template. */
interface QuoteCall extends SpliceTarget, Pick<Prepared, "opensBlock"> {
  readonly values: readonly unknown[];
  /** Collects the value of each hole as the template is filled. */
  readonly fillings: (Piece | undefined)[];
}

function stepsIn({ tokens, layout }: TokenStream, template: Template): Steps {
  const steps: Step[] = [];
  const gaps: Gap[] = [];
  tokens.forEach((token, index) => {
    const own: readonly Step[] = template.groups.has(token.entry)
      ? [{ kind: "group", group: token as Group, inside: stepsIn((token as Group).stream, template) }]
      : (template.words.get(token.entry) ?? [{ kind: "fixed", token }]);
    steps.push(...own);
    gaps.push(...own.map((_, part) => (part === 0 ? layout.gaps[index] : "")));
  });
  return { steps, gaps: [...gaps, layout.trailing], indent: layout.indent };
}

function stepsAt(span: Span, template: Template): Steps {
  return stepsIn(lexedStream(template.tape.withSpan(span), Entry.Root), template);
}

/** Tokens are not frozen, so each result gets its own, and no caller can change what the next one gets. */
function copyOf(token: TokenTree): TokenTree {
  if (token.type !== "Group") return token.withSpan(token.span);
  return new Group(token.delimiter, lexedStream(token.tape, token.entry), undefined, true);
}

/** Fills the templates of one dialect. */
export class Quoter {
  /** The engine passes the same array of strings on every call from one place. */
  private readonly prepared = new WeakMap<TemplateStringsArray, Prepared>();

  constructor(private readonly lexicon: Lexicon) {}

  quote(strings: TemplateStringsArray, values: readonly unknown[], span: Span): TokenStream {
    const { template, steps, stencil, opensBlock } = this.prepared.get(strings) ?? this.prepare(strings);
    const fillings: (Piece | undefined)[] = [];
    const call = { values, span, fillings, opensBlock, shebang: "" };
    const layout = this.fill(span === Span.none ? steps : stepsAt(span, template), call);
    // A shebang works only on the first line, so it moves there from any hole. A stencil has no place for it.
    if (call.shebang !== "") layout.preamble = call.shebang;
    else if (stencil) layout.filled = { stencil, fillings };
    const [only] = fillings;
    if (only instanceof Layout && steps.steps.length === 1 && steps.steps[0]!.kind === "hole") {
      layout.fragility = only.fragility;
    }
    return laidOutStream(layout);
  }

  private prepare(strings: TemplateStringsArray): Prepared {
    if (!Array.isArray((strings as Partial<TemplateStringsArray> | undefined)?.raw)) {
      throw new TypeError("`quote` is a template tag: write quote`…`. To read text that is in a string, use `lex`");
    }
    const template = compileTemplate(
      readTemplateText(strings.raw, (text) => scanOwnText(this.lexicon, text, "quote template")),
    );
    const prepared = {
      template,
      steps: stepsAt(Span.none, template),
      stencil: Stencil.of(template),
      opensBlock: blockHolesOf(template),
    };
    this.prepared.set(strings, prepared);
    return prepared;
  }

  private fill(level: Steps, call: QuoteCall): Layout {
    const { values, fillings } = call;
    const { steps, gaps } = level;
    const builder = new LayoutBuilder(this.lexicon, level.indent);
    for (let index = 0; index < steps.length; index++) {
      const step = steps[index]!;
      builder.gap(gaps[index]);
      if (step.kind === "fixed") {
        builder.piece(copyOf(step.token));
      } else if (step.kind === "group") {
        builder.piece(step.group.refilled(laidOutStream(this.fill(step.inside, call))));
      } else if (step.kind === "paste") {
        fillings.push(paste(builder, step, values, call));
      } else {
        fillings.push(new Splicer(builder, step, call, call.opensBlock).splice(values[step.number]));
      }
    }
    builder.gap(gaps[steps.length]);
    return builder.finish();
  }
}
