import { descend } from "../../parse";
import type { Ident, Literal } from "../../tokens";
import { allowsEntries, type Collector, type KeyedEntry, readEntries } from "../reading/entries";
import { keyEnd, pathEnd, qualifierOf, separatorAt, startsEntry } from "../reading/extent";
import { mismatch, mismatchAt, placeOf, reportDuplicate } from "../reading/faults";
import { readAll, separate } from "../reading/lists";
import type { Reader, Site } from "../reading/reader";
import { Omission, REQUIRED, Room, Schema } from "../reading/schema";
import { Allow } from "../reading/syntax";
import { KeySet } from "../schemas/key-set";
import { FLOATS, isNonFiniteAt, readAnyNumber } from "../schemas/numbers";
import { setOwn } from "../schemas/plain";
import { isNullAt, quotedText, StringSchema } from "../schemas/scalars";
import { type Shape, shapesOf } from "./shapes";

const STRING = new StringSchema();

/** A value that was read without a schema, with the place of each of its parts. */
export class Datum {
  declare readonly value: unknown;
  declare readonly site: Site;
  /** For a list or an object. */
  declare readonly parts: readonly Datum[] | undefined;
  /** Its index or key in the datum that holds it, and where that key stands. */
  declare key: unknown;
  declare keySite: Site | undefined;
  /** Whether there is a fault anywhere in its tokens. */
  declare isFaulty: boolean;
  /** The contents that it was read from, where those could also have another shape. */
  declare ambiguous: Reader | undefined;

  constructor(value: unknown, site: Site, parts?: readonly Datum[]) {
    this.value = value;
    this.site = site;
    this.parts = parts;
    this.key = undefined;
    this.keySite = undefined;
    this.isFaulty = false;
    this.ambiguous = undefined;
  }
}

/** How some places are to be read, now that it is known what a schema expects there. Each is named by `placeOf`. */
export interface Rereading {
  /** Where a string is wanted. */
  readonly texts?: ReadonlySet<string>;
  /** Where a field's name is wanted, and a list or a block stands in place of an entry. */
  readonly fields?: ReadonlySet<string>;
  /** Whether a name such as `Shape.Line` is a variant, in a dialect where it could as well be `README.MD`. */
  readonly isVariant?: (site: Site) => boolean;
}

/** Reads whatever is there, as a `Datum`. */
export class DatumSchema extends Schema<Datum> {
  /** `choose` decides between the shapes that undelimited contents could have. */
  constructor(
    private readonly choose: (contents: Reader, shapes: readonly Shape[]) => Shape,
    private readonly expected: Rereading = {},
  ) {
    super();
  }

