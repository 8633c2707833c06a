import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { quote } from "tokentree";
import { expand } from "tokentree/expand";

const wrap = (input: Parameters<typeof quote>[1]) => quote`
  outer(
      ${input},
      extra)
`;

test.each(["\n", "\r\n"])("tokens map to where they were written, the rest to the invocation (%j)", async (newline) => {
  const text = ['let é = "😀"; before();', "  x = wrap!(", "      given[1]) + after;", "last"].join(newline);
  const { code, map } = await expand(text, { name: "lib.rs", macros: { wrap } });
  const trace = new TraceMap(JSON.stringify(map));
  const originOf = (part: string) => {
    const before = code.slice(0, code.indexOf(part)).split("\n");
    const { line, column } = originalPositionFor(trace, { line: before.length, column: before.at(-1)!.length });
    return text.split("\n")[line! - 1]!.slice(column!, column! + 5);
  };
  expect(map).toMatchObject({ version: 3, sources: ["lib.rs"], sourcesContent: [text] });
  expect(["before", "outer", "given", "]", "extra", ") +", "after", "last"].map(originOf)).toEqual([
    ...["befor", "wrap!", "given", "]) + ", "wrap!", "wrap!", "after", "last"],
  ]);
});

test.each(["\n", "\r\n", "\r", "\u2028"])("each word of untouched text maps to itself (%j)", async (newline) => {
  const line = `f(a, aNameOfMoreThanSixteenLetters,${" ".repeat(20)}"é😀", b);`;
  const text = [`one!(); ${line}`, ...Array<string>(300).fill(line)].join(newline);
  const { code, map } = await expand(text, { name: "a.ts", macros: { one: () => quote`first()` } });
  const trace = new TraceMap(JSON.stringify(map));
  const wrong = code.split(newline).flatMap((written, index) => {
    const growth = index === 0 ? 1 : 0;
    return [...written.matchAll(/\b[a-b]\w*|f\(/g)].filter(({ index: column }) => {
      const origin = originalPositionFor(trace, { line: index + 1, column });
      return origin.line !== index + 1 || origin.column !== column - growth;
    });
  });
  expect([code.split(newline).length, wrong]).toEqual([301, []]);
});
