import assert from "node:assert/strict";
import fc from "fast-check";
import { type Dialect, rust, type TokenStream } from "tokentree";
import { css } from "tokentree/dialects";
import { tsx, typescript } from "tokentree/typescript";
import { checkLexers } from "../support/lexer-laws";
import { produced } from "../support/productions";

// One bracket is deleted from a tidy file, or added to it. The file as it was says what the lexer should still find.
// Heaps of brackets, quotes and indentation, in which recovery has to guess, must keep the laws of any text.

const HEAP = [
  ..."()[]{}{}`'\"a €/\\",
  "\n",
  "\n  ",
  "\n    ",
  "${",
  "<A ",
  "<A>",
  "b=",
  ">",
  "</A>",
  "// c\n",
  "/* ",
  "*/",
];
const heap = fc.array(fc.constantFrom(...HEAP), { maxLength: 20, size: "max" }).map((pieces) => pieces.join(""));

/** `→` and `←` start a line that is indented more or less than the last. */
const BODIES = {
  B: ["%S", "%S\n%B"],
  S: ["a;", "f(%X);", "if (%X) {→%B←}", "if (a) {→%B←} else {→%B←}", "g(→%X,\n%X,←);", "x = [→%X,←];", "h(a, {→%B←});"],
  X: ["1", "a[%X]", "f(%X, %X)", "(%X)", '"s"'],
};

function indented(text: string): string {
  let depth = 0;
  return text.replace(/[→←\n]/g, (mark) => {
    depth += mark === "→" ? 1 : mark === "←" ? -1 : 0;
    return `\n${"  ".repeat(depth)}`;
  });
}

const item = produced(BODIES, "item() {→%B←}\n", 12).map(indented);
const slip = fc.record({
  items: fc.tuple(item, item, item),
  place: fc.nat(999),
  added: fc.constantFrom("", "", "", "", ..."()[]{}"),
});

const leavesOf = (stream: TokenStream): string[] =>
  [...stream.walk()].flatMap((token) => (token.type === "Group" ? [] : token.span.text));

function checkSlip(dialect: Dialect, [before, middle, after]: readonly string[], place: number, added: string): void {
  const brackets = [...middle!.matchAll(/[()[\]{}]/g)];
  const { index } = brackets[place % brackets.length]!;
  const text = before + middle!.slice(0, index) + added + middle!.slice(added ? index : index + 1) + after;
  checkLexers(dialect, text, "a");
  const { stream, diagnostics } = dialect.lexTolerant(text);
  assert.equal(diagnostics.length, 1, text);
  const { start } = diagnostics[0]!.span;
  assert.ok(start >= before!.length && start < text.length - after!.length, text);
  assert.equal(leavesOf(stream).join(""), leavesOf(dialect.lex(before! + middle + after)).join(""), text);
  assert.ok(stream.slice(0, 3).equals(dialect.lex(before!)), text);
  assert.ok(stream.slice(-3).equals(dialect.lex(after!)), text);
}

export default fc.property(
  fc.constantFrom<Dialect>(rust, typescript, tsx, css),
  fc.oneof(heap, slip),
  (dialect, input) =>
    typeof input === "string"
      ? checkLexers(dialect, input, "a")
      : checkSlip(dialect, input.items, input.place, input.added),
);
