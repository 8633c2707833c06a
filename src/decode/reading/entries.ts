import { Omission, REQUIRED, type Schema, Slot, whenOmitted } from "../schema";
import { Form } from "../syntax";
import { type Cursor, Site } from "./cursor";
import { keyEnd, separatorAt, startsEntry, valueEnd } from "./extent";
import { alternatives, mismatch, mismatchAt, report, reportForm } from "./faults";
import { expectEnd, isTupleNext, readAll, separate } from "./lists";

/** @internal Builds a struct or a map from its entries. */
export interface Collector {
  /** Whether each key is one word or string, as a struct's are. */
  readonly hasNamedKeys: boolean;
  /** Whether an entry begins at `index`, although no comma comes before it. */
  resumesAt(cursor: Cursor, index: number): boolean;
  /** Takes an entry, and leaves its cursor past the value. */
  add(entry: Entry): void;
  /** Gives the value. `contents` has been read to its end. */
  finish(contents: Cursor): unknown;
}

const SEPARATORS = [
  [Form.Colon, "`:`", "`{ key: value }`"],
  [Form.Equals, "`=`", "`{ key = value }`"],
  [Form.Arrow, "`=>`", "`{ key => value }`"],
  [Form.Call, "`(…)`", "`{ key(value) }`"],
] as const;

const PAIRS = "`[(key, value)]`";

function separatorsIn(forms: number): string[] {
  return SEPARATORS.filter(([form]) => forms & form).map(([, text]) => text);
}

function layoutsIn(forms: number): string[] {
  const layouts: string[] = SEPARATORS.filter(([form]) => forms & form).map(([, , text]) => text);
  if (forms & Form.BareKeys) layouts.push("`{ key }`");
  if (forms & Form.Pairs) layouts.push(PAIRS);
  return layouts;
}

function allowsEntries(forms: number): boolean {
  return (forms & ~(Form.Pairs | Form.QuotedKeys)) !== 0;
}

/** @internal One entry. As a site it is the key. */
export class Entry extends Site {
  /** How it is written. `None` is a key with something other than a separator after it. */
  declare readonly form: Form;
  /** The forms that are on. */
  declare readonly forms: number;

  constructor(cursor: Cursor, start: number, end: number, form: Form, forms: number) {
    super(cursor, start, end);
    this.form = form;
    this.forms = forms;
  }

  /** Reads the key, which must be all of the tokens before the separator. */
  readKey(schema: Schema<unknown>): unknown {
    const { cursor } = this;
    const { limit } = cursor;
    const faults = cursor.run.faults.length;
    cursor.index = this.start;
    cursor.limit = this.end;
    const key = schema.read(cursor, Slot.Closed);
    if (!cursor.isEmpty && cursor.run.faults.length === faults) this.reportSeparator(cursor.index);
    cursor.limit = limit;
    return key;
  }

  readValue(schema: Schema<unknown>): unknown {
    const { cursor, form } = this;
    cursor.index = this.valueStart;
    if (form === Form.Call) return readAll(cursor.enter(), schema, Slot.Open);
    if (form === Form.BareKeys) return this.readBare(schema);
    if (form !== Form.None) return schema.read(cursor, Slot.Closed);
    this.reportSeparator(this.end);
    return this.skipValue();
  }

  /** Steps over the value, whatever it is, but not over a later entry that `collector` would take. */
  skipValue(collector?: Collector): undefined {
    const { cursor, form, valueStart } = this;
    const stopsAt = (index: number): boolean =>
      cursor.isPunct(index, ";") || (startsEntry(cursor, index) && collector?.resumesAt(cursor, index) === true);
    if (form === Form.Call || form === Form.BareKeys) cursor.index = form === Form.Call ? valueStart + 1 : valueStart;
    else cursor.index = valueEnd(cursor, valueStart, stopsAt);
  }

  private get valueStart(): number {
    const { form, end } = this;
    if (form === Form.Call || form === Form.BareKeys || form === Form.None) return end;
    return Math.min(form === Form.Arrow ? end + 2 : end + 1, this.cursor.limit);
  }

