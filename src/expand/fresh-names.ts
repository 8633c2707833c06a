import type { Span } from "../source";
import type { Ident, TokenStream } from "../tokens";

/** Stands between a hint and its number. Rust would warn of `__`, and people do write `temp_1`. */
const MARK = "_tt";
const NUMBERED = new RegExp(`${MARK}(\\d+)`, "g");
const ESCAPE = /\\u(?:\{0*([\da-f]{1,2})\}|00([\da-f]{2}))/gi;

/** The start of a name in every host language that is as near to the hint as can be. */
function stemOf(hint: string): string {
  const stem = hint.replace(/[^\p{L}\p{Nd}]|\P{XID_Continue}/gu, "_").replace(/_+$/, "");
  return /^[\p{XID_Start}_]/u.test(stem) ? stem : `temp${stem}`;
}

/** Makes the names of one file that nothing else in it has. They are numbered, so every run gives the same ones. */
export class FreshNames {
  private count = 0;
  /** The numbers that follow the mark anywhere in the file, or in what macros have given. */
  private taken: Set<number> | undefined;
  private readonly unread: TokenStream[] = [];

  constructor(private readonly file: TokenStream) {}

  /** Keeps the names in a macro's output from being given. Most files never ask for a name, so it is not read yet. */
  avoid(output: TokenStream): void {
    this.unread.push(output);
  }

  next(hint: string, span: Span): Ident {
    if (typeof hint !== "string") throw new TypeError("the hint for a fresh name must be a string");
    const taken = (this.taken ??= new Set(numbersIn(withoutEscapes(this.file.tape.text))));
    for (const output of this.unread.splice(0)) {
      for (const at = output.cursor(); at.next();) {
        if (at.type === "Ident") for (const number of numbersIn(at.text)) taken.add(number);
      }
    }
    while (taken.has(++this.count));
    return this.file.dialect.ident(stemOf(hint) + MARK + this.count, span);
  }
}

/** In JavaScript, a name may be written with escapes. Only those of ASCII characters can spell a mark or a number. */
function withoutEscapes(text: string): string {
  return text.replace(ESCAPE, (_, braced?: string, plain?: string) =>
    String.fromCharCode(parseInt(braced ?? plain!, 16)),
  );
}

function numbersIn(text: string): number[] {
  return text.includes(MARK) ? Array.from(text.matchAll(NUMBERED), ([, digits]) => Number(digits)) : [];
}
