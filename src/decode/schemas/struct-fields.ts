import { closest } from "../../parse";
import type { Collector, KeyedEntry } from "../reading/entries";
import { separatorAt } from "../reading/extent";
import { mismatchAt, quoted, Reach, report, reportDuplicate, reportForm, reportUnknown } from "../reading/faults";
import type { Reader } from "../reading/reader";
import { Omission, REQUIRED, whenOmitted } from "../reading/schema";
import { Allow } from "../reading/syntax";
import { setOwn } from "./plain";
import { quotedText } from "./scalars";
import type { StructShape } from "./struct-shape";

/** The word or the string at `index`, as the struct spells it. */
export function nameAt(reader: Reader, index: number, { indexes }: StructShape): string | undefined {
  const token = reader.at(index);
  return token?.type === "Ident" ? reader.matchName(index, token.name, indexes) : quotedText(token);
}

/** The fields of one struct, as far as they have been read. */
export class FieldCollector implements Collector {
  declare readonly hasNamedKeys: true;
  declare private readonly shape: StructShape;
  declare private readonly values: unknown[];
  /** For each field, the entry that gave its value. */
  declare private readonly entries: (KeyedEntry | undefined)[];
  /** For each flattened field, the collector of its entries. */
  declare private readonly flattened: (Collector | undefined)[] | undefined;
  declare private readonly faultsBefore: number;
  /** The unknown names, which a flattened struct shares with the one around it. */
  declare private strays: Set<string> | undefined;

  constructor(shape: StructShape, reader: Reader) {
    this.hasNamedKeys = true;
    this.shape = shape;
    this.values = new Array<unknown>(shape.fields.length);
    this.entries = new Array<KeyedEntry | undefined>(shape.fields.length);
    this.flattened = shape.flattens
      ? shape.fields.map(({ schema, isFlattened }) => (isFlattened ? schema.collect!(reader) : undefined))
      : undefined;
    this.faultsBefore = reader.run.faults.length;
    this.strays = undefined;
  }

  resumesAt(reader: Reader, index: number): boolean {
    const name = nameAt(reader, index, this.shape);
    return name !== undefined && this.shape.indexes.has(name);
  }

  add(entry: KeyedEntry): void {
    const name = this.nameOf(entry);
    if (name === undefined) entry.skipValue(this);
    else this.addNamed(entry, name);
  }

  /** The entry's key, or `undefined` after reporting one that can name no field. */
  private nameOf(entry: KeyedEntry): string | undefined {
    const { reader, start } = entry;
    const name = entry.end === start + 1 ? nameAt(reader, start, this.shape) : undefined;
    if (name === undefined) {
      reader.run.faults.push(mismatchAt(entry, ["a field name"]));
      return undefined;
    }
    const isQuoted = reader.tokens[start]!.type !== "Ident";
    const isRefused = isQuoted && entry.form !== Allow.Pairs && !(entry.forms & Allow.QuotedKeys);
    if (isRefused) reportForm(entry, ["a field name without quotes"]);
    return isRefused && !this.shape.indexes.has(name) ? undefined : name;
  }

  private addNamed(entry: KeyedEntry, name: string): void {
    const { shape } = this;
    const index = shape.indexes.get(name) ?? shape.rest;
    if (index === undefined) return this.addUnknown(entry, name);
    const collector = this.flattened?.[index];
    if (collector) return collector instanceof FieldCollector ? collector.addNamed(entry, name) : collector.add(entry);
    const field = shape.fields[index]!;
    const first = this.entries[index];
    if (first) reportDuplicate(entry, first, "field", field.name);
    else this.entries[index] = entry;
    this.values[index] = entry.readValue(field.schema);
  }

  private addUnknown(entry: KeyedEntry, name: string): void {
    if (!this.shape.ignoresUnknown) {
      (this.strays ??= new Set()).add(name);
      reportUnknown(entry, "field", name, this.shape.names);
    } else if (entry.form === Allow.None) {
      entry.reportSeparator(entry.end);
    }
    entry.skipValue(this);
  }

  finish(contents: Reader): unknown {
    const { fields } = this.shape;
    const result = {};
    let attempted: Set<string> | undefined;
    for (let index = 0; index < fields.length; index++) {
      const field = fields[index]!;
      let value = this.values[index];
      const collector = this.flattened?.[index];
      if (collector) {
        if (collector instanceof FieldCollector) collector.strays = this.strays;
        value = collector.finish(contents);
      } else if (this.entries[index] === undefined) {
        value = whenOmitted(field.schema, Omission.FieldShape, contents.whole);
      }
      if (value !== REQUIRED) {
        setOwn(result, field.key, value);
      } else if (!field.spellings.some((name) => (attempted ??= this.attemptedNames(contents)).has(name))) {
        const message = `missing field ${quoted(field.name)}`;
        report(contents.whole, () => ({ code: "missing-field", message }), Reach.Past);
      }
    }
    return result;
  }

  /** The fields that were misspelt, or skipped because of another fault. They are not also reported as missing. */
  private attemptedNames(contents: Reader): Set<string> {
    const names = new Set<string>();
    if (contents.run.faults.length === this.faultsBefore) return names;
    const known = [...this.shape.indexes.keys()];
    for (const stray of this.strays ?? []) names.add(closest(stray, known) ?? stray);
    let hasNames = false;
    for (let index = contents.origin; index < contents.limit; index++) {
      const isKey = separatorAt(contents, index + 1) !== Allow.None || contents.isGroup(index + 1, "Parenthesis");
      const name = nameAt(contents, index, this.shape);
      if (name !== undefined && isKey) names.add(name);
      hasNames ||= name !== undefined;
    }
    // Input without any name, such as `1 + 2`, was not meant as this struct, so no field is reported as missing.
    return hasNames ? names : new Set(known);
  }
}
