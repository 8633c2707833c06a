import { TokenError } from "tokentree";
import { pattern } from "tokentree/match";
import { tsx, typescript } from "tokentree/typescript";
import { found, textsOf } from "./support";

const REFUSED = "misplaced-expansion";

function outcomeOf(step: () => unknown) {
  try {
    return String(step());
  } catch (error) {
    if (error instanceof TokenError) return error.diagnostics[0]!.code;
    throw error;
  }
}

/** Checks a rewrite both as a stream and as edits. */
function check(text: string, template: string, input: string, expected: string) {
  const searched = pattern(text, { dialect: tsx });
  expect(outcomeOf(() => searched.replace(input, template))).toBe(expected);
  const edited = () =>
    searched
      .edits(input, template)
      .reduceRight((rest, { span, text }) => rest.slice(0, span.start) + text + rest.slice(span.end), input);
  expect(outcomeOf(edited)).toBe(expected);
}

describe("an element pattern", () => {
  test.each([
    ["<Box>$c:any</Box>", "<Box><Box>a</Box>b</Box>", ["<Box><Box>a</Box>b</Box>", "<Box>a</Box>"]],
    ["<A />", "[<A></A>, <A b />, <A>\n</A>, <A> </A>, <A.B />, <A-b />]", ["<A></A>", "<A>\n</A>"]],
    [
      '<A b="x" c />',
      `[<A c b='x' />, <A c b={"x"} />, <A c b="&#120;" />, <A b="x" c={1} />]`,
      ["<A c b='x' />", '<A c b={"x"} />', '<A c b="&#120;" />'],
    ],
    ["<a label=$v:expr $r:attrs />", '[<a aria-label="x" />, <a label />, <a x label={y} />]', ["<a x label={y} />"]],
    ["<p>Hello there</p>", "[<p>\n  Hello\n  there\n</p>, <p>Hello  there</p>]", ["<p>\n  Hello\n  there\n</p>"]],
    ["<a x=$v:expr y=$v />", "[<a y={k} x={k} />, <a x={k} y={j} />]", ["<a y={k} x={k} />"]],
    ["<a {...$p:expr} />", "[<a {...b} />, <a b={c} />]", ["<a {...b} />"]],
    ["<a b={f($x:expr)} />", "[<a b={f(1)} />, <a b={g(1)} />]", ["<a b={f(1)} />"]],
    ["<a>$_:children<b />$_:children</a>", "[<a>x<b />y</a>, <a><c><b /></c></a>]", ["<a>x<b />y</a>"]],
    ["<>$c:element</>", "[<><a /></>, <>a</>, <b><a /></b>]", ["<><a /></>"]],
    ["f($e:element)", "f(<a />); f(a); f(<>b</>)", ["f(<a />)", "f(<>b</>)"]],
    ["$e:element", "x = <a b=<c />>{d && <e />}</a>", ["<a b=<c />>{d && <e />}</a>", "<c />", "<e />"]],
    ["$a:attr", '<a b c-d="e" {...f} />', ["b", 'c-d="e"', "{...f}"]],
    ["<List $a:attrs />", "<List<Map<K, V>> a />", ["<List<Map<K, V>> a />"]],
    ["<Button $a:any color=$c:tt $b:any>", '<Button><Chip color="x" /></Button>', []],
    ["$(label=$v:str)+", '<a aria-label="x" label="y" />', ['label="y"']],
    ["f($a:any > $b:any)", "f(<a>b</a>)", []],
    ["({ $el: element })", "x = ({ $el: element })", ["({ $el: element })"]],
  ])("%j in %j", (text, input, expected) => {
    expect(found(text, input, tsx)).toEqual(expected);
  });

  test("captures a name, the other attributes and the children", () => {
    const searched = pattern("<$n:path color=$c:expr $rest:attrs>$body:children</$n>", { dialect: tsx });
    const captures = searched.match('<a.B x="&lt;" color={1 + 2} {...y}>Hi <b>there</b> </a.B>')!;
    expect(textsOf(captures)).toEqual({ n: "a.B", c: "1 + 2", rest: 'x="&lt;" {...y}', body: "Hi <b>there</b> " });
    const { n, c, rest, body } = captures;
    expect(String(tsx.quote`<${n} tone=${c} ${rest}>${body}</${n}>`)).toBe(
      '<a.B tone={1 + 2} x="&lt;" {...y}>Hi <b>there</b> </a.B>',
    );
    expect(String(typescript.quote`f(${body})`)).toBe("f(<>Hi <b>there</b> </>)");
  });

  test("works without a dialect on a stream that has one", () => {
    expect(pattern("<a $r:attrs />").findAll(tsx.lex("<a b />"))).toHaveLength(1);
    expect(() => pattern("<a $r:attrs />").findAll("a")).toThrow("Rust has no fragment `attrs`");
  });

  test.each([
    ["<a></b>", "</b>", "malformed-pattern"],
    ["<$m:path></$n:path>", "</$n:path>", "malformed-pattern"],
    ["<a><b></a>", "<", "unclosed-jsx"],
    ["f($c:children)", "$c:children", "malformed-pattern"],
    ["<a b=$c:attrs />", "$c:attrs", "malformed-pattern"],
    ["<a>$(<b />)*</a>", "$", "malformed-pattern"],
  ])("%j is a fault at %j", (text, at, code) => {
    const diagnostics = [expect.objectContaining({ code, span: expect.objectContaining({ text: at }) })];
    expect(() => pattern(text, { dialect: tsx })).toThrow(expect.objectContaining({ diagnostics }));
  });

  test("a tag that does not pair is a fault in the input and in a template too", () => {
    const searched = pattern("<a />", { dialect: tsx });
    expect(() => searched.findAll("<b><a /></c>")).toThrow("1:9: the closing tag `</c>` does not pair with `<b>`");
    expect(() => searched.findAll("<b><a><i></a></b>")).toThrow("1:7: unclosed JSX element");
    expect(() => searched.replace("<a />", "<b></c>")).toThrow("<template>:1:4: the closing tag");
  });
});

