import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import fc from "fast-check";
import { TokenError, type TokenStream } from "tokentree";
import { sql } from "tokentree/dialects";
import { type ExpandOptions, expandSync, macro } from "tokentree/expand";
import { ident, lex, quote, quoteSpanned } from "tokentree/typescript";
import { renamingChangesNothing } from "../../fuzz/support/hygiene";

type Definition = Parameters<typeof macro>[0];

/** A macro that gives this code, with its input in place of each `$`. */
const giving =
  (code: string): Definition =>
  (input) =>
    lex(code, { jsx: true }).transform((token) => (token.type === "Ident" && token.name === "$" ? input : undefined));

function expanded(definitions: Record<string, Definition>, text: string, options?: ExpandOptions) {
  const macros = Object.fromEntries(Object.entries(definitions).map(([name, each]) => [name, macro(each)]));
  const head = `import { ${Object.keys(macros).join(", ")} } from "macros";\n`;
  return expandSync(head + text, { name: "a.tsx", imports: { macros }, ...options });
}

/** The expanded code, or each fault as its code and the text that it points at. */
function outcomeOf(definitions: Record<string, Definition>, text: string, options?: ExpandOptions): string {
  try {
    return expanded(definitions, text, options).code.trim();
  } catch (error) {
    if (!(error instanceof TokenError)) throw error;
    return error.diagnostics.map(({ code, span }) => `${code}: ${span.text}`).join(", ");
  }
}

const cases = (rows: [output: string, text: string, outcome: string][]) =>
  test.each(rows)("%s in %s", (output, text, outcome) => expect(outcomeOf({ m: giving(output) }, text)).toBe(outcome));

describe("a private member that a macro declares", () =>
  cases([
    [
      "class { #p; f(o) { return #p in o ? o.#p : $; } }",
      "class A { #p; g = m(b.#p); }",
      "class A { #p; g = class { #p_tt1; f(o) { return #p_tt1 in o ? o.#p_tt1 : b.#p; } }; }",
    ],
    [
      "class { #p() { return $; } }",
      "class A { #p; #q; g = m(#q in b); }",
      "class A { #p; #q; g = class { #p() { return #q in b; } }; }",
    ],
    ["[b.#p, $]", "class A { #p; g = m(c.#p); }", "class A { #p; g = [b.#p, c.#p]; }"],
  ]));

describe("a name that a macro declares stays if it is in nobody's way", () =>
  cases([
    ["(a => a + 1)($)", "let a; m(a);", "let a; (a => a + 1)(a);"],
    ["const a = $;", "m(1); function f(a) { a }", "const a = 1; function f(a) { a }"],
    ["{ let a; }", "let a; m(); m(); a;", "let a; { let a; } { let a; } a;"],
    ["type A = 1;", "const A = 1; m();", "const A = 1; type A = 1;"],
    ["a => $", "f(m(b.a + { a: 1 }));", "f(a => b.a + { a: 1 });"],
    ["declare const DEV: 1; DEV;", "m(); m();", "declare const DEV: 1; DEV; declare const DEV: 1; DEV;"],
  ]));

describe("a name that a macro declares is renamed if it would hide or clash", () =>
  cases([
    ["a => a + $", "f(m(a));", "f(a_tt1 => a_tt1 + a);"],
    ["a => a + $", "f(m(\\u0061));", "f(a_tt1 => a_tt1 + \\u0061);"],
    ["let a;", "m(); let a;", "let a_tt1; let a;"],
    ["let a;", "m(); m(); m();", "let a; let a_tt1; let a_tt2;"],
    ["let a;", "{ a; m(); }", "{ a; let a_tt1; }"],
    ["let a;", "function f(a) { m(); }", "function f(a) { let a_tt1; }"],
    ["let a;", "try {} catch (a) { m(); }", "try {} catch (a) { let a_tt1; }"],
    ["var a;", "{ let a; { m(); } }", "{ let a; { var a_tt1; } }"],
    ["{ let a; $ }", "m!({ var a; });", "{ let a_tt1; { var a; } }"],
    ["let a; f($);", "m((b, a) => a); let a_tt1, a;", "let a_tt2; f((b, a) => a); let a_tt1, a;"],
    [
      "let { a, b = a } = { a, c: a.a };",
      "let a; m();",
      "let a; let { a: a_tt1, b = a_tt1 } = { a: a_tt1, c: a_tt1.a };",
    ],
    ["let a; ({ a = 1 } = b);", "let a; m();", "let a; let a_tt1; ({ a: a_tt1 = 1 } = b);"],
    [
      "__proto__ => ({ __proto__, a: $ })",
      "f(m(__proto__));",
      'f(__proto_tt1 => ({ ["__proto__"]: __proto_tt1, a: __proto__ }));',
    ],
    ["let a; export { a, a as b };", "let a; m();", "let a; let a_tt1; export { a_tt1 as a, a_tt1 as b };"],
    ['import b, { a } from "x";', "let a, b; m();", 'let a, b; import b_tt1, { a as a_tt2 } from "x";'],
    ["<T,>(a: T) => $", "f(m(1 as T));", "f(<T_tt1,>(a: T_tt1) => 1 as T);"],
    ["A => <A A={$}></A>", "f(m(A));", "f(A_tt1 => <A_tt1 A={A}></A_tt1>);"],
    ["_ => <_>{$}</_>", "f(m(_));", "f(_temp_tt1 => <_temp_tt1>{_}</_temp_tt1>);"],
    ["a: for (;;) { $; break a; }", "a: { m(1); }", "a: { a_tt1: for (;;) { 1; break a_tt1; } }"],
    ["namespace N { export let a; }", "namespace N {} m();", "namespace N {} namespace N_tt1 { export let a; }"],
    ["type A = 1;", "let A; m(); export { A };", "let A; type A_tt1 = 1; export { A };"],
    ["export default function a() {}", "let a; m();", "let a; export default function a_tt1() {}"],
  ]));

