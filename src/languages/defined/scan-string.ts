import { Char, characterAt, type Marks, skipRun, Tag } from "../../lexer";
import { printable } from "../../source";
import { escapeFault } from "./escapes";
import { matchEnd } from "./patterns";
import type { ScanContext } from "./scan-context";
import type { StringForm } from "./string-form";

/** A stretch of a string's text. */
interface BodyPart {
  readonly end: number;
  /** What stands at its end: the string's closer, one of its `innerMarks`, or else the end of the line or of the text. */
  readonly stop: "closer" | Marks | undefined;
  /** Whether it has no forbidden character. A wrong escape is reported too, but leaves the string a token. */
  readonly isValid: boolean;
}

/** The end of the escape at `start`, or `start` if it is not valid. */
function escapeEnd({ text }: ScanContext, form: StringForm, start: number): number {
  const next = text.startsWith("\r\n", start + 1) ? "\r\n" : characterAt(text, start + 1);
  const protects = !form.validEscape || (form.escapes === "backslash" && form.escapableMarks.includes(next));
  return protects ? start + 1 + next.length : matchEnd(form.validEscape, text, start);
}

function innerMarksAt(context: ScanContext, form: StringForm, position: number): Marks | undefined {
  for (const marks of form.innerMarks) if (context.has(marks[0], position)) return marks;
  return undefined;
}

/**
 * The end of the text at `start` that the form takes literally: a match of its `protect` pattern, or a doubled closer.
 * It is `start` if neither stands there. `stop` is what the character would otherwise mean.
 */
function protectedEnd(context: ScanContext, form: StringForm, start: number, stop: BodyPart["stop"]): number {
  const { text, bytes } = context;
  const { close, closeNeedle, protect } = form;
  // `mayGoOn` also tells of the byte after any other start of a match.
  const mayMatch = protect !== undefined && form.mayGoOn[bytes[start + 1]!] === 1;
  if (mayMatch && (stop || bytes[start] === Char.Backslash || form.escapableMarks.includes(text[start]!))) {
    const end = matchEnd(protect, text, start);
    if (end !== start) return end;
  }
  const isDoubled = stop === "closer" && form.doubles && context.hasNeedle(closeNeedle, start + close.length);
  return isDoubled ? start + 2 * close.length : start;
}

function scanBody(context: ScanContext, form: StringForm, start: number): BodyPart {
  const { text, bytes, tables } = context;
  let stop: BodyPart["stop"];
  /** Whether nothing that could be forbidden was passed. */
  let isPlain = true;
  let at = start;
  while ((at = skipRun(bytes, at, form.isOrdinary)) < text.length) {
    stop = context.hasNeedle(form.closeNeedle, at) ? "closer" : innerMarksAt(context, form, at);
    let next = protectedEnd(context, form, at, stop);
    if (next === at && stop) break;
    stop = undefined;
    if (next === at && bytes[at] === Char.Backslash && form.hasBackslashes && at + 1 < text.length) {
      next = escapeEnd(context, form, at);
      if (next === at) {
        const fault = escapeFault(text, at, form.escapes === "backslash");
        context.recorder.report(fault);
        next = tables.lineBreaks.includes(text[at + 1]!) ? at + 1 : fault.end;
      }
    }
    if (next === at && !form.isMultiline && tables.lineBreaks.includes(text[at]!)) break;
    isPlain = false;
    at = Math.max(next, at + 1);
  }
  return { end: at, stop, isValid: isPlain || context.allows(start, at) };
}

function scanNestedBody(context: ScanContext, form: StringForm, start: number): BodyPart {
  let isValid = true;
  for (let depth = 1, at = start; ;) {
    const { end, stop, isValid: isValidPart } = scanBody(context, form, at);
    isValid &&= isValidPart;
    depth += stop === "closer" ? -1 : 1;
    if (stop === undefined || depth === 0) return { end, stop, isValid };
    at = end + (stop === "closer" ? form.close : stop[0]).length;
  }
}

function reportUnterminated({ recorder }: ScanContext, form: StringForm, start: number, end: number): void {
  recorder.report({
    code: "unterminated-string",
    message: `unterminated ${form.kind === "Ident" ? "quoted name" : "string"}`,
    start,
    end: form.isMultiline ? start + form.open.length : end,
    help: `close it with \`${printable(form.close)}\`${form.isMultiline ? "" : " on the same line"}`,
  });
}

/** Records one text of the innermost template, and steps into the interpolation or out of the template after it. */
function addTemplatePart(context: ScanContext, form: StringForm, start: number, { end, stop }: BodyPart): number {
  const { recorder, tokens } = context;
  if (end > start) tokens.add(Tag.Literal, form.detail + 1, start, end);
  if (typeof stop === "object") {
    recorder.openMarked(Tag.Substitution, end, stop);
    return end + stop[0].length;
  }
  context.templates.pop();
  if (stop) return recorder.closeMarked(end);
  reportUnterminated(context, form, tokens.start(recorder.innermost), end);
  recorder.abandon(end);
  return end;
}

/**
 * Where the body that starts at `start` ends, if its first quote ends it and it has no backslash; else -1. Strings of
 * several lines tend to be long, and `indexOf` passes over them many times faster than a loop.
 */
function plainBodyEnd(context: ScanContext, form: StringForm, start: number): number {
  const { text } = context;
  const { close, closeNeedle, protect } = form;
  const end = text.indexOf(close[0]!, start);
  if (end < 0 || !context.hasNeedle(closeNeedle, end) || context.hasBackslash(start, end)) return -1;
  if (form.doubles && context.hasNeedle(closeNeedle, end + close.length)) return -1;
  return protect && matchEnd(protect, text, end) > end ? -1 : end;
}

/** Scans a string up to its end or into its first interpolation, and gives the position after that. */
export function scanString(context: ScanContext, form: StringForm, start: number): number {
  const { recorder } = context;
  const bodyStart = start + form.open.length;
  const plainEnd = form.isMultiline && form.innerMarks.length === 0 ? plainBodyEnd(context, form, bodyStart) : -1;
  if (plainEnd >= 0) return addString(context, form, start, plainEnd, context.allows(bodyStart, plainEnd));
  const part = form.isNested ? scanNestedBody(context, form, bodyStart) : scanBody(context, form, bodyStart);
  if (part.stop === undefined) {
    reportUnterminated(context, form, start, part.end);
    return recorder.leaveUnread(start, part.end);
  }
  if (part.stop !== "closer") {
    recorder.openMarked(Tag.Template, start, form.marks);
    context.templates.push(form);
    return addTemplatePart(context, form, bodyStart, part);
  }
  return addString(context, form, start, part.end, part.isValid);
}

function addString(context: ScanContext, form: StringForm, start: number, bodyEnd: number, isValid: boolean): number {
  const end = bodyEnd + form.close.length;
  if (!isValid) return context.recorder.leaveUnread(start, end);
  context.tokens.add(form.kind === "Ident" ? Tag.Ident : Tag.Literal, form.detail, start, end);
  return end;
}

/** Goes on with the innermost template after an interpolation. */
export function resumeTemplate(context: ScanContext, start: number): number {
  const form = context.templates.at(-1)!;
  return addTemplatePart(context, form, start, scanBody(context, form, start));
}
