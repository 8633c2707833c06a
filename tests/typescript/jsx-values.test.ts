// The TypeScript compiler's emit says what JSX means. Text must mean the same after it has been quoted or moved.
import fc from "fast-check";
import { pattern } from "tokentree/match";
import { tsx } from "tokentree/typescript";
import ts from "typescript";

const SEED = 21;
const AWKWARD = [
  ..."ab \t\n\r{}<>&;\"'`\\/$=",
  "  ",
  "\n  ",
  "\r\n",
  "&amp;",
  "&#10;",
  "&nbsp;",
  "amp;",
  "\u00a0",
  "\u2028",
  "\u200b",
  "\0",
  "😀",
  "\ud800",
  "/*",
  "//",
];
const textOf = (pieces: string[]) => fc.array(fc.constantFrom(...pieces), { maxLength: 5 }).map((all) => all.join(""));
const anyString = textOf(AWKWARD);
const pageText = textOf(AWKWARD.filter((piece) => !/[{}<>\\$`\ud800]/.test(piece)));

/** `X` shows nothing, and `T` shows its children. Strings that stand side by side are joined, as on a page. */
function h(name: unknown, props: object | null, ...given: unknown[]): unknown {
  const children: unknown[] = [];
  for (const child of given.flat(Infinity)) {
    if (typeof child === "string" && typeof children.at(-1) === "string") children.push(children.pop() + child);
    else if (child !== "") children.push(child);
  }
  return name === "X" ? [] : name === "T" ? children : { name, props, children };
}

/** The values of some expressions, as compiled. */
function valuesOf(codes: string[]): unknown[] {
  const compilerOptions = {
    jsx: ts.JsxEmit.React,
    jsxFactory: "h",
    jsxFragmentFactory: "T",
    target: ts.ScriptTarget.ES2022,
  };
  const text = `values = [\n${codes.join(",\n")}\n];`;
  const { outputText, diagnostics } = ts.transpileModule(text, {
    compilerOptions,
    fileName: "a.tsx",
    reportDiagnostics: true,
  });
  expect(diagnostics!.map(({ start }) => text.slice(start! - 30, start! + 30))).toEqual([]);
  return new Function("h", "X", "T", "f", `let values; ${outputText} return values;`)(
    h,
    "X",
    "T",
    (value: unknown) => value,
  );
}

function expectSame(pairs: (readonly [ours: string, right: string])[]) {
  const [ours, right] = [0, 1].map((side) => valuesOf(pairs.map((pair) => pair[side]!)));
  pairs.forEach((pair, at) => expect([pair, ours![at]]).toEqual([pair, right![at]]));
}

const sample = <T>(arbitrary: fc.Arbitrary<T>) =>
  fc.sample(arbitrary, { seed: SEED, numRuns: Number(process.env.RUNS ?? 400) });
const rewritten = (text: string, template: string, input: string) =>
  String(pattern(text, { dialect: tsx }).replace(input, template));

test("any string in a child or an attribute keeps its value, beside any text", () => {
  const cases = sample(fc.tuple(pageText, anyString, anyString, pageText)).flatMap(([before, one, other, after]) => {
    const [a, b] = [one, other].map((value) => `{${JSON.stringify(value)}}`);
    const right = `<p b=${a}>${before}${a}${b}${after}</p>`;
    const parts = ["<p b=", `>${before}`, "", `${after}</p>`];
    const quoted = tsx.quote(Object.assign(parts, { raw: parts }), one, one, other);
    const call = `f(${JSON.stringify(one)}, ${JSON.stringify(other)})`;
    const moved = rewritten(
      "f($a:str, $b:expr)",
      `<p b=$a>${before}$a$b ${after}</p>`.replace(/\w(?=\$a)/, "$& "),
      call,
    );
    return [
      [String(quoted), right],
      [moved, `<p b=${a}>${before.replace(/\w$/, "$& ")}${a}${b} ${after}</p>`],
    ] as const;
  });
  expectSame(cases);
});

test("text and an attribute's string keep their values in code, and in each other's place", () => {
  const cases = sample(pageText.map((text) => `a${text}`)).flatMap((text) => {
    const string = `"${text.replaceAll('"', "")}"`;
    return [
      [rewritten("<T>$t:literal</T>", "<p>{f($t)}</p>", `<T>${text}</T>`), `<p>${text}</p>`],
      [rewritten("<T>$t:expr</T>", "(<p b=$t />).props.b", `<T>${text}</T>`), `(<p>${text}</p>).children[0]`],
      [rewritten("<p b=$s:expr />", "<p b={f($s)} />", `<p b=${string} />`), `<p b=${string} />`],
      [rewritten("<p b=$s:expr />", "(<p>$s</p>).children[0]", `<p b=${string} />`), `(<p b=${string} />).props.b`],
    ] as const;
  });
  expectSame(cases);
});

const { children } = fc.letrec<{ child: string; children: string }>((tie) => ({
  child: fc.oneof(
    { maxDepth: 3 },
    pageText,
    fc.constantFrom("<X />", "<X />", "\n  ", " ", "{1}", "<i />"),
    tie("children").map((inside) => `<T>${inside}</T>`),
  ),
  children: fc.array(tie("child"), { maxLength: 6 }).map((all) => all.join("")),
}));

test.each([
  ["<X />", ""],
  ["<T>$c:children</T>", "$c"],
  ["<T>$c:children</T>", "<T>\n  $c\n</T>"],
  ["<T>$c:children</T>", "f($c)"],
  ["<T>$a:children<X />$b:children</T>", "<T>$a$b</T>"],
])("a page shows the same after %j is replaced by %j, and after any one of those edits", (text, template) => {
  const searched = pattern(text, { dialect: tsx });
  const cases = sample(children.map((inside) => `<p>${inside}</p>`)).flatMap((input) => {
    const applied = (edits: ReturnType<typeof searched.edits>) =>
      edits.reduceRight((rest, { span, text }) => rest.slice(0, span.start) + text + rest.slice(span.end), input);
    const edits = searched.edits(input, template);
    expect([input, applied(edits)]).toEqual([input, String(searched.replace(input, template))]);
    return [applied(edits), ...edits.map((edit) => applied([edit]))].map((ours) => [ours, input] as const);
  });
  expectSame(cases);
});
