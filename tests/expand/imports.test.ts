import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { join, operand, quote as rust, TokenError, type TokenStream } from "tokentree";
import { css } from "tokentree/dialects";
import { expand, type ExpandOptions, expandSync, macro } from "tokentree/expand";
import { ident, lex, quote, tsx } from "tokentree/typescript";
import { failureOf, lines } from "./support";

const acme = {
  default: macro(() => quote`"default"`),
  t: macro((input) => quote`[${input}]`),
  same: macro((input) => input),
  text: macro((input) => quote`${String(input)}`),
  told: macro((_, { form, path, typeArguments }) => quote`${[form, ...path, typeArguments ?? "-"].join(" ")}`),
  say: macro({
    dialect: "text",
    expand: (input, context) => {
      const values = input.tokens.flatMap((token) => (token.type === "Group" ? [token.stream] : []));
      return quote`${context.import("translate", "acme/runtime")}(${join(values, ", ")})`;
    },
  }),
  helper: (n: number) => n,
  VERSION: 1,
};
const imports = { "acme/macro": acme };
const HEAD = 'import { t, same, text, told, say } from "acme/macro";\n';

const codeOf = (text: string, options?: ExpandOptions) => expandSync(text, { name: "a.tsx", imports, ...options }).code;
const bodyOf = (text: string, options?: ExpandOptions) => codeOf(HEAD + text, options).replace(/^.*\n/, "");

/** Each fault as its code and the text that it points at. */
function faultsOf(text: string, options?: ExpandOptions) {
  try {
    return codeOf(text, options);
  } catch (error) {
    if (!(error instanceof TokenError)) throw error;
    return error.diagnostics.map(({ code, span }) => `${code}: ${span.text}`);
  }
}

/** Options in which `m` can be imported from "m". */
const withMacro = (definition: Parameters<typeof macro>[0]) => ({
  imports: { ...imports, m: { m: macro(definition) } },
});
const M = 'import { m } from "m";\n';

describe("macro", () => {
  test("has the type that it is given, and says what to set up if it is called", () => {
    const styled = macro<{ (n: number): string; div: (text: TemplateStringsArray) => string }>(() => quote`1`);
    expect(() => styled(1).length).toThrow(/not expanded.*`imports: true`/);
    expect(() => styled.div`a`).toThrow(/not expanded/);
    // @ts-expect-error A string is no number.
    expect(() => styled("1")).toThrow();
  });

  test("is no promise, so a module can give it", async () => {
    expect(await Promise.resolve(acme.t)).toBe(acme.t);
  });

  test.each([[undefined], [{ expand: () => quote`1` }], [{ dialect: "css", expand: () => quote`1` }]])(
    "refuses %j",
    (definition) => expect(() => macro(definition as never)).toThrow(/^`macro` takes a function/),
  );

  test("cannot be registered by name", () => {
    expect(() => expandSync("", { macros: { t: acme.t as never } })).toThrow("must be imported");
  });

  test("is recognised from another copy of the package", () => {
    jest.isolateModules(() => {
      const other = jest.requireActual<{ macro: typeof macro }>("tokentree/expand");
      expect(other.macro).not.toBe(macro);
      expect(codeOf(`${M}m(1)`, { imports: { m: { m: other.macro((input) => input) } } })).toBe("\n1");
    });
  });
});

