// Tells from its text alone whether a file may import macros, so that no other file has to be lexed.
import { lexTolerant } from "../../languages/typescript";
import { forgetLastMatch } from "../../source";

const MACRO_ENDING = /[./]macro(?:\.[cm]?[jt]sx?)?$/;

const KEYWORD = /\b(?:from|import|require)\b/g;
/** What may stand between such a keyword and its specifier. */
const GAP = /(?:[\s(]+|\/\*[^]*?(?:\*\/|$)|\/\/.*)*/y;
const QUOTED = /(["'`])(?:[^\\\r\n]|\\\r\n|\\[^]){1,2000}?\1/y;
/** Holds at the first backslash of a specifier, and at few others. */
const IN_SPECIFIER = /(?<=(?:from|import|(?:import|require)\s*\(|\*\/|\n)\s*["'`][^"'`\\\n]{0,2000})/y;

function mayHaveEscapedSpecifier(text: string): boolean {
  for (let at = -1; (at = text.indexOf("\\", at + 1)) >= 0;) {
    IN_SPECIFIER.lastIndex = at;
    if (IN_SPECIFIER.test(text)) return true;
  }
  return false;
}

function unquoted(written: string): string {
  if (!written.includes("\\")) return written.slice(1, -1);
  const token = [...lexTolerant(written).stream.walk()].find((each) => each.type === "Literal");
  return String(token?.value ?? "");
}

/**
 * The strings that stand where a specifier would, each once, up to the first that `isEnough`. Some may be in comments
 * or in other strings.
 */
export function specifiersInText(text: string, isEnough?: (specifier: string) => boolean): string[] {
  const specifiers = new Set<string>();
  let allowance = 4 * text.length;
  for (KEYWORD.lastIndex = 0; KEYWORD.test(text);) {
    GAP.lastIndex = KEYWORD.lastIndex;
    GAP.test(text);
    // A gap is searched too, since its `/*` may be no comment. Only a text that would make this quadratic is spared it.
    allowance -= GAP.lastIndex - KEYWORD.lastIndex;
    if (allowance < 0) KEYWORD.lastIndex = GAP.lastIndex;
    QUOTED.lastIndex = GAP.lastIndex;
    const quoted = QUOTED.exec(text);
    if (!quoted) continue;
    const specifier = unquoted(quoted[0]);
    specifiers.add(specifier);
    if (isEnough?.(specifier)) break;
  }
  forgetLastMatch();
  return [...specifiers];
}

/** Whether a text consists of these pieces, with any text between one and the next. */
function hasPieces(text: string, pieces: readonly string[]): boolean {
  const [first, last] = [pieces[0]!, pieces.at(-1)!];
  if (pieces.length === 1) return text === first;
  let position = first.length;
  for (const piece of pieces.slice(1, -1)) {
    const found = text.indexOf(piece, position);
    if (found < 0) return false;
    position = found + piece.length;
  }
  return text.startsWith(first) && text.endsWith(last) && position <= text.length - last.length;
}

const longest = (pieces: readonly string[]): string => pieces.reduce((a, b) => (b.length > a.length ? b : a));

/** The specifiers that the setting `imports` of a build names. */
export class ImportSelection {
  /** Each pattern as the pieces between its stars. */
  private readonly patterns: readonly (readonly string[])[];
  /** Texts of which every selected specifier holds one. */
  private readonly needles: readonly string[];

  constructor(
    setting: boolean | readonly string[] | undefined = false,
    /** Whether all specifiers that end in `.macro` or `/macro` are selected. */
    private readonly goesByEnding = setting === true,
  ) {
    const list: unknown = typeof setting === "boolean" ? [] : setting;
    if (!Array.isArray(list) || !list.every((pattern) => typeof pattern === "string")) {
      throw new TypeError("the option `imports` must be `true` or a list of specifiers");
    }
    this.patterns = list.map((pattern) => pattern.split("*"));
    this.needles = [...this.patterns.map(longest), ...(goesByEnding ? ["macro"] : [])];
  }

  selects(specifier: string): boolean {
    return (
      (this.goesByEnding && MACRO_ENDING.test(specifier)) ||
      this.patterns.some((pieces) => hasPieces(specifier, pieces))
    );
  }

  /** The selected specifiers in a text, each once, or only the first. Some may be in comments or in other strings. */
  specifiersIn(text: string, onlyFirst = false): string[] {
    const selects = (specifier: string): boolean => this.selects(specifier);
    // An escape could hide any needle.
    const mayHold =
      this.needles.some((needle) => text.includes(needle)) ||
      (this.needles.length > 0 && mayHaveEscapedSpecifier(text));
    return mayHold ? specifiersInText(text, onlyFirst ? selects : undefined).filter(selects) : [];
  }

  /** Whether a text may name a selected module. If not, it need not be lexed. */
  mayBeImportedIn(text: string): boolean {
    return this.specifiersIn(text, true).length > 0;
  }
}
