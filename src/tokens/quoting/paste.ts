import type { Lexicon } from "../../lexer";
import { type Hole, holeName, type Paste } from "../../quote";
import { Span } from "../../source";
import { Layout } from "../layout/layout";
import { isBlank, LayoutBuilder } from "../layout/layout-builder";
import { lexSpelled, soleLiteral } from "../lex";
import { Ident, identIn } from "../model/ident";
import { TokenStream } from "../model/stream";
import { Joined } from "./join";
import { describeValue, isIterable, ownTokens } from "./scalars";
import { Splicer, type SpliceTarget } from "./splice";

/** What a hole adds to an identifier. */
interface Syllable {
  readonly hole: number;
  readonly value: Ident | string | number | bigint;
}

function misfit({ number }: Hole, value: unknown): TypeError {
  return new TypeError(
    `${holeName(number)} touches a word, so it takes an Ident, a string, a whole number or tokens that start with ` +
      `punctuation, not ${describeValue(value)}; put a space between them to keep them apart`,
  );
}

/**
 * Converts the value of a hole that touches a word. It becomes a part of the identifier, or else tokens that cannot
 * fuse with one.
 */
function readHole(hole: Hole, value: unknown, lexicon: Lexicon, target: SpliceTarget): Syllable | Layout {
  const isWhole = (typeof value === "bigint" || Number.isSafeInteger(value)) && (value as number) >= 0;
  if (typeof value === "string" || isWhole) return { hole: hole.number, value: value as Syllable["value"] };
  const tokens = ownTokens(value, lexicon, hole.number);
  const only = tokens instanceof TokenStream ? tokens.length === 1 && tokens.tokens[0] : tokens;
  if (only instanceof Ident) return { hole: hole.number, value: only };

  const isList = value instanceof Joined || isIterable(value);
  if (!tokens && !isList && value !== undefined && value !== null) throw misfit(hole, value);
  const builder = new LayoutBuilder(lexicon, hole.indent);
  new Splicer(builder, hole, target).splice(tokens ?? value);
  const layout = builder.finish();
  const [first] = layout.tokens;
  if (!first || first.type === "Punct" || (first.type === "Group" && first.delimiter !== "None")) return layout;
  throw misfit(hole, value);
}

/** The digits after a hole were lexed as the rest of a word, so they cannot become a number of their own. */
function refuseNumberAfter({ number }: Hole, next: string | Hole | undefined, lexicon: Lexicon): void {
  if (typeof next !== "string" || !/^\d/.test(next) || lexicon.spellWord(next, false) !== undefined) return;
  throw new RangeError(`${holeName(number)} touches a number; put a space between them`);
}

/** Whether `text` after `head` would be read as the mark of a raw identifier, and so be no part of the name. */
function makesRaw(lexicon: Lexicon, head: string, text: string): boolean {
  const spelled = text.includes("#") ? lexicon.spellWord(`${head}${text}a`, true) : undefined;
  return spelled !== undefined && !lexicon.readWord(spelled).name.includes("#");
}

/** In a dialect with units, reads a word such as `${n}px` or `-${n}px` as a number, if the hole holds one. */
function measureOf({ parts }: Paste, values: readonly unknown[], lexicon: Lexicon, span: Span): Layout | undefined {
  const isNegated = parts[0] === "-";
  const [hole, unit = "", more] = isNegated ? parts.slice(1) : parts;
  if (!lexicon.hasUnits || typeof hole !== "object" || typeof unit !== "string" || more) return undefined;
  const value = values[hole.number];
  if (typeof value !== "number" && typeof value !== "bigint") return undefined;
  const digits = lexicon.spellNumber(value < 0 ? -value : value);
  const literal = digits === undefined ? undefined : soleLiteral(lexicon, digits + unit);
  if (!literal || literal.suffix !== unit) {
    throw new RangeError(
      `${holeName(hole.number)} is ${value}, which makes no number in ${lexicon.title} with \`${unit}\``,
    );
  }
  return lexSpelled(lexicon, (value < 0 === isNegated ? "" : "-") + literal.text, span).layout;
}

/** The identifier that the parts make. It takes the span of the first Ident among them that has one. */
function identOf(parts: readonly (string | Syllable)[], followsSigil: boolean, lexicon: Lexicon, span: Span): Ident {
  let name = "";
  let identSpan = Span.none;
  let hasHoles = false;
  for (const part of parts) {
    if (typeof part === "string") {
      name += part;
      continue;
    }
    const { value } = part;
    hasHoles = true;
    if (value instanceof Ident && identSpan === Span.none) identSpan = value.span;
    const text = value instanceof Ident ? value.name : String(value);
    // A `#` in a value must not turn the name into a raw identifier. It is replaced by a full-width `＃`, so that the
    // name is refused.
    name += makesRaw(lexicon, name, text) ? text.replaceAll("#", "＃") : text;
  }
  const first = parts[0]!;
  if (/^\d/.test(name) && typeof first !== "string" && typeof first.value !== "string" && identSpan === Span.none) {
    throw new RangeError(
      `an identifier cannot start with the number in ${holeName(first.hole)}; for a number with a suffix, use Literal.int or Literal.float`,
    );
  }
  // A keyword that the template spells out by itself, such as the `impl` before generics, is not made raw.
  const avoidsKeyword = hasHoles && !(followsSigil && lexicon.sigilKeywords?.includes(name));
  return identIn(lexicon, name, avoidsKeyword, identSpan === Span.none ? span : identSpan);
}

/**
 * Fills a word that has holes in it, and gives the identifier that it becomes.
 * It gives nothing if it becomes a number with a unit, or is cut by tokens that start with punctuation.
 */
export function paste(
  builder: LayoutBuilder,
  word: Paste,
  values: readonly unknown[],
  target: SpliceTarget,
): Ident | undefined {
  const { lexicon } = builder;
  const { span } = target;
  const measure = measureOf(word, values, lexicon, span);
  if (measure) return void builder.piece(measure);
  let parts: (string | Syllable)[] = [];
  let isCut = false;
  const endIdent = (): Ident | undefined => {
    if (parts.length === 0) return undefined;
    const ident = identOf(parts, word.followsSigil && !isCut, lexicon, span);
    if (isCut) builder.gap("");
    builder.piece(ident);
    return ident;
  };
  word.parts.forEach((part, index) => {
    if (typeof part === "string") return void parts.push(part);
    const value = values[part.number];
    const filling = readHole(part, value, lexicon, target);
    if (!(filling instanceof Layout)) return void parts.push(filling);

    const [previous, isLast] = [parts.at(-1), index === word.parts.length - 1];
    // In `get_${name}` and `${name}Builder`, `undefined` is a name that is missing, and not optional code.
    const endsName = isLast && !(typeof previous === "string" && previous.endsWith("_"));
    const lacksName = (value === undefined || value === null) && !endsName;
    const leavesSigilAlone = word.followsSigil && !isCut && !previous && (isLast || !isBlank(filling));
    if (lacksName || leavesSigilAlone) throw misfit(part, value);
    if (!previous || !isBlank(filling)) refuseNumberAfter(part, word.parts[index + 1], lexicon);
    if (isBlank(filling)) return;
    if (endIdent() ?? isCut) builder.gap("");
    builder.splice(filling, part.indent);
    [parts, isCut] = [[], true];
  });
  const ident = endIdent();
  return isCut ? undefined : ident;
}
