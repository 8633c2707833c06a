// Brackets tell the scanner where code ends and a template or JSX goes on, and whether a `/` divides. After a slip with
// one, the first sign of trouble is usually close behind it.
import type { Suspect } from "../../lexer";
import type { Diagnostic } from "../../source";

/** How many single brackets of each sort are offered. */
const FEW = 6;
/** How many characters are searched for the other end of braces in JSX. */
const REACH = 2000;
/** Where code in JSX may end: before a space, or before what starts or ends a tag. */
const CODE_END = /[\w)\]}'"`>](?=\s+[\w{]|\s*(?:\/?>|<))/y;

/** These faults stand where something starts, which can be long before the slip. */
const isAtOpening = ({ code }: Diagnostic): boolean => /^unclosed|-template$/.test(code);

const alone = (bracket: number): Suspect => ({ bracket, start: bracket, end: bracket + 1 });

/** The brackets on the last few lines up to a position, nearest first. */
function bracketsUpTo(text: string, position: number): number[] {
  const from = Math.max(0, position - 200);
  return Array.from(text.slice(from, position + 1).matchAll(/[()[\]{}]/g), ({ index }) => from + index).reverse();
}

/** Braces in JSX that lack their `}`, with each of the places at which they may end. */
function unclosedBraces(text: string, bracket: number): Suspect[] {
  const found: Suspect[] = [];
  let depth = 0;
  for (let end = bracket + 2; depth >= 0 && end <= Math.min(text.length, bracket + REACH); end++) {
    if ("([{".includes(text[end - 1]!)) depth++;
    if (")]}".includes(text[end - 1]!)) depth--;
    CODE_END.lastIndex = end - 1;
    if (depth === 0 && CODE_END.test(text)) found.push({ bracket, start: bracket, end });
  }
  return found;
}

/** Braces in JSX that lack their `{`. Their code starts at the first fault, or on its line. */
function* unopenedBraces(text: string, first: number, faults: readonly Diagnostic[]): Generator<Suspect> {
  const before = text.slice(Math.max(0, first - REACH), first);
  const line = before.slice(before.lastIndexOf("\n") + 1).trimStart();
  const attribute = [...line.matchAll(/[\w-]+=(?![{"'=>])/g)].at(-1);
  const start = first - line.length + (attribute?.index ?? 0);
  const strays = faults.filter(({ code, span }) => !code.endsWith("-delimiter") && text[span.start] === "}");
  for (const { span } of strays.slice(0, FEW)) {
    if (span.end - first < REACH) yield { bracket: span.end - 1, start, end: span.end };
  }
}

/** What may have misled the scanner into these faults, the likeliest first. */
export function* suspects(text: string, diagnostics: readonly Diagnostic[]): Generator<Suspect> {
  const faults = diagnostics.toSorted((a, b) => a.span.start - b.span.start);
  const symptom = faults.find((fault) => !isAtOpening(fault))?.span.start;
  const openers = faults
    .filter(({ code, span }) => code === "unclosed-delimiter" && span.start < (symptom ?? Infinity))
    .map(({ span }) => span.end - 1)
    .slice(-FEW)
    .reverse();
  yield* openers.map(alone);
  if (faults.some(({ code }) => code === "unclosed-jsx")) {
    const braces = openers.find((bracket) => text[bracket] === "{");
    if (braces !== undefined) yield* unclosedBraces(text, braces).slice(0, 4 * FEW);
  }
  if (symptom === undefined) return;
  yield* bracketsUpTo(text, symptom).slice(0, FEW).map(alone);
  yield* unopenedBraces(text, symptom, faults);
}
