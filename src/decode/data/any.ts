import { allowsEntries, type Collector } from "../reading/entries";
import type { Reader, Site } from "../reading/reader";
import { type Omission, REQUIRED, type Room, Schema } from "../reading/schema";
import { type Datum, DatumSchema } from "./datum";

const LIKELIEST = new DatumSchema((_, shapes) => shapes[0]!);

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
