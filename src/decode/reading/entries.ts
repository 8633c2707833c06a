import { blockEndAt, lineEndAt } from "../../parse";
import { Span } from "../../source";
import { keyEnd, separatorAt, startsEntry, valueEnd } from "./extent";
import { alternatives, mismatch, mismatchAt, report, reportForm } from "./faults";
import { expectEnd, isTupleNext, readAll, separate } from "./lists";
import { type Reader, Site } from "./reader";
import { Omission, REQUIRED, Room, type Schema, whenOmitted } from "./schema";
import { Allow } from "./syntax";

/** Builds a struct or a map from its entries. */
export interface Collector {
  /** Whether each key is one word or string, as a struct's are. */
  readonly hasNamedKeys: boolean;
  /** Whether an entry begins at `index`, although no comma comes before it. */
  resumesAt(reader: Reader, index: number): boolean;
  /** Takes an entry, and leaves its reader past the value. */
  add(entry: KeyedEntry): void;
  /** Gives the value. `contents` has been read to its end. */
  finish(contents: Reader): unknown;
}

const SEPARATORS = [
  [Allow.Colon, "`:`", "`{ key: value }`"],
  [Allow.Equals, "`=`", "`{ key = value }`"],
  [Allow.Arrow, "`=>`", "`{ key => value }`"],
  [Allow.Call, "`(…)`", "`{ key(value) }`"],
] as const;

const PAIRS = "`[(key, value)]`";

function separatorsIn(forms: number): string[] {
  return SEPARATORS.filter(([form]) => forms & form).map(([, text]) => text);
}

function layoutsIn(forms: number): string[] {
  const layouts: string[] = SEPARATORS.filter(([form]) => forms & form).map(([, , text]) => text);
  if (forms & Allow.BareKeys) layouts.push("`{ key }`");
  if (forms & Allow.Pairs) layouts.push(PAIRS);
  return layouts;
}

/** Whether any of the forms is written between braces. */
export function allowsEntries(forms: number): boolean {
  return (forms & ~(Allow.Pairs | Allow.QuotedKeys)) !== 0;
}

/** One entry of a struct or a map. The tokens that it covers as a `Site` are those of its key. */
export class KeyedEntry extends Site {
  /** How the entry is written. `None` means that something other than a separator follows the key. */
  declare readonly form: Allow;
  /** The forms that are on. */
  declare readonly forms: number;
  /** Whether the entry before this one has a word as its key, and a value. */
  declare followsField: boolean;

  constructor(reader: Reader, start: number, end: number, form: Allow, forms: number) {
    super(reader, start, end);
    this.followsField = false;
    this.form = form;
    this.forms = forms;
  }

  /** Reads the key, which must be all of the tokens before the separator. */
  readKey(schema: Schema<unknown>): unknown {
    const { reader } = this;
    const { limit } = reader;
    const faults = reader.run.faults.length;
    reader.index = this.start;
    reader.limit = this.end;
    const key = schema.read(reader, Room.Closed);
    if (!reader.isEmpty && reader.run.faults.length === faults) this.reportSeparator(reader.index);
    reader.limit = limit;
    return key;
  }

  readValue(schema: Schema<unknown>): unknown {
    const { reader, form } = this;
    reader.index = this.valueStart;
    if (form === Allow.Call) return readAll(reader.enter(), schema, Room.Open);
    if (this.blockEnd !== undefined) return this.refuseBlock();
    if (this.continuesValue) return this.refuseContinuation();
    if (this.continuesNumber) return this.refuseDigits();
    if (form === Allow.BareKeys) return this.readBare(schema);
    if (this.lacksValue)
      return report(this, () => ({ code: "missing-value", message: `expected a value for ${this.quoted}` }));
    if (form !== Allow.None) return schema.read(reader, Room.Closed);
    this.reportSeparator(this.end);
    return this.skipValue();
  }

  /** Steps over the value, whatever it is, but not over a later entry that `collector` would take. */
  skipValue(collector?: Collector): undefined {
    const { reader, form, valueStart, blockEnd } = this;
    const stopsAt = (index: number): boolean =>
      reader.isPunct(index, ";") || (startsEntry(reader, index) && collector?.resumesAt(reader, index) === true);
    if (blockEnd !== undefined) reader.index = blockEnd;
    else if (form === Allow.Call || form === Allow.BareKeys || this.lacksValue)
      reader.index = form === Allow.Call ? valueStart + 1 : valueStart;
    else reader.index = valueEnd(reader, valueStart, stopsAt);
  }

