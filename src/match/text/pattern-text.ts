import type { Lexicon } from "../../lexer";
import { closest } from "../../parse";
import { printable, Span } from "../../source";
import { TokenError } from "../../tokens";
import { FRAGMENT_NAMES, type FragmentName, fragmentsOf, isMarkupName, OWN, type OwnFragment } from "./fragments";
import type { DollarMark } from "./marks";
import { dollar, malformed, type PartOf, readSequence, type Sequence } from "./parts";

/** A name that a pattern binds. */
export interface Variable {
  readonly name: string;
  readonly fragment: FragmentName;
  readonly span: Span;
  /** The repetitions around it, from the outside in. */
  readonly repetitions: readonly PartOf<"repetition">[];
  /** Whether a second `$name` refers to it. */
  isReferenced: boolean;
}

/** The options that bear on what a pattern's text means. */
export interface TextOptions {
  readonly fragments: ReadonlyMap<string, OwnFragment>;
  /** Whether a match may cross a line break only inside a group, or where the pattern has one. */
  readonly keepsToLines: boolean;
}

/** A pattern that has been read and checked. */
export interface PatternText extends TextOptions {
  readonly sequence: Sequence;
  readonly variables: ReadonlyMap<string, Variable>;
}

const isFragment = (name: string | undefined): boolean => FRAGMENT_NAMES.includes(name as FragmentName);

/** The `$name` of a `$name:word` whose `:word` is only the tokens that follow it. */
export function withoutFragment(mark: DollarMark): DollarMark {
  const { source, start } = mark.span;
  return { ...mark, fragment: undefined, span: new Span(source, start, start + "$".length + mark.name.length) };
}

/** A mark with the fragment that `macro_rules!` would read: spaces may stand around the colon, and `expr_2021` is `expr`. */
function withFragment(mark: DollarMark, { fragments }: TextOptions): DollarMark {
  const { source, start, end } = mark.span;
  const [spaced = "", word = mark.fragment] =
    (mark.fragment ? null : /^\s*:\s*(\p{ID_Continue}+)/u.exec(source.text.slice(end))) ?? [];
  const span = new Span(source, start, end + spaced.length);
  const own = fragments.get(word!);
  if (own) return { ...mark, fragment: OWN, own, span };
  const fragment = word === "expr_2021" ? "expr" : word;
  return isFragment(fragment) ? { ...mark, fragment, span } : mark;
}

function checkFragment({ name, fragment = "", span }: DollarMark, lexicon: Lexicon, options: TextOptions): void {
  const known = [...new Set([...fragmentsOf(lexicon), ...options.fragments.keys()])];
  if (fragment === OWN || known.includes(fragment)) return;
  const place = new Span(span.source, span.end - fragment.length, span.end);
  const choices = `the fragments are ${known.map((each) => `\`${each}\``).join(", ")}`;
  if (isFragment(fragment) || isMarkupName(fragment))
    throw malformed(`${lexicon.title} has no fragment \`${fragment}\``, place, choices);
  const similar = closest(fragment, known);
  const help = similar
    ? `did you mean \`${similar}\`?`
    : `${choices}; for a plain ${dollar(name)}, write \`$$${printable(name)}\``;
  throw malformed(`unknown fragment \`${printable(fragment)}\``, place, help);
}

/** Reads a pattern in a dialect. A malformed one throws a `TokenError` whose span is in the pattern's text. */
export function readPattern(text: string, lexicon: Lexicon, options: TextOptions): PatternText {
  const bound = new Map<string, DollarMark>();
  const sequence = readSequence(lexicon, text, "<pattern>", (written) => {
    const first = bound.get(written.name);
    const mark = first ? written : withFragment(written, options);
    const { name, fragment, span } = mark;
    if (first && !isFragment(fragment) && !options.fragments.has(fragment!)) return withoutFragment(mark);
    if (first) {
      throw new TokenError(`${dollar(name)} is bound twice`, span, {
        code: "malformed-pattern",
        labels: [{ span: first.span, message: "it is first bound here" }],
        help: `choose another name, or write just ${dollar(name)} to match the same tokens again`,
      });
    }
    if (fragment !== undefined) {
      checkFragment(mark, lexicon, options);
      if (name !== "_") bound.set(name, mark);
      return mark;
    }
    if (name !== "_") return undefined;
    throw malformed("`$_` needs a fragment", span, "write `$_:tt`");
  });
  const variables = new Map<string, Variable>();
  bind(sequence, [], variables);
  return { ...options, sequence, variables };
}

function bind({ parts }: Sequence, repetitions: Variable["repetitions"], variables: Map<string, Variable>): void {
  for (const part of parts) {
    if (part.kind === "group" || part.kind === "element") bind(part.inside, repetitions, variables);
    if (part.kind === "repetition") {
      if (!part.separator && part.count !== "?" && mayBeEmpty(part.inside)) {
        const help = "give it a separator, or a token that must be there";
        throw malformed("this repetition can match nothing, and so would never end", part.span, help);
      }
      bind(part.inside, [...repetitions, part], variables);
    }
    if (part.kind !== "variable") continue;
    checkPlace(part);
    if (part.name === "_") continue;
    const { name, span } = part;
    const first = variables.get(name);
    if (!first) {
      variables.set(name, { name, fragment: part.fragment as FragmentName, span, repetitions, isReferenced: false });
    } else if (first.repetitions.every((repetition, depth) => repetition === repetitions[depth])) {
      first.isReferenced = true;
    } else {
      const help = "use it inside that repetition";
      throw malformed(`${dollar(name)} is used outside the repetition that binds it`, span, help);
    }
  }
}

/** Refuses a fragment for JSX that stands where it could never match. */
function checkPlace({ name, fragment, place, span }: PartOf<"variable">): void {
  const isAttribute = fragment === "attrs" || (fragment === "attr" && place !== undefined);
  if (isAttribute && place !== "attribute")
    throw malformed("attributes can stand only in a tag", span, `write \`<A $${printable(name)}:${fragment} />\``);
  if (fragment === "children" && place !== "child")
    throw malformed("children can stand only between two tags", span, `write \`<A>$${printable(name)}:children</A>\``);
}

function mayBeEmpty({ parts }: Sequence): boolean {
  return parts.every((part) =>
    part.kind === "repetition"
      ? part.count !== "+" || mayBeEmpty(part.inside)
      : part.kind === "variable" && (part.fragment === "any" || part.fragment === "vis"),
  );
}
