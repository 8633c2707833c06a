/** Whether the first bytes have a zero or the mark of UTF-16, in which no word is spelled as in ASCII. */
export function mayBeWide(bytes: Uint8Array): boolean {
  for (let at = 0; at < 8 && at < bytes.length; at++) if (bytes[at] === 0 || bytes[at]! >= 0xfe) return true;
  return false;
}

type ByteTest = (bytes: Buffer) => boolean;

const escaped = (text: string): string => text.replace(/\W/g, "\\$&");

/** What may start a comment, an unusual space or a raw name. From there on a run of tokens is taken to be present. */
const UNCLEAR = String.raw`[^\w\s"'(),.:;[\]{}]|r#`;

function testsOf(run: readonly string[], ignoresCase: boolean): ByteTest[] {
  const byExpression = (source: string): ByteTest => {
    const expression = new RegExp(source, ignoresCase ? "i" : "");
    return (bytes) => expression.test(bytes.toString("latin1"));
  };
  // What is beyond ASCII has many spellings, and a quote in a name is doubled.
  if (run.length > 1) {
    const source = run.map(escaped).reduceRight((rest, text) => `${text}\\s*(?:${rest}|${UNCLEAR})`);
    return /^[ -~]*$/.test(source) ? [byExpression(source)] : [];
  }
  return (run[0]!.match(/[!#-&(-_a-~]+/g) ?? []).map((piece) => {
    const wanted = Buffer.from(piece);
    return ignoresCase ? byExpression(escaped(piece)) : (bytes) => bytes.includes(wanted);
  });
}

/**
 * Makes a test that gives false for bytes that surely lack one of some runs of names and operators. A file that has one
 * of the `escapes` may spell a name in another way, so it passes.
 */
export function byteFilter(
  required: readonly (readonly string[])[],
  escapes: readonly string[],
  ignoresCase: boolean,
): ByteTest {
  const tests = required.flatMap((run) => testsOf(run, ignoresCase));
  // The Kelvin sign is a `K` once it is normalised, and a `k` in lower case.
  const hasK = (ignoresCase ? /k/i : /K/).test(required.join());
  const marks = (hasK ? [...escapes, "\u212a"] : escapes).map((escape) => Buffer.from(escape));
  return (bytes) => tests.every((has) => has(bytes)) || marks.some((mark) => bytes.includes(mark)) || mayBeWide(bytes);
}
