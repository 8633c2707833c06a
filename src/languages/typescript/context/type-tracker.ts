import { Tag } from "../../../lexer";
import { type Lexeme, wordSet } from "./lexeme";

const PREFIXES = wordSet("abstract asserts import infer keyof new readonly typeof unique - | &");
const INFIXES = wordSet(". | &");
/** After these a `<` compares, as in `x as number < y`. */
const PRIMITIVES = wordSet("any bigint boolean const never null number object string symbol undefined unknown void");

/** Follows one type, or one list in angle brackets, to find where it ends. */
export class TypeTracker {
  private angles = 0;
  private isComplete = false;
  private questionsDue = 0;
  private colonsDue = 0;
  private previous: Lexeme | undefined;

  constructor(
    private readonly isOnlyAngles: boolean,
    /** Whether a pair of parentheses holds parameters, so that a `=>` after it belongs to the type. */
    private readonly holdsParameters: (group: number) => boolean,
  ) {}

  /** Whether the type could end here. */
  get canEnd(): boolean {
    return this.angles === 0 && (this.isComplete || this.isOnlyAngles);
  }

  /** Whether a `>` closes a list, and so is never part of a longer operator. */
  get isInAngles(): boolean {
    return this.angles > 0;
  }

  /** Takes the lexeme if it belongs to the type, and tells whether it did. */
  take(lexeme: Lexeme): boolean {
    const belongs = this.angles > 0 ? this.takeInAngles(lexeme) : this.takeOutsideAngles(lexeme);
    this.previous = lexeme;
    return belongs;
  }

  private takeInAngles({ text }: Lexeme): boolean {
    if (text === "<" || text === "<<") this.angles += text.length;
    if (text === ">") this.angles--;
    return text !== ";";
  }

  private takeOutsideAngles(lexeme: Lexeme): boolean {
    const { tag, text, startsLine } = lexeme;
    const { previous } = this;
    if (this.isOnlyAngles && previous) return false;
    if (text === "<" || text === "<<") {
      const takesArguments = previous?.tag === Tag.Ident && !startsLine && !PRIMITIVES.has(previous.text);
      if (this.isComplete && !takesArguments) return false;
      return this.takeInAngles(lexeme);
    }
    if (!this.isComplete) {
      this.isComplete = !PREFIXES.has(text) || previous?.text === ".";
      return tag !== Tag.Punct || !this.isComplete;
    }
    if (tag === Tag.Bracket) return !startsLine;
    this.isComplete = false;
    return this.takeInfix(lexeme, previous!);
  }

  /** Takes the lexeme if it joins a complete type to a further one. */
  private takeInfix({ text, startsLine }: Lexeme, previous: Lexeme): boolean {
    if (text === "=>") return previous.tag === Tag.Parenthesis && this.holdsParameters(previous.entry);
    // A `?` or `:` belongs to the type only as a part of `A extends B ? C : D`.
    if (text === "extends" && !startsLine) {
      this.questionsDue++;
    } else if (text === "?" && this.questionsDue > 0) {
      this.questionsDue--;
      this.colonsDue++;
    } else if (text === ":" && this.colonsDue > 0) {
      this.colonsDue--;
    } else {
      return INFIXES.has(text) || (text === "is" && !startsLine);
    }
    return true;
  }
}
