export { MAX_GUESS_ROUNDS, MAX_PRINT_ROUNDS, MAX_WORD_CHANGES, readBudget, rescanBudget } from "./budgets";
export { type Diagnostic, inTextOrder, type Label, withSpansMoved } from "./diagnostic";
export { forgetLastMatch } from "./last-match";
export { countBelow, hasLineBreak, Lines, newlineOf, SCRIPT_LINE_BREAK } from "./lines";
export { type Drawing, type Mark, renderDiagnostic, renderDrawing } from "./render";
export { compose, evenShiftBetween, lastIndentation, type Shift, shiftBetween, shifted, withNewline } from "./shift";
export { hostSource, Source } from "./source";
export { checkSpan, secondCopyError, Span, type SpanJSON } from "./span";
export { INSPECT, oneLine, printable, shortened, shown, unicodeEscape, withVisibleControls } from "./terminal-text";
