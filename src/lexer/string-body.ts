/** A stretch of a literal's text that does not stand for itself, such as `\n`, a continued line or a CRLF. */
export interface StringEscape {
  readonly start: number;
  readonly end: number;
  readonly value: string;
}

/** Where in the text of a string its value is written. */
export interface StringBody {
  readonly start: number;
  readonly end: number;
  readonly escapes: readonly StringEscape[];
}

/**
 * The body from `start` up to `end`. The global pattern `marks` finds where an escape may start, and `read` tells
 * where one that does ends, and what it means.
 */
export function stringBody(
  text: string,
  start: number,
  end: number,
  marks: RegExp,
  read: (body: string, mark: RegExpExecArray) => { readonly end: number; readonly value: string } | undefined,
): StringBody {
  const body = text.slice(start, end);
  const escapes: StringEscape[] = [];
  for (let at = 0; ;) {
    marks.lastIndex = at;
    const mark = marks.exec(body);
    if (!mark) return { start, end, escapes };
    const escape = read(body, mark);
    if (escape) escapes.push({ start: start + mark.index, end: start + escape.end, value: escape.value });
    at = escape?.end ?? mark.index + 1;
  }
}
