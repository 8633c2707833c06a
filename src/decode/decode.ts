import { lex, type Span, TokenStream } from "../core";
import { checkSpan } from "../core/source/span";
import type { Parser } from "../parse";
import { Level } from "../parse/level";
import { toSchema } from "./data/standard";
import { Cursor, type Run } from "./reading/cursor";
import { toError } from "./reading/faults";
import { expectEnd } from "./reading/lists";
import { type Infer, Omission, REQUIRED, type Schema, type SchemaLike, Slot, whenOmitted } from "./schema";
import { rulesOf, type Syntax } from "./syntax";

/** Options of `decode` and `decoder`. */
export interface DecodeOptions {
  /** The forms that the input may use. The default is `syntax.anythingGoes`. */
  readonly syntax?: Syntax | undefined;
  /** Where faults point when the input is empty, such as the macro's invocation. */
  readonly span?: Span | undefined;
}

/** Reads all of the input as one value, or throws one `TokenError` with every fault. Text is lexed as Rust. */
export function decode<S extends SchemaLike>(
  input: string | TokenStream,
  schema: S,
  options?: DecodeOptions,
): Infer<S> {
  const root = toSchema(schema);
  const run = startRun(options);
  const stream = typeof input === "string" ? lex(input) : input;
  if (!(stream instanceof TokenStream)) throw new TypeError("the input to decode must be a string or a TokenStream");
  const cursor = new Cursor(run, new Level(stream), 0, undefined, 0);
  const value = readRoot(cursor, root);
  expectEnd(cursor);
  if (run.faults.length > 0) throw toError(run.faults);
  return value as Infer<S>;
}

/** A parser that decodes one value. One written without its outer delimiters takes all of the remaining input. */
export function decoder<S extends SchemaLike>(schema: S, options?: DecodeOptions): Parser<Infer<S>> {
  const root = toSchema(schema);
  const settings = startRun(options);
  return (input) => {
    const run: Run = { ...settings, faults: [] };
    const cursor = new Cursor(run, input.level, input.index, undefined, 0);
    const value = readRoot(cursor, root);
    if (run.faults.length > 0) throw toError(run.faults);
    input.index = cursor.endsAt(cursor.index) ? cursor.limit : cursor.index;
    return value as Infer<S>;
  };
}

function startRun(options: DecodeOptions | undefined): Run {
  const emptySpan = options?.span === undefined ? undefined : checkSpan(options.span);
  return { rules: rulesOf(options?.syntax), emptySpan, faults: [], trials: 0 };
}

function readRoot(cursor: Cursor, schema: Schema<unknown>): unknown {
  const implied = cursor.isEmpty ? whenOmitted(schema, Omission.Field, cursor.whole) : REQUIRED;
  return implied === REQUIRED ? schema.read(cursor, cursor.run.rules.bareRoot ? Slot.Open : Slot.Closed) : implied;
}
