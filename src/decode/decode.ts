import { closest, dialectIn, isText, Level, type Parser } from "../parse";
import { checkSpan, type Span } from "../source";
import { type Dialect, refuseSecondCopy, TokenStream } from "../tokens";
import { toSchema } from "./data/standard";
import { quoted, toError } from "./reading/faults";
import { expectEnd } from "./reading/lists";
import { type DecodeRun, Reader } from "./reading/reader";
import { type Infer, Omission, REQUIRED, Room, type Schema, type SchemaLike, whenOmitted } from "./reading/schema";
import { rulesOf, separatorsOf, type Syntax } from "./reading/syntax";

/** Options of `decode` and `decoder`. */
export interface DecodeOptions {
  /** The forms that the input may use. The default is `syntax.anythingGoes`. */
  readonly syntax?: Syntax | undefined;
  /** What parts entries and items, besides a comma: a mark such as `";"`, or `"\n"` for a line break. */
  readonly separators?: readonly string[] | undefined;
  /** Where faults point when the input is empty, such as the macro's invocation. */
  readonly span?: Span | undefined;
  /** How `decode` lexes an input that is text. The default is Rust. */
  readonly dialect?: Dialect | undefined;
  /** The file name in messages, for an input that is text. */
  readonly name?: string | undefined;
}

/**
 * Reads all of the input as one value, or throws one `TokenError` with every fault.
 *
 * @example
 * ```ts
 * import { d, decode } from "tokentree/decode";
 *
 * const server = decode('host = "db", port = 5432', d.struct({ host: d.string, port: d.u16 }));
 * console.log(server); // { host: 'db', port: 5432 }
 * ```
 */
export function decode<S extends SchemaLike>(
  input: string | Uint8Array | TokenStream,
  schema: S,
  options?: DecodeOptions,
): Infer<S> {
  const root = toSchema(schema);
  const run = startRun(options);
  const stream = isText(input) ? dialectIn(options).lex(input, { name: options?.name }) : input;
  refuseSecondCopy(stream);
  if (!(stream instanceof TokenStream))
    throw new TypeError("the input to decode must be a string or a TokenStream, or the bytes of a text");
  const reader = new Reader(run, new Level(stream), 0, undefined, 0);
  const value = readRoot(reader, root);
  expectEnd(reader);
  if (run.faults.length > 0) throw toError(run.faults, misspellingIn(options));
  return value as Infer<S>;
}

/**
 * A parser that decodes one value. One written without its outer delimiters takes all of the remaining input.
 *
 * @example
 * ```ts
 * import { d, decoder } from "tokentree/decode";
 * import { parse } from "tokentree/parse";
 *
 * console.log(parse("(8080)", (input) => input.parenthesized(decoder(d.u16)))); // 8080
 * ```
 */
export function decoder<S extends SchemaLike>(schema: S, options?: DecodeOptions): Parser<Infer<S>> {
  const root = toSchema(schema);
  const settings = startRun(options);
  return (input) => {
    const run: DecodeRun = { ...settings, isPartial: true, faults: [] };
    const reader = new Reader(run, input.level, input.index, undefined, 0);
    const value = readRoot(reader, root);
    if (run.faults.length > 0) throw toError(run.faults, misspellingIn(options));
    input.index = reader.endsAt(reader.index) ? reader.limit : reader.index;
    return value as Infer<S>;
  };
}

function startRun(options: DecodeOptions | undefined): DecodeRun {
  const emptySpan = options?.span === undefined ? undefined : checkSpan(options.span);
  const [rules, separators] = [rulesOf(options?.syntax), separatorsOf(options?.separators)];
  return { rules, separators, isPartial: false, emptySpan, faults: [], trials: 0 };
}

const OPTION_NAMES: readonly (keyof DecodeOptions)[] = ["syntax", "separators", "span", "dialect", "name"];

/**
 * Help for an option that seems misspelt, which may be why decoding has failed. It cannot be refused, since a program
 * may pass an object that has other members too.
 */
function misspellingIn(options: DecodeOptions | undefined): string | undefined {
  const unset = OPTION_NAMES.filter((name) => options?.[name] === undefined);
  for (const name of Object.keys(options ?? {})) {
    const meant = closest(name, unset);
    if (meant) return `decoding has no option ${quoted(name)}; did the program mean \`${meant}\`?`;
  }
  return undefined;
}

function readRoot(reader: Reader, schema: Schema<unknown>): unknown {
  const implied = reader.isEmpty ? whenOmitted(schema, Omission.FieldShape, reader.whole) : REQUIRED;
  return implied === REQUIRED ? schema.read(reader, reader.run.rules.bareRoot ? Room.Open : Room.Closed) : implied;
}
