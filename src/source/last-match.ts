/**
 * An engine keeps the last text that any regular expression matched, for `RegExp.input`, and a slice keeps the whole
 * text that it was cut from. Matching an empty text lets go of it.
 */
export function forgetLastMatch(): void {
  // Bundlers take a match with a literal pattern to have no effect, and would remove it.
  new RegExp("^").test("");
}
