import type { Group } from "../model/group";
import type { TokenStream } from "../model/stream";
import type { TokenTree } from "../model/token";
import { widthOf } from "./materialize";

/**
 * Finds the groups that enclose a tape entry, and its index among its siblings. A cursor tracks neither as it steps, so
 * this catches up only when it is asked. Entries must be asked for in order, so that no token is passed twice.
 */
export class TapePath {
  /** From the outside in: the entry that has been reached on each level, and how many tokens come before it. */
  private readonly entries: number[];
  private readonly indexes = [0];
  /** From the outside in: the streams of the levels, as far as they have been needed. */
  private readonly streams: TokenStream[];
  /** How many groups enclose the entry that was asked for last. */
  private depth = 0;
  private knownStreams = 1;

  constructor(private readonly root: TokenStream) {
    this.entries = [root.tape.firstIn(root.entry)];
    this.streams = [root];
  }

  /** How many groups inside the root enclose an entry. */
  depthOf(entry: number): number {
    const { entries, indexes } = this;
    const { tape } = this.root;
    let { depth } = this;
    while (depth > 0 && tape.skip(entries[depth - 1]!) <= entry) depth--;
    if (this.knownStreams > depth + 1) this.knownStreams = depth + 1;
    for (let at = entries[depth]!; at < entry; entries[depth] = at) {
      if (tape.skip(at) > entry) {
        indexes[++depth] = 0;
        at = tape.after(at);
      } else {
        indexes[depth]! += widthOf(tape, at);
        at = tape.skip(at);
      }
    }
    return (this.depth = depth);
  }

  /** The token of an entry. A doc comment's entry makes several tokens, and `ahead` picks one of them. */
  tokenAt(entry: number, ahead: number): TokenTree {
    const { streams, indexes } = this;
    const depth = this.depthOf(entry);
    for (let level = this.knownStreams; level <= depth; level++) {
      streams[level] = (streams[level - 1]!.tokens[indexes[level - 1]!] as Group).stream;
    }
    this.knownStreams = depth + 1;
    return streams[depth]!.tokens[indexes[depth]! + ahead]!;
  }
}
