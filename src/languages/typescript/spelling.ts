import { FloatSuffix, type ForeignLiteral, IntSuffix, isPlainText } from "../../lexer";

const SHORT_ESCAPES = new Map(Object.entries({ "\n": "\\n", "\r": "\\r", "\t": "\\t", "\\": "\\\\", '"': '\\"' }));
// Beyond what the grammar demands: invisible text misleads readers, and a lone surrogate does not survive UTF-8.
const ESCAPED = /["\\\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}\u200b\ufeff]/gu;
/** Suffixes that only name a type. Any other, as in `5px`, says something that would be lost. */
const TYPE_SUFFIXES: ReadonlySet<string> = new Set(["", ...Object.values(IntSuffix), ...Object.values(FloatSuffix)]);

function escape(character: string): string {
  return SHORT_ESCAPES.get(character) ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** A string literal in double quotes. */
export function spellString(value: string): string {
  return `"${isPlainText(value) ? value : value.replace(ESCAPED, escape)}"`;
}

/** A number or bigint that is not negative. */
export function spellNumber(value: number | bigint): string {
  return typeof value === "bigint" ? `${value}n` : value < 1e21 ? String(value) : String(value).replace("e+", "e");
}

/** An expression that makes these bytes. */
export function spellBytes(value: Uint8Array): string {
  return `new Uint8Array([${value.join(", ")}])`;
}

function respellInteger(value: bigint, body: string): string {
  const text = /^0[box]/.test(body) ? body.replaceAll("_", "") : /^[1-9]\d*(_\d+)*$/.test(body) ? body : String(value);
  return value > Number.MAX_SAFE_INTEGER ? `${text}n` : text;
}

/** A Rust literal as JavaScript. An integer that a `number` would round becomes a bigint. */
export function respellLiteral({ kind, value, suffix, text, digits }: ForeignLiteral): string | undefined {
  const isNumber = kind === "Int" || kind === "Float";
  if (isNumber ? !TYPE_SUFFIXES.has(suffix) : suffix !== "") return undefined;
  if (typeof value === "string") return spellString(value);
  if (typeof value === "object") return spellBytes(value);
  if (typeof value === "bigint") return respellInteger(value, text.slice(0, text.length - suffix.length));
  return kind === "Byte" ? String(value) : digits!.replace(/^0+(?=\d)/, "").replace(/^(\d+)\.?$/, "$1.0");
}