describe("an invocation", () => {
  test.each([
    ["t(1); t!(2); t`3`; t!`4`; t\n(5)", "[1]; [2]; [3]; [4]; [5]"],
    ["told(); told``", '"call -"; "template -"'],
    ["x = [told.a.b(), told.div`a`, told.default!()]", 'x = ["call a b -", "template div -", "call default -"]'],
    ["x = [told<A, B[]>(), told.a<{ b: 1 }>``, told!<C>()]", 'x = ["call A, B[]", "template a { b: 1 }", "call C"]'],
    ["t(t(1), f(t`2`))", "[[1], f([2])]"],
    ["t`t(1), ${t(2)}`", "[[1], ([2])]"],
    ["x = `a${t(1)}`", "x = `a${[1]}`"],
    ["<a b={t(1)} t='1'>t(2){t(3)}<t /></a>", "<a b={[1]} t='1'>t(2){[3]}<t /></a>"],
    ["same(1 + 2) * 3; same(f)`a`", "(1 + 2) * 3; f`a`"],
    ["f(...t(1)); \\u0074(2)", "f(...[1]); [2]"],
    ["x = text(t, a b => => t(1))", 'x = "t, a b => => t(1)"'],
    ["class A extends same(B) { @same(d) t = t(1); t() {} }", "class A extends B { @d t = [1]; t() {} }"],
  ])("%j gives %j", (text, expected) => expect(bodyOf(text)).toBe(expected));

  test.each([
    ['import { t as tr } from "acme/macro"; tr(t(1))', "[t(1)]"],
    ['import { "t" as tr } from "acme/macro"; tr(1)', "[1]"],
    ['import d from "acme/macro"; x = d()', 'x = "default"'],
    ['import d, { t, default as e } from "acme/macro"; t(d(), e())', '["default", "default"]'],
    ['import * as m from "acme/macro"; m.t(m.default(), m.told.a``)', '["default", "template a -"]'],
    ["import/**/{t}from//\n'acme/m\\u0061cro' with {}\nt(1)", "[1]"],
    ['t(1);\nimport { t } from "acme/macro";', "[1];"],
    ['import type from "acme/macro"; x = type()', 'x = "default"'],
  ])("is known by its binding in %j", (text, expected) => expect(codeOf(text).trim()).toBe(expected));

  test.each([
    ["is the macro", acme.same, "import m from 'm'; m(1)"],
    ["has macros as members", { same: acme.same }, "import m from 'm'; m.same(1)"],
    ["was compiled", { __esModule: true, default: acme.same }, "import m from 'm'; m(1)"],
    ["was compiled and imported", { default: { __esModule: true, default: acme.same } }, "import m from 'm'; m(1)"],
    ["has exports that Node cannot see", { default: { same: acme.same } }, "import { same } from 'm'; same(1)"],
  ])("may be of a CommonJS module that %s", (_, m, text) => expect(codeOf(text, { imports: { m } })).toBe(" 1"));

  test.each([
    "function f(t) { return t(1) + t; }",
    "{ t(1); function t() {} }",
    "function f() { t`a`; if (a) { var t; } }",
    "for (const { a: [t] } of b) t!(1);",
    "try {} catch (t) { t(1); }",
    "x = [t => t(1), function t() { t(1); }, class t { a = t(1); }];",
    "a.t(1); a?.t`b`; x = { t: 1, t() {} }; t: for (;;) break t;",
    "// t(1)\nx = 't(1)';",
  ])("is none in %j", (text) => expect(bodyOf(`${text} t(0)`)).toBe(`${text} [0]`));

  test("is hidden by a binding in another macro's arguments, even if that changes their spans", () => {
    expect(bodyOf("same(a.map((t) => t(1)) + t(2))")).toBe("a.map((t) => t(1)) + [2]");
    const moved = withMacro((input, { span }) =>
      input.transform((each) => (each.type === "Ident" ? each.withSpan(span) : undefined)),
    );
    expect(codeOf(`${HEAD}${M}m(f((t) => t(1), t(2)))`, moved).trim()).toBe("f((t) => t(1), [2])");
  });

  test("may be made of an argument", () => {
    const applied = withMacro((input) => quote`${input}(1)`);
    expect(codeOf(`${HEAD}${M}m(t)`, applied).trim()).toBe("[1]");
  });

  test("may be made of a property's name, which stays one wherever the macro leaves it so", () => {
    const ofMember = withMacro(({ tokens }) => quote`${tokens[2]!}(1) + a.${tokens[2]!}(2)`);
    expect(codeOf(`${HEAD}${M}m(a.t)`, ofMember).trim()).toBe("[1] + a.t(2)");
    expect(codeOf(`${HEAD}${M}(t) => m(a.t)`, ofMember).trim()).toBe("(t) => t(1) + a.t(2)");
    const bound = withMacro(({ tokens }) => quote`(${tokens[2]!}) => ${tokens[2]!}(1)`);
    expect(codeOf(`${HEAD}${M}m(a.t)`, bound).trim()).toBe("(t) => t(1)");
    expect(bodyOf("f(same({ t(a) {}, u: t(1) }))")).toBe("f({ t(a) {}, u: [1] })");
  });

  test("survives another dialect's quote, and is a fault if it is lexed anew", () => {
    const text = `${HEAD}${M}m(f(t(1)))`;
    expect(
      codeOf(
        text,
        withMacro((input) => rust`${input}`),
      ).trim(),
    ).toBe("f([1])");
    expect(
      faultsOf(
        text,
        withMacro((input) => lex(String(input))),
      ),
    ).toEqual(["misused-macro: t"]);
    expect(
      codeOf(
        text,
        withMacro((input) => quote`g((t) => t(${input}))`),
      ).trim(),
    ).toMatch(/^g.*f\(\[1\]\)/);
  });

  test("mixes with registered macros and derives, whose names are the user's", () => {
    const macros = { two: () => quote`t(2)`, id: (input: TokenStream) => input };
    const derives = { D: { declaration: () => quote`t(3);` } };
    expect(bodyOf("t(two!(), id!(t(1)), (t) => two!())", { macros })).toBe("[[2], [1], (t) => t(2)]");
    expect(bodyOf("/** @derive D */ enum E {}", { derives })).toContain("[3];");
  });

  test("gets a dialect's tokens, from raw text if it asks", () => {
    const options = withMacro({ dialect: css, raw: true, expand: (input) => quote`${input.tokens.join(" ")}` });
    expect(codeOf(`${M}x = m.div\`content: "\\2014"\``, options)).toBe('\nx = "content : \\"\\\\2014\\""');
  });

  test("that never ends is stopped", () => {
    const options = withMacro((_, context) => quote`${context.import("m", "m")}() + ${context.import("m", "m")}()`);
    expect(faultsOf(`${M}m()`, options)).toEqual(["expansion-limit: m()"]);
  });
});