  /** A value may stand on the line below its `=`, but not if that line could be an entry of its own. */
  private get lacksValue(): boolean {
    const { reader, valueStart } = this;
    if (this.form === Allow.Pairs || !reader.breaksAt(valueStart)) return false;
    if (separatorAt(reader, valueStart + 1) !== Allow.None) return true;
    const isCall = (this.forms & Allow.Call) !== 0 && reader.continuesWith(valueStart + 1, "Parenthesis");
    const mayBeEntry = reader.at(valueStart)?.type === "Ident" && reader.separatesAt(valueStart + (isCall ? 2 : 1));
    return mayBeEntry && this.indentedEndFrom(valueStart) === valueStart;
  }

  /** The end of the lines that are indented under the key, if there are any and they are not just its value. */
  private get blockEnd(): number | undefined {
    const { reader, form } = this;
    if (!reader.run.separators.hasLineBreaks || form === Allow.Pairs) return undefined;
    const below = this.valueStart;
    if (below >= reader.limit || !reader.breaksAt(below)) return undefined;
    const end = this.indentedEndFrom(below);
    const mayBeValue = form !== Allow.BareKeys && !this.lacksValue;
    return end > (mayBeValue ? lineEndAt(reader.level, below) : below) ? end : undefined;
  }

  /** The end of the lines that are indented under the one which ends before an index. */
  private indentedEndFrom(below: number): number {
    const { level, tokens, origin, parent } = this.reader;
    const limit = blockEndAt(level, below);
    if (lineEndAt(level, origin) < below) return limit;
    // Entries that begin in the middle of a line, as after a `{`, go on with lines that are indented no further than
    // the first of them. Built tokens have no columns to tell by.
    const first = tokens[origin]!.span;
    if (first === Span.none && !parent) return limit;
    let end = below;
    while (end < limit && tokens[end]!.span.column > first.column) end = lineEndAt(level, end);
    return end;
  }

  /** The lines of a block would otherwise be read as entries beside the key, and perhaps be dropped as unknown. */
  private refuseBlock(): undefined {
    this.skipValue();
    return report(this, () => ({
      code: "missing-value",
      message: `the lines under ${this.quoted} need brackets, since indentation does not nest`,
      help: "put entries in `{…}`, and items in `[…]`",
    }));
  }

  /** Whether a key without a value is indented under the entry above, as if it were more of that one's value. */
  private get continuesValue(): boolean {
    const { reader, start } = this;
    if (this.form !== Allow.BareKeys) return false;
    const followsValue = start > reader.origin && reader.breaksAt(start) && !reader.isMark(start - 1);
    return followsValue && this.indentedEndFrom(start) > start;
  }

  /** Whether a key without a value is more digits of a field's value, as the `000` is in `n = 1,000`. */
  private get continuesNumber(): boolean {
    const { reader, start } = this;
    if (this.form !== Allow.BareKeys || !this.followsField) return false;
    const [before, key] = [reader.tokens[start - 2]!, reader.tokens[start]!];
    return key.type === "Literal" && /^\d[\d_.]*,\d/.test(before.span.join(key.span).text);
  }

  private refuseDigits(): undefined {
    return report(this, () => ({
      code: "missing-value",
      message: `the comma ends a number, so ${this.quoted} would be a key`,
      help: "write the number without commas, and with a `.` before a fraction",
    }));
  }

  private refuseContinuation(): undefined {
    return report(this, () => ({
      code: "missing-value",
      message: `${this.quoted} is indented under another entry, but a value ends with its line`,
      help: "put several items in `[…]`, or a longer text in quotes",
    }));
  }

  private get valueStart(): number {
    const { form, end } = this;
    if (form === Allow.Call || form === Allow.BareKeys || form === Allow.None) return end;
    if (form === Allow.Pairs) return this.reader.pastSeparator(end);
    return Math.min(form === Allow.Arrow ? end + 2 : end + 1, this.reader.limit);
  }

