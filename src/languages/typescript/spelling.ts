import { type ForeignLiteral, isPlainText } from "../../lexer";

const SHORT_ESCAPES = new Map(Object.entries({ "\n": "\\n", "\r": "\\r", "\t": "\\t", "\\": "\\\\", '"': '\\"' }));
// More is escaped than the grammar demands, because invisible text misleads readers, and a lone surrogate does not
// survive UTF-8.
const ESCAPED = /["\\\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}\u200b\ufeff]/gu;

function escape(character: string): string {
  return SHORT_ESCAPES.get(character) ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** A string literal in double quotes. */
export function spellString(value: string): string {
  return `"${isPlainText(value) ? value : value.replace(ESCAPED, escape)}"`;
}

/** The text of a template literal. */
export function spellTemplateText(value: string): string {
  return spellString(value)
    .slice(1, -1)
    .replace(/`|\$(?=\{)/g, "\\$&");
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

/** Another dialect's literal as JavaScript. An integer that a `number` would round becomes a bigint. */
export function respellLiteral({ kind, value, suffix, numeral, digits }: ForeignLiteral): string | undefined {
  if (suffix !== "" || kind === "Regex") return undefined;
  if (typeof value === "string") return spellString(value);
  if (typeof value === "object") return spellBytes(value);
  if (typeof value === "bigint") return respellInteger(value, numeral);
  return kind === "Byte" ? String(value) : digits!.replace(/^0+(?=\d)/, "").replace(/^(\d+)\.?$/, "$1.0");
}