describe("the import", () => {
  test.each([
    ["import { t, helper } from 'acme/macro';\nt(helper(1))", "import { helper } from 'acme/macro';\n[helper(1)]"],
    ["import d, { VERSION as V, type A } from 'acme/macro'", "import { VERSION as V, type A } from 'acme/macro';"],
    ["import { t, type A } from 'acme/macro';", "import type { A } from 'acme/macro';"],
    ["import { t, A } from 'acme/macro'; let a: A;", "import type { A } from 'acme/macro'; let a: A;"],
    ["import { t, same } from 'acme/macro'; let a: typeof t;", "import type { t } from 'acme/macro'; let a: typeof t;"],
    ["import * as m from 'acme/macro'; let a: m.A;", "import type * as m from 'acme/macro'; let a: m.A;"],
    ["import * as m from 'acme/macro'; m.t(m.VERSION)", "import * as m from 'acme/macro'; [m.VERSION]"],
    [
      "import {\r\n  t, // a\r\n  VERSION,\r\n} from 'acme/macro';\r\nt(1)",
      "import { VERSION } from 'acme/macro';\r\n\r\n\r\n\r\n[1]",
    ],
    [
      "\ufeff#!/bin/node\n// a\nimport {\n  t,\n} from 'acme/macro'; // b\nt(1)",
      "\ufeff#!/bin/node\n// a\n\n\n // b\n[1]",
    ],
    ["a = b\nimport { t } from 'acme/macro'\n;(c)()", "a = b\n;\n(c)()"],
    ["import { t } from 'acme/macro'; 'use server'", "; 'use server'"],
  ])("in %j leaves %j", (text, expected) => expect(codeOf(text)).toBe(expected));

  test.each([
    "import { VERSION } from 'acme/macro'; f(VERSION);",
    "import type { t } from 'acme/macro'; export type { t } from 'acme/macro';",
    "import type m = require('acme/macro'); export type * from 'acme/macro'; export { helper } from 'acme/macro';",
    "let a: typeof import('acme/macro'), b: { c: import('acme/macro').A } = f<import('acme/macro').B>();",
    "import { t } from 'other'; t(1); a.require('acme/macro'); import('acme/macro' + b);",
    "import { t } from 'toString'; import { t as u } from '__proto__'; t(u);",
  ])("stays in %j", (text) => expect(codeOf(text)).toBe(text));

  test("leaves the map right", () => {
    const text = lines("import { say,", '  helper } from "acme/macro";', "const a = say`${helper(b)}`; c();");
    const { code, map } = expandSync(text, { name: "a.ts", imports });
    const placeOf = (word: string) => {
      const before = code.slice(0, code.indexOf(word)).split("\n");
      const { line, column } = originalPositionFor(new TraceMap(map), {
        line: before.length,
        column: before.at(-1)!.length,
      });
      return `${line}:${column}`;
    };
    expect(["helper }", "translate(", "b)", "c()"].map(placeOf)).toEqual(["2:2", "3:10", "3:23", "3:29"]);
  });
});