  private readBare(schema: Schema<unknown>): unknown {
    const value = whenOmitted(schema, Omission.Value, this);
    if (value !== REQUIRED && this.forms & Form.BareKeys) return value;
    return report(this, () => ({
      code: value === REQUIRED ? "missing-value" : "disabled-form",
      message: `expected ${alternatives(separatorsIn(this.forms)) || "a value"} after ${this.quoted}`,
    }));
  }

  /** Reports that the token at `index` should have been a separator. */
  reportSeparator(index: number): void {
    const expected = this.form === Form.Pairs ? [] : separatorsIn(this.forms);
    this.cursor.run.faults.push(mismatchAt(this.cursor.site(index, index), expected.length > 0 ? expected : ["`,`"]));
  }
}

/** Finds the key and the form of an entry whose key may be any value. */
function locateEntry(cursor: Cursor, start: number, forms: number): Entry {
  const end = keyEnd(cursor, start);
  const separator = separatorAt(cursor, end);
  if (separator !== Form.None) return new Entry(cursor, start, end, separator, forms);
  const isCall = end - 1 > start && cursor.isGroup(end - 1, "Parenthesis");
  return new Entry(cursor, start, isCall ? end - 1 : end, isCall ? Form.Call : Form.BareKeys, forms);
}

function locateField(cursor: Cursor, start: number, forms: number, collector: Collector): Entry {
  const end = start + 1;
  let form = separatorAt(cursor, end);
  if (form === Form.None) {
    const isBare = cursor.separatesAt(end) || cursor.isPunct(end, ";") || collector.resumesAt(cursor, end);
    form = isBare ? Form.BareKeys : cursor.isGroup(end, "Parenthesis") ? Form.Call : Form.None;
  }
  return new Entry(cursor, start, end, form, forms);
}

/** @internal Reads entries up to the end of `contents`. */
export function readEntries(contents: Cursor, forms: number, collector: Collector): unknown {
  const { hasNamedKeys } = collector;
  if (!contents.isEmpty && !allowsEntries(forms)) {
    contents.index = contents.limit;
    return reportForm(contents.whole, layoutsIn(forms));
  }
  while (!contents.isEmpty) {
    const start = contents.index;
    if (contents.isPunct(start, ",") || (hasNamedKeys && contents.tokens[start]!.type === "Punct")) {
      contents.index = valueEnd(contents, start);
      contents.run.faults.push(mismatchAt(contents.site(start, start), [hasNamedKeys ? "a field name" : "a key"]));
    } else {
      const entry = hasNamedKeys ? locateField(contents, start, forms, collector) : locateEntry(contents, start, forms);
      const isOff = entry.form !== Form.None && entry.form !== Form.BareKeys && !(forms & entry.form);
      if (isOff) reportForm(contents.site(entry.end, entry.end), separatorsIn(forms));
      collector.add(entry);
    }
    separate(contents, collector);
  }
  return collector.finish(contents);
}

/** Reads `(key, value)` pairs up to the end of `contents`. */
function readPairs(contents: Cursor, forms: number, collector: Collector): unknown {
  while (!contents.isEmpty) {
    if (isTupleNext(contents)) {
      const pair = contents.enter();
      const end = valueEnd(pair, 0);
      if (pair.isEmpty) mismatch(pair, "a key");
      else collector.add(new Entry(pair, 0, end, Form.Pairs, forms));
      expectEnd(pair);
    } else {
      mismatch(contents, "`(key, value)`");
    }
    separate(contents);
  }
  return collector.finish(contents);
}

/** @internal Reads the `{ … }` or the `[(…), …]` that should be next. */
export function readDelimited(cursor: Cursor, forms: number, collector: Collector): unknown {
  const { index } = cursor;
  if (cursor.isGroup(index, "Brace")) return readEntries(cursor.enter(), forms, collector);
  if (!cursor.isGroup(index, "Bracket")) return mismatch(cursor, allowsEntries(forms) ? "`{…}`" : PAIRS);
  if (forms & Form.Pairs) return readPairs(cursor.enter(), forms, collector);
  return reportForm(cursor.site(index, ++cursor.index), layoutsIn(forms));
}
