import {
  Char,
  charTable,
  type CommentForm,
  DIGITS,
  type LitKind,
  type NamedForm,
  Operators,
  STANDARD_FORMS,
  SYMBOL_FORM,
} from "../../lexer";
import { commentForm, type LineEnd, lineEndAt } from "./comments";
import { ALL_PUNCTUATION } from "./contradictions";
import { Needle } from "./needle";
import { NumberSyntax } from "./numbers";
import { allBut, asViewed, firstByte, searching, sticky } from "./patterns";
import { RuleForm } from "./rule-form";
import { type FullSpec, MORE_SYMBOLS, RARE_RULE, type RuleSpec } from "./spec";
import { specFault } from "./spec-shape";
import { DEFAULT_STRINGS, mirrored, StringForm } from "./string-form";
import { WordSyntax } from "./words";

/** What a character can start. */
export const enum Opening {
  /** Anything or nothing: the scanner must look further. */
  Uncertain,
  Space,
  Word,
  Digit,
  /** Punctuation that starts no longer operator. */
  Punct,
  Operator,
  /** A dot that may start a number, or a character that may lead a word. */
  Prefix,
  Open,
  Close,
}

/** What a character means right after the decimal digits of a number. */
export const enum AfterDigits {
  /** The character may be more of the number, a listed suffix or a fault. */
  Uncertain,
  End,
  /** The character starts a word, and the dialect takes any word for a suffix. */
  Unit,
  /** The character is a whole suffix, as `%` is. */
  Mark,
}

/** The opener of a comment or of a string, or else a symbol. */
export interface Opener {
  readonly open: Needle;
  readonly comment: CommentForm | undefined;
  readonly string: StringForm | undefined;
}

/** A rule, with those of its starts that begin with one character. */
export interface RuleClaim {
  readonly rule: RuleForm;
  readonly starts: Needle[];
}

/**
 * The rules, comments, strings, symbols and ends of interpolations that may start with one character. They are said to claim it,
 * and are tried before words, numbers, brackets and punctuation.
 */
export interface Claims {
  readonly rules: RuleClaim[];
  /** Longest first. */
  readonly openers: Opener[];
  endsInterpolation: boolean;
  /** The cue of a rare rule. */
  cue: Needle | undefined;
  /** By the next byte: 1 if a claim could hold. This spares most words that start with `e` a test for `e'`. */
  readonly mayHold: Uint8Array;
}

/** The tape has room for this many forms of literal. */
const MAX_FORMS = 128;

/** An opener that has letters, and cannot be the start of a word. */
const HAS_PREFIX = /[a-z].*\W$/i;

const ASCII = /* @__PURE__ */ Array.from({ length: 128 }, (_, code) => String.fromCharCode(code)).join("");

/** The partner of a bracket that is a symbol could never match anything, so it is a symbol too. */
function withPartners(symbols: readonly string[] = []): Set<string> {
  return new Set(symbols.flatMap((symbol) => (/^[()[\]{}]$/.test(symbol) ? [symbol, mirrored(symbol)] : symbol)));
}

/** A spec, turned into what the scanner looks things up in. Later changes to the spec do not reach it. */
export class Tables {
  readonly words: WordSyntax;
  readonly numbers: NumberSyntax;
  readonly operators: Operators;
  readonly listedOperators: readonly string[];
  readonly strings: readonly StringForm[];
  readonly rules: readonly RuleForm[];
  readonly comments: readonly CommentForm[];
  /** Tests whether a text is a symbol. */
  readonly symbols: Pick<ReadonlySet<string>, "has">;
  /** The detail of a symbol on the tape. */
  readonly symbolDetail: number;
  /** Whether two of the characters that lead words can be an operator. */
  readonly hasOperatorOfLeads: boolean;
  readonly punctuation: string;
  readonly spaces: string;
  readonly lineBreaks: string;
  readonly lineEnd: LineEnd;
  readonly forbidden: RegExp | undefined;
  readonly forbiddenAscii: string;

  /** By a token's detail: a literal's kind, its form's name, and the string or rule that makes it. */
  readonly kinds: LitKind[] = [...STANDARD_FORMS];
  readonly namedForms: NamedForm[] = [];
  readonly makers: (StringForm | RuleForm | undefined)[] = [];

