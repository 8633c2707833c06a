export { Cursor } from "./reading/cursor";
export {
  comment,
  docComment,
  ident,
  lex,
  lexTolerant,
  quote,
  quoteSpanned,
  rust,
  safeIdent,
} from "./reading/default-dialect";
export {
  checkDialect,
  type Dialect,
  dialectForFile,
  dialectOf,
  dialectWith,
  type QuoteTag,
  type TolerantResult,
} from "./reading/dialect";
export { docCommentLength } from "./model/doc-comments";
export { holdsDirective, keepsDirectiveLine, onOneLine } from "./layout/gap-builder";
export { givenTokens } from "./editing/given-tokens";
export { Group } from "./model/group";
export { Ident, identIn } from "./model/ident";
export { type NameStyle, safeIdentIn } from "./model/safe-ident";
export { join, Joined, type Quotable } from "./quoting/join";
export type { TokenJSON } from "./model/json";
export { LayoutBuilder } from "./layout/layout-builder";
export { type Gap, type GapParts, Layout, shiftedParts } from "./layout/layout";
export { commentIn, docCommentIn, inputText, lexSpelled, tapeOf, tolerantTapeOf } from "./lex";
export { misplacedSubstitution } from "./reading/lex-inside";
export { Literal, literalIn, type LiteralOf } from "./model/literal";
export {
  asCapturedOperand,
  asChildrenCapture,
  editedFrom,
  isCapturedOperand,
  operand,
  operandOf,
  type OperandTraits,
  touching,
} from "./splicing/operand";
export { printPlaced } from "./printing/print";
export { escapeEnd } from "./printing/spacing";
export { Punct } from "./model/punct";
export { rewrite, Stretch, withContents } from "./editing/rewrite";
export { describeValue, TOKENS_IN } from "./quoting/scalars";
export { refuseSecondCopy } from "./model/second-copy";
export { emptyAt, laidOutStream, lexedStream, type Replacement, TokenStream, toPiece, toStream } from "./model/stream";
export { TokenError, type TokenErrorOptions, unlessFaulty, withoutStackTraces } from "./model/token-error";
export { lexedRowOf, openedRowOf, operatorAt, RowBuilder, rowOf } from "./reading/token-row";
export { mayBeInTag, statementsAround, WindowedLevel } from "./reading/windowed-level";
export {
  type Comment,
  isAttributeAt,
  isGroup,
  isPunct,
  isSymbol,
  Token,
  type TokenTree,
  type ToTokens,
} from "./model/token";
export type { TokenObserver } from "./printing/writer";
export {
  commentsBefore,
  type Misfit,
  type Settled,
  settleInRow,
  settleOperands,
  withCommentsBefore,
  withoutPlainNoneGroups,
  withSettled,
} from "./splicing/settle";
export { replaceInside } from "./editing/replace-inside";
export { materialize } from "./reading/materialize";
export { isMarkupText, lineBreaksAround, stringValueOf, unpairedTag } from "./model/markup-text";
export { markupText } from "./splicing/markup-code";
export { readLiteral } from "./model/host-value";
export { endOnFirstLine } from "./layout/comment-owners";
