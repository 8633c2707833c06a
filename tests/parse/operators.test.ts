import fc from "fast-check";
import { lex, TokenStream } from "tokentree";
import { keyword, operators, parse, type ParseStream, punct, token } from "tokentree/parse";
import { typescript } from "tokentree/typescript";
import ts from "typescript";
import { fault } from "./support";

const infix = (left: string, operator: unknown, right: string) => `(${left} ${operator} ${right})`;
const prefix = (operator: unknown, operand: string) => `(${operator} ${operand})`;
const postfix = (operand: string, operator: unknown) => `(${operand} ${operator})`;

const operand = (input: ParseStream): string =>
  input.peek(token.parentheses) ? input.parenthesized(expression) : input.parse(token.name).name;

const expression = operators(operand, [
  { infix: ["="], associativity: "right", build: infix },
  { infix: [keyword("or")], build: infix },
  { prefix: ["not"], build: prefix },
  { postfix: ["exists"], build: postfix },
  { infix: [">", "<", ">=", punct("<=>")], associativity: "none", build: infix },
  { infix: [">>"], build: infix },
  { infix: ["+", "-"], build: infix },
  { infix: ["*"], build: infix },
  { prefix: ["-"], build: prefix },
  { infix: ["**"], associativity: "right", build: infix },
  { postfix: ["?"], build: postfix },
]);

test.each([
  ["a", "a"],
  ["a - b - c", "((a - b) - c)"],
  ["a = b = c or d", "(a = (b = (c or d)))"],
  ["a + b * c + d", "((a + (b * c)) + d)"],
  ["(a + b) * c", "((a + b) * c)"],
  ["not not a < b or c", "((not (not (a < b))) or c)"],
  ["-a ** b ** c", "(- (a ** (b ** c)))"],
  ["a ** -b * c", "((a ** (- b)) * c)"],
  ["a * not b + c or d", "((a * (not (b + c))) or d)"],
  ["-a? ?", "(- ((a ?) ?))"],
  ["not a + b exists", "(not ((a + b) exists))"],
  ["a >= b >> c", "(a >= (b >> c))"],
  ["a <=> b * c ** d", "(a <=> (b * (c ** d)))"],
  ["a < b or c < d", "((a < b) or (c < d))"],
  ["(a < b) < c", "((a < b) < c)"],
])("%s is %s", (text, tree) => {
  expect(parse(text, expression)).toBe(tree);
});

const LEFT_OVER =
  "unexpected token, expected one of: `=`, `or`, `exists`, `>`, `<`, `>=`, `<=>`, `>>`, `+`, `-`, `*`, `**`, `?`";

test.each([
  ["a < b + c >= d", "`>=` cannot be chained with `<`", ">="],
  ["a + * b", "expected name", "*"],
  ["(a +)", "unexpected `)`, expected name", ")"],
  ["a r#or b", LEFT_OVER, "r#or"],
  ["a += b", LEFT_OVER, "+="],
])("%s is a fault", (text, message, underlined) => {
  expect(fault(text, expression)).toEqual([message, underlined]);
});

test("`build` is given the tokens that matched, with their spans", () => {
  const places = operators(
    (input) => [input.next().span.text],
    [
      {
        infix: ["and", "&&"],
        build: (left, operator, right) => [
          ...left,
          `${operator instanceof TokenStream ? operator.length : operator.name}@${operator.span.start}`,
          ...right,
        ],
      },
      { prefix: ["!"], build: (operator, operand) => [operator.span.text, ...operand] },
      { postfix: ["?"], build: (operand, operator) => [...operand, operator.span.text] },
    ],
  );
  expect(parse("a and !b && c?", places)).toEqual(["a", "and@2", "!", "b", "2@9", "c", "?"]);
});

test("a chain to the left has no limit, and one that nests has the parser's", () => {
  const count = operators(
    (input) => Number(input.parse(token.int).value),
    [
      { infix: ["+"], build: (left, _, right) => left + right },
      { infix: ["^"], associativity: "right", build: (left, _, right) => left + right },
      { prefix: ["-"], build: (_, value) => -value },
    ],
  );
  expect(parse(`1${" + 1".repeat(50_000)}`, count)).toBe(50_001);
  expect(fault(`1${" ^ 1".repeat(50_000)}`, count)[0]).toMatch(/^recursion limit/);
  expect(fault(`${"- ".repeat(50_000)}1`, count)[0]).toMatch(/^recursion limit/);
  expect(parse(lex(`${"a + (".repeat(512)}a${")".repeat(512)}`), expression)).toHaveLength(512 * 6 + 1);
});

test("levels that cannot work are refused at once", () => {
  const twice = [
    { infix: ["%"], build: infix },
    { postfix: ["%"], build: postfix },
  ];
  expect(() => operators(operand, twice)).toThrow(new RangeError("`%` is in both `levels[0]` and `levels[1]`"));
  expect(() => operators(operand, [{ infix: "+", build: infix } as never])).toThrow(/`levels\[0\]` needs/);
  expect(() => operators(operand, [{ infix: ["+"], prefix: ["+"], build: infix } as never])).toThrow(TypeError);
  expect(() => operators(operand, [{ infix: ["+"], associativity: "up" as never, build: infix }])).toThrow(RangeError);
  expect(() => operators(operand, [{ infix: ["not,in"], build: infix }])).toThrow(TypeError);
});

test("JavaScript's table gives the trees of the TypeScript parser", () => {
  const table = ["||", "&&", "|", "^", "&", "== != === !==", "< > <= >= in", "<< >> >>>", "+ -", "* / %"];
  const binary = table.map((level) => level.split(" "));
  const unary = ["-", "!", "~", "typeof"];
  const javaScript = operators(
    (input) => input.parse(token.name).name,
    [
      ...binary.map((level) => ({ infix: level, build: infix })),
      { infix: ["**"], associativity: "right", build: infix },
      { prefix: unary, build: prefix },
    ],
  );
  const outline = (node: ts.Node): string => {
    if (ts.isBinaryExpression(node))
      return infix(outline(node.left), node.operatorToken.getText(), outline(node.right));
    if (ts.isIdentifier(node)) return node.text;
    return prefix(node.getChildAt(0).getText(), outline(node.getChildAt(1)));
  };
  // To TypeScript, a `<` with a `>` after it can be type arguments.
  const operator = fc.constantFrom(...binary.flat().filter((text) => text !== "<" && text !== "<<"), "**");
  const term = fc.array(fc.constantFrom(...unary), { maxLength: 2 }).map((signs) => [...signs, "a"].join(" "));
  const property = fc.property(term, fc.array(fc.tuple(operator, term), { maxLength: 8 }), (first, rest) => {
    const text = [first, ...rest.flat()].join(" ");
    const [statement] = ts.createSourceFile("a.ts", text, ts.ScriptTarget.Latest, true).statements;
    const expected = outline((statement as ts.ExpressionStatement).expression);
    expect(parse(text, javaScript, { dialect: typescript })).toBe(expected);
  });
  fc.assert(property, { seed: 12, numRuns: 500 });
});
