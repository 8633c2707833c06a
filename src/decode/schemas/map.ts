import { lexTolerant, TokenStream } from "../../core";
import { Level } from "../../parse/level";
import { KeySet } from "../data/key-set";
import { Cursor } from "../reading/cursor";
import { type Collector, type Entry, readDelimited, readEntries } from "../reading/entries";
import { standsAlone, startsEntry } from "../reading/extent";
import { reportDuplicate } from "../reading/faults";
import { Schema, Slot } from "../schema";
import { Form } from "../syntax";
import { quotedText } from "./scalars";

/** What JSON has to put in quotes to use as a key: a number or a word. */
const QUOTABLE_KEY = /^-?\w[\w.+-]{0,200}$/;

/** @internal Gives a `Map`, or with `keepsDuplicates` a list of pairs. */
export class MapSchema<T> extends Schema<T> {
  readonly #key: Schema<unknown>;
  readonly #value: Schema<unknown>;
  readonly #keepsDuplicates: boolean;

  constructor(key: Schema<unknown>, value: Schema<unknown>, keepsDuplicates: boolean) {
    super();
    this.#key = key;
    this.#value = value;
    this.#keepsDuplicates = keepsDuplicates;
  }

  read(cursor: Cursor, slot: Slot): unknown {
    const { index } = cursor;
    const isGroup = cursor.isGroup(index, "Brace") || cursor.isGroup(index, "Bracket");
    const isBare = slot === Slot.Open && !(isGroup && standsAlone(cursor, index + 1));
    return (isBare ? readEntries : readDelimited)(cursor, cursor.run.rules.mapForms, this.collect());
  }

  override collect(): Collector {
    const pairs: [unknown, unknown][] = [];
    const keys = this.#keepsDuplicates ? undefined : new KeySet();
    return {
      hasNamedKeys: false,
      resumesAt: startsEntry,
      add: (entry) => {
        const { faults } = entry.cursor.run;
        const mark = faults.length;
        const key = this.#readKey(entry);
        const isFaulty = faults.length > mark;
        if (isFaulty && (entry.form === Form.BareKeys || entry.end === entry.cursor.limit)) return entry.skipValue();
        const first = isFaulty ? undefined : keys?.add(key, entry);
        if (first) reportDuplicate(entry, first, "key", typeof key === "string" ? key : undefined);
        pairs.push([key, entry.readValue(this.#value)]);
      },
      finish: () => (keys ? new Map(pairs) : pairs),
    };
  }

  #readKey(entry: Entry): unknown {
    const { run, tokens } = entry.cursor;
    const mark = run.faults.length;
    const key = entry.readKey(this.#key);
    if (run.faults.length === mark || !(entry.forms & Form.QuotedKeys) || entry.end !== entry.start + 1) return key;
    const text = quotedText(tokens[entry.start]);
    if (text === undefined || !QUOTABLE_KEY.test(text)) return key;

    const { stream, diagnostics } = lexTolerant(text);
    const placed = new TokenStream(stream.tokens.map((token) => token.withSpan(entry.span)));
    const inside = new Cursor({ ...run, faults: [] }, new Level(placed), 0, undefined, 0);
    const unquoted = this.#key.read(inside, Slot.Closed);
    if (diagnostics.length > 0 || inside.run.faults.length > 0 || !inside.isEmpty) return key;
    run.faults.length = mark;
    return unquoted;
  }
}
