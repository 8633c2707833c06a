import type { Gap } from "../layout/layout";
import type { Range } from "../lexer/comments";
import { Entry, type Tape } from "../lexer/tape";
import type { Span } from "../source/span";
import type { Group } from "../tokens/group";
import { jointRun } from "../tokens/operator-runs";
import { STREAMS, type TokenStream } from "../tokens/stream";
import type { TokenTree } from "../tokens/tree";
import type { TemplateText } from "./template-text";

/** A hole whose value is spliced in as tokens. */
export interface Hole {
  readonly kind: "hole";
  readonly number: number;
  readonly range: Range;
  /** The indentation of its line. */
  readonly indent: string;
  readonly standsAlone: boolean;
  /** Whether what follows would bind before a minus sign, as in `-4.abs()`. */
  readonly precedesTightOperator: boolean;
  /** Whether a `{` here would open a block rather than an object. */
  readonly startsStatement: boolean;
}

/** A word with holes in it: text, and the numbers of the holes. */
export interface Paste {
  readonly kind: "paste";
  readonly range: Range;
  readonly parts: readonly (string | number)[];
  /** Whether it follows the `'` of a lifetime or the `#` of a private name, where a keyword is a name like any. */
  readonly followsSigil: boolean;
}

/** One token of a template, or what becomes tokens. */
export type Step =
  | { readonly kind: "fixed"; readonly token: TokenTree }
  | { readonly kind: "group"; readonly group: Group; readonly inside: Template }
  | Hole
  | Paste;

/** One level of a template: its steps, and the gaps around them. */
export interface Template {
  readonly steps: readonly Step[];
  readonly gaps: readonly Gap[];
  readonly indent: string;
}

const HOW_TO_FILL = {
  string: "is inside a string. Build the whole string in the hole instead: ${`./${name}`}",
  number: "touches a number. Put the whole number in the hole, such as ${Literal.int(n, suffix)}, or add a space",
  comment: "is inside a comment. For documentation put ${docComment(text)} in a hole of its own",
};

/** A hole's name in messages. */
export function holeName(number: number): string {
  return `hole ${number + 1} of the quote template`;
}

/** Whether an operator binds more tightly than a minus sign before its left operand. */
export function isTightOperator(run: string): boolean {
  return /^(?:\.(?!\.)|\*\*|\?\.)/.test(run);
}

class Compiler {
  private readonly positions: number[];
  /** How many holes have been placed. They are met in order. */
  private placed = 0;

  constructor(
    private readonly tape: Tape,
    private readonly text: TemplateText,
  ) {
    this.positions = [...text.holes.keys()];
  }

  level(stream: TokenStream, end: number): Template {
    const { tokens, layout } = stream;
    const steps: Step[] = [];
    const gaps: Gap[] = [];
    tokens.forEach((token, index) => {
      gaps.push(layout.gaps[index]);
      const [first, ...touching] = this.stepsFor(token, index, tokens);
      steps.push(first!, ...touching);
      gaps.push(...touching.map(() => ""));
    });
    this.refuseHoleBefore(end, "comment");
    return { steps, gaps: [...gaps, layout.trailing], indent: layout.indent };
  }

  private hasHoleBefore(position: number): boolean {
    return (this.positions[this.placed] ?? Infinity) < position;
  }

  private refuseHoleBefore(position: number, place: keyof typeof HOW_TO_FILL): void {
    if (this.hasHoleBefore(position)) throw new TypeError(`${holeName(this.placed)} ${HOW_TO_FILL[place]}`);
  }

  private stepsFor(token: TokenTree, index: number, siblings: readonly TokenTree[]): Step[] {
    const { tape } = this;
    if (token.entry === Entry.None) return [{ kind: "fixed", token }];
    const [start, end] = [tape.start(token.entry), tape.end(token.entry)];
    this.refuseHoleBefore(tape.isDocComment(token.entry) ? end : start, "comment");
    if (!this.hasHoleBefore(end)) return [{ kind: "fixed", token }];
    if (token.type === "Group") return [{ kind: "group", group: token, inside: this.level(token.stream, end) }];
    if (token.type === "Literal") this.refuseHoleBefore(end, token.digits ? "number" : "string");

    const parts: (string | number)[] = [];
    let position = start;
    for (; this.hasHoleBefore(end); position = this.positions[this.placed++]! + 1) {
      parts.push(tape.text.slice(position, this.positions[this.placed]), this.placed);
    }
    const filled = [...parts, tape.text.slice(position, end)].filter((part) => part !== "");
    const previous = siblings[index - 1];
    const followsSigil =
      previous?.type === "Punct" && previous.kind === tape.dialect.sigil && previous.spacing === "Joint";
    if (followsSigil || filled.some((part) => typeof part === "string")) {
      return [{ kind: "paste", range: [start, end], parts: filled, followsSigil }];
    }
    return filled.map((number) => this.hole(number as number, siblings, index));
  }

  private hole(number: number, siblings: readonly TokenTree[], index: number): Hole {
    const { tape } = this;
    const position = this.positions[number]!;
    const [before, after] = [tape.text.slice(0, position), tape.text.slice(position + 1)];
    const next = siblings[index + 1];
    const isApplied = next?.type === "Group" && /^[[(`]/.test(after);
    const precedesTightOperator = isApplied || isTightOperator(jointRun(siblings, index + 1));
    return {
      kind: "hole",
      number,
      range: [position, position + 1],
      indent: tape.indentationAt(position),
      standsAlone: this.text.isMultiline && /(?:^|\n)[ \t]*$/.test(before) && /^[ \t]*(?:\n|$)/.test(after),
      precedesTightOperator,
      startsStatement: /=>\s*$/.test(before) || (precedesTightOperator && /(?:^|[;{}])\s*$/.test(before)),
    };
  }
}

/** Works out once what a template does with its values. Its own tokens get `span`. */
export function compileTemplate(text: TemplateText, span: Span): Template {
  const tape = text.tape.withSpan(span);
  return new Compiler(tape, text).level(STREAMS.lexed(tape, Entry.Root), Infinity);
}
