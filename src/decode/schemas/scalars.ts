import type { TokenTree } from "../../core";
import type { Cursor } from "../reading/cursor";
import { mismatch } from "../reading/faults";
import { Omission, REQUIRED, Schema, Slot } from "../schema";
import { INTEGERS } from "./numbers";
import { ArraySchema } from "./sequences";

/** @internal The text of a string literal, or of a template literal without substitutions. */
export function quotedText(token: TokenTree | undefined): string | undefined {
  if (token?.type === "Literal") return token.kind === "Str" && token.suffix === "" ? token.value : undefined;
  if (token?.type !== "Group" || token.delimiter !== "Template" || token.stream.length > 1) return undefined;
  const [part] = token.stream.tokens;
  if (part === undefined) return "";
  return part.type === "Literal" && part.kind === "TemplateText" ? part.value : undefined;
}

/** @internal Whether the word at `index` is JSON's or TypeScript's way to say that there is no value. */
export function isNullAt(cursor: Cursor, index: number): boolean {
  const word = cursor.wordAt(index);
  return word === "null" || (word === "undefined" && cursor.isTypeScript);
}

function take<T>(cursor: Cursor, value: T): T {
  cursor.index++;
  return value;
}

/** @internal */
export class StringSchema extends Schema<string> {
  read(cursor: Cursor): unknown {
    const token = cursor.at(cursor.index);
    if (token?.type === "Ident") {
      const word = cursor.wordAt(cursor.index);
      const isLiteral = word === "true" || word === "false" || isNullAt(cursor, cursor.index);
      return isLiteral ? mismatch(cursor, "string") : take(cursor, token.name);
    }
    const text = quotedText(token);
    return text === undefined ? mismatch(cursor, "string") : take(cursor, text);
  }
}

/** @internal */
export class CharSchema extends Schema<string> {
  read(cursor: Cursor): unknown {
    const token = cursor.at(cursor.index);
    if (token?.type === "Literal" && token.kind === "Char" && token.suffix === "") return take(cursor, token.value);
    const text = cursor.isTypeScript ? quotedText(token) : undefined;
    return text !== undefined && /^\P{Cs}$/u.test(text) ? take(cursor, text) : mismatch(cursor, "char");
  }
}

/** @internal */
export class BoolSchema extends Schema<boolean> {
  read(cursor: Cursor): unknown {
    const word = cursor.wordAt(cursor.index);
    return word === "true" || word === "false" ? take(cursor, word === "true") : mismatch(cursor, "bool");
  }
}

/** @internal */
export class FlagSchema extends BoolSchema {
  override omitted(omission: Omission): unknown {
    return omission !== Omission.Field;
  }
}

const BYTE_LIST = new ArraySchema(INTEGERS.u8);

/** @internal */
export class BytesSchema extends Schema<Uint8Array> {
  read(cursor: Cursor): unknown {
    const token = cursor.at(cursor.index);
    // A copy, since the token keeps its value and must not change.
    if (token?.type === "Literal" && token.kind === "ByteStr" && token.suffix === "") {
      return take(cursor, token.value.slice());
    }
    if (!cursor.isGroup(cursor.index, "Bracket")) return mismatch(cursor, "bytes");
    return Uint8Array.from(BYTE_LIST.read(cursor, Slot.Closed) as number[]);
  }
}

/** @internal */
export class UnitSchema extends Schema<null> {
  read(cursor: Cursor, slot: Slot): unknown {
    const token = cursor.at(cursor.index);
    if (token === undefined && slot >= Slot.Payload) return null;
    const isUnit = token?.type === "Group" && token.delimiter === "Parenthesis" && token.stream.length === 0;
    return isUnit || isNullAt(cursor, cursor.index) ? take(cursor, null) : mismatch(cursor, "`()`");
  }

  override omitted(omission: Omission): unknown {
    return omission === Omission.Field ? REQUIRED : null;
  }
}