describe("context.import", () => {
  const RUNTIME = 'import { translate } from "acme/runtime";';
  test.each([
    [`${HEAD}say\`a\${b}\`; say\`\``, `${RUNTIME}\ntranslate(b); translate()`],
    [`"use client"\nimport "a";\n${HEAD}say\`\``, `"use client"\nimport "a";\n${RUNTIME}\ntranslate()`],
    [`// @ts-check\n'a'; "b"\nsay\`\`;\n${HEAD}`, `// @ts-check\n'a'; "b"\n${RUNTIME} translate();\n\n`],
    [`"a".length;\n${HEAD}say\`\``, `${RUNTIME} "a".length;\n\ntranslate()`],
  ])("imports once, at the top of %j", (text, expected) => expect(codeOf(text)).toBe(expected));

  test.each([
    ["default", "./ui/button.js", 'import Button from "./ui/button.js";\n<Button />'],
    ["*", "@acme/my-icons", 'import * as MyIcons from "@acme/my-icons";\n<MyIcons />'],
    ["A-b", 'a"\n', 'import { "A-b" as A_b } from "a\\"\\n";\n<A_b />'],
    ["VERSION", "acme/macro", 'import { VERSION } from "acme/macro";\n<VERSION />'],
  ])("imports %j from %j", (name, specifier, expected) => {
    const options = withMacro((_, context) => tsx.quote`<${context.import(name, specifier)} />`);
    expect(codeOf(`${M}m()`, options)).toBe(expected);
  });

  test("gives another macro, which is expanded and not imported", () => {
    const options = withMacro(
      (input, context) =>
        quote`${context.import("t", "acme/macro")}(${context.import("*", "acme/macro")}.say\`\${${input}}\`)`,
    );
    expect(codeOf(`${M}(t) => m(t)`, options)).toBe(`${RUNTIME}\n(t) => [translate(t)]`);
    expect(
      faultsOf(
        `${M}m()`,
        withMacro((_, context) => context.import("t", "acme/macro")),
      ),
    ).toEqual(["misused-macro: m()"]);
  });

  test("refuses what is no name", () => {
    expect(
      faultsOf(
        `${M}m()`,
        withMacro((_, context) => context.import(ident("a") as never, "b")),
      ),
    ).toEqual(["macro-failed: m()"]);
  });
});

test("a name from callSite invokes the user's macro, and the macro's own name does not", () => {
  const options = withMacro((_, { callSite }) => quote`${callSite("t")}(1)`);
  expect(codeOf(`${HEAD}${M}f(m(), (t) => m())`, options).trim()).toBe("f([1], (t) => t(1))");
  expect(
    codeOf(
      `${HEAD}${M}m()`,
      withMacro(() => quote`t(1)`),
    ),
  ).toMatch(/\bt\(1\)$/);
});

describe("a fault", () => {
  test.each([
    "f(t)",
    "x = { t }",
    "t.a",
    "t?.(1)",
    "t['a'](1)",
    "t![0]",
    "new t(1)",
    "typeof t",
    "t = 1",
    "export { t }",
    "export default t",
    "same(f(t))",
    "t`${t}`",
    "same`t`",
    "<t.a />",
  ])("is found in %j", (text) => expect(faultsOf(HEAD + text)).toEqual(["misused-macro: t"]));

  test.each([
    [
      "import * as m from 'acme/macro'; f(m, m.t, m['t'])",
      "misused-macro: m",
      "misused-macro: m.t",
      "misused-macro: m",
    ],
    ["export { t as u, helper, default } from 'acme/macro'", "misused-macro: t as u", "misused-macro: default"],
    ["export * from 'acme/macro'; export * as m from 'acme/macro'", "misused-macro: *", "misused-macro: * as m"],
    ["async () => { await import(/* a */ `acme/macro`, {}) }", "misused-macro: `acme/macro`"],
    ["const { t } = require('acme/macro')", "misused-macro: 'acme/macro'"],
    ["import m = require('acme/macro')", "misused-macro: 'acme/macro'"],
    ["import { helper } from 'acme/macro'; helper(1)", "not-a-macro: helper"],
    ["import { t, helper } from 'acme/macro'; helper`a`; helper!(1)", "not-a-macro: helper", "not-a-macro: helper"],
    [
      "import { t, VERSION, toString } from 'acme/macro'; VERSION(); toString()",
      "not-a-macro: VERSION",
      "not-a-macro: toString",
    ],
    ["import { t } from 'acme/macro'; let a b = t(1)", "unreadable-code: t"],
    ["import * as m from 'acme/macro'; m.tt(1)", "not-a-macro: m.tt"],
  ])("is at its place in %j", (text, ...faults) => expect(faultsOf(text)).toEqual(faults));

  test("of loading is at the specifier, and keeps its cause", async () => {
    const cause = new Error("it is\n  missing");
    const failure = await failureOf(`${M}m()`, { imports: () => Promise.reject(cause) });
    expect(failure).toMatchObject({ cause, diagnostics: [{ code: "unloadable-macro", span: { text: '"m"' } }] });
    expect(failure.message).toContain("cannot load the macros of `m`: it is missing");
    const throwing = () => {
      throw cause;
    };
    expect(faultsOf(`${M}m()`, { imports: throwing })).toEqual(['unloadable-macro: "m"']);
    expect(faultsOf(`// ${M}`, { imports: throwing })).toBe(`// ${M}`);
    expect(faultsOf(M, { imports: () => Promise.resolve(acme) })).toEqual(['async-macro: "m"']);
  });
});