  read(reader: Reader, slot: Room): Datum {
    const { faults } = reader.run;
    const mark = faults.length;
    const datum = descend(reader, () => (slot < Room.Payload ? this.#readClosed(reader) : this.#readOpen(reader)));
    datum.isFaulty = faults.length > mark;
    return datum;
  }

  override omitted(omission: Omission, site: Site): unknown {
    return omission === Omission.FieldShape ? REQUIRED : new Datum(omission === Omission.Value ? true : null, site);
  }

  override collect(): Collector {
    const parts: Datum[] = [];
    const keys = new KeySet();
    return {
      hasNamedKeys: false,
      resumesAt: startsEntry,
      add: (entry) => {
        const key = this.#readKey(entry);
        if (key === REQUIRED) return entry.skipValue();
        const first = keys.add(key, entry);
        if (first) reportDuplicate(entry, first, "field", typeof key === "string" ? key : undefined);
        const part = (entry.readValue(this) as Datum | undefined) ?? faultyAt(entry);
        part.key = key;
        part.keySite = entry;
        if (!first) parts.push(part);
      },
      finish: (contents) => objectOf(parts, contents.whole),
    };
  }

  /** Reads a key, as a string unless it is a list or an object. Gives `REQUIRED` if it is faulty. */
  #readKey(entry: KeyedEntry): unknown {
    const { tokens, run } = entry.reader;
    const first = tokens[entry.start];
    if (first?.type === "Ident" && entry.end === entry.start + 1) return first.name;
    const mark = run.faults.length;
    // In a file of lines, `[section]` or `server { … }` is a slip far more often than it is the key of a Map.
    const isHeading =
      entry.form === Allow.BareKeys && run.separators.hasLineBreaks && tokens[entry.end - 1]!.type === "Group";
    if (isHeading || this.expected.fields?.has(placeOf(entry))) {
      if (first?.type === "Ident") entry.reportSeparator(pathEnd(entry.reader, entry.start));
      else run.faults.push(mismatchAt(entry, ["a field name"]));
      return REQUIRED;
    }
    const { value } = entry.readKey(this) as Datum;
    if (run.faults.length > mark) return REQUIRED;
    if (typeof value !== "number" && typeof value !== "bigint") return value;
    // Outside a programming language, a key such as `3.10` or `007` is a label, whose zeros count.
    const isLabel = first?.type === "Literal" && !first.lexicon.grammar && /^\d+(?:\.\d+)?$/.test(first.text);
    return isLabel ? first.text : String(value);
  }

  #readOpen(contents: Reader): Datum {
    const shapes = shapesOf(contents);
    const datum = this.#readAs(shapes.length === 1 ? shapes[0]! : this.choose(contents, shapes), contents);
    if (shapes.length > 1) datum.ambiguous = contents;
    return datum;
  }

  #readAs(shape: Shape, contents: Reader): Datum {
    if (shape === "value") return this.#readClosed(contents);
    return shape === "list" ? this.#readList(contents) : this.#readObject(contents);
  }

  #readList(contents: Reader): Datum {
    const parts: Datum[] = [];
    while (!contents.isEmpty) {
      const part = this.read(contents, Room.Closed);
      part.key = String(parts.length);
      parts.push(part);
      if (!separate(contents)) part.isFaulty = true;
    }
    const items = parts.map((part) => part.value);
    return new Datum(items, contents.whole, parts);
  }

  #readObject(contents: Reader): Datum {
    const { structForms, mapForms } = contents.run.rules;
    const datum = readEntries(contents, structForms | mapForms, this.collect()) as Datum | undefined;
    return datum ?? faultyAt(contents.whole);
  }

  #readClosed(reader: Reader): Datum {
    const start = reader.index;
    if (this.expected.texts?.has(placeOf(reader.site(start, start)))) {
      return new Datum(STRING.read(reader), reader.site(start, reader.index));
    }
    const token = reader.at(start);
    if (token?.type === "Group") {
      if (token.delimiter === "Brace") return this.#readObject(reader.enter());
      if (token.delimiter === "Bracket") return this.#readList(reader.enter());
      if (token.delimiter === "Parenthesis") {
        const contents = reader.enter();
        if (contents.isEmpty) return new Datum(null, contents.whole);
        const hasKeys = separatorAt(contents, keyEnd(contents, 0)) !== Allow.None;
        return hasKeys ? this.#readObject(contents) : this.#readList(contents);
      }
    }
    const end = pathEnd(reader, start);
    if (end > start && !isNonFiniteAt(reader, start)) return this.#readNamed(reader, end);
    const value = readLiteral(reader);
    return new Datum(value, reader.site(start, reader.index));
  }

  /** A word or a path, and the payload after it if there is one. */
  #readNamed(reader: Reader, end: number): Datum {
    const start = reader.index;
    const word = end === start + 1 ? reader.wordAt(start) : "";
    const site = reader.site(start, (reader.index = end));
    const isCall = reader.continuesWith(end, "Parenthesis");
    if (!isCall && !reader.continuesWith(end, "Brace")) {
      if (word === "true" || word === "false") return new Datum(word === "true", site);
      if (word === "None" || word === "null") return new Datum(null, site);
      return new Datum(word !== "" && isNullAt(reader, start) ? undefined : this.#nameOf(site), site);
    }
    const payload = (isCall ? readAll(reader.enter(), this, Room.Open) : this.read(reader, Room.Closed)) as Datum;
    if (word === "Some" && isCall) return payload;
    payload.key = this.#nameOf(site);
    payload.keySite = site;
    return objectOf([payload], reader.site(start, reader.index));
  }

  /** `Shape::Line` is the variant `Line`. Any other path, such as `std::io` or `u8::MAX`, is kept whole. */
  #nameOf(site: Site): string {
    const { reader, start, end } = site;
    const isShort =
      end === start + 1 || (looksLikeVariant(site) && (!isDotted(site) || this.expected.isVariant?.(site)));
    return isShort ? (reader.tokens[end - 1] as Ident).name : pathText(site);
  }
}