describe("exports and properties keep their names", () =>
  cases([
    ["export let a = $;", "let a; m({ a });", "let a_tt1; export let a = { a: a_tt1 };"],
    ["namespace N.a { $ }", "let a; m(a);", "let a_tt1; namespace N.a { a_tt1 }"],
    ["enum E { a = $, b = a }", "const a = 1; m(a);", "const a_tt1 = 1; enum E { a = a_tt1, b = a }"],
    [
      "class C { constructor(public a = $) {} }",
      "let a; m(a);",
      "let a_tt1; class C { constructor(public a = a_tt1) {} }",
    ],
    ["export type A = 1;", "export let A; m();", "export let A; export type A = 1;"],
    ["export let a;", "export let a; m();", "name-clash: m()"],
    ["export let a;", "m(1); m(2);", "name-clash: m(2)"],
    ["export let a;", "let b; export { b as a }; m();", "name-clash: m()"],
    ["let a; export { a };", "m(1); m(2);", "name-clash: m(2)"],
    ["export default 1;", "m(); export default 2;", "name-clash: m()"],
    ["export let a;", "namespace N { export let a; } namespace N { m(); }", "name-clash: m()"],
    ["export let a;", "m(); f(a);", "name-clash: a"],
  ]));

describe("a name that a macro does not declare is a global", () =>
  cases([
    ["new Error()", "m(); { let Error; }", "new Error(); { let Error; }"],
    ["new Error()", "class Error {} m();", "class Error {} new globalThis.Error();"],
    ["f({ Map }, <Map />)", "let Map; m();", "let Map; f({ Map: globalThis.Map }, <globalThis.Map />);"],
    ["Map", "namespace N.Map { m(); }", "namespace N.Map { globalThis.Map; }"],
    ["$ as Map", "let Map; m(1);", "let Map; 1 as Map;"],
    ["$ as Map", "type Map = 1; m(1);", "type Map = 1; 1 as globalThis.Map;"],
    ["undefined", "(undefined) => m();", "(undefined) => globalThis.undefined;"],
    ['require("a")', "declare const require: any; m();", 'declare const require: any; require("a");'],
    ['require("a")', "(require) => m();", "hidden-global: m()"],
    ['eval("a")', "(eval) => m();", "hidden-global: m()"],
    ["Map", "(Map, globalThis) => m();", "hidden-global: m()"],
    ["break a;", "a: { m(); }", "hidden-global: m()"],
  ]));

describe("a function that a macro wraps around an argument", () =>
  cases([
    ["() => $", "async () => f(m(await a));", "wrapped-argument: await"],
    ["() => $", "function* g() { f(m(yield)); }", "wrapped-argument: yield"],
    ["function* () { $ }", "function* g() { f(m(yield)); }", "wrapped-argument: yield"],
    ["function () { $; $ }", "f(m(this.a, arguments));", "wrapped-argument: this, wrapped-argument: arguments"],
    ["function () { $ }", "f(m(() => new.target));", "wrapped-argument: new"],
    ["{ a() { $ } }", "f(m(super.a));", "wrapped-argument: super"],
    ["class { a = $ }", "f(m(<this.A />));", "wrapped-argument: this"],
    ["() => { $ }", "f(m!({ for await (a of b); }));", "wrapped-argument: await"],
    ["() => $", "f(m(this.a + arguments[0]));", "f(() => this.a + arguments[0]);"],
    ["class { [$]() {} }", "f(m(this.a));", "f(class { [this.a]() {} });"],
    ["async () => $", "f(m(await a));", "f(async () => await a);"],
    ["{ async *a() { $ } }", "f(m(await a));", "f({ async *a() { await a } });"],
    ["() => $", "f(m(async () => await a));", "f(() => async () => await a);"],
    ["function () { this; $ }", "f(m(new A(a.this, b.target)));", "f(function () { this; new A(a.this, b.target) });"],
  ]));

