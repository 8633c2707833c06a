/** What takes the place of a text from `start` up to `end`. */
export interface TextChange {
  readonly start: number;
  readonly end: number;
  readonly text: string;
  /** Set if the text that results has been lexed and read already. */
  readonly isChecked?: true;
}

/** The range of a text from `start` up to `end`, with these changes in it. */
export function withChanges(text: string, changes: readonly TextChange[], start = 0, end = text.length): string {
  const pieces = changes.map((change, at) => text.slice(changes[at - 1]?.end ?? start, change.start) + change.text);
  return pieces.join("") + text.slice(changes.at(-1)?.end ?? start, end);
}
