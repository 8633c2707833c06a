import type { Grammar } from "./grammar";
import { Reading, type Setting } from "./reading";
import type { Row } from "./row";

/** The group that holds a level, given as the outer level and the group's index in its row. */
interface Nesting {
  readonly outer: NestedLevel;
  readonly index: number;
}

/** One level of a tree of tokens. It is read only if it, or one inside it, is asked about. */
export class NestedLevel {
  private knownSetting: Setting | undefined;
  protected knownReading: Reading | undefined;
  private readonly nesting: Nesting | undefined;

  constructor(
    readonly grammar: Grammar,
    private readonly makeRow: () => Row,
    place: Nesting | Setting,
  ) {
    if ("outer" in place) this.nesting = place;
    else this.knownSetting = place;
  }

  get setting(): Setting {
    // A setting depends on the outer level's. This loops from the outside in, since built streams can nest too deeply
    // for recursion.
    const unknown: NestedLevel[] = [];
    for (let level = this as NestedLevel; !level.knownSetting; level = level.nesting!.outer) unknown.push(level);
    for (const level of unknown.reverse())
      level.knownSetting = level.nesting!.outer.settingInside(level.nesting!.index);
    return this.knownSetting!;
  }

  get reading(): Reading {
    return (this.knownReading ??= Reading.of(this.grammar, this.makeRow(), this.setting));
  }

  /** The setting of the inside of the group at an index. */
  protected settingInside(index: number): Setting {
    return this.reading.inside(index);
  }
}
