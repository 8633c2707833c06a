import { closest } from "../../parse";
import { printable, type Span } from "../../source";
import type { TokenError } from "../../tokens";
import type { Program } from "../program/program";
import { FRAGMENT_NAMES, type FragmentName } from "../text/fragments";
import type { DollarMark } from "../text/marks";
import { dollar, malformed, MissingCount, readSequence, type Sequence, variablesIn } from "../text/parts";
import { withoutFragment } from "../text/pattern-text";

/** Reads and checks the template that a pattern's matches are replaced by. */
export function readTemplate(text: string, patternText: string, { lexicon, variables }: Program): Sequence {
  try {
    const sequence = readSequence(lexicon, text, "<template>", (mark) => {
      const { name, fragment, span, pieces } = mark;
      if (pieces) {
        checkConcat(mark, variables);
        return mark;
      }
      if (variables.has(name) && !FRAGMENT_NAMES.includes(fragment as FragmentName)) return withoutFragment(mark);
      if (variables.has(name)) throw malformed("a template takes no fragments", span, `write just ${dollar(name)}`);
      // A `$name` that the pattern uses as an ordinary identifier is an ordinary identifier in the template too.
      if (name !== "_" && patternText.split(/(?=\$)|(?<=\w)\b/).includes(`$${name}`)) return undefined;
      if (lexicon.grammar?.macros.builtInVariables.includes(name)) return undefined;
      throw unbound(name, withoutFragment(mark).span, variables);
    });
    checkDepths(sequence, 0, variables);
    return sequence;
  } catch (error) {
    throw error instanceof MissingCount ? error.toTokenError() : error;
  }
}

function checkDepths({ parts }: Sequence, depth: number, variables: Program["variables"]): void {
  const depthOf = ({ name }: { readonly name: string }): number => variables.get(name)!.repetitions.length;
  for (const part of parts) {
    const used = part.kind === "variable" ? variablesIn({ parts: [part], trailing: "" }) : [];
    const { name } = used.find((variable) => depthOf(variable) > depth) ?? {};
    if (name !== undefined) {
      const { count, separator } = variables.get(name)!.repetitions[depth]!;
      const help = `write \`$($${printable(name)})${printable(separator?.span.text ?? "")}${count}\``;
      throw malformed(`${dollar(name)} is still repeating here`, part.span, help);
    }
    if (part.kind === "repetition" && !variablesIn(part.inside).some((variable) => depthOf(variable) > depth)) {
      const help = "use a name in it that the pattern repeats, or take away the `$( … )`";
      throw malformed("nothing in this repetition repeats at this depth", part.span, help);
    }
    if ("inside" in part) checkDepths(part.inside, depth + (part.kind === "repetition" ? 1 : 0), variables);
  }
}

function checkConcat({ pieces, span }: DollarMark, variables: Program["variables"]): void {
  for (const piece of pieces!) {
    if (/^[\p{ID_Continue}-]+$/u.test(piece)) continue;
    const help = "write words and `ident` captures with commas between them, as in `${concat(get_, $name)}`";
    if (!/^\$\p{ID_Continue}+$/u.test(piece)) throw malformed("expected a word or a capture in `concat`", span, help);
    const fragment = variables.get(piece.slice(1))?.fragment;
    if (fragment === undefined) throw unbound(piece.slice(1), span, variables);
    if (fragment !== "ident")
      throw malformed(`${dollar(piece.slice(1))} is no \`ident\`, so it cannot be part of a name`, span, help);
  }
}

function unbound(name: string, span: Span, variables: Program["variables"]): TokenError {
  const similar = closest(name, [...variables.keys()]);
  const help = similar
    ? `did you mean ${dollar(similar)}?`
    : `for a plain ${dollar(name)}, write \`$$${printable(name)}\``;
  return malformed(`the pattern binds no ${dollar(name)}`, span, help);
}
