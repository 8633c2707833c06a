import assert from "node:assert/strict";
import { runInThisContext } from "node:vm";
import fc from "fast-check";
import { TokenError } from "tokentree";
import { pattern } from "tokentree/match";
import { tsx } from "tokentree/typescript";
import ts from "typescript";
import { produced } from "../support/productions";

// A page is rewritten, and both versions are compiled by TypeScript and run. Each rule has a twin that works on the
// elements as they are made, and the old page under the twin must render as the new page does.

const page = produced(
  {
    E: ["<C />", "<A%P>%C</A>", "<A%P>%C</A>", "<A>%C</A>", "<A%P />", "<A x=%V />", "<b%P>%C</b>", "<>%C</>"],
    P: ["", " x=%V", "%S{...rest}%Sx=%V", " x=%V%Sdata-x=%V%S{...rest}", "%Son%Sx=%V%S", " data-x=%V"],
    S: [" ", "\n  ", " /* c */ ", " // c\n  "],
    V: ['"v"', '"%T"', "'\"%T'", "{%X}", "{%X}", "%E"],
    C: ["", "%T", "%E", "%K%C", "%K%C", "%K%K%C", "\n  %K\n  %K\n"],
    K: ["t", "%T", "%T", "%E", "%E", "{%X}", '{" "}', "{/* c */}"],
    T: [
      "a",
      " ",
      "\n",
      "\n  ",
      " a ",
      "é b",
      "&amp;",
      "&",
      "amp;",
      "&#32;",
      "&nbsp;",
      "\u00a0",
      "\\n",
      "// a",
      "%T%T",
      "%T%T",
    ],
    X: [
      "1",
      '"s"',
      '" a\\n"',
      '"&amp;"',
      '"<{"',
      '""',
      "`t`",
      "%E",
      "%E",
      "yes && %E",
      "yes ? %X : 0",
      "(%X, 0)",
      "[%X]",
    ],
  },
  "<b>%K%K%C</b>",
  30,
);

type Props = [name: string, value: unknown][];
type Make = (name: string, props: Props, children: unknown[]) => unknown;

/** What a value shows: fragments and lists are flattened, and texts that touch are one. */
function rendered(value: unknown): unknown[] {
  const shown: unknown[] = [];
  for (const part of [value].flat(Infinity)) {
    if (typeof part === "string" && typeof shown.at(-1) === "string") shown.push((shown.pop() as string) + part);
    else if (part !== "") shown.push(part);
  }
  return shown;
}

const make: Make = (name, props, children) => ({
  name,
  props: props.map(([key, value]) => [key, rendered(value)]),
  children: rendered(children),
});

interface Rule {
  readonly from: string;
  readonly to: string;
  /** What an element `A` becomes, or `undefined` if the rule leaves it. */
  readonly twin: (props: Props, children: unknown[]) => unknown;
  /** Some places cannot be empty. */
  readonly mayBeRefused?: true;
}

const ANY = "<A $p:attrs>$c:children</A>";
const WITH_X = "<A x=$v:expr $p:attrs>$c:children</A>";
const isX = ([name]: Props[number]): boolean => name === "x";
const withoutX = (props: Props): Props => props.filter((prop) => !isX(prop));
const ifHasX =
  (twin: (value: unknown, props: Props, children: unknown[]) => unknown): Rule["twin"] =>
  (props, children) =>
    props.some(isX) ? twin(props.find(isX)![1], props, children) : undefined;

const RULES: readonly Rule[] = [
  { from: ANY, to: "<B $p>$c</B>", twin: (props, children) => make("B", props, children) },
  { from: ANY, to: "$c", twin: (_, children) => children, mayBeRefused: true },
  { from: ANY, to: "", twin: () => [], mayBeRefused: true },
  { from: ANY, to: '" & "', twin: () => " & " },
  { from: ANY, to: "<C />$c<C />", twin: (_, children) => [make("C", [], []), children, make("C", [], [])] },
  { from: ANY, to: "<B>( $c )</B>", twin: (_, children) => make("B", [], ["( ", children, " )"]) },
  { from: ANY, to: "yes ? <B $p>$c</B> : null", twin: (props, children) => make("B", props, children) },
  {
    from: ANY,
    to: "<B $p y=$c />",
    twin: (props, children) => make("B", [...props, ["y", children]], []),
    mayBeRefused: true,
  },
  { from: ANY, to: "[$c]", twin: (_, children) => children },
  { from: WITH_X, to: "<A $p>$c</A>", twin: ifHasX((_, props, children) => make("A", withoutX(props), children)) },
  {
    from: WITH_X,
    to: "<A y=$v $p>$c</A>",
    twin: ifHasX((x, props, children) =>
      make(
        "A",
        props.map((prop) => (isX(prop) ? ["y", x] : prop)),
        children,
      ),
    ),
  },
  {
    from: WITH_X,
    to: "<A $p>$v$c</A>",
    twin: ifHasX((x, props, children) => make("A", withoutX(props), [x, children])),
  },
  { from: WITH_X, to: "$v", twin: ifHasX((x) => [x]) },
  { from: WITH_X, to: "[$v, 1]", twin: ifHasX((x) => [x, 1]) },
];

/** What a page renders, or `undefined` if TypeScript cannot read it. */
function run(text: string, twin?: Rule["twin"]): unknown {
  const compilerOptions = {
    removeComments: true,
    jsx: ts.JsxEmit.React,
    jsxFactory: "h",
    jsxFragmentFactory: "F",
    target: ts.ScriptTarget.ESNext,
  };
  const program = `(h, F, A, B, C, yes, rest) => ${text}`;
  const compiled = ts.transpileModule(program, { fileName: "a.tsx", compilerOptions, reportDiagnostics: true });
  if (compiled.diagnostics!.length > 0) return undefined;
  const h = (name: string, attributes: object | null, ...children: unknown[]): unknown => {
    const props = Object.entries(attributes ?? {});
    return name === ""
      ? children
      : ((name === "A" ? twin?.(props, children) : undefined) ?? make(name, props, children));
  };
  return (runInThisContext(compiled.outputText) as (...args: unknown[]) => unknown)(h, "", "A", "B", "C", true, {
    z: 1,
  });
}

export default fc.property(page, fc.constantFrom(...RULES), (text, { from, to, twin, mayBeRefused }) => {
  const wanted = run(text, twin);
  if (wanted === undefined) return;
  const finder = pattern(from, { dialect: tsx });
  let output: string;
  try {
    output = String(finder.replace(text, to));
  } catch (error) {
    if (mayBeRefused && error instanceof TokenError && error.diagnostics[0]!.code === "misplaced-expansion") return;
    throw error;
  }
  assert.deepEqual(run(output), wanted, output);
  const byEdits = finder
    .edits(text, to)
    .reduceRight((edited, { span, text: part }) => edited.slice(0, span.start) + part + edited.slice(span.end), text);
  assert.equal(byEdits, output);
});
