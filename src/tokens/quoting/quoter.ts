import { BARE, markupIn, type MarkupPlace, PARENTHESIZED, Sort } from "../../grammar";
import { Entry, type Lexicon, type LexOptions } from "../../lexer";
import { compileTemplate, type Hole, type Paste, readTemplateText, Stencil, type Template } from "../../quote";
import { Span } from "../../source";
import { type Gap, Layout, type Piece } from "../layout/layout";
import { LayoutBuilder } from "../layout/layout-builder";
import { ownTextError, scanOwnText } from "../lex";
import { Group } from "../model/group";
import { unpairedMessage, unpairedTag } from "../model/markup-text";
import { emptyAt, laidOutStream, lexedStream, type TokenStream } from "../model/stream";
import { Token, type TokenTree } from "../model/token";
import { rowOf } from "../reading/token-row";
import { markupText } from "../splicing/markup-code";
import { isCapturedOperand, operand } from "../splicing/operand";
import { settleOperands } from "../splicing/settle";
import { MarkupSplicer } from "./markup-holes";
import { paste } from "./paste";
import { Splicer, type SpliceTarget } from "./splice";

/** One step in filling a template: a fixed token, a group or a word with holes, or a hole in code or in an element. */
type Step =
  | { readonly kind: "fixed"; readonly token: TokenTree }
  | { readonly kind: "group"; readonly group: Group; readonly inside: Steps }
  | { readonly kind: "markup"; readonly hole: Hole; readonly place: MarkupPlace }
  | Hole
  | Paste;

/** One level of a template: its steps, and the gaps around them. */
interface Steps {
  readonly steps: readonly Step[];
  readonly gaps: readonly Gap[];
  readonly indent: string;
  readonly hasNameHoles: boolean;
}

/** What is worked out once for each place in a program where `quote` is written. */
interface Prepared {
  readonly template: Template;
  /** The steps, in which the template's own tokens have `Span.none`. */
  readonly steps: Steps;
  readonly stencil: Stencil | undefined;
  readonly hasMarkupHoles: boolean;
  readonly opensBlock: (hole: Hole) => boolean;
}

/** One use of a template. */
interface QuoteCall extends SpliceTarget, Pick<Prepared, "opensBlock"> {
  readonly values: readonly unknown[];
  /** Collects the value of each hole as the template is filled. */
  readonly fillings: (Piece | undefined)[];
}

function stepsIn({ tokens, layout, lexicon }: TokenStream, template: Template): Steps {
  const steps: Step[] = [];
  const gaps: Gap[] = [];
  const row = rowOf(layout);
  // The placeholder in an attribute's value is a word, which only a hole may be there.
  for (const [index, { entry }] of tokens.entries()) if (template.words.has(entry)) row.sorts[index]! |= Sort.Hole;
  const { places, elements } = markupIn(lexicon.grammar, row);
  const { tape } = template;
  const spanOf = (from: number, to: number): Span =>
    tape.span(tape.start(tokens[from]!.entry), tape.end(tokens[to - 1]!.entry));
  const unpaired = elements.find(({ isPaired }) => !isPaired);
  if (unpaired) throw ownTextError(unpairedTag(unpaired, spanOf), lexicon, "quote template");
  const stepsFor = (token: TokenTree, index: number): readonly Step[] => {
    if (template.groups.has(token.entry))
      return [{ kind: "group", group: token as Group, inside: stepsIn((token as Group).stream, template) }];
    const isName = places[index] === "attribute" && row.texts[index + 1]?.[0] === "=";
    const place = isName ? "name" : places[index];
    const parts = template.texts.get(token.entry) ?? template.words.get(token.entry);
    return (parts ?? [token]).map((part): Step => {
      if (typeof part === "string") return { kind: "fixed", token: markupText(lexicon, part, token.span) };
      if (part instanceof Token) return { kind: "fixed", token };
      return part.kind === "hole" && place ? { kind: "markup", hole: part, place } : part;
    });
  };
  tokens.forEach((token, index) => {
    const own = stepsFor(token, index);
    steps.push(...own);
    gaps.push(...own.map((_, part) => (part === 0 ? layout.gaps[index] : "")));
  });
  const hasNameHoles = steps.some((step) => step.kind === "markup" && step.place === "name");
  return { steps, gaps: [...gaps, layout.trailing], indent: layout.indent, hasNameHoles };
}

