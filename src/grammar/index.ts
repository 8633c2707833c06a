export { abridged, SHORT_ROW } from "./abridge";
export { Code } from "./code";
export { type Filling, type Fit, fit, type FitOptions } from "./fit";
export { continuesStatement, FOREIGN, foreign, type Grammar, NOT_CODE } from "./grammar";
export { NestedLevel } from "./nested-level";
export { Binding, type Nodes, Role } from "./nodes";
export { Next, OperatorReader, OperatorStack, then, type Waiting } from "./operator-stack";
export { isGuard, placesIn, settingOf } from "./places";
export { type RangeNote, RowReader, type Rule, type Run } from "./reader";
export { read, Reading, readsAs, type Setting, UNKNOWN } from "./reading";
export { numberStandIn, Row, Sort, StandIn } from "./row";
export { listOf, noteHole, optional, statementsOf } from "./runs";
export { BARE, PARENTHESIZED, type Place, type Spelling } from "./spellings";
export { FilledRow } from "./trial";
export {
  attributeAround,
  type AttributeOutline,
  type ElementOutline,
  endOfChild,
  type Markup,
  MARKUP_SPACE,
  markupIn,
  type MarkupOutline,
  type MarkupPlace,
  NO_MARKUP,
} from "./markup";
