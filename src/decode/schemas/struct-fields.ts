import { closest } from "../../parse/suggestion";
import { setOwn } from "../data/plain";
import type { Cursor } from "../reading/cursor";
import type { Collector, Entry } from "../reading/entries";
import { separatorAt } from "../reading/extent";
import { mismatchAt, quoted, Reach, report, reportDuplicate, reportForm, reportUnknown } from "../reading/faults";
import { Omission, REQUIRED, whenOmitted } from "../schema";
import { Form } from "../syntax";
import { quotedText } from "./scalars";
import type { StructShape } from "./struct-shape";

/** @internal The word or the string at `index`. */
export function nameAt(cursor: Cursor, index: number): string | undefined {
  const token = cursor.at(index);
  return token?.type === "Ident" ? token.name : quotedText(token);
}

/** @internal The fields of one struct, as far as they have been read. */
export class Fields implements Collector {
  declare readonly hasNamedKeys: true;
  declare private readonly shape: StructShape;
  declare private readonly values: unknown[];
  /** By field: the entry that gave it. */
  declare private readonly entries: (Entry | undefined)[];
  /** By field: what collects it, if it is flattened. */
  declare private readonly flattened: (Collector | undefined)[] | undefined;
  declare private readonly faultsBefore: number;
  /** The unknown names, which a flattened struct shares with the one around it. */
  declare private strays: Set<string> | undefined;

  constructor(shape: StructShape, cursor: Cursor) {
    this.hasNamedKeys = true;
    this.shape = shape;
    this.values = new Array<unknown>(shape.fields.length);
    this.entries = new Array<Entry | undefined>(shape.fields.length);
    this.flattened = shape.flattens
      ? shape.fields.map(({ schema, isFlattened }) => (isFlattened ? schema.collect!(cursor) : undefined))
      : undefined;
    this.faultsBefore = cursor.run.faults.length;
    this.strays = undefined;
  }

  resumesAt(cursor: Cursor, index: number): boolean {
    const name = nameAt(cursor, index);
    return name !== undefined && this.shape.indexes.has(name);
  }

  add(entry: Entry): void {
    const name = this.nameOf(entry);
    if (name === undefined) entry.skipValue(this);
    else this.addNamed(entry, name);
  }

  /** The entry's key, or `undefined` after reporting one that can name no field. */
  private nameOf(entry: Entry): string | undefined {
    const { cursor, start } = entry;
    const name = entry.end === start + 1 ? nameAt(cursor, start) : undefined;
    if (name === undefined) {
      cursor.run.faults.push(mismatchAt(entry, ["a field name"]));
      return undefined;
    }
    const isQuoted = cursor.tokens[start]!.type !== "Ident";
    const isRefused = isQuoted && entry.form !== Form.Pairs && !(entry.forms & Form.QuotedKeys);
    if (isRefused) reportForm(entry, ["a field name without quotes"]);
    return isRefused && !this.shape.indexes.has(name) ? undefined : name;
  }

  private addNamed(entry: Entry, name: string): void {
    const { shape } = this;
    const index = shape.indexes.get(name) ?? shape.rest;
    if (index === undefined) return this.addUnknown(entry, name);
    const collector = this.flattened?.[index];
    if (collector) return collector instanceof Fields ? collector.addNamed(entry, name) : collector.add(entry);
    const field = shape.fields[index]!;
    const first = this.entries[index];
    if (first) reportDuplicate(entry, first, "field", field.name);
    else this.entries[index] = entry;
    this.values[index] = entry.readValue(field.schema);
  }

  private addUnknown(entry: Entry, name: string): void {
    if (!this.shape.ignoresUnknown) {
      (this.strays ??= new Set()).add(name);
      reportUnknown(entry, "field", name, this.shape.names);
    } else if (entry.form === Form.None) {
      entry.reportSeparator(entry.end);
    }
    entry.skipValue(this);
  }

  finish(contents: Cursor): unknown {
    const { fields } = this.shape;
    const result = {};
    let attempted: Set<string> | undefined;
    for (let index = 0; index < fields.length; index++) {
      const field = fields[index]!;
      let value = this.values[index];
      const collector = this.flattened?.[index];
      if (collector) {
        if (collector instanceof Fields) collector.strays = this.strays;
        value = collector.finish(contents);
      } else if (this.entries[index] === undefined) {
        value = whenOmitted(field.schema, Omission.Field, contents.whole);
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

  /** The fields that were misspelt, or lost in another fault. To call them missing too would only be noise. */
  private attemptedNames(contents: Cursor): Set<string> {
    const names = new Set<string>();
    if (contents.run.faults.length === this.faultsBefore) return names;
    const known = [...this.shape.indexes.keys()];
    for (const stray of this.strays ?? []) names.add(closest(stray, known) ?? stray);
    let hasNames = false;
    for (let index = contents.origin; index < contents.limit; index++) {
      const isKey = separatorAt(contents, index + 1) !== Form.None || contents.isGroup(index + 1, "Parenthesis");
      const name = nameAt(contents, index);
      if (name !== undefined && isKey) names.add(name);
      hasNames ||= name !== undefined;
    }
    // What has no name in it at all, such as `1 + 2`, was never meant as this struct.
    return hasNames ? names : new Set(known);
  }
}
