// What a CSS token means depends on where it stands: `A` is an element in any case but a class only in this one, and a
// space before `:` is a combinator in a selector but nothing in a declaration.
import type { LevelSurvey } from "../../lexer";

const enum CssContext {
  /** Rules and declarations, as in a file or a block. */
  Rules,
  Selector,
  /** The inside of `[a=b]` in a selector. */
  Attribute,
  /** Values and conditions, whose words are the language's own. */
  Keywords,
  /** Values in which any word may be a name that the author chose. */
  Names,
  /** The value of a custom property, which is kept as it is written. */
  Verbatim,
}

/** The properties and descriptors that take an author's names. */
const NAMING_PROPERTY =
  /^(?:-\w+-)?(?:animation(?:-name)?|container(?:-name)?|counter-.*|grid(?:-(?:area|row|column).*)?|list-style(?:-type)?|page|view-transition-.*|string-set|flow-(?:into|from)|system|fallback|speak-as|(?:additive-)?symbols|types|initial-value)$/i;
/** The at-rules whose preludes have none of an author's names outside parentheses. */
const KEYWORD_RULE = /^(?:media|supports|scope|custom-media)$/i;
const NAMING_FUNCTION =
  /^(?:(?:target-)?counters?|attr|env|paint|layer|style|string|running|element|part|highlight|state|(?:active-)?view-transition-.*|styl(?:istic|eset)|character-variant|swash|ornaments|annotation)$/i;

const isWord = (text: string | undefined): boolean => text !== undefined && /^(?:-.|[a-z_\\]|[^\0-\x7f])/is.test(text);
const isSimpleSelector = (text: string): boolean => isWord(text) || /^[#*&[]/.test(text);

/** Whether two tokens would be two parts of a selector, so that a space between them is a combinator. */
export function joinsParts(before: string, after: string): boolean {
  return (isSimpleSelector(before) || before === "(") && (isSimpleSelector(after) || after === "." || after === ":");
}

/** Surveys one level of a style sheet, one statement at a time. */
class CssSurvey implements LevelSurvey {
  readonly isCaseless: boolean[] = [];
  readonly spaceCounts: boolean[] = [];
  readonly insides: number[] = [];

  constructor(private readonly texts: readonly string[]) {}

  read(context: CssContext): this {
    const { texts } = this;
    if (context !== CssContext.Rules) return this.stretch(0, texts.length, context);
    for (let from = 0, to = 0; from < texts.length; from = ++to) {
      const isCustom = texts[from]!.startsWith("--") && texts[from + 1] === ":";
      while (to < texts.length && texts[to] !== ";" && (isCustom || texts[to] !== "{")) to++;
      this.statement(from, to, isCustom);
      this.insides[to] = CssContext.Rules;
    }
    return this;
  }

  private statement(from: number, to: number, isCustom: boolean): this {
    const [first, second = ""] = this.texts.slice(from, from + 2);
    if (first === "@") {
      this.stretch(from, from + 2, CssContext.Keywords);
      if (/^(?:extend|nest|custom-selector)$/i.test(second)) return this.stretch(from + 2, to, CssContext.Selector);
      return this.stretch(from + 2, to, KEYWORD_RULE.test(second) ? CssContext.Keywords : CssContext.Names, second);
    }
    // Old browsers were told apart by a `*` before the name of a property.
    const name = first === "*" ? from + 1 : from;
    const isDeclaration = isWord(this.texts[name]) && this.texts[name + 1] === ":" && this.texts[to] !== "{";
    if (!isDeclaration) return this.stretch(from, to, CssContext.Selector);
    this.stretch(name, name + 1, CssContext.Keywords);
    if (isCustom) return this.stretch(name + 2, to, CssContext.Verbatim);
    return this.stretch(name + 2, to, NAMING_PROPERTY.test(this.texts[name]!) ? CssContext.Names : CssContext.Keywords);
  }

  private stretch(from: number, to: number, context: CssContext, atRule = ""): this {
    const { texts } = this;
    for (let index = from; index < Math.min(to, texts.length); index++) {
      const text = texts[index]!;
      this.isCaseless[index] = !text.startsWith("--") && this.ignoresCase(index, context);
      if ("([{".includes(text)) this.insides[index] = this.inside(index, context, atRule.toLowerCase());
      this.spaceCounts[index] = context === CssContext.Selector && index > from && joinsParts(texts[index - 1]!, text);
    }
    return this;
  }

  private ignoresCase(index: number, context: CssContext): boolean {
    const [before, text, after] = [this.texts[index - 1], this.texts[index]!, this.texts[index + 1]];
    if (text.startsWith("#")) return context === CssContext.Keywords || context === CssContext.Names;
    if (!isWord(text) || text.endsWith(")")) return false;
    if (context === CssContext.Selector) return before !== "." && after !== "|";
    // The name and the flag of `[a=b i]` are in any case, but not the value.
    if (context === CssContext.Attribute) return before !== "=" && (after !== "|" || this.texts[index + 2] === "=");
    if (before === "!" || context === CssContext.Keywords) return true;
    return (
      after === "(" && (context === CssContext.Names ? this.texts[index - 2] !== "@" : /^(?:var|url)$/i.test(text))
    );
  }

  private inside(index: number, context: CssContext, atRule: string): CssContext {
    const name = this.texts[index - 1] ?? "";
    if (context === CssContext.Verbatim) return context;
    if (this.texts[index] === "[") return context === CssContext.Selector ? CssContext.Attribute : CssContext.Names;
    if (NAMING_FUNCTION.test(name)) return CssContext.Names;
    if (atRule === "scope" || name.toLowerCase() === "selector") return CssContext.Selector;
    if (atRule === "container") return CssContext.Keywords;
    // A condition such as `(animation: a)` holds a declaration.
    return atRule === "supports" ? CssContext.Rules : context;
  }
}

/** Says where case and spaces count in one level of CSS. */
export function surveyCss(texts: readonly string[], context: number = CssContext.Rules): LevelSurvey {
  return new CssSurvey(texts).read(context);
}