describe("a rewrite", () => {
  test.each([
    ["<Old />", "<New />", "<p>Hi <Old /> there</p>", "<p>Hi <New /> there</p>"],
    ["<Foo />", "ok ? <Foo /> : null", "<p><Foo /></p>", "<p>{ok ? <Foo /> : null}</p>"],
    [
      "<Foo />",
      "ok ? <Foo /> : null",
      "<p a=<Foo /> b={<Foo />} />",
      "<p a={ok ? <Foo /> : null} b={ok ? <Foo /> : null} />",
    ],
    ["<Foo />", "a, b", "<p><Foo />{<Foo />}</p>", "<p>{(a, b)}{(a, b)}</p>"],
    ["<Foo />", "a(); b()", "<p><Foo /></p>", REFUSED],
    ["<Foo />", "{a}", "<p><Foo /></p>", "<p>{a}</p>"],
    ["<Foo />", "<b /> and <i />", "[<p><Foo /></p>, <Foo />]", "[<p><b /> and <i /></p>, <><b /> and <i /></>]"],
    ["<T>$c:children</T>", "$c", "[<p>a <T>b <i /></T></p>, <T>c</T>]", "[<p>a b <i /></p>, <>c</>]"],
    ["<T>$c:children</T>", "<a b=$c />", "<T>c</T>", "<a b={<>c</>} />"],
    ["<If c=$c:expr>$b:children</If>", "$c && $b", "<p><If c={x || y}>a</If></p>", "<p>{(x || y) && <>a</>}</p>"],
    [
      "<T v=$v:expr />",
      "<b>Hi $v!</b>",
      '[<T v="Al" />, <T v={a} />, <T v="<" />]',
      '[<b>Hi Al!</b>, <b>Hi {a}!</b>, <b>Hi {"<"}!</b>]',
    ],
    ["<T v=$v:expr />", "<b>$v</b>", "[<T v={{ a }} />, <T v={<i />} />]", "[<b>{{ a }}</b>, <b><i /></b>]"],
    ["f($x:expr)", "<a b=$x />", "x = f({ c }).d;", "x = (<a b={{ c }} />).d;"],
    ["<A>$e:element</A>", "$e.props", "x = <A><b /></A>;", "x = (<b />).props;"],
    ["$(<A)+", "<B", "<A>x</A>", REFUSED],
  ])("puts code into its place: %j to %j in %j", check);

  test.each([
    ["<a s={$v:str} />", "<a s=$v />", '[<a s={"a\\nb"} />, <a s={"c"} />]', '[<a s={"a\\nb"} />, <a s="c" />]'],
    ["<a b=$v:str />", "<a b={t($v)} />", '<a b="p &amp; q" />', '<a b={t("p & q")} />'],
    ["<p>$t:literal</p>", "t($t)", "x = <p>p &amp;\n   q</p>;", 'x = t("p & q");'],
    ["<p>$t:any</p>", "<a b=$t />", "<p>p &amp;\n   q</p>", '<a b="p & q" />'],
    ["f($s:str)", "<a b=$s>$s</a>", 'f("a &amp; b")', '<a b={"a &amp; b"}>{"a &amp; b"}</a>'],
    ["$(b={$s:str})+", "$(c=$s)+", '<a b={"x\\ty"} />', '<a c={"x\\ty"} />'],
    ["$s:str", "t($s)", '<a b="\\n">{"c"}</a>', '<a b={t("\\\\n")}>{t("c")}</a>'],
    ["$t:literal", "t($t)", "<p>\n  a\n  b <i />c\n</p>", '<p>\n  {t("a b ")}<i />{t("c")}\n</p>'],
    ["<T v=$v:expr />", "$v", '<p>&<T v="amp;" /></p>', "<p>&{}amp;</p>"],
    ["<T>$c:children</T>", "$c", "<p>\n  <T>a </T>\n  <b />\n</p>", '<p>\n  a{" "}\n  <b />\n</p>'],
  ])("keeps the value of text: %j to %j in %j", check);

  test.each([
    ["<p><X /></p>", "<p></p>"],
    ["<p>a <X /> b</p>", "<p>a  b</p>"],
    ["<p>\n  <a />\n  <X />\n  <X />\n</p>", "<p>\n  <a />\n</p>"],
    ["<p>\n  a\n  <X />\n</p>", "<p>\n  a\n</p>"],
    ["<p>\r\n  <X />\r\n  a\r\n</p>", "<p>\r\n  a\r\n</p>"],
    ["<p>\n  <X /> a\n</p>", '<p>\n  {" "}a\n</p>'],
    ["<p>\n  a <X />\n</p>", '<p>\n  a{" "}\n</p>'],
    ["<p>\n  a\n  <X />\n  b\n</p>", "<p>\n  a{}\n  b\n</p>"],
    ["<p><X /* c */ /></p>", "<p>{/* c */}</p>"],
    ["<p a={<X />} />", REFUSED],
    ["<p>{a && <X />}</p>", REFUSED],
  ])("deletes a child of %j", (input, expected) => check("<X />", "", input, expected));

  test.each([
    ['<A {...p} color="x" b />', '<A {...p} tone="x" b />'],
    ["<A color={x} {...p}>a</A>", "<A tone={x} {...p}>a</A>"],
    [
      "<A\n  a\n  // why\n  color={\n    x\n  }\n  b={1} // one\n>\n  c\n</A>",
      "<A\n  a\n  // why\n  tone={\n    x\n  }\n  b={1} // one\n>\n  c\n</A>",
    ],
    ["<A color={<A color='y'/>}></A>", "<A tone={<A tone='y'/>}></A>"],
    ['<A color="x" tone="y" />', REFUSED],
  ])("renames an attribute in its place in %j", (input, expected) => {
    check("<A color=$c:expr $r:attrs>$b:children</A>", "<A tone=$c $r>$b</A>", input, expected);
  });

  test.each([
    ["<A $r:attrs />", '<A n="1" $r z />', "<A {...p} a />", '<A n="1" {...p} a z />'],
    ["<A $r:attrs />", "<A $r z />", "<A\n  a\n  b\n/>", "<A\n  a\n  b\n  z\n/>"],
    ["<A $r:attrs />", "<A n={1} $r />", "<A a n={2} />", "<A a n={2} />"],
    ["<A $r:attrs />", "<A $r n={1} />", "[<A n={2} a />, <A n={2} {...p} />]", "[<A n={1} a />, <A {...p} n={1} />]"],
    [
      "<A x=$_:expr $r:attrs />",
      "<A $r />",
      "[<A x={1} />, <A\n  x={1}\n/>, <A a x='' b />]",
      "[<A />, <A />, <A a b />]",
    ],
    ["<A x=$x:expr $r:attrs />", "<A $r x={f($x)} />", "<A x={1} {...p} />", "<A x={f(1)} {...p} />"],
    [
      "<A $r:attrs>$c:children</A>",
      "<B $r>$c</B>",
      "[<A />, <A<T> a>b</A>, <A\n  a\n/>]",
      "[<B />, <B<T> a>b</B>, <B\n  a\n/>]",
    ],
    ["$(x=$_:tt)+", "", "<A\n  x={1}\n  y\n/>", "<A\n  y\n/>"],
    [
      "<A $r:attrs>$c:children</A>",
      "<W>\n  <A $r>$c</A>\n</W>",
      "f(\n  <A\n    a={{\n      b,\n    }}\n  >\n    text\n    {c && <d />}\n  </A>,\n);",
      "f(\n  <W>\n    <A\n      a={{\n        b,\n      }}\n    >\n      text\n      {c && <d />}\n    </A>\n  </W>,\n);",
    ],
    [
      "<W>$c:children</W>",
      "$c",
      "<p>\n  <W>\n    a\n    <b>\n      c\n    </b>\n  </W>\n</p>",
      "<p>\n  a\n  <b>\n    c\n  </b>\n</p>",
    ],
    ["<A>$c:children</A>", "<B>\n  $c\n</B>", "<A>\r\n  <i />\r\n</A>", "<B>\r\n  <i />\r\n</B>"],
  ])("keeps order and layout: %j to %j in %j", check);

  test("by a function moves no attribute across a spread either", () => {
    const searched = pattern("<A color=$c:expr $r:attrs />", { dialect: tsx });
    const changed = searched.replace("<A {...p} color={x} b />", ({ c, r }) => tsx.quote`<A tone=${c} ${r} />`);
    expect(String(changed)).toBe("<A {...p} tone={x} b />");
  });

  test("needs no stack for deep elements, and takes many siblings and attributes", () => {
    const renamed = (text: (name: string) => string) =>
      check("<a $r:attrs>$c:children</a>", "<b $r>$c</b>", text("a"), text("b"));
    renamed((name) => `<${name}>`.repeat(10_000) + `</${name}>`.repeat(10_000));
    renamed((name) => `<p>${`\n  <${name} />`.repeat(10_000)}\n</p>`);
    renamed((name) => `<${name}${Array.from({ length: 10_000 }, (_, at) => ` k${at}={1}`).join("")} />`);
  });
});

