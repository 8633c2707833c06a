// rustc's parser as judge of rewrites.
import { lex } from "tokentree";
import type { Attempt, Case, RewriteJudge, Verdict } from "./rewrite";
import { type Change, type Range, RUST_RULES, type RustRule } from "./rewrite-rust-rules";
import { nodesOf, parsing, shapes } from "./rust-parser";
import { type Form, type Piece, piecesOf, scan } from "./rust-pieces";
import type { RealFile } from "./tally";

const codesOf = ({ forms }: Piece): string[] => forms.map(({ code }) => code);
const allCodes = (pieces: readonly Piece[]): string[] =>
  pieces.flatMap((piece) => [...codesOf(piece), ...allCodes(piece.inner)]);

/** The form of each piece that parses. A piece that does not is left out with all that is in it. */
function readableForms(pieces: readonly Piece[], parsed: ReadonlySet<string>): Form[] {
  return pieces.flatMap(({ forms, inner }) => {
    const form = forms.find(({ code }) => parsed.has(code));
    return form ? [form, ...readableForms(inner, parsed)] : [];
  });
}

/** The code in a range without spaces and comments. */
function compact(source: string, { start, end }: Range): string {
  const text = source.slice(start, end);
  if (!/\/[/*]/.test(text)) return text.replace(/\s+/g, "");
  return scan(text)
    .comments.reduce((rest, comment) => rest.replace(comment, ""), text)
    .replace(/\s+/g, "");
}

/** The file with the changes made, in each right spelling. */
function edited(source: string, changes: Change[]): string[] {
  changes.sort((a, b) => a.start - b.start || b.end - a.end);
  // A repetition is parsed as if it ran once, which says nothing of a match that holds one or runs out of one.
  const repeats = (change: Change) => {
    const code = compact(source, change);
    return code.includes("$(") || !scan(source.slice(change.start, change.end)).isBalanced;
  };
  if (changes.some((change) => change.outputs.length === 0 || repeats(change))) return [];
  const write = (range: Range, spelling: number, around?: Change): string => {
    let [text, at] = ["", range.start];
    for (const change of changes) {
      if (change === around || change.start < at || change.end > range.end) continue;
      const output = change.outputs[spelling] ?? change.outputs[0]!;
      const parts = output.map((part) => (typeof part === "string" ? part : write(part, spelling, change)));
      text += source.slice(at, change.start) + parts.join("");
      at = change.end;
    }
    return text + source.slice(at, range.end);
  };
  const spellings = changes.some(({ outputs }) => outputs.length > 1) ? [0, 1] : [0];
  return spellings.map((spelling) => write({ start: 0, end: source.length }, spelling));
}

function cases(files: readonly RealFile[], titles: readonly string[]): Case[] {
  const rules = RUST_RULES.filter(({ title }) => titles.includes(title));
  const rulesFor = (code: string): RustRule[] => {
    const dense = code.replaceAll(" ", "");
    return rules.filter(({ hint }) => hint.test(dense));
  };
  const hinted = (all: readonly Piece[]): Piece[] =>
    all
      .map((piece) => ({ ...piece, inner: hinted(piece.inner) }))
      .filter((piece) => piece.inner.length > 0 || codesOf(piece).some((code) => rulesFor(code).length > 0));
  const pieces = files.map(({ text }) => hinted(piecesOf(text) ?? []));
  const parsed = parsing(allCodes(pieces.flat()));
  const owners = new Map(pieces.flatMap((some, at) => readableForms(some, parsed).map((form) => [form, at] as const)));
  const found = files.map(() => new Map(rules.map((rule) => [rule, [] as Change[]])));
  for (const [form, nodes] of nodesOf([...owners.keys()].filter(({ code }) => rulesFor(code).length > 0))) {
    const at = owners.get(form)!;
    const text = (range: Range) => compact(files[at]!.text, range);
    for (const rule of rulesFor(form.code)) {
      const changes = nodes?.flatMap((node) => rule.change(node, text) || []) ?? [{ start: 0, end: 0, outputs: [] }];
      found[at]!.get(rule)!.push(...changes);
    }
  }
  return files.flatMap((file, at) =>
    [...found[at]!]
      .filter(([, changes]) => changes.length > 0)
      .map(([{ title, pattern, template }, changes]) => {
        return { file, rule: { title, pattern, template }, right: edited(file.text, changes) };
      }),
  );
}

/** The pieces of an attempt's texts. Items that an edit left alone are the same objects in all of them. */
interface Reading {
  readonly ours: readonly Piece[] | undefined;
  readonly right: readonly (readonly Piece[])[];
}

const RIGHT: Verdict = { kind: "right" };

/** Compares pieces by the shapes that rustc gave to their codes. */
class Comparison {
  constructor(
    private readonly shapeOfCode: ReadonlyMap<string, string | undefined>,
    private readonly original: ReadonlySet<string>,
  ) {}

  private shape(piece: Piece): string | undefined {
    return codesOf(piece)
      .map((code) => this.shapeOfCode.get(code))
      .find(Boolean);
  }

  /** `right` has a list for each spelling. Each piece may follow any of them. */
  lists(ours: readonly Piece[], right: readonly (readonly Piece[])[]): Verdict {
    for (const [at, piece] of ours.entries()) {
      const verdicts = right.flatMap((list) => (list[at] ? [this.pieces(piece, list[at])] : []));
      if (verdicts.length > 0 && !verdicts.includes(RIGHT)) return verdicts[0]!;
    }
    if (ours.length === right[0]!.length) return RIGHT;
    return { kind: "another tree", detail: `${ours.length} items or macros for ${right[0]!.length}` };
  }

  private pieces(ours: Piece, right: Piece): Verdict {
    if (ours === right) return RIGHT;
    const [got, wanted] = [this.shape(ours), this.shape(right)];
    // What rustc could not read before the edit is not judged. If it cannot read the right result, nothing is known.
    if (!wanted) return codesOf(right).every((code) => this.original.has(code)) ? RIGHT : { kind: "set aside" };
    if (got === wanted) return this.lists(ours.inner, [right.inner]);
    const detail = got
      ? difference(got, wanted, [])
      : difference(codesOf(ours)[0] ?? "", codesOf(right)[0]!, [/[ ()]/g, /[()]/g]);
    return { kind: got ? "another tree" : "does not parse", detail };
  }
}

/** The surroundings of the first place where two texts differ. Each of `ignoring` is tried until they do. */
function difference(ours: string, right: string, ignoring: readonly RegExp[]): string {
  const ignored = ignoring.find((each) => ours.replace(each, "") !== right.replace(each, "")) ?? "";
  const [a, b] = [ours.replace(ignored, ""), right.replace(ignored, "")];
  let same = 0;
  while (same < a.length && a[same] === b[same]) same++;
  const around = (text: string) => {
    let at = 0;
    for (let seen = 0; seen < same; at++) seen += text[at]!.replace(ignored, "").length;
    return text.slice(Math.max(0, at - 70), at + 70);
  };
  return `ours «${around(ours)}», right «${around(right)}»`;
}

/** The codes of the pieces that are not the same object in both lists. */
function differing(ours: readonly Piece[], right: readonly Piece[]): string[] {
  return ours.flatMap((piece, at) => {
    const other = right[at] ?? piece;
    return other === piece ? [] : [...codesOf(piece), ...codesOf(other), ...differing(piece.inner, other.inner)];
  });
}

function compare(attempts: readonly Attempt[]): Verdict[] {
  const known = new Map<string, Piece>();
  const originals = [...new Set(attempts.map(({ file }) => file.text))].flatMap((text) => piecesOf(text, known)!);
  const readings = attempts.map(({ text, right }): Reading => {
    const read = (each: string) => piecesOf(each, known);
    return { ours: read(text), right: right.map((each) => read(each) ?? []) };
  });
  const shapeOfCode = shapes(
    readings.flatMap(({ ours = [], right }) => right.flatMap((list) => differing(ours, list))),
  );
  const original = new Set(allCodes(originals));
  const comparison = new Comparison(shapeOfCode, original);
  return readings.map(({ ours, right }) =>
    ours ? comparison.lists(ours, right) : { kind: "does not parse", detail: "its brackets do not balance" },
  );
}

function parses(file: RealFile, texts: readonly string[]): boolean[] {
  const known = new Map<string, Piece>();
  const before = piecesOf(file.text, known)!;
  const after = texts.map((text) => piecesOf(text, known));
  const parsed = parsing(allCodes([...known.values()]));
  const unreadable = (pieces: readonly Piece[]): number =>
    pieces.reduce(
      (sum, piece) => sum + (codesOf(piece).some((code) => parsed.has(code)) ? unreadable(piece.inner) : 1),
      0,
    );
  const allowed = unreadable(before);
  return after.map((pieces) => pieces !== undefined && unreadable(pieces) <= allowed);
}

/** Rust's side of the rewrite check. */
export const RUST_REWRITES: RewriteJudge = {
  titles: RUST_RULES.map(({ title }) => title),
  lex: ({ text, path }) => lex(text, { name: path }),
  cases,
  compare,
  parses,
  comments: ({ text }) => scan(text).comments,
};
