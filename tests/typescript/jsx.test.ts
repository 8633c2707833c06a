import { join } from "tokentree";
import { type JsxElement, parse, token } from "tokentree/parse";
import { ident, lex, quote, tsx, typescript, value } from "tokentree/typescript";
import { elementsOf } from "../../scripts/conformance/typescript-elements";

describe("the dialect `tsx`", () => {
  test("lexes JSX whatever the name, and its streams are TypeScript's", () => {
    expect(tsx.lex("<a>it's</a>").equals(lex("<a>it's</a>", { jsx: true }))).toBe(true);
    expect(tsx.lex("<T>x", { jsx: false }).length).toBe(4);
    expect(tsx.lex("a").dialect).toBe(typescript);
    expect(String(quote`f(${tsx.quote`<a>b</a>`})`)).toBe("f(<a>b</a>)");
  });

  const q = tsx.quote;
  const item = (text: string) => q`<li>${text}</li>`;

  test.each([
    [
      q`<a b=${"c"} d=${'"'} e=${1} f=${quote`g + h`} i=${undefined} />`,
      '<a b="c" d={"\\""} e={1} f={g + h} i={undefined} />',
    ],
    [q`<a b=${value({ c: 1 })} d=${value({})} e=${lex("{f}")} />`, "<a b={{ c: 1 }} d={{}} e={f} />"],
    [q`<p>Hi ${"Al"}, ${"{x}"} ${2} ${ident("n")}${undefined}${null}</p>`, '<p>Hi Al, {"{x}"} {2} {n}{null}</p>'],
    [q`<ul>${["a", "b"].map(item)}</ul>`, "<ul><li>a</li><li>b</li></ul>"],
    [q`<p>${join([item("a"), item("b")], ", ")}</p>`, '<p><li>a</li>{", "}<li>b</li></p>'],
    [
      q`<${ident("A")} ${[lex("b"), tsx.lex("<i c='d' />").slice(2, 5)]} ${false} ${"aria-label"}="e" />`,
      "<A b c='d' aria-label=\"e\" />",
    ],
    [q`<a ${[]}>${[]}</a>`, "<a></a>"],
    [q`<${"my-tag"} on${"Click"}={${"f"}} />`, '<my-tag onClick={"f"} />'],
    [
      q`
        <ul>
          ${["a", "b"].map(item)}
          ${[]}
        </ul>
      `,
      "<ul>\n  <li>a</li>\n  <li>b</li>\n</ul>",
    ],
  ])("quotes %s", (stream, expected) => {
    expect(String(stream)).toBe(expected);
    expect(stream.equals(tsx.lex(expected))).toBe(true);
  });

  test("refuses a string that would become markup, and a tag that does not pair", () => {
    expect(() => q`<a ${"onClick={evil}"} />`).toThrow("stands for attributes");
    expect(() => q`<${"a b"} />`).toThrow("stands for a name");
    expect(() => q`<a b="${"c"}" />`).toThrow("is inside a string");
    expect(() => q`<a>${1}</b>`).toThrow("does not pair with `<a>`");
    expect(() => q`<${"a"}></${"b"}>`).toThrow("does not pair with `<a>`");
    expect(() => q`<a b=${["c", "d"]} />`).toThrow("stands for one value");
  });
});

describe("`token.element`", () => {
  const read = (text: string) => parse(text, token.element, { dialect: tsx });

  test("gives the name, the attributes and the children", () => {
    const element = read('<a.B<T> c aria-d="e" f={g + 1} {...h} i=<j />>k {l}<m /></a.B>');
    expect(element.name).toBe("a.B");
    expect(element.attributes.map(({ name, value, span }) => [name, value?.toString(), span.text])).toEqual([
      ["c", undefined, "c"],
      ["aria-d", '"e"', 'aria-d="e"'],
      ["f", "g + 1", "f={g + 1}"],
      [undefined, "h", "{...h}"],
      ["i", "<j />", "i=<j />"],
    ]);
    expect(element.children.map(({ span }) => span.text)).toEqual(["k ", "{l}", "<m />"]);
    const { name, attributes, children } = element;
    expect(String(tsx.quote`<${name} ${attributes.slice(1, 2)} x=${attributes[2]!.value}>${children}</${name}>`)).toBe(
      '<a.B aria-d="e" x={g + 1}>k {l}<m /></a.B>',
    );
  });

  test("agrees with the TypeScript parser", () => {
    const text =
      'x = <a.B<T> c d:e="f" g-1={/* h */ i} {...j} k=<l />>m {n ? <o /> : <></>}{/* p */}</a.B>; y = a < b / c > d;';
    const { ours, theirs } = elementsOf({ path: "a.tsx", text });
    expect([ours.length, ours]).toEqual([4, theirs]);
  });

  test("reads a fragment, and elements of any depth", () => {
    let element = read(`<>${"<a>".repeat(3000)}${"</a>".repeat(3000)}</>`);
    expect(element.name).toBe("");
    let depth = 0;
    for (; element.children.length > 0; depth++) element = element.children[0] as JsxElement;
    expect(depth).toBe(3000);
  });

  test("finds a tag that does not pair, and what is no element", () => {
    expect(() => read("<a><b></c></a>")).toThrow("1:7: the closing tag `</c>` does not pair with `<b>`");
    expect(() => read("a < b")).toThrow("expected JSX element");
  });
});
