import { DELIMITER_TEXT, type Lexicon, type Marks, type TemplateForm } from "../../lexer";
import { shown } from "../../source";
import type { Group } from "./group";
import type { Literal } from "./literal";
import type { TokenTree } from "./token";

/** The marks that a template or a substitution was lexed with, if they are its dialect's own. */
export function lexedMarks({ tape, entry }: Group): Marks | undefined {
  return entry < 0 ? undefined : tape.marksOf(entry);
}

/** How a `Template` group is written: as it was lexed, or else in the dialect's usual way. */
export function templateFormOf(template: Group, { templates }: Lexicon): TemplateForm | undefined {
  const marks = lexedMarks(template);
  return templates.find((form) => form.marks === marks) ?? templates[0];
}

/** The marks of a substitution in a template of this form. */
export function substitutionMarks(substitution: Group, form: TemplateForm | undefined): Marks {
  const opener = lexedMarks(substitution)?.[0];
  return form?.substitutions.find(([open]) => open === opener) ?? form?.substitutions[0] ?? DELIMITER_TEXT.Substitution;
}

/** The error for template text that cannot be written in the form of template that it has to be printed in. */
export function unspellable({ value, lexicon }: Literal): RangeError {
  return new RangeError(`${shown(String(value))} cannot be written here in ${lexicon.title}`);
}

/** How to print the text at `index` of a template. It is spelled anew if it could fuse with a new neighbour. */
export function templateTextAt(parts: readonly TokenTree[], index: number, form: TemplateForm): string {
  const token = parts[index] as Literal;
  const { tape, entry, text } = token;
  const next = parts[index + 1] as Group | undefined;
  const nextMarks = next && substitutionMarks(next, form);
  const isOfForm = token.formCode === form.textForm;
  if (isOfForm && entry >= 0) {
    const startsAsLexed = index > 0 || tape.text.endsWith(form.marks[0], tape.start(entry));
    const wasLast = next === undefined && tape.end(entry) === tape.text.length;
    if (startsAsLexed && (wasLast || tape.text.startsWith(nextMarks?.[0] ?? form.marks[1], tape.end(entry))))
      return text;
  }
  const spelled = form.spellText(token.value as string, nextMarks, isOfForm ? text : undefined);
  if (spelled === undefined) throw unspellable(token);
  return spelled;
}
