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