describe("code that cannot be read", () =>
  cases([
    ["let a;", "m(); { a a }", "unreadable-code: a"],
    ["let a;", "m(); { b b.a }", "let a; { b b.a }"],
  ]));

describe("whose a name is", () => {
  const under = (code: TokenStream | TokenStream["tokens"][number]) => quote`(a => ${code})`;

  test.each<[string, Definition, string]>([
    ["a token of the input with another span", (input, { span }) => under(input.tokens[0]!.withSpan(span)), "m(a)"],
    ["a word of a template", (input) => under(input), "m`a`"],
    ["a word of another dialect", { dialect: sql, expand: (input) => under(input) }, "m`a`"],
    ["a name from callSite", (_, context) => under(context.callSite("a")), "m()"],
  ])("%s is the caller's", (_, m, text) => expect(outcomeOf({ m }, text)).toBe("(a_tt1 => a)"));

  test.each<[string, Definition]>([
    ["ident", (input) => quote`(${ident("a", input.span)} => ${input})`],
    ["quoteSpanned", (input) => quoteSpanned(input.span)`(a => ${input})`],
  ])("a name from %s is the macro's, though it has the caller's span", (_, m) =>
    expect(outcomeOf({ m }, "m(a)")).toBe("(a_tt1 => a)"),
  );

  test("a macro declares a name for its caller with callSite", () => {
    const m: Definition = (input, context) => quote`(${context.callSite("it")} => ${input})`;
    const outer: Definition = (input, context) => {
      const inner = context.import("m", "macros");
      return quote`${context.import("same", "macros")}(${inner}(it + ${input}))`;
    };
    expect(outcomeOf({ m }, "m(it)")).toBe("(it => it)");
    expect(outcomeOf({ m, outer, same: (input) => input }, "outer(it)")).toBe("(it_tt1 => it_tt1 + it)");
  });

  test("each run of a recursive macro has names of its own", () => {
    const m: Definition = (input, context) =>
      input.length > 3 ? input : quote`(a => ${context.import("m", "macros")}(${input} + a))`;
    expect(outcomeOf({ m }, "m(1)")).toBe("(a => (a_tt1 => 1 + a + a_tt1))");
  });

  test("the words of a template that a macro wrote are that macro's", () => {
    const m: Definition = (input, context) => quote`(a => ${context.import("same", "macros")}\`a + \${${input}}\`)`;
    expect(outcomeOf({ m, same: (input) => input }, "m(a)")).toBe("(a_tt1 => a_tt1 + (a))");
  });

  test("an added import gives way to the user's names, and to another import", () => {
    const m: Definition = (_, context) => quote`${context.import("a", "x")}(${context.import("a", "y")})`;
    expect(outcomeOf({ m }, "m();")).toBe('import { a } from "x"; import { a as a_tt1 } from "y";\na(a_tt1);');
    expect(outcomeOf({ m }, "(a) => m();")).toMatch(/^import \{ a as a_tt1 \}.*\n\(a\) => a_tt1\(a_tt2\);$/);
  });

  test("a macro that rebuilds its caller's function wraps nothing", () => {
    const m: Definition = (input) => quote`function named() ${input.tokens.at(-1)!}`;
    expect(outcomeOf({ m }, "f(m(function () { this; }));")).toBe("f(function named() { this; });");
  });

  test("a registered macro has no hygiene, even beside an imported one", () => {
    const macros = { old: (input: TokenStream) => quote`(a => ${input})` };
    expect(outcomeOf({ m: giving("(a => $)") }, "old!(a); m(old!(a)); m(a);", { macros })).toBe(
      "(a => a); (a => (a => a)); (a_tt1 => a);",
    );
  });
});

test("the source map follows words that have moved or changed", () => {
  const text = "let b, Map; m(a + b); next(b, last);";
  const { code, map } = expanded({ m: giving("export let b = { Map, f: a => a + $ };") }, text);
  const line = code.split("\n")[1]!;
  expect(line).toBe(
    "let b_tt1, Map; export let b = { Map: globalThis.Map, f: a_tt2 => a_tt2 + a + b_tt1 }; next(b_tt1, last);",
  );
  const sourceOf = (part: string) =>
    text.slice(originalPositionFor(new TraceMap(map), { line: 2, column: line.indexOf(part) }).column!).slice(0, 5);
  const parts = ["b_tt1, Map", "Map;", "a_tt2 +", "a + b", "b_tt1 }", "next", "b_tt1, last", "last"];
  expect(parts.map(sourceOf)).toEqual(["b, Ma", "Map; ", "m(a +", "a + b", "b); n", "next(", "b, la", "last)"]);
});

