import { type NestedLevel, type Place, placesIn, type Row, type Setting, settingOf, Sort } from "../../grammar";
import type { TokenRange } from "../../splice";
import { isGroup, RowBuilder, type TokenStream, WindowedLevel } from "../../tokens";

/** A row in which ranges of tokens are holes. */
interface RowWithHoles {
  readonly row: Row;
  /** For each index in the row, the index of its token in the stream. A hole has that of its first token. */
  readonly tokenIndexes: readonly number[];
}

/** The row of a stream, with one hole for each invocation. The invocations are in order. */
function rowWithHoles({ tokens, layout, lexicon }: TokenStream, calls: readonly TokenRange[]): RowWithHoles {
  const builder = new RowBuilder(lexicon);
  const tokenIndexes: number[] = [];
  for (let index = 0, next = 0; index < tokens.length;) {
    builder.gap(layout.gaps[index]);
    tokenIndexes.push(index);
    if (calls[next]?.from !== index) {
      builder.token(tokens, index++);
    } else {
      index = calls[next++]!.to;
      builder.hole(isGroup(tokens[index - 1], "Brace") ? Sort.Braced : 0, undefined);
    }
  }
  return { row: builder.row, tokenIndexes };
}

/** One level of the tokens that are being expanded, and what the grammar says of the places in it. */
export class SiteLevel {
  /**
   * The invocations that are holes, such as `name!(…)`, in order. The row is built only once, so all of them must be
   * added before a place is asked for.
   */
  readonly calls: TokenRange[] = [];
  readonly syntax: NestedLevel;
  private tokenIndexes: readonly number[] = [];
  private places: Map<number, Place> | undefined;

  constructor(
    readonly stream: TokenStream,
    place: ConstructorParameters<typeof NestedLevel>[2],
    /** Whether the level is among the arguments of a macro or an attribute that is not ours. */
    readonly isForeign: boolean,
  ) {
    const makeRow = (): Row => {
      const { row, tokenIndexes } = rowWithHoles(stream, this.calls);
      this.tokenIndexes = tokenIndexes;
      return row;
    };
    this.syntax = new WindowedLevel(
      stream,
      makeRow,
      place,
      () => this.calls.length === 0 && this.syntax.setting.isCertain,
    );
  }

  /** The place of the invocation that starts at a token. Its `from` is an index in the stream, not in the row. */
  placeAt(from: number): Place | undefined {
    if (!this.places) {
      const byRow = [...placesIn(this.syntax.grammar, this.syntax.reading)];
      const indexes = this.tokenIndexes;
      this.places = new Map(byRow.map(([index, place]) => [indexes[index]!, { ...place, from: indexes[place.from]! }]));
    }
    return this.places.get(from);
  }

  /** How to read what the invocation that starts at a token expands to. */
  settingAt(from: number): Setting {
    return settingOf(this.syntax.grammar, this.placeAt(from), this.syntax.reading);
  }
}