/** The names in holes are known only once they are filled. */
function checkNamesPair(layout: Layout): void {
  const unpaired = markupIn(layout.lexicon.grammar, rowOf(layout)).elements.find(({ isPaired }) => !isPaired);
  if (!unpaired) return;
  const textOf = (from: number, to: number): string => layout.tokens.slice(from, to).join("");
  const [opening, closing] = [textOf(unpaired.from, unpaired.nameEnd), textOf(unpaired.childrenEnd, unpaired.to)];
  throw new TypeError(`${unpairedMessage(opening, closing)} in this quote template`);
}

function hasMarkupHoles({ steps }: Steps): boolean {
  return steps.some((step) => step.kind === "markup" || (step.kind === "group" && hasMarkupHoles(step.inside)));
}

function stepsAt(span: Span, template: Template): Steps {
  return stepsIn(lexedStream(template.tape.withSpan(span), Entry.Root), template);
}

/** Tokens are not frozen, so each result gets its own, and no caller can change what the next one gets. */
function copyOf(token: TokenTree): TokenTree {
  if (token.type !== "Group") return token.withSpan(token.span);
  return new Group(token.delimiter, lexedStream(token.tape, token.entry), undefined, true);
}

/**
 * Gives a function that says whether a `{` in a hole of the template would open a block. It finds out by putting `{}`
 * in the hole and seeing whether the grammar adds parentheses, and remembers the answer.
 */
function blockHolesOf({ tape }: Template): (hole: Hole) => boolean {
  const known = new Map<Hole, boolean>();
  const opensBlock = ({ range: [position] }: Hole): boolean => {
    const braces = new Group("Brace", emptyAt(Span.none, tape.lexicon));
    const filled = lexedStream(tape, Entry.Root).transform(({ type, entry }) => {
      const isHole = type === "Ident" && tape.start(entry) <= position && position < tape.end(entry);
      return isHole ? operand(braces) : undefined;
    });
    // Other holes can keep the grammar from reading the template. Then only a `=>` before the hole shows that a block
    // would open.
    const settled = settleOperands(filled, { ifUnknown: (previous) => (previous === "=>" ? PARENTHESIZED : BARE) });
    return [...settled.walk()].some(
      (token) => token.type === "Group" && token.entry < 0 && token.stream.tokens[0] === braces,
    );
  };
  return (hole) => known.get(hole) ?? known.set(hole, opensBlock(hole)).get(hole)!;
}

/** Fills the templates of one dialect. */
export class Quoter {
  /** The engine passes the same array of strings on every call from one place. */
  private readonly prepared = new WeakMap<TemplateStringsArray, Prepared>();

  constructor(
    private readonly lexicon: Lexicon,
    private readonly options: LexOptions | undefined,
  ) {}

  quote(strings: TemplateStringsArray, values: readonly unknown[], span: Span): TokenStream {
    const { template, steps, stencil, hasMarkupHoles, opensBlock } =
      this.prepared.get(strings) ?? this.prepare(strings);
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
    const stream = laidOutStream(layout);
    // A rewrite knows its captures again by their operands, so with those the places are settled later.
    const settlesNow = hasMarkupHoles && !values.flat().some((value) => isCapturedOperand(value as object));
    return settlesNow ? settleOperands(stream) : stream;
  }

  private prepare(strings: TemplateStringsArray): Prepared {
    if (!Array.isArray((strings as Partial<TemplateStringsArray> | undefined)?.raw)) {
      throw new TypeError("`quote` is a template tag: write quote`…`. To read text that is in a string, use `lex`");
    }
    const template = compileTemplate(
      readTemplateText(strings.raw, (text) => scanOwnText(this.lexicon, text, "quote template", this.options)),
    );
    const steps = stepsAt(Span.none, template);
    const isMarkup = hasMarkupHoles(steps);
    const stencil = isMarkup ? undefined : Stencil.of(template);
    const prepared = { template, steps, stencil, hasMarkupHoles: isMarkup, opensBlock: blockHolesOf(template) };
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
      } else if (step.kind === "markup") {
        new MarkupSplicer(builder, step.hole, call).splice(values[step.hole.number], step.place);
      } else if (step.kind === "paste") {
        fillings.push(paste(builder, step, values, call));
      } else {
        fillings.push(new Splicer(builder, step, call, call.opensBlock).splice(values[step.number]));
      }
    }
    builder.gap(gaps[steps.length]);
    const layout = builder.finish();
    if (level.hasNameHoles) checkNamesPair(layout);
    return layout;
  }
}
