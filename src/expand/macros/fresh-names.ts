import type { Span } from "../../source";
import type { Ident, TokenStream } from "../../tokens";

/**
 * The mark between a hint and its number. `__` would make Rust warn, and a plain `_` would give names that people write
 * too, such as `temp_1`.
 */
const MARK = "_tt";
const NUMBERED = new RegExp(`${MARK}(\\d+)`, "g");
const MAX_UNREAD = 20_000;
const ESCAPE = /\\u(?:\{0*([\da-f]{1,2})\}|00([\da-f]{2}))/gi;

/** The hint, changed as little as possible so that it can start a name in every host language. */
function stemOf(hint: string): string {
  const stem = hint.replace(/[^\p{L}\p{Nd}]|\P{XID_Continue}/gu, "_").replace(/_+$/, "");
  return /^[\p{XID_Start}_]/u.test(stem) ? stem : `temp${stem}`;
}

/** Makes names that nothing else in a file has. The names are numbered, so every run gives the same ones. */
export class FreshNames {
  private count = 0;
  /** The numbers that follow the mark anywhere in the file, or in what macros have given. */
  private taken: Set<number> | undefined;
  private readonly unread: TokenStream[] = [];

  constructor(private readonly file: TokenStream) {}

  /**
   * Reserves the names in a macro's output. The output is read only when a name is asked for, which in most files is
   * never, or when so many have gathered that keeping them would fill the memory.
   */
  avoid(output: TokenStream): void {
    this.unread.push(output);
    if (this.unread.length > MAX_UNREAD) this.takenNumbers();
  }

  next(hint: string, span: Span): Ident {
    if (typeof hint !== "string") throw new TypeError("the hint for a fresh name must be a string");
    const taken = this.takenNumbers();
    while (taken.has(++this.count));
    return this.file.dialect.ident(stemOf(hint) + MARK + this.count, span);
  }

  private takenNumbers(): Set<number> {
    const taken = (this.taken ??= new Set(numbersIn(withoutEscapes(this.file.tape.lexed.source.text))));
    for (const output of this.unread.splice(0)) {
      for (const at = output.cursor(); at.next();) {
        if (at.type === "Ident") for (const number of numbersIn(at.text)) taken.add(number);
      }
    }
    return taken;
  }
}

/**
 * Decodes the escapes with which JavaScript can spell a name. Only ASCII matters, since the mark and digits are ASCII.
 */
function withoutEscapes(text: string): string {
  return text.replace(ESCAPE, (_, braced?: string, plain?: string) =>
    String.fromCharCode(parseInt(braced ?? plain!, 16)),
  );
}

function numbersIn(text: string): number[] {
  return text.includes(MARK) ? Array.from(text.matchAll(NUMBERED), ([, digits]) => Number(digits)) : [];
}