describe("a tag that a rewrite changes", () => {
  test.each([
    [
      '<B type="a" $r:attrs/>',
      '<B kind="a" $r/>',
      '[<B {...p} type="a"/>, <B type="a" {...p}/>]',
      '[<B {...p} kind="a"/>, <B kind="a" {...p}/>]',
    ],
    ["<B $r:attrs flat/>", "<B $r plain/>", "<B flat {...p}/>", "<B plain {...p}/>"],
    ["<B flat $r:attrs/>", "<B $r plain/>", "<B flat {...p}/>", "<B {...p} plain/>"],
    ["<B flat $r:attrs/>", '<B look="flat" $r/>', '<B flat look="bold"/>', REFUSED],
  ])("renames an attribute without a capture in its place: %j to %j in %j", check);

  test.each([
    ["<W $w:attrs><B $r:attrs/></W>", "<B $w $r/>", "x = <W<U> c><B<T> a/></W>", "x = <B<T> c a/>"],
    ["<B $r:attrs/>", "<T><B $r/><B $r/></T>", "x = <B<X> a/>", "x = <T><B<X> a/><B<X> a/></T>"],
  ])("has the type arguments of its name: %j to %j in %j", check);

  test.each([
    ["<B $r:attrs/>", "<B $r z/>", "<B\n  a={1} // note\n/>", "<B\n  a={1} // note\n  z\n/>"],
    ["<B a $r:attrs/>", "<B a z $r/>", "<B\r\n  a // note\r\n  b\r\n/>", "<B\r\n  a // note\r\n  z\r\n  b\r\n/>"],
    [
      "<B $r:attrs>$c:children</B>",
      "<B $r z>$c</B>",
      "x = (\n  <B\n    a\n  >\n    <i/>\n  </B>\n);",
      "x = (\n  <B\n    a\n    z\n  >\n    <i/>\n  </B>\n);",
    ],
    [
      "<B $r:attrs/>",
      "<T>\n  <B $r/>\n</T>",
      "x = (\n  <B\n    a\n    // note\n    b\n  />\n);",
      "x = (\n  <T>\n    <B\n      a\n      // note\n      b\n    />\n  </T>\n);",
    ],
    ["$t:literal", "<T>$t</T>", "<p>\n  Hi <b />\n  there\n</p>", "<p>\n  <T>Hi </T><b />\n  <T>there</T>\n</p>"],
  ])("keeps its lines and comments in place: %j to %j in %j", check);
});

test("a repeated capture compares strings by their values", () => {
  const input = '[<B a="&amp;" b={"&amp;"}/>, <B a="&amp;" b={"&"}/>]';
  check("<B a=$a:expr b=$a/>", "<M/>", input, '[<B a="&amp;" b={"&amp;"}/>, <M/>]');
});

test.each([
  ["$c", "<b>t<A /* c */ x>u</A></b>", "<b>t{/* c */}u</b>"],
  ["$c", "<b>\n  {a}<A // c\n  x />\n</b>", "<b>\n  {a}{/* c */}\n</b>"],
  ["$c", "f(<A /* c */ x />)", "f(<>{/* c */}</>)"],
  ["<C />$c", "<b x=<A /* c */ x>u</A> />", "<b x={<>{/* c */}<C />u</>} />"],
])("a comment of a tag that gives way to %s is kept, and is no text: %j", (template, input, expected) => {
  check("<A $p:attrs>$c:children</A>", template, input, expected);
});
