import { isGroup, type TokenTree } from "../../tokens";
import { unquotedEnd } from "../reading/extent";
import { mismatch, mismatchAt } from "../reading/faults";
import type { Reader } from "../reading/reader";
import { Omission, REQUIRED, Room, Schema } from "../reading/schema";
import { INTEGERS } from "./numbers";
import { ArraySchema } from "./sequences";

/** The text of a string literal, or of a template literal without substitutions. */
export function quotedText(token: TokenTree | undefined): string | undefined {
  if (token?.type === "Literal") {
    return token.kind === "Str" && token.suffix === "" && !token.namedForm?.isDistinct ? token.value : undefined;
  }
  if (!isGroup(token, "Template") || token.stream.length > 1) return undefined;
  const [part] = token.stream.tokens;
  if (part === undefined) return "";
  return part.type === "Literal" && part.kind === "TemplateText" ? part.value : undefined;
}

/** Whether the word at `index` is JSON's or TypeScript's way to say that there is no value. */
export function isNullAt(reader: Reader, index: number): boolean {
  const word = reader.wordAt(index);
  return word === "null" || word === reader.notation.undefinedWord;
}

function take<T>(reader: Reader, value: T): T {
  reader.index++;
  return value;
}

/** A string. */
export class StringSchema extends Schema<string> {
  read(reader: Reader): unknown {
    const { index } = reader;
    const token = reader.at(index);
    const text = quotedText(token);
    if (text !== undefined) return take(reader, text);
    const end = token?.type === "Ident" && reader.separatesAt(index + 1) ? index : unquotedEnd(reader, index);
    if (end > index && reader.separatesAt(end)) {
      reader.index = end;
      reader.run.faults.push(mismatchAt(reader.site(index, end), ["string"], "put it in quotes"));
      return undefined;
    }
    const word = reader.wordAt(index);
    const isLiteral = word === "true" || word === "false" || isNullAt(reader, index);
    return token?.type === "Ident" && !isLiteral ? take(reader, token.name) : mismatch(reader, "string");
  }
}

/** One character. */
export class CharSchema extends Schema<string> {
  read(reader: Reader): unknown {
    const token = reader.at(reader.index);
    if (token?.type === "Literal" && token.kind === "Char" && token.suffix === "") return take(reader, token.value);
    const text = reader.notation.hasCharacters ? undefined : quotedText(token);
    return text !== undefined && /^\P{Cs}$/u.test(text) ? take(reader, text) : mismatch(reader, "char");
  }
}

/** `true` or `false`. */
export class BoolSchema extends Schema<boolean> {
  read(reader: Reader): unknown {
    const word = reader.wordAt(reader.index);
    return word === "true" || word === "false" ? take(reader, word === "true") : mismatch(reader, "bool");
  }
}

/** A boolean that is false when it is left out. */
export class FlagSchema extends BoolSchema {
  override omitted(omission: Omission): unknown {
    return omission !== Omission.FieldShape;
  }
}

const BYTE_LIST = new ArraySchema(INTEGERS.u8);

/** A sequence of bytes. */
export class BytesSchema extends Schema<Uint8Array> {
  read(reader: Reader): unknown {
    const token = reader.at(reader.index);
    // A copy, since the token keeps its value and must not change.
    if (token?.type === "Literal" && token.kind === "ByteStr" && token.suffix === "") {
      return take(reader, token.value.slice());
    }
    if (!reader.isGroup(reader.index, "Bracket")) return mismatch(reader, "bytes");
    return Uint8Array.from(BYTE_LIST.read(reader, Room.Closed) as number[]);
  }
}

/** The value that holds nothing. */
export class UnitSchema extends Schema<null> {
  read(reader: Reader, slot: Room): unknown {
    const token = reader.at(reader.index);
    if (token === undefined && slot >= Room.Payload) return null;
    const isUnit = isGroup(token, "Parenthesis") && token.stream.length === 0;
    return isUnit || isNullAt(reader, reader.index) ? take(reader, null) : mismatch(reader, "`()`");
  }

  override omitted(omission: Omission): unknown {
    return omission === Omission.FieldShape ? REQUIRED : null;
  }
}
