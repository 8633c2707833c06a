import { Layout, type Piece } from "../layout/layout";
import { LayoutBuilder } from "../layout/layout-builder";
import type { Dialect } from "../lexer/dialect";
import { checkSpan, Span } from "../source/span";
import { lexSpelled } from "../tokens/respell";
import { STREAMS, type TokenStream } from "../tokens/stream";
import { paste } from "./paste";
import { Splicer } from "./splice";
import { Stencil } from "./stencil";
import { compileTemplate, type Template } from "./template";
import { readTemplateText, type TemplateText } from "./template-text";

/** What is worked out once for a call site. */
interface Site {
  readonly text: TemplateText;
  readonly template: Template;
  readonly stencil: Stencil | undefined;
}

/** The template engine for one dialect. */
export class Quoter {
  /** By call site: the engine passes the same array of strings on every call from one. */
  private readonly sites = new WeakMap<TemplateStringsArray, Site>();

  constructor(private readonly dialect: Dialect) {}

  quote(strings: TemplateStringsArray, values: readonly unknown[], span: Span): TokenStream {
    let site = this.sites.get(strings);
    if (!site) {
      if (!Array.isArray((strings as Partial<TemplateStringsArray> | undefined)?.raw)) {
        throw new TypeError("`quote` is a template tag: write quote`…`. To read text that is in a string, use `lex`");
      }
      const text = readTemplateText(this.dialect, strings.raw);
      const template = compileTemplate(text, Span.none);
      site = { text, template, stencil: Stencil.of(text.tape, template) };
      this.sites.set(strings, site);
    }
    const fillings: (Piece | undefined)[] = [];
    const layout = this.fill(
      span === Span.none ? site.template : compileTemplate(site.text, span),
      values,
      span,
      fillings,
    );
    layout.text = site.stencil?.fill(fillings);
    const [only] = fillings;
    if (only instanceof Layout && site.template.steps.length === 1 && site.template.steps[0]!.kind === "hole") {
      layout.fragility = only.fragility;
    }
    return STREAMS.laidOut(layout);
  }

  spanned(span: Span): (strings: TemplateStringsArray, ...values: readonly unknown[]) => TokenStream {
    checkSpan(span);
    return (strings, ...values) => this.quote(strings, values, span);
  }

  docComment(text: string): TokenStream {
    if (typeof text !== "string") throw new TypeError("`docComment` takes a string");
    if (this.dialect.spellString(text) === undefined) {
      throw new RangeError(`a ${this.dialect.title} doc comment cannot hold a lone surrogate`);
    }
    return lexSpelled(this.dialect, this.dialect.spellDocComment(text), Span.none, STREAMS);
  }

  /** `fillings` is told what each hole got. */
  private fill(template: Template, values: readonly unknown[], span: Span, fillings: (Piece | undefined)[]): Layout {
    const { steps, gaps } = template;
    const builder = new LayoutBuilder(this.dialect, template.indent);
    for (let index = 0; index < steps.length; index++) {
      const step = steps[index]!;
      builder.gap(gaps[index]);
      if (step.kind === "fixed") {
        builder.piece(step.token);
      } else if (step.kind === "group") {
        builder.piece(step.group.withStream(STREAMS.laidOut(this.fill(step.inside, values, span, fillings))));
      } else if (step.kind === "paste") {
        const ident = paste(step, values, this.dialect, span);
        builder.piece(ident);
        fillings.push(ident);
      } else {
        fillings.push(new Splicer(builder, step, span).splice(values[step.number]));
      }
    }
    builder.gap(gaps[steps.length]);
    return builder.finish();
  }
}
