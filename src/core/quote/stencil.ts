import type { Range } from "../lexer/comments";
import type { Tape } from "../lexer/tape";
import type { Piece } from "../layout/layout";
import { Token } from "../tokens/token";
import type { Template } from "./template";

/** Characters that no word or literal can fuse with. */
const SAFE_BEFORE = /^$|[\s([{,;:<&*=|]/;
const SAFE_AFTER = /^$|[\s()[\]{},;:<>=?]/;

function rangesOfHoles({ steps }: Template): Range[] {
  return steps.flatMap((step) => {
    if (step.kind === "fixed") return [];
    return step.kind === "group" ? rangesOfHoles(step.inside) : [step.range];
  });
}

/** Whether the piece is a word or literal that is printed the same wherever it stands. */
function isSimple(piece: Piece | undefined): boolean {
  if (!(piece instanceof Token)) return false;
  if (piece.type !== "Literal") return piece.type === "Ident";
  return piece.kind !== "TemplateText" && piece.kind !== "JsxText" && !piece.isJsxString;
}

/**
 * A template's text, cut at its holes. Most holes get one word or literal and stand where that cannot fuse with
 * anything, and the result's text is then known without the printer.
 */
export class Stencil {
  private constructor(private readonly segments: readonly string[]) {}

  /** `undefined` if a hole touches something that its value could fuse with. */
  static of({ text }: Tape, template: Template): Stencil | undefined {
    const ranges = rangesOfHoles(template);
    if (
      !ranges.every(([start, end]) => SAFE_BEFORE.test(text.charAt(start - 1)) && SAFE_AFTER.test(text.charAt(end)))
    ) {
      return undefined;
    }
    const ends = [...ranges.map(([start]) => start), text.length];
    return new Stencil(ends.map((end, index) => text.slice(ranges[index - 1]?.[1] ?? 0, end)));
  }

  /** The text with what each hole got, or `undefined` unless all of that is simple. */
  fill(pieces: readonly (Piece | undefined)[]): string | undefined {
    if (!pieces.every(isSimple)) return undefined;
    let text = this.segments[0]!;
    for (let index = 0; index < pieces.length; index++)
      text += (pieces[index] as Token).toString() + this.segments[index + 1]!;
    return text;
  }
}
