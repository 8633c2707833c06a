export {
  asciiText,
  asciiView,
  Bit,
  Char,
  characterAt,
  charTable,
  DIGITS,
  findNonAscii,
  hexValue,
  isDigit,
  isPlainText,
  LETTERS,
  SHARED_BYTES,
  SHARED_VIEW,
  skipRun,
  skipWhile,
  viewWithStamp,
} from "./ascii";
export { type CommentForm, CommentSyntax, type Range } from "./comments";
export { decodeBytes, encodingOf } from "./encoding";
export { Delimiter, DELIMITER_TEXT, FloatSuffix, IntSuffix, LitKind, type Marks, PunctKind, Spacing } from "./kinds";
export {
  Atom,
  type DataNotation,
  type DocAttributes,
  type ForeignLiteral,
  type Junction,
  type LevelSurvey,
  type Lexicon,
  type Likeness,
  type LiteralMeaning,
  type NamedForm,
  type Probe,
  type Scanner,
  type Sighting,
  STANDARD_FORMS,
  standardFormOf,
  SYMBOL_FORM,
  type Suspect,
  type TemplateForm,
  type TokenPlace,
  type WordMeaning,
} from "./lexicon";
export { sharedName } from "./names";
export { MAX_RUN_LENGTH, Operators } from "./operators";
export { closesInnermost, GROUP_TAGS, type Fault, Recorder, STAND_IN } from "./recorder";
export { Refusal } from "./refusal";
export {
  decodeInput,
  DEFAULT_MAX_LENGTH,
  DEFAULT_NAME,
  isBytes,
  type LexOptions,
  scan,
  type ScanSettings,
} from "./scan";
export {
  Bond,
  bondAt,
  Entry,
  Form,
  detailOfKind,
  endAt,
  entryAfter,
  entryPast,
  joinBefore,
  KindCode,
  kindCodeAt,
  startAt,
  tagAt,
  tagOfKind,
  putPunct,
  putToken,
  sealGroup,
  SHARED_SLOTS,
  SlotWriter,
  Tag,
  Word,
} from "./slots";
export { strayCharacter } from "./stray-character";
export { type StringBody, stringBody } from "./string-body";
export { blankTape, type Locator, Origin, Tape } from "./tape";
export { TextBuilder } from "./text-builder";
export { scanTolerantly, type TolerantScan } from "./tolerant-scan";
export { WordFinder } from "./word-finder";