/** Takes tokens that could have several shapes for the likeliest. */
export const LIKELIEST = new DatumSchema((_, shapes) => shapes[0]!);

/** Any value, as plain data. */
export class AnySchema extends Schema<unknown> {
  read(reader: Reader, slot: Room): unknown {
    return LIKELIEST.read(reader, slot).value;
  }

  override omitted(omission: Omission, site: Site): unknown {
    const datum = LIKELIEST.omitted(omission, site);
    return datum === REQUIRED ? datum : (datum as Datum).value;
  }

  override takesBraces(at: Reader): boolean {
    return allowsEntries(at.run.rules.structForms | at.run.rules.mapForms);
  }

  override collect(): Collector {
    const collector = LIKELIEST.collect();
    return { ...collector, finish: (contents) => (collector.finish(contents) as Datum).value };
  }
}

function faultyAt(site: Site): Datum {
  const datum = new Datum(undefined, site);
  datum.isFaulty = true;
  return datum;
}

/** An object of these entries, or a `Map` if a key is no string. */
function objectOf(parts: readonly Datum[], site: Site): Datum {
  const isMap = parts.some(({ key }) => typeof key !== "string");
  if (isMap) return new Datum(new Map(parts.map(({ key, value }) => [key, value])), site, parts);
  const object = {};
  for (const { key, value } of parts) setOwn(object, key as string, value);
  return new Datum(object, site, parts);
}

/** A path as it is written, without any space in it. */
export function pathText({ reader, start, end }: Site): string {
  return reader.tokens.slice(start, end).join("");
}

/** Whether the last two segments of a path are capitalised. */
function looksLikeVariant({ reader, start, end }: Site): boolean {
  const isCapitalized = (name: string): boolean => /^\p{Lu}/u.test(name);
  const qualifier = qualifierOf(reader, start, end);
  return (
    qualifier !== undefined &&
    isCapitalized((reader.tokens[end - 1] as Ident).name) &&
    isCapitalized(reader.wordAt(qualifier))
  );
}

/** Whether a site is a path with dots in a defined dialect. Only a schema can tell a variant from a file's name there. */
export function isDotted({ reader, start, end }: Site): boolean {
  if (end - start < 3) return false;
  return reader.isPunct(end - 2, ".") && !reader.tokens[start]!.lexicon.grammar && pathEnd(reader, start) === end;
}

function readLiteral(reader: Reader): unknown {
  const start = reader.index;
  const index = reader.isSign(start) ? start + 1 : start;
  const literal = reader.literalAt(index);
  if (literal?.kind === "Int" || literal?.kind === "Float") return readAnyNumber(reader, literal);
  if (isNonFiniteAt(reader, index)) return FLOATS.f64.read(reader, Room.Closed);
  const value = index > start ? undefined : literal ? valueOf(literal) : quotedText(reader.at(index));
  if (value === undefined) return mismatch(reader, "a value");
  reader.index++;
  return value;
}

function valueOf(literal: Literal): unknown {
  if (literal.kind !== "Regex") return literal.suffix === "" ? literal.value : undefined;
  try {
    return new RegExp(literal.value, literal.suffix);
  } catch {
    return undefined;
  }
}
