import type { LiteralMeaning } from "../../lexer";
import { printable, shown } from "../../source";
import { matchEnd, sticky } from "./patterns";
import type { RuleSpec } from "./spec";

/** A rule gave no value of its kind, which is the spec's fault and not the input's. */
export class MissingValue extends TypeError {}

/** One of a spec's `rules`, ready for the scanner. */
export class RuleForm {
  readonly name: string;
  /** What a match must start with. Any token starts with `""`. */
  readonly starts: readonly string[];
  readonly kind: NonNullable<RuleSpec["kind"]>;
  readonly fault: string | undefined;
  private readonly pattern: RegExp;
  private readonly value: RuleSpec["value"];

  constructor(
    { form, first = [""], pattern, kind = "Str", value, fault }: RuleSpec,
    /** The detail of its tokens on the tape. */
    readonly detail: number,
  ) {
    this.name = form;
    this.starts = [...first];
    this.kind = kind;
    this.fault = fault;
    this.pattern = sticky(pattern);
    this.value = value;
  }

  /** The end of the match at `start`, or `start` if there is none. */
  end(text: string, start: number): number {
    return matchEnd(this.pattern, text, start);
  }

  /** What a token of this rule means. It is matched again in its place, as the pattern may look around it. */
  decode(written: string, text: string, start: number): LiteralMeaning {
    const { value: read, kind, pattern } = this;
    pattern.lastIndex = start;
    const given = read ? read(pattern.exec(text)!) : written;
    if (kind !== "Int" && kind !== "Float") return { value: String(given), suffix: "" };
    const plain = typeof given === "string" ? given.replaceAll("_", "") : given;
    if (kind === "Float" && (typeof plain !== "string" || !Number.isNaN(Number(plain)))) {
      return { value: Number(plain), suffix: "", digits: String(Number(plain)) };
    }
    try {
      return { value: BigInt(plain), suffix: "" };
    } catch {
      const [rule, found] = [printable(this.name), shown(String(given))];
      throw new MissingValue(`the rule \`${rule}\` needs a \`value\` that gives its ${kind}, not ${found}`);
    }
  }
}
