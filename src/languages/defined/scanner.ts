import {
  Bond,
  Char,
  characterAt,
  type CommentForm,
  Entry,
  GROUP_TAGS,
  isDigit,
  MAX_RUN_LENGTH,
  Refusal,
  skipRun,
  STAND_IN,
  strayCharacter,
  Tag,
  Word,
} from "../../lexer";
import { printable } from "../../source";
import type { RuleForm } from "./rule-form";
import type { ScanContext } from "./scan-context";
import { scanNumber } from "./scan-number";
import { learnPair, scanPlain } from "./scan-plain";
import { resumeTemplate, scanString } from "./scan-string";
import { mirrored } from "./string-form";
import { type Claims, type Opener, Opening, type RuleClaim } from "./tables";

/** Records every token that starts from `start` up to `limit`, and gives the position after them. */
export function scanTokens(context: ScanContext, start: number, limit: number): number {
  const { bytes } = context;
  let at = start;
  while ((at = scanPlain(context, at, limit)) < limit) {
    learnPair(context, at);
    const claims = context.tables.claims[bytes[at]!];
    const end = claims?.mayHold[bytes[at + 1]!] === 1 ? scanClaimed(context, claims, at) : at;
    at = end > at ? end : scanUnclaimed(context, at);
  }
  return at;
}

/** Scans one token, or a space, where no claim holds, and gives its end. */
function scanUnclaimed(context: ScanContext, start: number): number {
  const { bytes, tokens, recorder, tables } = context;
  const byte = bytes[start]!;
  switch (tables.unclaimed[byte] as Opening) {
    case Opening.Digit:
      return scanNumber(context, start);
    case Opening.Space:
      return skipRun(bytes, start + 1, tables.isBlank);
    case Opening.Word:
      return finishWord(context, start, skipRun(bytes, start + 1, tables.words.inWord), true);
    case Opening.Punct:
      return addOperator(context, start, 1);
    case Opening.Operator:
      return addOperator(context, start, operatorLength(context, start));
    case Opening.Open:
      recorder.open(GROUP_TAGS[byte]!, start);
      return start + 1;
    case Opening.Close: {
      const group = recorder.close(GROUP_TAGS[byte]!, start);
      // In tolerant lexing, a bracket can close an interpolation in which another group was left open.
      const endsSubstitution = group !== Entry.None && tokens.tag(group) === Tag.Substitution;
      return endsSubstitution ? resumeTemplate(context, tokens.end(group)) : start + 1;
    }
    default:
      return scanUncertain(context, start);
  }
}

/** Scans what has a claim on the character at `start`, and gives its end; `start` if no claim holds. */
function scanClaimed(context: ScanContext, claims: Claims, start: number): number {
  if (claims.cue && context.hasNeedle(claims.cue, start)) context.tables = context.tables.afterCue!;
  if (claims.endsInterpolation && endsInterpolation(context, start)) {
    return resumeTemplate(context, context.recorder.closeMarked(start));
  }
  const { rules } = claims;
  for (let index = 0; index < rules.length; index++) {
    const end = ruleEnd(context, rules[index]!, start);
    if (end > start) return addRuleMatch(context, rules[index]!.rule, start, end);
  }
  const opener = openerAt(context, claims, start);
  if (!opener) return start;
  if (opener.string) return scanString(context, opener.string, start);
  return opener.comment ? skipComment(context, opener.comment, start) : addSymbol(context, opener.open.text, start);
}

function addSymbol(context: ScanContext, symbol: string, start: number): number {
  const { recorder, tokens } = context;
  const group = recorder.innermost;
  if (context.templates.length > 0 && tokens.tag(group) === Tag.Substitution) {
    const closer = recorder.marksOf(group)[1][0]!;
    const depths = (context.symbolDepths ??= new Map<number, number>());
    const depth = depths.get(group) ?? 0;
    if (symbol.startsWith(closer)) depths.set(group, Math.max(depth - 1, 0));
    else if (symbol.endsWith(mirrored(closer))) depths.set(group, depth + 1);
  }
  tokens.add(Tag.Literal, context.tables.symbolDetail, start, start + symbol.length);
  return start + symbol.length;
}

