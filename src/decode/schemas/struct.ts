import type { Group, Ident } from "../../tokens";
import { allowsEntries, type Collector, readDelimited, readEntries } from "../reading/entries";
import { pathEnd } from "../reading/extent";
import { mismatch, quoted, report, reportForm } from "../reading/faults";
import type { Reader } from "../reading/reader";
import { Room, Schema } from "../reading/schema";
import { FieldCollector, nameAt } from "./struct-fields";
import type { StructShape } from "./struct-shape";

/** Reports the word at `index` unless it is the name that a struct or an enum was given. */
export function checkName(reader: Reader, index: number, name: string | undefined): void {
  if (name === undefined) return;
  const written = (reader.tokens[index] as Ident).name;
  if (written === name || reader.matchName(index, written, new Map([[name, name]])) === name) return;
  const site = reader.site(index, index + 1);
  report(site, () => ({ code: "wrong-name", message: `expected ${quoted(name)}, found ${site.quoted}` }));
}

/** Whether the brackets that are next are like `[server]` above some lines, and so no list of pairs. */
function isSectionHeading(reader: Reader): boolean {
  const { index, limit, run } = reader;
  const hasLinesBelow = run.separators.hasLineBreaks && index + 1 < limit && reader.breaksAt(index + 1);
  return hasLinesBelow && (reader.tokens[index] as Group).stream.tokens[0]?.type === "Ident";
}

/** Named fields. */
export class StructSchema<T> extends Schema<T> {
  constructor(readonly shape: StructShape) {
    super();
  }

  read(reader: Reader, slot: Room): unknown {
    const isBare = slot === Room.Open && this.#isBare(reader);
    if (!isBare && !this.#readName(reader, slot)) return undefined;
    const { structForms, bareStructs } = reader.run.rules;
    if (isBare) return readEntries(reader, structForms, this.collect(reader));
    const name = bareStructs || slot === Room.Named ? undefined : (this.shape.name ?? "Name");
    return readDelimited(reader, structForms, this.collect(reader), name);
  }

  override takesBraces(at: Reader): boolean {
    return allowsEntries(at.run.rules.structForms);
  }

  override collect(reader: Reader): Collector {
    return new FieldCollector(this.shape, reader);
  }

  /** Steps over the name before the braces, if there is one. Gives whether the fields are still to be read. */
  #readName(reader: Reader, slot: Room): boolean {
    const { index } = reader;
    const { name } = this.shape;
    const nameEnd = pathEnd(reader, index);
    if (nameEnd > index && reader.continuesWith(nameEnd, "Brace")) {
      checkName(reader, nameEnd - 1, name);
      reader.index = nameEnd;
    } else if (!reader.run.rules.bareStructs && slot !== Room.Named && !reader.isGroup(index, "Bracket")) {
      const expected = `\`${name ?? "Name"} {…}\``;
      if (!reader.isGroup(index, "Brace")) {
        mismatch(reader, expected);
        return false;
      }
      reportForm(reader.site(index, index + 1), [expected]);
    }
    return true;
  }

  /** Whether fields are next, with no delimiters of the struct's own. */
  #isBare(reader: Reader): boolean {
    const { index } = reader;
    if (reader.isGroup(index, "Brace")) return false;
    if (reader.isGroup(index, "Bracket")) return isSectionHeading(reader);
    const nameEnd = pathEnd(reader, index);
    const isNamed = nameEnd > index && reader.continuesWith(nameEnd, "Brace");
    if (!isNamed && (reader.at(index)?.type !== "Literal" || !reader.endsAt(index + 1))) return true;
    // `field { … }` is a field that lacks its separator, and not a struct named `field`.
    const word = nameAt(reader, index, this.shape);
    return word !== undefined && word !== this.shape.name && this.shape.indexes.has(word);
  }
}
