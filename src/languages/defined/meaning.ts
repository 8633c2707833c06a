import {
  asciiView,
  Char,
  Form,
  isDigit,
  type LiteralMeaning,
  type StringBody,
  type TokenPlace,
  Word,
  type WordMeaning,
} from "../../lexer";
import { printable, shown } from "../../source";
import { TokenError } from "../../tokens";
import { MissingValue, RuleForm } from "./rule-form";
import type { Tables } from "./tables";

/** What a function of the spec throws is about the text that it was given, so it is a fault at the token. */
function faultOf(cause: unknown, written: string, place: TokenPlace | undefined): Error {
  if (cause instanceof MissingValue) return cause;
  const reason = printable(String((cause as Partial<Error> | undefined)?.message ?? cause));
  return new TokenError(`${shown(written)} cannot be read: ${reason}`, place?.token, { code: "invalid-value", cause });
}

/** The value of a word that has escapes or is beyond ASCII. It is all of `written`, or its suffix. */
function valueOfWord(
  { words: { value } }: Tables,
  word: string,
  written: string,
  place: TokenPlace | undefined,
): string {
  try {
    return value ? String(value(word)) : word;
  } catch (cause) {
    throw faultOf(cause, written, place);
  }
}

/** The meaning of a token that was made by a string form or a rule, or is a symbol. */
function madeMeaning(tables: Tables, detail: number, written: string, place: TokenPlace | undefined): LiteralMeaning {
  const maker = tables.makers[detail];
  if (!maker) return { value: written, suffix: "" };
  const { text, start } = place ?? { text: written, start: 0 };
  try {
    if (maker instanceof RuleForm) return maker.decode(written, text, start);
    const body = detail === maker.detail ? written.slice(maker.open.length, -maker.close.length) : written;
    return { value: maker.valueOf(body, text.slice(start + written.length)), suffix: "" };
  } catch (cause) {
    throw faultOf(cause, written, place);
  }
}

/**
 * The value of up to fifteen digits with or without a `.` between them, or else -1. Most numbers are like that, and mean
 * the same in every dialect. Both sides of the division are exact, so its result is rounded as `Number` would round it.
 */
function shortDecimal(written: string): number {
  if (written.length > 15) return -1;
  let digits = 0;
  let scale = 0;
  for (let at = 0; at < written.length; at++) {
    const code = written.charCodeAt(at);
    if (isDigit(code)) {
      digits = digits * 10 + code - Char.Zero;
      scale *= 10;
    } else if (code === Char.Dot && scale === 0 && at > 0 && at < written.length - 1) scale = 1;
    else return -1;
  }
  return scale === 0 ? digits : digits / scale;
}

/** The meanings of small integers, since making a `bigint` costs more than lexing it. */
const smallIntegers = /* @__PURE__ */ Array.from({ length: 1024 }, (): LiteralMeaning | undefined => undefined);

/** The value and suffix of a literal. */
export function literalMeaning(tables: Tables, form: Form, written: string, place?: TokenPlace): LiteralMeaning {
  if (form !== Form.Int && form !== Form.Float) return madeMeaning(tables, form, written, place);
  const value = shortDecimal(written);
  if (value >= 0 && form === Form.Float) return { value, suffix: "", digits: written };
  if (value >= smallIntegers.length) return { value: BigInt(value), suffix: "" };
  if (value >= 0) return (smallIntegers[value] ??= { value: BigInt(value), suffix: "" });
  const meaning = tables.numbers.decode(asciiView(written), written);
  const isPlain = !/[^ -[\]-~]/.test(meaning.suffix);
  return isPlain ? meaning : { ...meaning, suffix: valueOfWord(tables, meaning.suffix, written, place) };
}

/** Where the value of a string, or of one text in a template, is written. */
export function literalBody(tables: Tables, form: number, written: string): StringBody | undefined {
  const maker = tables.makers[form];
  if (maker instanceof RuleForm) return undefined;
  try {
    return maker?.bodyOf(written, form === maker.detail);
  } catch {
    // A function of the spec may refuse an escape that it is given without the rest of its string.
    return undefined;
  }
}

/** The name of an identifier, and whether it is quoted. */
export function wordMeaning(tables: Tables, word: Word, written: string, place?: TokenPlace): WordMeaning {
  if (word > Word.Escaped) {
    const name = madeMeaning(tables, word, written, place).value as string;
    return { name, raw: !(tables.makers[word] instanceof RuleForm) };
  }
  return { name: word === Word.Plain ? written : valueOfWord(tables, written, written, place), raw: false };
}
