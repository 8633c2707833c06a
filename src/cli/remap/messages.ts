// The JSON that rustc and Cargo print, as far as `remap` reads it.

/** A range of a file. Lines and columns count from 1, and columns in code points. */
export interface CompilerSpan {
  readonly file_name: string;
  readonly line_start: number;
  readonly line_end: number;
  readonly column_start: number;
  readonly column_end: number;
  readonly is_primary: boolean;
  /** The lines that it covers, as the compiler read them. There are none if it does not have the file. */
  readonly text?: readonly { readonly text: string }[];
  readonly label?: string | null;
  readonly suggested_replacement?: string | null;
  /** If one of Rust's own macros wrote the code, where that was invoked. */
  readonly expansion?: { readonly span: CompilerSpan } | null;
}

/** An error or a warning, or one of the notes that are its children. */
export interface CompilerMessage {
  readonly message: string;
  readonly level: string;
  readonly code?: { readonly code: string } | null;
  readonly spans: readonly CompilerSpan[];
  readonly children?: readonly CompilerMessage[];
  /** The message as the compiler would have drawn it. */
  readonly rendered?: string | null;
}

/** What a line of JSON tells. Cargo's reports of its progress have no message. */
interface Report {
  readonly message?: CompilerMessage;
  /** The Cargo.toml of the package that the message is about. */
  readonly manifest?: string;
  readonly isError: boolean;
}

type JsonFields = Partial<Record<string, unknown>>;

/** No file that the compiler accepts has so many lines, so a span beyond them is not from the compiler. */
const MAX_POSITION = 2 ** 27;
const PROGRESS: readonly unknown[] = ["compiler-artifact", "build-script-executed", "build-finished"];

const fieldsOf = (value: unknown): JsonFields => (typeof value === "object" && value !== null ? value : {});
const isText = (value: unknown): value is string => typeof value === "string";
const isPosition = (value: unknown): boolean =>
  Number.isInteger(value) && (value as number) >= 0 && (value as number) < MAX_POSITION;
const isListOf = (value: unknown, test: (element: unknown) => boolean): boolean =>
  Array.isArray(value) && value.every(test);

function isSpan(value: unknown): boolean {
  let next = value;
  do {
    const span = fieldsOf(next);
    const isValid =
      [span.file_name, span.label ?? "", span.suggested_replacement ?? ""].every(isText) &&
      [span.line_start, span.line_end, span.column_start, span.column_end].every(isPosition) &&
      isListOf(span.text ?? [], (line) => isText(fieldsOf(line).text));
    if (!isValid) return false;
    next = span.expansion ? fieldsOf(fieldsOf(span.expansion).span) : undefined;
  } while (next);
  return true;
}

function isNote(value: unknown): boolean {
  const { message, level, code, rendered, spans } = fieldsOf(value);
  return [message, level, fieldsOf(code).code ?? "", rendered ?? ""].every(isText) && isListOf(spans, isSpan);
}

function isMessage(value: unknown): value is CompilerMessage {
  return isNote(value) && isListOf(fieldsOf(value).children ?? [], isNote);
}

/** What a line tells, or `undefined` if it is not from the compiler or Cargo, such as the output of a program. */
export function readReport(line: string): Report | undefined {
  const json = line.trim();
  if (!json.startsWith("{")) return undefined;
  let fields: JsonFields;
  try {
    fields = fieldsOf(JSON.parse(json));
  } catch {
    return undefined;
  }
  if (PROGRESS.includes(fields.reason)) return { isError: fields.success === false };
  const message = fields.reason === "compiler-message" ? fields.message : fields;
  if (!isMessage(message)) return undefined;
  const manifest = isText(fields.manifest_path) ? fields.manifest_path : undefined;
  return { message, manifest, isError: message.level.startsWith("error") };
}
