import { type Locator, STAND_IN, type StringBody, stringBody } from "../../lexer";
import { countBelow, Span } from "../../source";
import type { Group } from "./group";
import type { LiteralOf } from "./literal";

/** A literal whose value is text that can be lexed. */
export type TextLiteral = LiteralOf<"Str"> | LiteralOf<"TemplateText"> | LiteralOf<"JsxText">;

/** A run of the value, and the part of a host's token that it was read from. */
interface ValueRun {
  readonly length: number;
  readonly from: number;
  readonly to: number;
  /** Turns offsets in the token's text into a span. */
  readonly locate: Locator;
}

/** A run without its `locate`. */
type ValueReading = readonly [length: number, from: number, to: number];

/** What a literal says, and how that maps to its text. */
interface LiteralReading {
  readonly value: string;
  readonly readings: readonly ValueReading[];
}

/** Reads a literal's text by decoding these escapes. */
function readByEscapes(text: string, { start, end, escapes }: StringBody): LiteralReading {
  const readings: ValueReading[] = [];
  let [position, value] = [start, ""];
  for (const escape of [...escapes, { start: end, end, value: "" }]) {
    readings.push([escape.start - position, position, escape.start], [escape.value.length, escape.start, escape.end]);
    value += text.slice(position, escape.start) + escape.value;
    position = escape.end;
  }
  return { value, readings };
}

/** The body of a literal in which a backslash is no escape. As in `String.raw`, a line still ends with a line feed. */
function rawBody(text: string, { start, end }: StringBody): StringBody {
  return stringBody(text, start, end, /\r\n?/g, (_, mark) => ({ end: mark.index + mark[0].length, value: "\n" }));
}

/** Finds the lines of the value in the text, one after the other. Gives `undefined` if one is not there. */
function readingsByLines({ text, value }: TextLiteral, start: number): ValueReading[] | undefined {
  const readings: ValueReading[] = [];
  let position = start;
  for (const line of value.split("\n")) {
    const lineEnd = readings.length > 0 ? text.indexOf("\n", position) + 1 : position;
    const found = text.indexOf(line, lineEnd);
    if (found < 0 || lineEnd < position) return undefined;
    if (readings.length > 0) readings.push([1, position, lineEnd]);
    readings.push([line.length, found, (position = found + line.length)]);
  }
  return readings;
}

/** A dialect's own function can give a string any value. What cannot be traced gets the span of the whole string. */
export function readLiteral(literal: TextLiteral, isRaw: boolean): LiteralReading {
  const { text, value, lexicon, formCode } = literal;
  const body = lexicon.bodyOf(formCode, text);
  const decoded = body && readByEscapes(text, isRaw ? rawBody(text, body) : body);
  // The escapes alone do not give the value of a string that is also dedented.
  if (decoded && (isRaw || decoded.value === value)) return decoded;
  // The value is looked for in the middle first, since it can also occur in the delimiters, as the `a` of `$a$a$a$`
  // does.
  const middle = (text.length - value.length) >> 1;
  const start = body?.start ?? (text.startsWith(value, middle) ? middle : 0);
  return { value, readings: readingsByLines(literal, start) ?? [[value.length, 0, text.length]] };
}

/**
 * Maps offsets in a token's text to spans. If the token was built or given another span, its offsets cannot be traced
 * to the source.
 */
function locatorIn(token: TextLiteral, fallback: Span): Locator {
  const { tape, entry, span } = token;
  const isAsLexed = tape.isAt(entry, span) && tape.textOf(entry) === token.text;
  if (!isAsLexed) return () => (span === Span.none ? fallback : span);
  const offset = tape.start(entry);
  return (from, to) => tape.span(offset + from, offset + to);
}

/** The value of a host's string or template, and where each part of it is written. */
export class HostValue {
  /** The value, with a `STAND_IN` for each substitution. */
  text = "";
  /** By the position of their stand-ins. */
  readonly substitutions = new Map<number, Group>();
  private readonly starts: number[] = [];
  private readonly runs: ValueRun[] = [];
  /** Where the value ends. */
  private end: Span;

  /** With `isRaw`, the value is the text as it is written. */
  constructor(host: TextLiteral | Group, isRaw = false) {
    this.end = host.type === "Group" ? host.spanClose.slice(0, 0) : host.span;
    for (const part of host.type === "Group" ? host.stream.tokens : [host]) {
      if (part.type === "Group") this.addSubstitution(part, host.span);
      else this.addText(part as TextLiteral, host.span, isRaw);
    }
    const last = this.runs.at(-1);
    if (host.type === "Literal") this.end = last!.locate(last!.to, last!.to);
  }

  /** The span in the host of a range of the value, with whole escapes, and no line continuation at either end. */
  readonly span: Locator = (start, end) => {
    if (start >= this.text.length) return this.end;
    const first = this.unitSpan(start);
    return end === start ? first.slice(0, 0) : first.join(this.unitSpan(end - 1));
  };

  /** Where one UTF-16 unit of the value is written. */
  private unitSpan(position: number): Span {
    // Of the runs that start at one position, all but the last are empty.
    const index = countBelow(this.starts, position + 1) - 1;
    const { length, from, to, locate } = this.runs[index]!;
    const offset = from + position - this.starts[index]!;
    return length === to - from ? locate(offset, offset + 1) : locate(from, to);
  }

  private addText(literal: TextLiteral, fallback: Span, isRaw: boolean): void {
    const { value, readings } = readLiteral(literal, isRaw);
    const locate = locatorIn(literal, fallback);
    let position = this.text.length;
    for (const [length, from, to] of readings) {
      this.starts.push(position);
      this.runs.push({ length, from, to, locate });
      position += length;
    }
    this.text += value;
  }

  private addSubstitution(group: Group, fallback: Span): void {
    const span = group.span === Span.none ? fallback : group.span;
    this.substitutions.set(this.text.length, group);
    this.starts.push(this.text.length);
    this.runs.push({ length: STAND_IN.length, from: 0, to: 0, locate: () => span });
    this.text += STAND_IN;
  }
}
