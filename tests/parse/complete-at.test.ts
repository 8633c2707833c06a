import { type Group, lex, quote } from "tokentree";
import { sql } from "tokentree/dialects";
import { completeAt, type Completions, type ParseStream, token } from "tokentree/parse";
import { typescript } from "tokentree/typescript";

const value = token.where("a value", (tree) => tree.type === "Literal" || tree.type === "Group");

function filter(input: ParseStream): void {
  input.parse("where");
  input.separated((test) => {
    if (test.peek(token.parentheses)) return test.parenthesized(filter);
    test.parse(token.name);
    if (!test.optional("like")) test.parse("!=");
    test.parse(value);
  }, "and");
}

const summary = ({ span, items }: Completions): string =>
  `${span.start}:${span.text}: ${items.map(({ kind, label }) => `${kind} ${label}`).join(", ")}`;

test.each([
  ["|", "0:: keyword where"],
  ["where |", "6:: token parentheses, token name"],
  ["where a li|ke 1", "8:like: keyword like, punctuation !="],
  ["where a !|", "8:!: punctuation !="],
  ["where (where a |", "15:: keyword like, punctuation !="],
  ['where a like "|"', "14:: "],
  ["\ufeff\r\nwh|", "3:wh: keyword where"],
  ["where a !|= 1", "8:!=: punctuation !="],
])("completes %j, as text and as a stream", (marked, expected) => {
  const [text, offset] = [marked.replace("|", ""), marked.indexOf("|")];
  expect(summary(completeAt(text, offset, filter))).toBe(expected);
  expect(summary(completeAt(typescript.lexTolerant(text).stream, offset, filter))).toBe(expected);
});

test.each([
  ["q(`where a like ${b} an|`)", "21:an: keyword and"],
  ["q(`where (where a != ${f(x)} and b |) and c`)", "35:: keyword like, punctuation !="],
  ['q("\\twhere\\n a l|")', "15:l: keyword like, punctuation !="],
  ["q(`where a like ${|b}`)", "18:: "],
  ["q(`where -- |`)", "12:: "],
  ["q|(`where`)", "1:: "],
])("completes inside the host's %s", (marked, expected) => {
  const host = typescript.lex(marked.replace("|", "")).tokens[1] as Group;
  expect(summary(completeAt(sql.lexInside(host.stream.tokens[0]!), marked.indexOf("|"), filter))).toBe(expected);
});

test("takes a group's contents, a slice and a range", () => {
  const stream = lex("m!(where a ) where b l");
  expect(summary(completeAt((stream.tokens[2] as Group).stream, 11, filter))).toMatch(/^11:: keyword like/);
  expect(summary(completeAt(stream.slice(3), 22, filter))).toMatch(/^21:l: keyword like/);
  expect(summary(completeAt("x where a l y", 11, filter, { start: 2, end: 11 }))).toMatch(/^10:l: keyword like/);
});

test("refuses an offset outside the file, and tokens that have no text", () => {
  expect(() => completeAt("a", 2, filter)).toThrow(RangeError);
  expect(() => completeAt(quote`${1}`, 0, filter)).toThrow(TypeError);
});
