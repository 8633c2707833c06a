// A hole in a tag or between tags takes its value as that place needs it. No string ever becomes markup or code there.
import type { MarkupPlace } from "../../grammar";
import { isBytes } from "../../lexer";
import { type Hole, holeName } from "../../quote";
import { Span } from "../../source";
import { LayoutBuilder } from "../layout/layout-builder";
import { lexSpelled } from "../lex";
import type { Group } from "../model/group";
import { isMarkupText } from "../model/markup-text";
import { emptyAt, laidOutStream, TokenStream, toStream } from "../model/stream";
import type { TokenTree } from "../model/token";
import { lexMarkup, markupText } from "../splicing/markup-code";
import { isCapturedOperand, operand, operandOf } from "../splicing/operand";
import { Joined } from "./join";
import { isIterable, scalarTokens } from "./scalars";
import { Splicer, type SpliceTarget, withCodeAsStreams } from "./splice";

const NAME = /^[\p{ID_Start}$_][\p{ID_Continue}$]*(?:[-.:][\p{ID_Continue}$]+)*$/u;

/** The items of a value, with the lists in it flattened. */
function itemsOf(value: unknown, hole: Hole, separator: unknown): unknown[] {
  const items: unknown[] = [];
  const open = new Set<unknown>();
  const add = (item: unknown): void => {
    const list = item instanceof Joined ? item.items : isList(item) ? withCodeAsStreams(item) : undefined;
    if (!list) return void (item === undefined || items.push(item));
    if (open.has(item)) throw new TypeError(`the list in ${holeName(hole.number)} holds itself`);
    open.add(item);
    const between = item instanceof Joined ? item.separator : list.some(isText) ? undefined : separator;
    list.forEach((each, index) => {
      if (index > 0 && each !== undefined) add(between);
      add(each);
    });
    open.delete(item);
  };
  add(value);
  return items;
}

const isList = (value: unknown): value is Iterable<unknown> =>
  isIterable(value) && !("toTokens" in value) && !isBytes(value) && !(value instanceof TokenStream);

const isText = (value: unknown): boolean => typeof value === "string" || isMarkupText(value as TokenTree);

/** Splices values into the holes of an element. */
export class MarkupSplicer {
  constructor(
    private readonly builder: LayoutBuilder,
    private readonly hole: Hole,
    private readonly target: SpliceTarget,
  ) {}

  splice(value: unknown, place: MarkupPlace): void {
    const { builder, hole } = this;
    if (place === "value") return this.value(value);
    if (place === "child") return this.children(value);
    const isName = place !== "attribute";
    if (typeof value === "string" && isName && NAME.test(value)) {
      // Only a tag can hold a name such as `data-2x`.
      const { layout } = lexMarkup(builder.lexicon, `<${value} />`, this.target.span);
      return builder.splice(layout.slice(1, layout.length - 2), hole.indent);
    }
    const items = itemsOf(value, hole, undefined).filter((item) => item !== false && item !== null);
    if (items.some((item) => typeof item !== "object")) {
      const what = isName ? "a name, which this value is not" : "attributes, so it takes tokens and no plain value";
      throw new TypeError(`${holeName(hole.number)} stands for ${what}`);
    }
    new Splicer(builder, hole, this.target).splice(items);
  }

  private value(value: unknown): void {
    const { builder, hole } = this;
    if (Array.isArray(value) && value.length > 1 && value.every((item) => typeof item !== "object"))
      throw new TypeError(`${holeName(hole.number)} stands for one value; to give it an array, use \`value\``);
    builder.piece(this.operandFor(value ?? lexSpelled(builder.lexicon, String(value), Span.none)));
  }

  private children(value: unknown): void {
    const { builder, hole } = this;
    const line = hole.standsAlone ? markupText(builder.lexicon, `\n${hole.indent}`) : undefined;
    const items = itemsOf(value, hole, line);
    // An empty hole is still a place, whose line is taken away and whose neighbours are kept apart.
    (items.length > 0 ? items : [emptyAt(Span.none, builder.lexicon)]).forEach((item, index) => {
      if (index > 0) builder.gap("");
      builder.piece(item === line ? line! : this.operandFor(item));
    });
  }

  private operandFor(value: unknown): Group {
    const { lexicon } = this.builder;
    const tokens = scalarTokens(value, lexicon, this.target.span, this.hole.number);
    if (isCapturedOperand(tokens)) return operand(toStream(tokens!).inLexicon(lexicon));
    const inner = new LayoutBuilder(lexicon, this.hole.indent);
    new Splicer(inner, this.hole, this.target).splice(tokens ?? value);
    const isObject = tokens instanceof TokenStream && tokens.layout.fragility === "object";
    return operandOf(laidOutStream(inner.finish()), { kind: isObject ? "one" : "code" });
  }
}
