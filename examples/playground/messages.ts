// What the page and its worker say to each other. Whatever grows with the text is a typed array or one long string,
// because the page would stall while it received an object for each token.

/** Everything that the user has chosen or typed. */
export interface Inputs {
  readonly language: string;
  readonly text: string;
  readonly pattern: string;
  readonly template: string;
}

/** A range of the text, in UTF-16 offsets. */
export interface TextRange {
  readonly start: number;
  readonly end: number;
}

/** A CSS class for each character of a text: `classes[codes[offset]]`. The code 0 stands for none. */
export interface Paint {
  readonly classes: readonly string[];
  readonly codes: Uint8Array;
}

/** A row for each token, in the order of the text, with a group before its contents. */
export interface TokenTable {
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  readonly depths: Int32Array;
  /** The row of the group around each token, or -1. */
  readonly parents: Int32Array;
  /** The first row after each token's contents. */
  readonly nexts: Int32Array;
  /** The label of row `n` is the JSON in `labels` from `labelOffsets[n]` to `labelOffsets[n + 1]`. */
  readonly labels: string;
  readonly labelOffsets: Int32Array;
}

/** What there is to say about a row's token, in full. */
export type TokenLabel = readonly [type: string, colour: string, text: string, detail: string];

/** The first reply to some inputs. */
export interface Lexed {
  readonly kind: "lexed";
  readonly table: TokenTable;
  readonly colours: Paint;
  readonly faultCount: number;
  readonly faultMarks: Paint;
  /** The first few faults. */
  readonly faults: readonly (TextRange & { readonly frame: string })[];
}

/** A match as the page lists it. */
export interface ListedMatch extends TextRange {
  readonly place: string;
  readonly text: string;
  readonly captures: readonly { readonly name: string; readonly colour: string; readonly text: string }[];
}

/** The matches of a pattern. */
export interface Matches {
  readonly count: number;
  readonly marks: Paint;
  /** The first few matches. */
  readonly listed: readonly ListedMatch[];
}

/** The text with each match replaced. */
export interface Rewritten {
  readonly text: string;
  readonly colours: Paint;
  readonly changes: Paint;
}

/** Why a pattern or a template could not be used. */
export interface Refused {
  readonly frame: string;
}

/** The second and last reply. Both parts are missing if there is no pattern. */
export interface Searched {
  readonly kind: "searched";
  readonly matches?: Matches | Refused;
  readonly rewritten?: Rewritten | Refused;
}

/** What the worker sends. */
export type Reply = Lexed | Searched;
