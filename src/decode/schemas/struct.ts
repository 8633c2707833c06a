import type { Ident } from "../../core";
import type { Cursor } from "../reading/cursor";
import { type Collector, readDelimited, readEntries } from "../reading/entries";
import { pathEnd } from "../reading/extent";
import { mismatch, quoted, report, reportForm } from "../reading/faults";
import { Schema, Slot } from "../schema";
import { Fields, nameAt } from "./struct-fields";
import type { StructShape } from "./struct-shape";

/** @internal Reports the word at `index` unless it is the name that a struct or an enum was given. */
export function checkName(cursor: Cursor, index: number, name: string | undefined): void {
  if (name === undefined || (cursor.tokens[index] as Ident).name === name) return;
  const site = cursor.site(index, index + 1);
  report(site, () => ({ code: "wrong-name", message: `expected ${quoted(name)}, found ${site.quoted}` }));
}

/** @internal */
export class StructSchema<T> extends Schema<T> {
  readonly shape: StructShape;

  constructor(shape: StructShape) {
    super();
    this.shape = shape;
  }

  read(cursor: Cursor, slot: Slot): unknown {
    const isBare = slot === Slot.Open && this.#isBare(cursor);
    if (!isBare && !this.#readName(cursor, slot)) return undefined;
    return (isBare ? readEntries : readDelimited)(cursor, cursor.run.rules.structForms, this.collect(cursor));
  }

  override collect(cursor: Cursor): Collector {
    return new Fields(this.shape, cursor);
  }

  /** Steps over the name before the braces, if there is one. Gives whether the fields are still to be read. */
  #readName(cursor: Cursor, slot: Slot): boolean {
    const { index } = cursor;
    const { name } = this.shape;
    const nameEnd = pathEnd(cursor, index);
    if (nameEnd > index && cursor.isGroup(nameEnd, "Brace")) {
      checkName(cursor, nameEnd - 1, name);
      cursor.index = nameEnd;
    } else if (!cursor.run.rules.bareStructs && slot !== Slot.Named && !cursor.isGroup(index, "Bracket")) {
      const expected = `\`${name ?? "Name"} {…}\``;
      if (!cursor.isGroup(index, "Brace")) {
        mismatch(cursor, expected);
        return false;
      }
      reportForm(cursor.site(index, index + 1), [expected]);
    }
    return true;
  }

  /** Whether fields are next, with no delimiters of the struct's own. */
  #isBare(cursor: Cursor): boolean {
    const { index } = cursor;
    if (cursor.isGroup(index, "Brace") || cursor.isGroup(index, "Bracket")) return false;
    const nameEnd = pathEnd(cursor, index);
    const isNamed = nameEnd > index && cursor.isGroup(nameEnd, "Brace");
    if (!isNamed && (cursor.at(index)?.type !== "Literal" || !cursor.endsAt(index + 1))) return true;
    // `field { … }` lacks a separator, and is no struct named `field`.
    const word = nameAt(cursor, index);
    return word !== undefined && word !== this.shape.name && this.shape.indexes.has(word);
  }
}
