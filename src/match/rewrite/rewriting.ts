import { isGuard } from "../../grammar";
import type { Span } from "../../source";
import { type Splice, underAttributes } from "../../splice";
import {
  Group,
  type Ident,
  isMarkupText,
  isPunct,
  laidOutStream,
  type Layout,
  LayoutBuilder,
  lexSpelled,
  lineBreaksAround,
  type LiteralOf,
  markupText,
  openedRowOf,
  operand,
  operandOf,
  Punct,
  rewrite,
  stringValueOf,
  type TokenStream,
  type TokenTree,
  touching,
} from "../../tokens";
import type { InputLevel } from "../input/input-level";
import type { Extent } from "../search/bindings";
import type { Found } from "../search/search";
import { Changes } from "./changes";
import { mergedWithComments } from "./comments";
import { deletionOf } from "./deletion";
import { MatchParts } from "./match-parts";
import { checkModifiers } from "./modifiers";
import { continuesChain, isExpression, isShorthand, type MatchPlace, placeOf } from "./place";
import { withEdgesAsOperands } from "./run-edges";
import { withTagsOfMatch } from "./tags";

/** What replaces the matches of one search. */
export interface Replacer {
  /** Gives the new code for a match, or `undefined` to leave it. */
  codeFor(found: Found, parts: MatchParts): Layout | undefined;
  /** Whether that code is in another language than the input. */
  isTranslation(code: Layout, parts: MatchParts): boolean;
  /** Whether the pattern finds any run of tokens, and so a word where it is a key or a member too. */
  readonly findsRuns: boolean;
}

/** The new code for a match, and how it is to be fitted. */
type NewCode = Pick<Splice, "code" | "traits">;

/** Replaces matches from the inside out, so that the matches in a capture are already replaced when it is used. */
export class Rewriting {
  private readonly changes = new Changes();
  /** The span of the latest match that was translated. If a match holds any such, it holds this one. */
  private translated: Span | undefined;

  constructor(
    private readonly replacer: Replacer,
    /** What the input's lines end with. */
    private readonly newline: string,
  ) {}

  /** Makes the changes for some matches, which must be in the order of the text, and outer before nested. */
  run(matches: readonly Found[]): Changes {
    for (const found of innermostFirst(matches)) this.replace(found);
    return this.changes;
  }

  private replace(found: Found): void {
    const { input } = found;
    const parts = new MatchParts(found, this.changes);
    let given = this.replacer.codeFor(found, parts);
    if (!given) return;
    const match = endsInGuard(found, parts) ? { ...found, to: found.to - 1 } : found;
    // If the match only implied its `;`, the replacement does not write one either.
    if ((parts.lacksSemicolon || match !== found) && isPunct(given.tokens.at(-1), ";"))
      given = given.slice(0, given.length - 1);
    const place = placeOf(match);
    const deletion = given.length === 0 ? deletionOf(match, place) : undefined;
    const extent = deletion ?? match;
    const fresh = withTagsOfMatch(this.newline === "\n" ? given : withCrlf(given, parts.shared), parts);
    const merged = mergedWithComments(extent, fresh, parts, this.changes.takenBefore(extent), this.newline);
    if (!merged) return;

    const site = input.level.spanOf(match.from, match.to);
    if (this.replacer.isTranslation(given, parts)) this.translated = site;
    const isTranslation = this.translated !== undefined && site.start <= this.translated.start;
    const code = laidOutStream(merged.layout);
    const splice = deletion
      ? { code, traits: deletion.kind && { kind: deletion.kind, site } }
      : this.spliceFor(match, place, code, site, parts);
    const takenFromGap = deletion?.docLength || merged.taken;
    const { from, to } = extent;
    const separator = deletion?.separator;
    this.changes.add(input, { ...splice, from, to, match: found, separator, takenFromGap, isTranslation });
  }

  private spliceFor(match: Extent, place: MatchPlace, code: TokenStream, site: Span, parts: MatchParts): NewCode {
    if (place.part) checkModifiers(match, place.part, code, parts);
    const renamesKeys = this.replacer.findsRuns && code.length === 1 && code.tokens[0]!.type === "Ident";
    return isShorthand(match) && !renamesKeys ? withKey(match, code, site) : spliceOf(match, place, code, site);
  }
}

/** Whether a match ends in a `;` of its pattern that guards the next line, and so is left where it is. */
function endsInGuard({ input, from, to }: Extent, { captures }: MatchParts): boolean {
  const { grammar } = input.level.stream.lexicon;
  if (!grammar || to - from < 2 || !isGuard(grammar, input.level.row, to - 1)) return false;
  return !captures.some(({ extent }) => extent.input === input && extent.to === to);
}