test("deep code does not overflow the stack", () => {
  const text = `${"a => ".repeat(20_000)}${"[".repeat(5000)}m(a)${"]".repeat(5000)}`;
  expect(outcomeOf({ m: giving("(a => $)") }, text, { maxDepth: Infinity })).toContain("[(a_tt1 => a)]");
});

test("the property that renaming changes nothing fails without hygiene", () => {
  const unhygienic = renamingChangesNothing((name, context) => context.callSite(name));
  expect(fc.check(unhygienic, { seed: 1, numRuns: 50, endOnFailure: true })).toMatchObject({ failed: true });
});

describe("in rare places", () =>
  cases([
    [
      "String($)",
      "namespace N { export declare const String: any; m(1); }",
      "namespace N { export declare const String: any; globalThis.String(1); }",
    ],
    ["(function () { return $; })()", "class A { f() { return m(2 as typeof this.x); } }", "wrapped-argument: this"],
    ["f($)", "const a = b.new\nm(a)", "const a = b.new\nf(a)"],
    ["f($)", "new m(a);", "misused-macro: m"],
  ]));

describe("a field's initializer, which a compiler may move into the constructor", () => {
  cases([
    [
      "String($)",
      "class A { a = m(1); constructor(String) {} }",
      "class A { a = globalThis.String(1); constructor(String) {} }",
    ],
    ["String($)", "class A { a = m(1); f(String) {} }", "class A { a = String(1); f(String) {} }"],
    [
      "const v = $;",
      "class A { a = v; constructor() { m(1); } }",
      "class A { a = v; constructor() { const v_tt1 = 1; } }",
    ],
    ["((v) => v)($)", "class A { a = m(1); constructor(v) {} }", "class A { a = ((v) => v)(1); constructor(v) {} }"],
  ]);

  test("sees an added import past a parameter of its name", () => {
    const m: Definition = (input, context) => quote`${context.import("tr", "rt")}(${input})`;
    expect(outcomeOf({ m }, "class A { a = m(1); constructor(private tr) {} }")).toBe(
      'import { tr as tr_tt1 } from "rt";\nclass A { a = tr_tt1(1); constructor(private tr) {} }',
    );
  });
});

describe("after `export default`, an expansion declares no name", () =>
  cases([
    ["$", "export default m(function String() {});", "export default (function String() {});"],
    ["$", "export default m(class A {});", "export default (class A {});"],
    ["$", "export default m(function () {});", "export default function () {};"],
  ]));

describe("a word that an inner macro writes", () => {
  const macros = {
    self: giving("this"),
    own: giving("function () { return this; }"),
    wait: giving("await $"),
    call: giving("function () { return $; }"),
    lazy: giving("() => $"),
    later: giving("async () => $"),
    both: ((_, context) => quote`function () { return ${context.import("self", "macros")}(); }`) as Definition,
  };

  test.each([
    ["x = call(self());", "wrapped-argument: self()"],
    ["x = call(lazy(self()));", "wrapped-argument: self()"],
    ["x = lazy(wait(1));", "wrapped-argument: wait(1)"],
    ["x = lazy(self());", "x = () => this;"],
    ["x = later(wait(1));", "x = async () => await 1;"],
    ["x = call(own());", "x = function () { return function () { return this; }; };"],
    ["x = call(function () { self(); });", "x = function () { return function () { this; }; };"],
    ["x = both();", "x = function () { return this; };"],
  ])("in %s", (text, outcome) => expect(outcomeOf(macros, text)).toBe(outcome));
});

describe("what only TypeScript would misread", () =>
  cases([
    ["$ * 2", "x = m(\n// @ts-expect-error\na\n);", "x = // @ts-expect-error\na * 2;"],
    ["$ * 2", "f(m(\n// @ts-ignore\na\n));", "f(// @ts-ignore\na * 2);"],
    ["{ $ }", "x = (a)\nm(x)", "x = (a)\n;{ x }"],
    ["$", "for (m(async) of a);", "for ((async) of a);"],
  ]));

test("a cast that a file with JSX cannot hold is a fault", () => {
  const m: Definition = (input) => quote`<any>${input}`;
  expect(outcomeOf({ m }, "x = m(1);")).toBe("unreadable-code: m(1)");
  expect(outcomeOf({ m }, "x = m(1);", { name: "a.ts" })).toBe("x = <any>1;");
});
