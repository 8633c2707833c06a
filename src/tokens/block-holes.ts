import { BARE, PARENTHESIZED } from "../grammar";
import { Entry } from "../lexer";
import type { Hole, Template } from "../quote";
import { Group } from "./group";
import { operand, settleOperands } from "./operand";
import { emptyAt, lexedStream } from "./stream";
import { Span } from "../source";

/** Tells for each hole of a template whether a `{` there would open a block. Each is found out once, by trying. */
export function blockHolesOf({ tape }: Template): (hole: Hole) => boolean {
  const known = new Map<Hole, boolean>();
  const opensBlock = ({ range: [position] }: Hole): boolean => {
    const braces = new Group("Brace", emptyAt(Span.none, tape.lexicon));
    const filled = lexedStream(tape, Entry.Root).transform(({ type, entry }) => {
      const isHole = type === "Ident" && tape.start(entry) <= position && position < tape.end(entry);
      return isHole ? operand(braces) : undefined;
    });
    // Other holes can keep the grammar from reading the template, and then only an arrow is a sure sign.
    const settled = settleOperands(filled, { ifUnknown: (previous) => (previous === "=>" ? PARENTHESIZED : BARE) });
    return [...settled.walk()].some(
      (token) => token.type === "Group" && token.entry < 0 && token.stream.tokens[0] === braces,
    );
  };
  return (hole) => known.get(hole) ?? known.set(hole, opensBlock(hole)).get(hole)!;
}