  /** By byte: what it starts where no claim holds. */
  readonly unclaimed: Uint8Array;
  readonly claims = new Array<Claims | undefined>(129).fill(undefined);
  /** By two bytes: what `scanPlain` has learnt of them. */
  readonly pairs = new Uint8Array((Char.NonAscii + 1) << 8);
  readonly isPunct: Uint8Array;
  /** By byte: 1 if it starts a word and is no Punct. */
  readonly isLetter: Uint8Array;
  /** By byte: 1 for white space that nothing claims. */
  readonly isBlank: Uint8Array;
  /** By byte: 1 for a character that ends no line and is surely not forbidden. */
  readonly inLine: Uint8Array;
  /** By byte: an `AfterDigits`. */
  readonly afterDigits: Uint8Array;

  constructor(
    spec: FullSpec,
    /** If these are given, the new tables lack the spec's rare rule, and a scan goes on with these from its cue. */
    readonly afterCue?: Tables,
  ) {
    const { comments = [], strings = DEFAULT_STRINGS, rules = [], operators = [], operatorRuns } = spec;
    this.words = new WordSyntax(spec.words ?? {});
    this.numbers = new NumberSyntax(spec.numbers ?? {});
    this.punctuation = spec.punctuation ?? ALL_PUNCTUATION;
    this.lineBreaks = `\n\r${spec.lineBreaks ?? ""}`;
    this.spaces = ` ${this.lineBreaks}${spec.spaces ?? "\t\v\f"}`;
    this.lineEnd = lineEndAt(this.lineBreaks);
    const forbidden = (this.forbidden = spec.forbidden && searching(spec.forbidden));
    this.forbiddenAscii = (forbidden && ASCII.match(searching(forbidden, "g"))?.join("")) ?? "";
    const suspects = forbidden ? `${this.forbiddenAscii}\x80` : "";
    this.inLine = allBut(`\0${suspects}${this.lineBreaks}`);

    this.comments = comments.map((comment) => commentForm(comment, this.lineEnd));
    this.strings = strings.map((string) => {
      const form = new StringForm(string, this.kinds.length, this.lineBreaks, suspects);
      this.addForm(form, form.kind, string);
      if (form.interpolations.length > 0) this.addForm(form, "TemplateText", string);
      return form;
    });
    const ruleForms = rules.map((rule) => this.addRule(rule));
    const symbols = withPartners(spec.symbols);
    this.symbolDetail = this.kinds.length;
    this.symbols = this.addSymbols(symbols, spec[MORE_SYMBOLS]);
    // A rare rule comes last, so that all else has the same detail with it and without it.
    const rare = spec[RARE_RULE];
    this.rules = rare && !afterCue ? [...ruleForms, this.addRule(rare)] : ruleForms;

    this.operators = this.makeOperators(spec);

    const leads = [...this.words.leads];
    this.hasOperatorOfLeads = leads.some((one) => leads.some((other) => this.operators.lengthAt(one + other, 0) > 1));
    this.afterDigits = this.findAfterDigits();
    this.listedOperators = [...operators];
    this.isPunct = charTable([this.punctuation, 1]);
    this.isLetter = charTable([this.words.starters, 1], [this.punctuation, 0]);
    this.unclaimed = this.findOpenings(operators.map(([first]) => first).join("") + (operatorRuns?.characters ?? ""));
    this.addClaims(spec, symbols);
    this.isBlank = this.findBlanks();
  }

  private makeOperators({ operators: listed = [], operatorRuns: runs, splits = [] }: FullSpec): Operators {
    // An opener with a space in it cannot stand in a run of punctuation.
    const marks = [...this.comments, ...this.strings].map(({ open }) => open).filter((open) => !open.includes(" "));
    return new Operators(listed.join(" "), marks.join(" "), {
      splits: splits.join(""),
      runCharacters: runs?.characters,
      runPattern: runs?.pattern && sticky(runs.pattern),
    });
  }

  private addSymbols(listed: ReadonlySet<string>, more: RegExp | undefined): Tables["symbols"] {
    if (listed.size > 0 || more) this.addForm(undefined, "Str", { form: SYMBOL_FORM, distinct: true });
    return more ? { has: (text) => listed.has(text) || more.test(text) } : listed;
  }

  private addRule(rule: RuleSpec): RuleForm {
    const form = new RuleForm(rule, this.kinds.length);
    this.addForm(form, form.kind, rule);
    return form;
  }