describe("the option", () => {
  test("may be a function, which is asked once for each specifier and may give a promise", async () => {
    const load = jest.fn((specifier: string) => (specifier === "acme/macro" ? Promise.resolve(acme) : undefined));
    const text = `import a from "a"; ${HEAD}import d from "acme/macro"; say\`\${d()}\`; say\`\`;`;
    expect((await expand(text, { imports: load })).code).toContain('translate("default"); translate();');
    expect(load.mock.calls.flat()).toEqual(["a", "acme/macro", "acme/runtime"]);
  });

  test.each([[imports], [(specifier: string) => (specifier === "acme/macro" ? acme : undefined)]])(
    "leaves a file without a macro import unlexed",
    (given) => {
      const text = "import a from 'a'; macro('acme/macro', '\\n' ((";
      expect(expandSync(text, { imports: given })).toMatchObject({ code: text, map: { sourcesContent: [text] } });
    },
  );

  test("means nothing in Rust", () => expect(codeOf(`${HEAD}t(1)`, { name: "a.rs" })).toBe(`${HEAD}t(1)`));

  test.each([[true], [["acme/macro"]], ["acme/macro"]])("refuses %j", (given) => {
    expect(() => codeOf("", { imports: given as never })).toThrow("`imports` must be an object");
  });
});

describe("a registered macro", () => {
  const options = { imports: undefined, macros: { env: () => quote`0` } };

  test.each([
    "function f(env?: Env) { return env!['HOME']; }",
    "const f = ({ env }) => [env!(1), env`a`];",
    "function f() { g(() => env!['HOME']); let env!: Env; }",
    "try {} catch (env) { env!(); }",
    "function f() { const env = get(), home = env!['HOME']; }",
    "function f() { const env = get()\n env!['HOME'] }",
    "function f() { const env = () => env!(); }",
    "function f(envs) { for (const env of envs) env!['HOME']; }",
  ])("is hidden in %j", (text) => {
    expect(codeOf(`${text} env!();`, options)).toBe(`${text} 0;`);
    expect(bodyOf(`${text} env!();`, { macros: options.macros })).toBe(`${text} 0;`);
  });

  test.each([
    "declare function env(): 0; x = env!();",
    "const env = stub; function f() { return env!(); }",
    "import { env } from 'stubs'; x = env!();",
    "function f() { const env = g([env!()]); }",
    "function f() { x = env!(); let env; }",
    "namespace N { const env = stub; x = env!(); }",
    "function f(a: (env: 1) => 2) { return env!(); }",
  ])("is not hidden in %j", (text) => expect(codeOf(text, options)).toBe(text.replace("env!()", "0")));
});

test("a macro that writes the import of another is a fault, and one that writes any other import is not", () => {
  const writing = (text: string) =>
    faultsOf(
      `${M}m();`,
      withMacro(() => lex(text)),
    );
  expect(writing('import { t } from "acme/macro"; t(1);')).toEqual(["misused-macro: m()"]);
  expect(writing('export * from "acme/macro";')).toEqual(["misused-macro: m()"]);
  for (const text of ['import { helper } from "acme/macro";', 'import * as t from "other";'])
    expect(writing(text)).toContain(text);
});

