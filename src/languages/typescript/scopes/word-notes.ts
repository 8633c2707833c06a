import { Noted } from "../grammar/notes";
import { Meaning, type Mention } from "./model";

/** What a note about a word says of it. */
type WordFacts = Pick<Mention, "role" | "meaning" | "shorthand">;

function facts(role: Mention["role"], meaning: Meaning, shorthand?: Mention["shorthand"]): WordFacts {
  return { role, meaning, shorthand };
}

/** By `Noted`. */
export const WORD_FACTS: ReadonlyMap<Noted, WordFacts> = new Map([
  [Noted.Value, facts("value", Meaning.Value)],
  [Noted.ShorthandValue, facts("value", Meaning.Value, "property")],
  [Noted.Aliased, facts("value", Meaning.Any)],
  [Noted.Type, facts("type", Meaning.Type)],
  [Noted.Qualifier, facts("type", Meaning.Namespace)],
  [Noted.ValueInType, facts("type", Meaning.Value)],
  [Noted.Tag, facts("tag", Meaning.Value)],
  [Noted.ExportedAs, facts("export", Meaning.Any)],
  [Noted.ShorthandExport, facts("export", Meaning.Any, "export")],
  [Noted.ExportedName, facts("exported-name", Meaning.None)],
  [Noted.Jump, facts("label", Meaning.Label)],
  [Noted.Context, facts("context", Meaning.None)],
  [Noted.NewValue, facts("declaration", Meaning.Value)],
  [Noted.NewShorthand, facts("declaration", Meaning.Value, "property")],
  [Noted.NewProperty, facts("declaration", Meaning.Value)],
  [Noted.NewEnumMember, facts("declaration", Meaning.Value | Meaning.Type)],
  [Noted.NewClass, facts("declaration", Meaning.Value | Meaning.Type)],
  [Noted.NewEnum, facts("declaration", Meaning.Any)],
  [Noted.NewNamespace, facts("declaration", Meaning.Namespace)],
  [Noted.NewType, facts("declaration", Meaning.Type)],
  [Noted.NewInferred, facts("declaration", Meaning.Type)],
  [Noted.NewImport, facts("declaration", Meaning.Any)],
  [Noted.NewShorthandImport, facts("declaration", Meaning.Any, "import")],
  [Noted.NewLabel, facts("declaration", Meaning.Label)],
  [Noted.Unread, facts("unread", Meaning.Any)],
]);

/** Words that the grammar reads as it does names, but that are never variables. */
const NO_VARIABLES: ReadonlySet<string> = new Set(["false", "import", "null", "this", "true"]);

/** The words whose meaning depends on the function around them. `new` stands for `new.target`. */
export const CONTEXT_WORDS: ReadonlySet<string> = new Set(["arguments", "await", "new", "super", "this", "yield"]);

/** The note for a word, once its name is known. */
export function noteFor(name: string, note: Noted): Noted {
  const isUse = note === Noted.Value || note === Noted.ShorthandValue || note === Noted.Tag;
  if (note === Noted.ValueInType && name === "this") return Noted.Context;
  if (isUse && (name === "this" || name === "arguments")) return Noted.Context;
  return NO_VARIABLES.has(name) && note !== Noted.Unread && note !== Noted.ExportedName ? Noted.Nothing : note;
}
