import {
  asciiView,
  Form,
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

/** Runs a function of the spec. What that throws is about the text that it was given, so it is a fault at the token. */
function decoded<Value>(written: string, place: TokenPlace | undefined, decode: () => Value): Value {
  try {
    return decode();
  } catch (cause) {
    if (cause instanceof MissingValue) throw cause;
    const reason = printable(String((cause as Partial<Error> | undefined)?.message ?? cause));
    throw new TokenError(`${shown(written)} cannot be read: ${reason}`, place?.token, { code: "invalid-value", cause });
  }
}

/** The meaning of a token that was made by a string form or a rule, or is a symbol. */
function madeMeaning(tables: Tables, detail: number, written: string, place: TokenPlace | undefined): LiteralMeaning {
  const maker = tables.makers[detail];
  if (!maker) return { value: written, suffix: "" };
  const { text, start } = place ?? { text: written, start: 0 };
  if (maker instanceof RuleForm) return decoded(written, place, () => maker.decode(written, text, start));
  const body = detail === maker.detail ? written.slice(maker.open.length, -maker.close.length) : written;
  return { value: decoded(written, place, () => maker.valueOf(body, text.slice(start + written.length))), suffix: "" };
}

/** Most numbers match this. They mean the same in every dialect, and a `number` holds such an integer exactly. */
const SHORT_DECIMAL = /^\d{1,15}(?:\.\d+)?$/;

/** The value and suffix of a literal. */
export function literalMeaning(tables: Tables, form: Form, written: string, place?: TokenPlace): LiteralMeaning {
  if (form !== Form.Int && form !== Form.Float) return madeMeaning(tables, form, written, place);
  if (SHORT_DECIMAL.test(written)) {
    const value = Number(written);
    return form === Form.Int ? { value: BigInt(value), suffix: "" } : { value, suffix: "", digits: written };
  }
  const meaning = tables.numbers.decode(asciiView(written), written);
  const { value } = tables.words;
  const isPlain = !/[^ -[\]-~]/.test(meaning.suffix);
  return value && !isPlain
    ? { ...meaning, suffix: decoded(written, place, () => String(value(meaning.suffix))) }
    : meaning;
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
  const { value } = tables.words;
  return {
    name: value && word !== Word.Plain ? decoded(written, place, () => String(value(written))) : written,
    raw: false,
  };
}