test("a comma after a call's last argument is no part of the input", () => {
  const options = withMacro((input) => quote`(${operand(input)}) / 100`);
  expect(codeOf(`${M}m(a + b,);`, options).trim()).toBe("(a + b) / 100;");
  expect(bodyOf("t(\n  a, // first\n  b, // last\n);")).toMatch(/^\[\s*a, \/\/ first\s+b \/\/ last\s+\];$/);
  expect(bodyOf("t(t(1,),);")).toBe("[[1]];");
});

describe("among statements that do not name the macro", () => {
  const around = (text: string) => `a();\nfunction b() {}\n${text}\nconst c = {};\nd();`;

  test.each([
    "if (a) b(); else t(1);",
    "do a(); while (t(1));",
    "const e = <a b={2} export c={t(1)} />;",
    "const e = <a {...b} const c={t(1)} function />;",
    "namespace n { export const u = 0; } a(); namespace n { t(1); }",
  ])("it is expanded in %j", (text) => {
    expect(bodyOf(around(text))).toBe(around(text).replace("t(1)", "[1]"));
  });

  test("it is hidden by an export of another block of the namespace", () => {
    const text = around("namespace n { export const t = f; } a(); namespace n { t(1); }");
    expect(bodyOf(text)).toBe(text);
  });
});

describe("what stands around the imports", () => {
  const [SAY, SAME, RUNTIME] = ["say", "same", "translate"].map(
    (name) => `import { ${name} } from "acme/${name === "translate" ? "runtime" : "macro"}";`,
  );
  test.each([
    ['import { type A, type B as C } from "acme/macro";', 'import type { A, B as C } from "acme/macro";'],
    ['export { type A } from "acme/macro";', 'export type { A } from "acme/macro";'],
    [`import { type A } from "other";${SAME}`, 'import { type A } from "other";'],
    [`// @ts-ignore\n${SAME}\n// Stays.\nsame(1);`, "\n\n// Stays.\n1;"],
    [
      'import {\n  // @ts-ignore\n  type A,\n} from "acme/macro";',
      'import type {\n  // @ts-ignore\n  A,\n} from "acme/macro";',
    ],
    [`// @ts-expect-error\n// eslint-disable-next-line\n${SAME}\nsame(1);`, "\n\n\n1;"],
    [`// @ts-ignore\n${SAME} import a from "a";`, '// @ts-ignore\n import a from "a";'],
    [`${SAY}\nimport "cycle";\n${SAME}\nsay\`\`;`, `${RUNTIME}\nimport "cycle";\n\ntranslate();`],
    [`// Stays.\n${SAME}\nsame(1);`, "// Stays.\n\n1;"],
    [`${SAME}\nimport "poly";\n${SAY}\nsay\`\`;`, `\nimport "poly";\n${RUNTIME}\ntranslate();`],
    [`import "poly"\nsay\`\`;\n${SAY}`, `import "poly"; ${RUNTIME}\ntranslate();\n`],
  ])("%j", (text, code) => expect(codeOf(text)).toBe(code));
});

test("a method of functions is no invocation, unless the macro looks at its path", () => {
  expect(faultsOf(`${HEAD}t.bind(null, 1); same.a.apply(b);`)).toEqual([
    "misused-macro: t.bind",
    "misused-macro: same.a.apply",
  ]);
  expect(bodyOf("f(told.call(), t.info(1));")).toBe('f("call call -", [1]);');
});

test("an object that is an argument stays one in JSX", () => {
  const options = withMacro((input) => tsx.quote`<A b=${input.split(",").at(-1)} />`);
  expect(codeOf(`${M}f(m({ a }), m(1, { b }));`, options)).toBe("\nf(<A b={{ a }} />, <A b={{ b }} />);");
  expect(codeOf(`${M}f(m({a.b}));`, options)).toBe("\nf(<A b={a.b} />);");
});

test("JSX from a macro is named as the cause where the file is read without it", () => {
  const options = { ...withMacro((input) => tsx.quote`<div>${input}</div>`), name: "a.js" };
  expect(() => codeOf(`${M}m(1);`, options)).toThrow("this expands to JSX, but the file is read without it");
});
