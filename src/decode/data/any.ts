import type { Cursor, Site } from "../reading/cursor";
import type { Collector } from "../reading/entries";
import { type Omission, REQUIRED, Schema, type Slot } from "../schema";
import { type Datum, DatumSchema } from "./datum";

const LIKELIEST = new DatumSchema((_, shapes) => shapes[0]!);

/** @internal */
export class AnySchema extends Schema<unknown> {
  read(cursor: Cursor, slot: Slot): unknown {
    return LIKELIEST.read(cursor, slot).value;
  }

  override omitted(omission: Omission, site: Site): unknown {
    const datum = LIKELIEST.omitted(omission, site);
    return datum === REQUIRED ? datum : (datum as Datum).value;
  }

  override collect(): Collector {
    const collector = LIKELIEST.collect();
    return { ...collector, finish: (contents) => (collector.finish(contents) as Datum).value };
  }
}