/** The code for a name that was a field's key too. The key stays. */
function withKey(match: Extent, code: TokenStream, site: Span): NewCode {
  const { stream, tokens } = match.input.level;
  const [{ lexicon }, name] = [stream, tokens[match.from] as Ident];
  const special = lexicon.grammar!.specialKeys?.get(name.name);
  const builder = new LayoutBuilder(lexicon, code.layout.indent);
  builder.piece(touching(lexicon, special ? lexSpelled(lexicon, special, site) : name, new Punct(":")).layout);
  builder.gap(" ");
  builder.piece(operandOf(code, { kind: "one", site }));
  return { code: laidOutStream(builder.finish()), traits: undefined };
}

/** The new code for a match, as its place needs it. */
function spliceOf(match: Extent, place: MatchPlace, code: TokenStream, site: Span): NewCode {
  const { stream, tokens } = match.input.level;
  const { kind, part } = place;
  const first = tokens[match.from];
  if (place.isChild && match.to === match.from + 1 && isMarkupText(first))
    return { code: onLinesOf(first, code, site), traits: { kind: "children", site } };
  if (!kind && match.input.markup.owners[match.from]) return { code: withValuesAsOperands(code), traits: undefined };
  if (!kind && !part) return { code: withEdgesAsOperands(match, code), traits: undefined };
  const inert = part?.run?.separator === ";" ? withoutNewDirective(match, code) : code;
  return {
    code: part ? underAttributes(stream, match.from, part, inert).code : code,
    traits: kind && { kind, continuesChain: continuesChain(match), replacesExpression: isExpression(match), site },
  };
}

/**
 * The code for the place of a statement. A string that was a value in the match goes in parentheses if it would now be a
 * directive, such as `"use strict"`.
 */
function withoutNewDirective({ input, from }: Extent, code: TokenStream): TokenStream {
  const { tokens, lexicon } = input.level.stream;
  const { directive } = lexicon.grammar!;
  if (!directive) return code;
  const [first, next] = openedRowOf(code).items as TokenTree[];
  const isAlone = first?.type === "Literal" && (!next || isPunct(next, ";"));
  if (!isAlone || !directive.test(first.text)) return code;
  if (first === tokens[from] || first.tape !== tokens[from]!.tape) return code;
  return code.transform((token) => (token === first ? new Group("Parenthesis", touching(lexicon, first)) : undefined));
}

/** The children for the place of a text: the code, between the line breaks with which that text began and ended. */
function onLinesOf({ text, lexicon, span }: LiteralOf<"JsxText">, code: TokenStream, site: Span): TokenStream {
  const [before, after] = lineBreaksAround(text);
  const builder = new LayoutBuilder(lexicon, code.layout.indent);
  for (const part of [before, operandOf(code, { kind: "code", site }), after]) {
    if (part === "") continue;
    builder.gap("");
    builder.piece(typeof part === "string" ? markupText(lexicon, part, span) : part);
  }
  return laidOutStream(builder.finish());
}

/** Tokens for a part of a tag, in which each string after a `=` is an operand, since an attribute's has no escapes. */
function withValuesAsOperands(code: TokenStream): TokenStream {
  return rewrite(code, {
    lexicon: code.lexicon,
    isDeep: false,
    replace: (token, index, siblings) =>
      stringValueOf(token) !== undefined && isPunct(siblings[index - 1], "=") ? operand(token) : undefined,
  });
}

/** A replacement whose own lines end in CRLF. The captures in it stay as they are. */
function withCrlf(layout: Layout, shared: ReadonlySet<TokenStream>): Layout {
  const mapGap = (gap: string): string => gap.replace(/\r?\n/g, "\r\n");
  return rewrite(laidOutStream(layout), {
    lexicon: layout.lexicon,
    isDeep: true,
    replace(token) {
      if (isMarkupText(token) && mapGap(token.text) !== token.text)
        return markupText(token.lexicon, mapGap(token.text), token.span);
      return token.type === "Group" && !shared.has(token.stream) ? undefined : token;
    },
    mapGap,
  }).layout;
}

/** The same matches, each after those that it holds, and otherwise still in the order of the text. */
function innermostFirst(matches: readonly Found[]): Found[] {
  const ordered: Found[] = [];
  const open: Found[] = [];
  /**
   * For each level that leads to the latest match, the index of the group that holds the match, or of the match itself.
   */
  const path = new Map<InputLevel, number>();
  const levels: InputLevel[] = [];
  for (const found of matches) {
    const entered: InputLevel[] = [];
    let level: InputLevel | undefined = found.input;
    for (; level && !path.has(level); level = level.outer) entered.push(level);
    while (levels.length > 0 && levels.at(-1) !== level) path.delete(levels.pop()!);
    for (const inner of entered.reverse()) {
      if (inner.outer) path.set(inner.outer, inner.index);
      levels.push(inner);
    }
    path.set(found.input, found.from);
    while (open.length > 0 && (path.get(open.at(-1)!.input) ?? Infinity) >= open.at(-1)!.to) ordered.push(open.pop()!);
    open.push(found);
  }
  return ordered.concat(open.reverse());
}
