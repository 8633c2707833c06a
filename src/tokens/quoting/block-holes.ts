import { BARE, PARENTHESIZED } from "../../grammar";
import { Entry } from "../../lexer";
import type { Hole, Template } from "../../quote";
import { Span } from "../../source";
import { Group } from "../model/group";
import { emptyAt, lexedStream } from "../model/stream";
import { operand } from "../splicing/operand";
import { settleOperands } from "../splicing/settle";

/**
 * Gives a function that says whether a `{` in a hole of the template would open a block. It finds out by putting `{}`
 * in the hole and seeing whether the grammar adds parentheses, and remembers the answer.
 */
export function blockHolesOf({ tape }: Template): (hole: Hole) => boolean {
  const known = new Map<Hole, boolean>();
  const opensBlock = ({ range: [position] }: Hole): boolean => {
    const braces = new Group("Brace", emptyAt(Span.none, tape.lexicon));
    const filled = lexedStream(tape, Entry.Root).transform(({ type, entry }) => {
      const isHole = type === "Ident" && tape.start(entry) <= position && position < tape.end(entry);
      return isHole ? operand(braces) : undefined;
    });
    // Other holes can keep the grammar from reading the template. Then only a `=>` before the hole shows that a block
    // would open.
    const settled = settleOperands(filled, { ifUnknown: (previous) => (previous === "=>" ? PARENTHESIZED : BARE) });
    return [...settled.walk()].some(
      (token) => token.type === "Group" && token.entry < 0 && token.stream.tokens[0] === braces,
    );
  };
  return (hole) => known.get(hole) ?? known.set(hole, opensBlock(hole)).get(hole)!;
}
