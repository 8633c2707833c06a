export { type Diagnostic, inTextOrder, type Label } from "./diagnostic";
export { hostSource } from "./host-sources";
export { forgetLastMatch } from "./last-match";
export { countBelow, Lines } from "./lines";
export { renderDiagnostic } from "./render";
export { compose, hasLineBreak, lastIndentation, type Shift, shiftBetween, shifted, withNewline } from "./shift";
export { Source } from "./source";
export { checkSpan, secondCopyError, Span, type SpanJSON } from "./span";
export { INSPECT, printable, shortened, unicodeEscape, withVisibleControls } from "./terminal-text";