function endsInterpolation(context: ScanContext, position: number): boolean {
  const { recorder, templates, tokens } = context;
  if (templates.length === 0) return context.outerCloser !== "" && context.has(context.outerCloser, position);
  const group = recorder.innermost;
  if (tokens.tag(group) !== Tag.Substitution || context.symbolDepths?.get(group)) return false;
  return context.has(recorder.marksOf(group)[1], position);
}

function openerAt(context: ScanContext, { openers }: Claims, position: number): Opener | undefined {
  for (let index = 0; index < openers.length; index++) {
    if (context.hasNeedle(openers[index]!.open, position)) return openers[index];
  }
  return undefined;
}

function ruleEnd(context: ScanContext, { rule, starts }: RuleClaim, start: number): number {
  for (let index = 0; index < starts.length; index++) {
    if (context.hasNeedle(starts[index]!, start)) return matchedEnd(context, rule, start);
  }
  return start;
}

function matchedEnd(context: ScanContext, rule: RuleForm, start: number): number {
  const { text } = context;
  const hole = context.recorder.standIns ? STAND_IN : context.hole;
  let end;
  try {
    end = rule.end(text, start);
  } catch (error) {
    // A pattern that must remember a way back for each character runs out of room on a very long token.
    if ((error as Error).name !== "RangeError") throw error;
    const message = `this is too long for the pattern of the rule \`${printable(rule.name)}\``;
    throw new Refusal("too-long", message, context.recorder.span(start, start + 1));
  }
  if (hole === "" || end === start) return end;
  if (text.startsWith(hole, start)) return start;
  // In a template, a fault rule does not hold right before a hole, which may supply what is missing. Nor does a rule
  // swallow a hole that is alone in parentheses, so `url(${…})` is a call with the hole as its argument.
  if (rule.fault !== undefined && text.startsWith(hole, end)) return start;
  return rule.kind !== "Comment" && text.slice(start, end).endsWith(`(${hole})`) ? start : end;
}

function addRuleMatch(context: ScanContext, rule: RuleForm, start: number, end: number): number {
  const { recorder, tokens } = context;
  if (rule.fault !== undefined) return recorder.reject({ code: rule.name, message: rule.fault, start, end });
  if (!context.allows(start, end)) return recorder.leaveUnread(start, end);
  if (rule.kind !== "Comment") tokens.add(rule.kind === "Ident" ? Tag.Ident : Tag.Literal, rule.detail, start, end);
  return end;
}

function skipComment(context: ScanContext, comment: CommentForm, start: number): number {
  const { text, bytes, recorder } = context;
  if (comment.close === "") {
    const plainEnd = skipRun(bytes, start, context.tables.inLine);
    if (bytes[plainEnd] === Char.LineFeed) return plainEnd;
  }
  const end = comment.end(text, start);
  if (end >= 0) return context.allows(start, end) ? end : recorder.leaveUnread(start, end);
  const [open, close] = [printable(comment.open), printable(comment.close)];
  const openerEnd = start + comment.open.length;
  const help = text.includes(comment.close, openerEnd)
    ? `these comments nest: each \`${open}\` needs its own \`${close}\``
    : `close it with \`${close}\``;
  recorder.report({ code: "unterminated-comment", message: "unterminated block comment", start, end: openerEnd, help });
  return recorder.leaveUnread(start, text.length);
}

/** Whether a rule, a comment, a string, a symbol or the end of an interpolation starts at a position. */
function isClaimed(context: ScanContext, position: number): boolean {
  const claims = context.tables.claims[context.bytes[position]!];
  if (claims?.mayHold[context.bytes[position + 1]!] !== 1) return false;
  if (openerAt(context, claims, position) || (claims.endsInterpolation && endsInterpolation(context, position)))
    return true;
  return claims.rules.some((claim) => claim.rule.fault === undefined && ruleEnd(context, claim, position) > position);
}

