import { Level } from "../../parse";
import { lexTolerant, TokenStream } from "../../tokens";
import { allowsEntries, type Collector, type KeyedEntry, readDelimited, readEntries } from "../reading/entries";
import { standsAlone, startsEntry } from "../reading/extent";
import { reportDuplicate } from "../reading/faults";
import { Reader } from "../reading/reader";
import { Room, Schema } from "../reading/schema";
import { Allow } from "../reading/syntax";
import { KeySet } from "./key-set";
import { quotedText } from "./scalars";

/** What JSON has to put in quotes to use as a key: a number or a word. */
const QUOTABLE_KEY = /^-?\w[\w.+-]{0,200}$/;

/** Gives a `Map`, or with `keepsDuplicates` a list of pairs. */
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

  read(reader: Reader, slot: Room): unknown {
    const { index } = reader;
    const isGroup = reader.isGroup(index, "Brace") || reader.isGroup(index, "Bracket");
    const isBare = slot === Room.Open && !(isGroup && standsAlone(reader, index + 1));
    return (isBare ? readEntries : readDelimited)(reader, reader.run.rules.mapForms, this.collect());
  }

  override takesBraces(at: Reader): boolean {
    return allowsEntries(at.run.rules.mapForms);
  }

  override collect(): Collector {
    const pairs: [unknown, unknown][] = [];
    const keys = this.#keepsDuplicates ? undefined : new KeySet();
    return {
      hasNamedKeys: false,
      resumesAt: startsEntry,
      add: (entry) => {
        const { faults } = entry.reader.run;
        const mark = faults.length;
        const key = this.#readKey(entry);
        const isFaulty = faults.length > mark;
        if (isFaulty && (entry.form === Allow.BareKeys || entry.end === entry.reader.limit)) return entry.skipValue();
        const first = isFaulty ? undefined : keys?.add(key, entry);
        if (first) reportDuplicate(entry, first, "key", typeof key === "string" ? key : undefined);
        pairs.push([key, entry.readValue(this.#value)]);
      },
      finish: () => (keys ? new Map(pairs) : pairs),
    };
  }

  #readKey(entry: KeyedEntry): unknown {
    const { run, tokens } = entry.reader;
    const mark = run.faults.length;
    const key = entry.readKey(this.#key);
    if (run.faults.length === mark || !(entry.forms & Allow.QuotedKeys) || entry.end !== entry.start + 1) return key;
    const text = quotedText(tokens[entry.start]);
    if (text === undefined || !QUOTABLE_KEY.test(text)) return key;

    const { stream, diagnostics } = lexTolerant(text);
    const placed = new TokenStream(stream.tokens.map((token) => token.withSpan(entry.span)));
    const inside = new Reader({ ...run, faults: [] }, new Level(placed), 0, undefined, 0);
    const unquoted = this.#key.read(inside, Room.Closed);
    if (diagnostics.length > 0 || inside.run.faults.length > 0 || !inside.isEmpty) return key;
    run.faults.length = mark;
    return unquoted;
  }
}
