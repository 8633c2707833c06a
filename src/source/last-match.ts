// Bundlers take a match with a literal pattern to have no effect, and would remove it.
const START = /* @__PURE__ */ new RegExp("^");

/**
 * A JavaScript engine keeps the last text that any regular expression matched, for `RegExp.input`, and a slice of a
 * string keeps the whole string alive. Matching an empty text lets the engine free that memory.
 */
export function forgetLastMatch(): void {
  START.test("");
}
