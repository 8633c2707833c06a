import { LayoutBuilder } from "../layout/layout-builder";
import type { Dialect } from "../lexer/dialect";
import { checkSpan, Span } from "../source/span";
import { lexSpelled } from "../tokens/respell";
import { STREAMS, type TokenStream } from "../tokens/stream";
import { paste } from "./paste";
import { Splicer } from "./splice";
import { compileTemplate, type Template } from "./template";
import { readTemplateText, type TemplateText } from "./template-text";

/** The template engine for one dialect. */
export class Quoter {
  /** By call site: the engine passes the same array of strings on every call from one. */
  private readonly sites = new WeakMap<TemplateStringsArray, { text: TemplateText; template: Template }>();

  constructor(private readonly dialect: Dialect) {}

  quote(strings: TemplateStringsArray, values: readonly unknown[], span: Span): TokenStream {
    let site = this.sites.get(strings);
    if (!site) {
      if (!Array.isArray((strings as Partial<TemplateStringsArray> | undefined)?.raw)) {
        throw new TypeError("`quote` is a template tag: write quote`…`. To read text that is in a string, use `lex`");
      }
      const text = readTemplateText(this.dialect, strings.raw);
      site = { text, template: compileTemplate(text, Span.none) };
      this.sites.set(strings, site);
    }
    return this.fill(span === Span.none ? site.template : compileTemplate(site.text, span), values, span);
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

  private fill({ steps, gaps, indent }: Template, values: readonly unknown[], span: Span): TokenStream {
    const builder = new LayoutBuilder(this.dialect, indent);
    for (let index = 0; index < steps.length; index++) {
      const step = steps[index]!;
      builder.gap(gaps[index]);
      if (step.kind === "fixed") builder.piece(step.token);
      else if (step.kind === "group") builder.piece(step.group.withStream(this.fill(step.inside, values, span)));
      else if (step.kind === "paste") builder.piece(paste(step, values, this.dialect, span));
      else new Splicer(builder, step, span).splice(values[step.number]);
    }
    builder.gap(gaps[steps.length]);
    return STREAMS.laidOut(builder.finish());
  }
}