  private addForm(
    maker: StringForm | RuleForm | undefined,
    kind: LitKind | "Ident" | "Comment",
    { form = "", distinct = false }: { readonly form?: string | undefined; readonly distinct?: boolean | undefined },
  ): void {
    const detail = this.kinds.push(kind === "Ident" || kind === "Comment" ? "Str" : kind) - 1;
    if (detail >= MAX_FORMS) {
      const room = `a spec has room for ${MAX_FORMS - STANDARD_FORMS.length} rules and kinds of string together`;
      const extra = "a string with `interpolation` counts twice, and all `symbols` once";
      const field = !maker ? "symbols" : maker instanceof RuleForm ? "rules" : "strings";
      throw specFault(field, `has too many entries: ${room}; ${extra}`);
    }
    this.namedForms[detail] = { name: form, isDistinct: distinct };
    this.makers[detail] = maker;
  }

  private findBlanks(): Uint8Array {
    const table = charTable();
    for (const space of asViewed(this.spaces)) {
      const byte = space.charCodeAt(0);
      if (this.unclaimed[byte] === Opening.Space && !this.claims[byte]) table[byte] = 1;
    }
    return table;
  }

  private findAfterDigits(): Uint8Array {
    const { starters, maybeStarters, leads } = this.words;
    const { suffixes, takesAnyWord, continuations } = this.numbers;
    // `allBut` gives 1, which is `End`, to each character that can start neither a suffix nor a word nor a number.
    const table = allBut(DIGITS + starters + maybeStarters + leads + suffixes.map(([first]) => first).join(""));
    if (takesAnyWord) for (const letter of starters) table[letter.charCodeAt(0)] = AfterDigits.Unit;
    const percents = suffixes.filter((suffix) => suffix.startsWith("%"));
    if (percents.length === 1 && percents[0] === "%" && !(starters + leads + this.words.rest).includes("%"))
      table[Char.Percent] = AfterDigits.Mark;
    for (const character of continuations) table[character.charCodeAt(0)] = AfterDigits.Uncertain;
    return table;
  }

  private findOpenings(operatorStarts: string): Uint8Array {
    const { starters, maybeStarters, leads } = this.words;
    const alsoOperators = [...starters].filter((character) => operatorStarts.includes(character)).join("");
    return charTable(
      [asViewed(this.spaces), Opening.Space],
      [this.punctuation, Opening.Punct],
      [operatorStarts, Opening.Operator],
      ["([{", Opening.Open],
      [")]}", Opening.Close],
      [DIGITS, Opening.Digit],
      [leads + (this.numbers.hasLeadingDot ? "." : ""), Opening.Prefix],
      [starters, Opening.Word],
      [maybeStarters + alsoOperators, Opening.Uncertain],
    );
  }

  private addClaims(spec: FullSpec, symbols: ReadonlySet<string>): void {
    const claimsAt = (text: string): Claims => {
      const claims = (this.claims[firstByte(text)] ??= {
        rules: [],
        openers: [],
        endsInterpolation: false,
        cue: undefined,
        mayHold: charTable(),
      });
      if (text.length === 1) claims.mayHold.fill(1);
      else claims.mayHold[firstByte(text.slice(1))] = 1;
      return claims;
    };
    const tokenStarts = [...ASCII, "\x80"].filter((character) => !this.spaces.includes(character));
    for (const rule of this.rules) {
      for (const start of rule.starts) {
        for (const { rules } of (start === "" ? tokenStarts : [start]).map(claimsAt)) {
          if (rules.at(-1)?.rule !== rule) rules.push({ rule, starts: [] });
          rules.at(-1)!.starts.push(new Needle(start));
        }
      }
    }
    const openers: Opener[] = [
      ...this.comments.map((comment) => ({ open: new Needle(comment.open), comment, string: undefined })),
      ...this.strings.map((string) => ({ open: new Needle(string.open), comment: undefined, string })),
      ...Array.from(symbols, (symbol) => ({ open: new Needle(symbol), comment: undefined, string: undefined })),
    ];
    // These come last, so that a spec can still give `x'` and `X'` different meanings.
    for (const string of spec.ignoreCase ? this.strings : []) {
      if (HAS_PREFIX.test(string.open))
        openers.push({ open: new Needle(string.open, true), comment: undefined, string });
    }
    for (const opener of openers.sort((a, b) => b.open.text.length - a.open.text.length)) {
      for (const claims of new Set(opener.open.starts().map(claimsAt))) claims.openers.push(opener);
    }
    for (const [, closer] of this.strings.flatMap(({ interpolations }) => interpolations))
      claimsAt(closer).endsInterpolation = true;
    const cue = this.afterCue && new Needle(spec[RARE_RULE]!.cue, true);
    for (const start of cue?.starts() ?? []) claimsAt(start).cue = cue;
  }
}
