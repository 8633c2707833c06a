import { Source, Span } from "../source";
import { Refusal } from "./refusal";

/** The encodings in which bytes are read. */
type Encoding = "utf-8" | "utf-16le" | "utf-16be";

const HELP = "save the file as UTF-8";

/** The encoding that a byte-order mark announces, else UTF-8. */
export function encodingOf(bytes: Uint8Array): Encoding {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  return bytes[0] === 0xfe && bytes[1] === 0xff ? "utf-16be" : "utf-8";
}

/** Wide encodings of mostly ASCII text pass for valid UTF-8 or UTF-16, but show in their zero bytes. */
function unsupportedWideEncoding(bytes: Uint8Array): string | undefined {
  const zeros = Array.from(bytes.subarray(0, 8), (byte) => (byte === 0 ? "0" : "x")).join("");
  if (/^(xx00|00xx|x000|000x)(x000|000x|$)/.test(zeros) && (zeros.length === 8 || bytes.includes(0xfe)))
    return "UTF-32";
  return /^(x0){2,}$|^(0x){2,}$/.test(zeros) ? "UTF-16 without a byte-order mark" : undefined;
}

/** The offset in the leniently decoded `text` of the first U+FFFD that the bytes did not really hold. */
function firstReplacement(bytes: Uint8Array, text: string, encoding: Encoding): number {
  const encoder = new TextEncoder();
  const isWide = encoding !== "utf-8";
  const genuine = !isWide ? [0xef, 0xbf, 0xbd] : encoding === "utf-16le" ? [0xfd, 0xff] : [0xff, 0xfd];
  let position = isWide ? 2 : bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0;
  for (let from = 0; ;) {
    const found = text.indexOf("\ufffd", from);
    position += isWide ? 2 * (found - from) : encoder.encode(text.slice(from, found)).length;
    if (genuine.some((byte, index) => bytes[position + index] !== byte)) return found;
    position += genuine.length;
    from = found + 1;
  }
}

/** The text of a file, without its byte-order mark. Bytes in any other encoding are refused. */
export function decodeBytes(bytes: Uint8Array, name: string): string {
  const refuse = (message: string, text: string, at: number): Refusal => {
    const span = new Span(new Source(name, text), at, Math.min(at + 1, text.length));
    return new Refusal("invalid-encoding", message, span, HELP);
  };
  const wide = unsupportedWideEncoding(bytes);
  if (wide) throw refuse(`the text's encoding seems to be ${wide}, which is not supported`, "", 0);

  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const text = new TextDecoder(encoding).decode(bytes);
    const message =
      encoding === "utf-8"
        ? "the text is not valid UTF-8: its encoding may be a legacy one, such as Windows-1252"
        : "the text is not valid in the UTF-16 encoding that its byte-order mark announces";
    throw refuse(message, text, firstReplacement(bytes, text, encoding));
  }
}