/** The length of the operator at `start`, or 1. It stops short of anything that has a claim, such as a comment. */
function operatorLength(context: ScanContext, start: number): number {
  const { bytes, text } = context;
  const { operators } = context.tables;
  const limit = start + operators.longest;
  let end = start + 1;
  while (end < limit && operators.bonds(bytes[end - 1]!, bytes[end]!) && !isClaimed(context, end)) end++;
  return end === start + 1 ? 1 : operators.lengthAt(text.slice(start, end), 0);
}

function addOperator({ tokens, bytes, recorder }: ScanContext, start: number, length: number): number {
  if (length >= MAX_RUN_LENGTH) {
    const message = `an operator has at most ${MAX_RUN_LENGTH - 1} characters`;
    return recorder.reject({ code: "overlong-operator", message, start, end: start + length });
  }
  const last = start + length - 1;
  for (let at = start; at <= last; at++) tokens.addPunct(bytes[at]!, at < last ? Bond.Joint : Bond.Alone, at);
  return last + 1;
}

/** Records a word that has reached `position`, and may go on with an escape or a letter beyond ASCII. */
function finishWord(context: ScanContext, start: number, position: number, wasPlain: boolean): number {
  const { text, bytes, hole, tables } = context;
  let end = tables.words.end(text, bytes, position, hole);
  const isPlain = wasPlain && end === position;
  const word = isPlain ? "" : text.slice(start, end);
  if (!isPlain && !context.allows(start, end)) return context.recorder.leaveUnread(start, end);
  // In a template, `${50}%` is one word, so that `quote` can paste the number and its suffix.
  if (hole !== "" && word.endsWith(hole))
    end += tables.numbers.suffixes.find((mark) => context.has(mark, end))?.length ?? 0;
  const detail = isPlain ? Word.Plain : word.includes("\\") ? Word.Escaped : Word.NeedsDecoding;
  context.tokens.add(Tag.Ident, detail, start, end);
  return end;
}

/**
 * Whether what would be a word starts with an operator, which then has lost to a claim on one of its later characters.
 * Such a word would swallow the start of a comment or a string, and read as the operator anywhere else.
 */
function isCutOperator({ text, tables }: ScanContext, start: number, end: number): boolean {
  return tables.operators.lengthAt(text.slice(start, end), 0) > 1;
}

/** Records one character of punctuation as a token, which is a word if it may start one. */
function addAlone(context: ScanContext, start: number): number {
  if (context.tables.words.isStarter[context.bytes[start]!] === 0) return addOperator(context, start, 1);
  context.tokens.add(Tag.Ident, Word.Plain, start, start + 1);
  return start + 1;
}

/** Scans from a character that can start several kinds of token, is beyond ASCII, or starts nothing. */
function scanUncertain(context: ScanContext, start: number): number {
  const { text, bytes, tables, hole } = context;
  const isPunct = tables.isPunct[bytes[start]!] === 1;
  const length = isPunct ? operatorLength(context, start) : 1;
  if (length > 1) return addOperator(context, start, length);
  if (bytes[start] === Char.Dot && tables.numbers.hasLeadingDot && isDigit(bytes[start + 1]!)) {
    return scanNumber(context, start);
  }
  const headEnd = tables.words.headEnd(text, bytes, start, hole);
  if (headEnd > start) {
    const { mayGoOn, inWord } = tables.words;
    const isPlainHead = mayGoOn[bytes[start]!] === 0 && mayGoOn[bytes[start + 1]!] === 0;
    const plainEnd = isPlainHead ? skipRun(bytes, headEnd, inWord) : headEnd;
    if (isPunct && isCutOperator(context, start, plainEnd)) return addAlone(context, start);
    return finishWord(context, start, plainEnd, isPlainHead);
  }
  if (isPunct) return addOperator(context, start, 1);
  if (tables.spaces.includes(text[start]!)) return start + 1;
  const character = characterAt(text, start);
  if (tables.symbols.has(character)) return addSymbol(context, character, start);
  const quotes = tables.strings.filter(({ kind }) => kind === "Str").map(({ open }) => open);
  return context.recorder.reject(strayCharacter(text, start, quotes));
}