  private readBare(schema: Schema<unknown>): unknown {
    const value = whenOmitted(schema, Omission.Value, this);
    if (value !== REQUIRED && this.forms & Allow.BareKeys) return value;
    return report(this, () => ({
      code: value === REQUIRED ? "missing-value" : "disabled-form",
      message: `expected ${alternatives(separatorsIn(this.forms)) || "a value"} after ${this.quoted}`,
    }));
  }

  /** Reports that the token at `index` should have been a separator. */
  reportSeparator(index: number): void {
    const expected = this.form === Allow.Pairs ? [] : separatorsIn(this.forms);
    this.reader.run.faults.push(
      mismatchAt(this.reader.site(index, index), expected.length > 0 ? expected : this.reader.run.separators.names),
    );
  }
}

/** Finds the key and the form of an entry whose key may be any value. */
function locateEntry(reader: Reader, start: number, forms: number): KeyedEntry {
  const end = keyEnd(reader, start);
  const separator = separatorAt(reader, end);
  if (separator !== Allow.None) return new KeyedEntry(reader, start, end, separator, forms);
  const isCall = end - 1 > start && reader.isGroup(end - 1, "Parenthesis");
  return new KeyedEntry(reader, start, isCall ? end - 1 : end, isCall ? Allow.Call : Allow.BareKeys, forms);
}

function locateField(reader: Reader, start: number, forms: number, collector: Collector): KeyedEntry {
  const end = start + 1;
  let form = separatorAt(reader, end);
  if (form === Allow.None) {
    const isBare = reader.separatesAt(end) || reader.isPunct(end, ";") || collector.resumesAt(reader, end);
    form = isBare ? Allow.BareKeys : reader.isGroup(end, "Parenthesis") ? Allow.Call : Allow.None;
  }
  return new KeyedEntry(reader, start, end, form, forms);
}

/** Reads entries up to the end of `contents`. */
export function readEntries(contents: Reader, forms: number, collector: Collector): unknown {
  const { hasNamedKeys } = collector;
  if (!contents.isEmpty && !allowsEntries(forms)) {
    contents.index = contents.limit;
    return reportForm(contents.whole, layoutsIn(forms));
  }
  let followsField = false;
  while (!contents.isEmpty) {
    const start = contents.index;
    if (contents.isMark(start) || (hasNamedKeys && contents.tokens[start]!.type === "Punct")) {
      contents.index = valueEnd(contents, start);
      contents.run.faults.push(mismatchAt(contents.site(start, start), [hasNamedKeys ? "a field name" : "a key"]));
    } else {
      const entry = hasNamedKeys ? locateField(contents, start, forms, collector) : locateEntry(contents, start, forms);
      const isOff = entry.form !== Allow.None && entry.form !== Allow.BareKeys && !(forms & entry.form);
      if (isOff) reportForm(contents.site(entry.end, entry.end), separatorsIn(forms));
      entry.followsField = followsField;
      followsField = entry.form !== Allow.BareKeys && contents.tokens[start]!.type === "Ident";
      collector.add(entry);
    }
    separate(contents, collector);
  }
  return collector.finish(contents);
}

/** Reads `(key, value)` pairs up to the end of `contents`. */
function readPairs(contents: Reader, forms: number, collector: Collector): unknown {
  while (!contents.isEmpty) {
    if (isTupleNext(contents)) {
      const pair = contents.enter();
      const end = valueEnd(pair, 0);
      if (pair.isEmpty) mismatch(pair, "a key");
      else collector.add(new KeyedEntry(pair, 0, end, Allow.Pairs, forms));
      expectEnd(pair);
    } else {
      mismatch(contents, "`(key, value)`");
    }
    separate(contents);
  }
  return collector.finish(contents);
}

/** Reads the `{ … }` or the `[(…), …]` that should be next. `name` is what must stand before the braces, if anything. */
export function readDelimited(reader: Reader, forms: number, collector: Collector, name?: string): unknown {
  const { index } = reader;
  if (reader.isGroup(index, "Brace")) return readEntries(reader.enter(), forms, collector);
  if (!reader.isGroup(index, "Bracket")) return mismatch(reader, allowsEntries(forms) ? "`{…}`" : PAIRS);
  if (forms & Allow.Pairs) return readPairs(reader.enter(), forms, collector);
  const layouts = layoutsIn(forms).map((layout) => (name ? `\`${name} ${layout.slice(1)}` : layout));
  return reportForm(reader.site(index, ++reader.index), layouts);
}
